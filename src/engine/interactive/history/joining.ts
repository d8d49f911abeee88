import type { Bytes } from '../../text/bytes.ts';
import { historyWordRanges } from './words.ts';

/** After these a command goes on without a semicolon. */
const OPENERS = new Set('{ ( ) & ; | ;; ;& && || case do else if elif then until while in'.split(' '));

/**
 * What stands for the line break when the next line of a command is added to its history entry, so that
 * `for i in 1` and `do` become `for i in 1; do`. For a break outside quotes, substitutions and here-documents.
 */
export function lineSeparator(entry: Bytes, next: Bytes): Bytes {
  const line = entry.slice(entry.lastIndexOf('\n') + 1);
  const ranges = historyWordRanges(line);
  if (line.slice(ranges.at(-1)?.[1] ?? 0).includes('#')) return '\n';
  if (next.trim() === '') return '';
  const words = ranges.map((range) => line.slice(...range));
  const [third, second, last = ';'] = [words.at(-3), words.at(-2), words.at(-1)];
  const opened = words.lastIndexOf('(');
  if (opened > words.lastIndexOf(')') && words[opened - 1]?.endsWith('=')) return ' ';
  if (last === ')') {
    const closesPattern = words.includes('case') && words.lastIndexOf('case') > words.lastIndexOf('esac');
    return second === '(' || closesPattern ? ' ' : '; ';
  }
  if (second === 'function' || second === 'case' || (second === 'for' && /^\s*in\b/.test(next))) return ' ';
  const isArgument = /^\w+$/.test(last) && second !== undefined && !OPENERS.has(second) && third !== 'case';
  return OPENERS.has(last) && !isArgument ? ' ' : '; ';
}
