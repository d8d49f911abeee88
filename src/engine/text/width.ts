import type { Bytes } from './bytes.ts';
import { charSize, codePointAt } from './utf8.ts';

const INVISIBLE = /[\p{Cc}\p{Me}\p{Mn}\p{Cf}\u1160-\u11ff\ud7b0-\ud7ff\u2028\u2029]/u;
/** Format characters that do take a column: the soft hyphen, and signs that stand before numbers. */
const VISIBLE_FORMAT = /[\xad\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u{110bd}\u{110cd}]/u;
const WIDE =
  /(?!\p{Regional_Indicator})[\p{Emoji_Presentation}\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3ffff}]/u;

/** The columns that a character takes on a terminal, as `wcwidth` says, with 0 for control characters. */
export function codePointWidth(code: number): 0 | 1 | 2 {
  if (code < 0x300) return code < 0x20 || (code >= 0x7f && code < 0xa0) ? 0 : 1;
  const char = String.fromCodePoint(code);
  if (INVISIBLE.test(char)) return VISIBLE_FORMAT.test(char) ? 1 : 0;
  return WIDE.test(char) ? 2 : 1;
}

/** The columns that text takes. A byte that is no character takes one. */
export function displayWidth(bytes: Bytes, utf8: boolean): number {
  if (!/[^ -~]/.test(bytes)) return bytes.length;
  let width = 0;
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = utf8 ? charSize(bytes, at) : 1;
    const code = size === 1 ? bytes.charCodeAt(at) : codePointAt(bytes, at);
    width += size === 1 && code >= 0x80 ? 1 : codePointWidth(code);
  }
  return width;
}
