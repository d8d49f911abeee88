import { BUILTINS } from './builtins/catalog.ts';
import { INTERACTION, INTERACTIVE_BUILTINS } from './interactive/catalog.ts';
import type { Builtin } from './interpreter/control.ts';
import { bashProgram } from './interpreter/invocation.ts';
import { Programs } from './kernel/programs.ts';
import type { Bytes } from './text/bytes.ts';
import { TOOLS } from './tools/catalog.ts';

export const builtins: ReadonlyMap<Bytes, Builtin> = new Map(Object.entries({ ...BUILTINS, ...INTERACTIVE_BUILTINS }));

const bash = { program: bashProgram(builtins, INTERACTION) };

/** Everything in `/usr/bin`. */
export const programs = new Programs({ ...TOOLS, bash, sh: bash });
