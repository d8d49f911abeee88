/**
 * A string with one char per byte, as Bash sees text: "é" is '\xc3\xa9'.
 * The brand is optional so that literals and `a + b` need no cast, yet Bytes and Unicode never mix.
 */
export type Bytes = string & { readonly encoding?: 'bytes' };

/** An ordinary JavaScript string, as the page and the package's callers see text. */
export type Unicode = string & { readonly encoding?: 'unicode' };

const NON_ASCII = /[\u0080-\uffff]/;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function isAscii(text: string): boolean {
  // Starting a search costs as much as looking at a dozen characters.
  if (text.length > 12) return !NON_ASCII.test(text);
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 0x7f) return false;
  return true;
}

const ANYTHING = /^/;

/** Makes one piece of a string that was built from many, each of which costs memory. Matching it has that effect. */
export function compact(text: Bytes): Bytes {
  ANYTHING.test(text);
  return text;
}

/** From this size on, it pays to try whether bytes are ASCII, which the platform converts far faster. */
const BULK = 256;

export function fromArray(array: Uint8Array): Bytes {
  if (array.length >= BULK && array.subarray(0, 32).every((byte) => byte < 0x80)) {
    const text = decoder.decode(array);
    if (isAscii(text)) return text;
  }
  let bytes = '';
  for (let at = 0; at < array.length; at += 8192) {
    bytes += Reflect.apply(String.fromCharCode, undefined, array.subarray(at, at + 8192));
  }
  return bytes;
}

export function toArray(bytes: Bytes): Uint8Array<ArrayBuffer> {
  const array = new Uint8Array(bytes.length);
  if (bytes.length >= BULK && encoder.encodeInto(bytes, array).read === bytes.length) return array;
  for (let at = 0; at < bytes.length; at++) array[at] = bytes.charCodeAt(at);
  return array;
}

export function encode(text: Unicode): Bytes {
  return isAscii(text) ? (text as string) : fromArray(encoder.encode(text));
}

/** For display: bytes that are not UTF-8 become U+FFFD. */
export function decode(bytes: Bytes): Unicode {
  return isAscii(bytes) ? (bytes as string) : decoder.decode(toArray(bytes));
}

/** Orders by byte, which is also how the C and C.UTF-8 locales collate. */
export function compareBytes(left: Bytes, right: Bytes): number {
  return left < right ? -1 : left > right ? 1 : 0;
}
