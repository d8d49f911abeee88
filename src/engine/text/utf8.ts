import { checkLimit } from '../limits.ts';
import { type Bytes, isAscii, type Unicode } from './bytes.ts';

/** How long a sequence is by its first byte, in the old UTF-8 of up to six bytes that the C library still reads. */
export function sequenceSize(lead: number): number {
  return lead >= 0xc2 && lead <= 0xfd ? Math.clz32(~lead << 24) : 1;
}

/** Whether the byte at `at` is the second or a later one of a sequence. */
export function isContinuation(bytes: Bytes, at = 0): boolean {
  return (bytes.charCodeAt(at) & 0xc0) === 0x80;
}

/** The size of the character at `at`. A byte that starts no valid sequence counts as one character. */
export function charSize(bytes: Bytes, at: number): number {
  const lead = bytes.charCodeAt(at);
  if (!(lead >= 0xc2 && lead <= 0xf4)) return 1;
  const size = sequenceSize(lead);
  const second = bytes.charCodeAt(at + 1);
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(second >= lowest && second <= highest)) return 1;
  for (let next = 2; next < size; next++) if (!isContinuation(bytes, at + next)) return 1;
  return size;
}

/** The code point of the character at `at`, or the byte itself where no valid sequence starts. */
export function codePointAt(bytes: Bytes, at: number): number {
  const size = charSize(bytes, at);
  if (size === 1) return bytes.charCodeAt(at);
  let code = bytes.charCodeAt(at) & (0xff >> (size + 1));
  for (let next = 1; next < size; next++) code = (code << 6) | (bytes.charCodeAt(at + next) & 0x3f);
  return code;
}

/** Like Bash's `\U`, this also encodes surrogates and values past U+10FFFF. */
export function fromCodePoint(code: number): Bytes {
  if (code < 0x80) return String.fromCharCode(code);
  let tail = '';
  let rest = code;
  let room = 0x40;
  do {
    tail = String.fromCharCode(0x80 | (rest & 0x3f)) + tail;
    rest >>>= 6;
    room >>= 1;
  } while (rest >= room);
  return String.fromCharCode((0x100 - 2 * room) | rest) + tail;
}

export function characters(bytes: Bytes, utf8: boolean): Bytes[] {
  checkLimit('array size', bytes.length / 4);
  if (!utf8 || isAscii(bytes)) return bytes.split('');
  const result: Bytes[] = [];
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = charSize(bytes, at);
    result.push(bytes.slice(at, at + size));
  }
  return result;
}

export function charCount(bytes: Bytes, utf8: boolean): number {
  if (!utf8 || isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let at = 0; at < bytes.length; at += charSize(bytes, at)) count++;
  return count;
}

/** The byte offset that lies `count` characters after `from`, or the end. */
export function advance(bytes: Bytes, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < bytes.length; left--) at += charSize(bytes, at);
  return at;
}

/** Decodes without loss: a stray byte becomes the lone surrogate U+DC00 + byte, which `narrow` restores. */
export function widen(bytes: Bytes): Unicode {
  if (isAscii(bytes)) return bytes as string;
  let text = '';
  for (let at = 0, size = 0; at < bytes.length; at += size) {
    size = charSize(bytes, at);
    const code = codePointAt(bytes, at);
    text += String.fromCodePoint(size === 1 && code >= 0x80 ? 0xdc00 + code : code);
  }
  return text;
}

export function narrow(text: Unicode): Bytes {
  if (isAscii(text)) return text as string;
  let bytes = '';
  for (const char of text) {
    const code = char.codePointAt(0) as number;
    bytes += code >= 0xdc80 && code <= 0xdcff ? String.fromCharCode(code - 0xdc00) : fromCodePoint(code);
  }
  return bytes;
}

function mapCase(bytes: Bytes, utf8: boolean, convert: (text: string) => string): Bytes {
  if (isAscii(bytes)) return convert(bytes);
  if (!utf8) return bytes.replace(/[A-Za-z]+/g, convert);
  // The C library maps one character to one, so ß stays as it is.
  let mapped = '';
  for (const char of widen(bytes)) {
    const other = convert(char);
    mapped += other.length === char.length ? other : char;
  }
  return narrow(mapped);
}

export function upperCase(bytes: Bytes, utf8: boolean): Bytes {
  return mapCase(bytes, utf8, (text) => text.toUpperCase());
}

export function lowerCase(bytes: Bytes, utf8: boolean): Bytes {
  return mapCase(bytes, utf8, (text) => text.toLowerCase());
}

/** Whether the locale that LC_ALL, LC_CTYPE and LANG name is UTF-8. The machine has C, POSIX and C.UTF-8. */
export function isUtf8Locale(lookUp: (name: Bytes) => Bytes | undefined): boolean {
  return /^C\.utf-?8$/i.test(lookUp('LC_ALL') || lookUp('LC_CTYPE') || lookUp('LANG') || '');
}

export function isInstalledLocale(name: Bytes): boolean {
  return /^(C|POSIX|C\.[Uu][Tt][Ff]-?8)$/.test(name);
}
