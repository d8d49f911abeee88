import { LimitError } from '../engine/limits.ts';
import { ShellSyntaxError } from '../engine/syntax/errors.ts';
import { Parser } from '../engine/syntax/parser.ts';
import type { Command } from '../engine/syntax/tree.ts';
import type { Bytes } from '../engine/text/bytes.ts';

/** The commands of a text, up to its first syntax error. `base` is added to every span. */
export function parsedCommands(text: Bytes, base = 0): Command[] {
  const commands: Command[] = [];
  const parser = new Parser(text, { file: true, extglob: () => true }, base);
  try {
    for (let tree = parser.next(); tree; tree = parser.next()) commands.push(tree);
  } catch (error) {
    if (!(error instanceof ShellSyntaxError || error instanceof LimitError)) throw error;
  }
  return commands;
}
