import { checkLimit } from '../limits.ts';
import { type Bytes, compact } from './bytes.ts';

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

/**
 * `text + more`, for text that grows in a loop. JavaScript keeps each concatenation as a node of some 32 bytes until
 * the string is read, so one that grows in small steps is read each time it has gained about a sixteenth.
 */
export function extend(text: Bytes, more: Bytes): Bytes {
  const whole = text + more;
  const shift = Math.max(16, 27 - Math.clz32(whole.length));
  return more.length < 512 && whole.length >> shift !== text.length >> shift ? compact(whole) : whole;
}

/** Like `extend`, up to the limit on strings. */
export function extendBounded(text: Bytes, more: Bytes): Bytes {
  checkLimit('string size', text.length + more.length);
  return extend(text, more);
}
