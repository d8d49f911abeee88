/** What carries JSON in an address: `vVERSION-LENGTH-CHECKSUM-DATA`. `docs/links.md` defines it. */
import { Inflate } from 'fflate';
import { toArray } from '../engine/text/bytes.ts';
import { DICTIONARY } from './link-dictionary.ts';

export class LinkError extends Error {
  override readonly name = 'LinkError';

  constructor(
    readonly reason: 'truncated' | 'altered' | 'newer' | 'too-large' | 'invalid',
    message: string,
  ) {
    super(message);
  }
}

const MAX_MEGABYTES = 4;
export const MAX_SIZE = MAX_MEGABYTES * 2 ** 20;
/** Deflate expands at most about a thousandfold, so this bounds how far inflating can overshoot the limit. */
const INFLATE_STEP = 1024;
/** Base64's two signs are spelled in letters: Markdown reads `_` as emphasis, and chat drops a sign at the end. */
export const SIGNS: Record<string, string> = { Zz: 'Z', Zp: '+', Zs: '/' };

export const dictionary = toArray(DICTIONARY);

export const truncated = (detail = ''): LinkError =>
  new LinkError('truncated', `This link is cut short${detail}. Copy the whole of it, or ask for it again.`);
const altered = (detail: string): LinkError =>
  new LinkError('altered', `This link was altered or damaged: ${detail}. Ask for it again.`);
export const invalid = (detail: string): LinkError => new LinkError('invalid', `This link is not valid. ${detail}`);
export const tooLarge = (): LinkError =>
  new LinkError('too-large', `This link is too large: it holds more than the limit of ${MAX_MEGABYTES} MB.`);

/** CRC-32, as in gzip. */
export function checksum(text: string): string {
  let crc = -1;
  for (let at = 0; at < text.length; at++) {
    crc ^= text.charCodeAt(at);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return (~crc >>> 0).toString(16).padStart(8, '0');
}

function unpack(data: string): unknown {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let json = '';
  let size = 0;
  try {
    const packed = toArray(atob(data.replace(/Z.?/g, (spelling) => SIGNS[spelling] ?? '?')));
    const inflate = new Inflate({ dictionary }, (chunk, final) => {
      size += chunk.length;
      if (size > MAX_SIZE) throw tooLarge();
      json += decoder.decode(chunk, { stream: !final });
    });
    for (let at = 0; at < packed.length; at += INFLATE_STEP) {
      inflate.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
    }
    return JSON.parse(json);
  } catch (error) {
    throw error instanceof LinkError ? error : invalid('Its data is not compressed JSON.');
  }
}

/** Throws a LinkError, also for a version past `newest`. */
export function unseal(fragment: string, newest: number): unknown {
  // Mail wraps long lines, and a sentence's punctuation gets copied along.
  const text = fragment.replace(/\s|%(?:20|0A|0D)/gi, '');
  if (Number(/^v(\d+)/.exec(text)?.[1]) > newest) {
    throw new LinkError('newer', 'This link is from a newer version of Shellscope. Update Shellscope to open it.');
  }
  const [head, length, sum] = /^v[1-9]\d*-(\d{1,9})-([\da-f]{8})-/.exec(text) ?? [];
  if (head === undefined) {
    const begun = text === '' || /^v(?:[1-9](?:-(?:\d+(?:-[\da-f]{0,8})?)?)?)?$/.test(text);
    throw begun ? truncated() : altered('it does not begin as a Shellscope link does');
  }
  const data = text.slice(head.length, head.length + Number(length));
  const rest = text.slice(head.length + data.length);
  if (checksum(data) !== sum) {
    const present = data.replace(/(?:\.\.\.|…|%E2%80%A6)$/, '').length;
    if (present < Number(length)) throw truncated(`: only ${present} of its ${length} characters are here`);
    throw altered('its checksum does not match');
  }
  if (data.length !== Number(length)) throw altered('its length does not match');
  if (/[\da-z]/i.test(rest.replace(/%[\dA-F]{2}/g, ''))) throw altered('something was added to its end');
  return unpack(data);
}
