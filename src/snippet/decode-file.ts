/** The one place where a file's bytes become text, for opening, dropping, pasting and the command line. */
import { fromArray } from '../engine/text/bytes.ts';
import { type DecodedFile, type FileKind, normalizeText } from './normalize-text.ts';
import { isScript } from './snippet.ts';

/** Its message is the reason, written to follow the file's name and a colon. */
export class RefusedFile extends Error {}

const MAX_MEGABYTES = 2;
export const MAX_FILE_SIZE = MAX_MEGABYTES * 2 ** 20;

/** Bytes 0x80 to 0x9f. Node 20 decodes `windows-1252` as Latin-1, which has control codes here. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** Control codes that text does not use. Those for spacing and the escape that starts a colour are left out. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: it counts them
const BINARY_CODES = /[^\P{Cc}\t-\r\x1b]/gu;
const SAMPLE_SIZE = 4096;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const binary = (): RefusedFile => new RefusedFile('it is a binary file, not text');

export function checkFileSize(size: number): void {
  if (size > MAX_FILE_SIZE) throw new RefusedFile(`it is too large: the limit for a file is ${MAX_MEGABYTES} MB`);
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  return count(sample, BINARY_CODES) > Math.max(1, sample.length / 50);
}

/** Without a byte-order mark, UTF-16 shows in the zero that goes with each ASCII character, always on the same side. */
function utf16Order(head: string): 'utf-16le' | 'utf-16be' | undefined {
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  const pairs = head.match(/../gs) ?? [];
  const mostly = (pattern: RegExp): boolean => pairs.filter((pair) => pattern.test(pair)).length > pairs.length / 3;
  return mostly(/[\t-~]\0/) ? 'utf-16le' : mostly(/\0[\t-~]/) ? 'utf-16be' : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeBytes(bytes: Uint8Array): { text: string; encoding?: string } {
  const head = fromArray(bytes.subarray(0, SAMPLE_SIZE));
  if (head.startsWith('\xff\xfe\0\0') || head.startsWith('\0\0\xfe\xff')) {
    throw new RefusedFile('it is in UTF-32: save it as UTF-8');
  }
  const order = utf16Order(head);
  if (order) {
    const text = decodeStrictly(bytes, order);
    if (text === undefined) throw new RefusedFile('it is binary, or UTF-16 that is damaged or cut short');
    if (looksBinary(text)) throw binary();
    return { text, encoding: 'UTF-16' };
  }
  const utf8 = decodeStrictly(bytes, 'utf-8');
  if (utf8 !== undefined) return { text: utf8 };
  const text = fromArray(bytes).replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
  if (text.includes('\0') || looksBinary(text)) throw binary();
  // Reading damaged UTF-8 as Windows-1252 would garble every sound character in it.
  const lossy = new TextDecoder().decode(bytes);
  if (head.startsWith('\xef\xbb\xbf') || count(lossy, /[^\p{ASCII}\ufffd]/gu) > count(lossy, /\ufffd/g)) {
    const line = count(lossy.slice(0, lossy.indexOf('\ufffd')), /\n/g) + 1;
    throw new RefusedFile(`it is UTF-8, but line ${line} has bytes that are not: save it again as UTF-8`);
  }
  return { text, encoding: 'Windows-1252' };
}

/** Without a kind, the name and the first line decide. Call `checkFileSize` before reading. Throws a RefusedFile. */
export function decodeFile(bytes: Uint8Array, name: string, kind?: FileKind): DecodedFile {
  const { text, encoding } = decodeBytes(bytes);
  if (text.includes('\0')) throw binary();
  return normalizeText(text, kind ?? (isScript(name, text.replace('\ufeff', '')) ? 'script' : 'data'), encoding);
}
