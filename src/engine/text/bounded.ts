import { checkLimit } from '../limits.ts';
import type { Bytes } from './bytes.ts';

/** `text.replace(pattern, replacer)`, stopped by the limit on strings before the result can outgrow it. */
export function replaceBounded<Groups extends (string | undefined)[]>(
  text: Bytes,
  pattern: RegExp | Bytes,
  replacer: (match: Bytes, ...groups: Groups) => Bytes,
): Bytes {
  let size = 0;
  return text.replaceAll(pattern, (match, ...groups) => {
    const replacement = replacer(match, ...(groups as Groups));
    size += replacement.length;
    checkLimit('string size', size);
    return replacement;
  });
}
