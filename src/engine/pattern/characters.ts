import { type Bytes, isAscii } from '../text/bytes.ts';
import { charSize, codePointAt, isContinuation } from '../text/utf8.ts';
import type { CharSet } from './char-set.ts';

/** The start of the UTF-8 character that ends at `end`. */
export function previousChar(text: Bytes, end: number): number {
  for (let size = 1; size <= 4 && size <= end; size++) {
    if (!isContinuation(text, end - size)) return charSize(text, end - size) === size ? end - size : end - 1;
  }
  return end - 1;
}

/** The size of the character at `at` if it is in the set, or else 0. A stray byte in UTF-8 is in no set. */
export function memberSize(set: CharSet, text: Bytes, at: number): number {
  if (at >= text.length) return 0;
  const byte = text.charCodeAt(at);
  if (byte < 0x80 || !set.wide) return set.bytes[byte] as number;
  const size = charSize(text, at);
  return size > 1 && set.has(codePointAt(text, at)) ? size : 0;
}

export function isValidUtf8(text: Bytes): boolean {
  if (isAscii(text)) return true;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) < 0x80) continue;
    const size = charSize(text, at);
    if (size === 1) return false;
    at += size - 1;
  }
  return true;
}

/** Remembers the last answer, since one text is often searched many times in a row. */
export function rememberLast(test: (text: Bytes) => boolean): (text: Bytes) => boolean {
  let lastText: Bytes = '';
  let answer = test('');
  return (text) => {
    if (text !== lastText) answer = test(text);
    lastText = text;
    return answer;
  };
}
