import { attempt } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { runSource } from '../interpreter/source.ts';
import { call, type Eventually, settle, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { setOwn } from '../variables/assign.ts';
import { ShellError } from '../variables/errors.ts';
import { EXPORT, type Value } from '../variables/variable.ts';

/**
 * Runs what the shell does on its own between commands, such as PROMPT_COMMAND or a completion function. It makes no
 * steps, and leaves `$?` and `$_` alone. Gives undefined after an error.
 */
export function* aside<T>(shell: Shell, work: () => Eventually<T>): Task<T | undefined> {
  const { status, pipeStatus, lastArgument, untraced, asker, commandName } = shell;
  shell.untraced = true;
  const rescue = (error: unknown): undefined => {
    if (!(error instanceof ShellError)) throw error;
  };
  try {
    return yield* settle(attempt<T | undefined>(work, rescue));
  } finally {
    Object.assign(shell, { status, pipeStatus, lastArgument, untraced, asker, commandName });
  }
}

export function runText(shell: Shell, text: Bytes, origin?: string): Task<number> {
  return call(runSource(shell, { kind: 'string', name: shell.name, text }, { line: shell.line, origin }));
}

/** Gives the work some exported variables that are removed afterwards. */
export function* withVariables<T>(shell: Shell, values: Record<string, Value>, work: () => Task<T>): Task<T> {
  const { variables } = shell;
  for (const [name, value] of Object.entries(values)) setOwn(variables, name, value, EXPORT);
  try {
    return yield* work();
  } finally {
    for (const name of Object.keys(values)) {
      const variable = variables.findIn(variables.global, name);
      if (variable) variables.remove(variable);
    }
  }
}
