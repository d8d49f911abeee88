import type { Bytes } from '../../text/bytes.ts';
import { quoteValue } from './quote-name.ts';
import { type Tool, UsageError } from './tool.ts';

/**
 * Matches an option's value, or a unique prefix of it, as in `--sort=ti`. Each choice may be followed by synonyms,
 * as in `'always yes force'`; the result is the first word.
 */
export function choose(tool: Tool, option: string, value: Bytes, choices: readonly string[]): string {
  const groups = choices.map((choice) => choice.split(' '));
  const exact = groups.filter((words) => words.includes(value));
  const matches = exact.length > 0 ? exact : groups.filter((words) => words.some((word) => word.startsWith(value)));
  if (matches.length === 1) return matches[0]?.[0] as string;
  const quote = (text: Bytes): Bytes => quoteValue(text, tool.process.utf8);
  const valid = groups.map((words) => `\n  - ${words.map(quote).join(', ')}`).join('');
  const problem = matches.length > 0 ? 'ambiguous' : 'invalid';
  throw new UsageError(`${problem} argument ${quote(value)} for ${quote(option)}\nValid arguments are:${valid}`, 1);
}
