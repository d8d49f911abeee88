import type { Bytes } from '../text/bytes.ts';
import { READONLY } from '../variables/variable.ts';
import { BuiltinError } from './control.ts';
import type { Shell } from './shell.ts';

const FIXED_VARIABLES = ['PATH', 'SHELL', 'ENV', 'BASH_ENV', 'HISTFILE'];

/** `set -r`, which cannot be undone. */
export function restrict(shell: Shell): void {
  const { variables } = shell;
  shell.restricted = true;
  for (const name of FIXED_VARIABLES) {
    const variable = variables.find(name) ?? variables.create(name, variables.global);
    variables.setFlags(variable, variable.flags | READONLY);
  }
}

/** For a builtin, or one of its options, that a restricted shell lacks. */
export function checkUnrestricted(shell: Shell, option?: string): void {
  if (shell.restricted) throw new BuiltinError({ kind: 'restricted', word: option });
}

/** A restricted shell's builtins take only names without a slash. */
export function checkPlainName(shell: Shell, name: Bytes): void {
  if (name.includes('/')) checkUnrestricted(shell, name);
}
