import type { Builtin } from '../../interpreter/control.ts';

export { dialect } from '../../dialect/dash.ts';

/** The builtins in which dash differs from Bash by more than a rule or a message. */
export const DASH_BUILTINS: Record<string, Builtin> = {};
