import { compileFields } from '../expansion/fields.ts';
import type { Shell } from '../interpreter/shell.ts';
import { settle, type Task } from '../kernel/task.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { Parser } from '../syntax/parser.ts';
import type { Argument } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';

function parseWord(shell: Shell, text: Bytes): Argument | undefined {
  try {
    const command = new Parser(`: ${text}`, { extglob: () => shell.options.extglob, comments: () => false }).next()
      ?.items[0]?.command;
    const word = command?.type === 'simple' ? command.words[1] : undefined;
    return word?.text === text ? word : undefined;
  } catch (error) {
    if (error instanceof ShellSyntaxError) return undefined;
    throw error;
  }
}

/** Expands text as one argument, without globbing. Text that is not one word, such as `|`, stays as it is. */
export function* expandWord(shell: Shell, text: Bytes, fields: Bytes[]): Task<void> {
  const word = /["$'\\`{~]/.test(text) ? parseWord(shell, text) : undefined;
  const { noglob } = shell.options;
  shell.options.noglob = true;
  try {
    if (word) yield* settle(compileFields(word, 'argument')(shell, fields));
    else fields.push(text);
  } finally {
    shell.options.noglob = noglob;
  }
}
