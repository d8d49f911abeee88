import type { Edit } from '../../workspace/editor.ts';

/** Both editors would turn a carriage return into a newline, so they are given this sign in its place. */
const RETURN_SIGN = '␍';

export function shownText(content: string): string {
  return content.replaceAll('\r', RETURN_SIGN);
}

const isTrailingSurrogate = (text: string, at: number): boolean => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** The one smallest edit that turns the first text into the second. */
export function difference(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  if (from > 0 && isTrailingSurrogate(before, from)) from--;
  let tail = 0;
  while (tail < shorter - from && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (tail > 0 && isTrailingSurrogate(before, before.length - tail)) tail--;
  return { from, to: before.length - tail, text: after.slice(from, after.length - tail) };
}

/** A file's content after the user has edited what was shown of it. */
export function editedContent(content: string, shown: string): string {
  const { from, to, text } = difference(shownText(content), shown);
  return content.slice(0, from) + text.replaceAll(RETURN_SIGN, '\r') + content.slice(to);
}
