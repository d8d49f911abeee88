/** The link format, `#v1-LENGTH-CHECKSUM-DATA`. `docs/links.md` defines it, and links in the wild depend on it. */
import { deflateSync, Inflate } from 'fflate';
import { fromArray, toArray } from '../engine/text/bytes.ts';
import { originalAddress } from './address.ts';
import { DICTIONARY } from './link-dictionary.ts';
import { isRecord, parseSnippet, type Snippet, scriptSnippet } from './snippet.ts';

const PANES = ['editor', 'terminal', 'variables', 'processes', 'files', 'expansion'] as const;

/** What a link holds. Only `files` is needed, and the first of them is `main.sh`. */
export interface Link extends Pick<Snippet, 'files'>, Partial<Omit<Snippet, 'files'>> {
  /** Seeds `$RANDOM`: an integer from 0 to 2^32 - 1. Absent: a new one for each reader. */
  readonly seed?: number;
  /** Where the clock starts, in milliseconds since 1970. Absent: the reader's time. */
  readonly startTime?: number;
  /** The selected step, counting from 0. Absent: the last. */
  readonly step?: number;
  /** The pane to bring to the front. */
  readonly pane?: (typeof PANES)[number];
}

export class LinkError extends Error {
  override readonly name = 'LinkError';

  constructor(
    readonly reason: 'truncated' | 'altered' | 'newer' | 'too-large' | 'invalid',
    message: string,
  ) {
    super(message);
  }
}

const VERSION = 1;
const MAX_MEGABYTES = 4;
const MAX_SIZE = MAX_MEGABYTES * 2 ** 20;
/** Deflate expands at most about a thousandfold, so this bounds how far inflating can overshoot the limit. */
const INFLATE_STEP = 1024;
const LARGEST = { seed: 2 ** 32 - 1, startTime: 8.64e15, step: Number.MAX_SAFE_INTEGER };
const SCRIPT = 'script=';
/** Base64's two signs are spelled in letters: Markdown reads `_` as emphasis, and chat drops a sign at the end. */
const SPELLINGS: Record<string, string> = { Z: 'Zz', '+': 'Zp', '/': 'Zs' };
const SIGNS: Record<string, string> = { Zz: 'Z', Zp: '+', Zs: '/' };

const dictionary = toArray(DICTIONARY);

const truncated = (detail = ''): LinkError =>
  new LinkError('truncated', `This link is cut short${detail}. Copy the whole of it, or ask for it again.`);
const altered = (detail: string): LinkError =>
  new LinkError('altered', `This link was altered or damaged: ${detail}. Ask for it again.`);
const invalid = (detail: string): LinkError => new LinkError('invalid', `This link is not valid. ${detail}`);
const tooLarge = (): LinkError =>
  new LinkError('too-large', `This link is too large: it holds more than the limit of ${MAX_MEGABYTES} MB.`);

/** CRC-32, as in gzip. */
function checksum(text: string): string {
  let crc = -1;
  for (let at = 0; at < text.length; at++) {
    crc ^= text.charCodeAt(at);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return (~crc >>> 0).toString(16).padStart(8, '0');
}

function parseLink(value: unknown): Link & Snippet {
  const snippet = parseSnippet(value);
  if (typeof snippet === 'string' || !isRecord(value)) throw invalid(String(snippet));
  const numbers: Record<string, number> = {};
  for (const [name, largest] of Object.entries(LARGEST)) {
    const number = value[name];
    if (number === undefined) continue;
    if (typeof number !== 'number' || !Number.isInteger(number) || number < 0 || number > largest) {
      throw invalid(`Its ${name} must be a whole number from 0 to ${largest}.`);
    }
    numbers[name] = number;
  }
  // A pane that a later version adds is no reason to refuse the script.
  const pane = PANES.find((name) => name === value.pane);
  return { ...snippet, ...numbers, ...(pane && { pane }) };
}

/** The fragment for a link, `#` included: put it after the address of any Shellscope site. Throws a LinkError. */
export function encodeLink(link: Link): string {
  const { files, args, stdin, ...rest } = parseLink(link);
  const json = new TextEncoder().encode(
    JSON.stringify({ files, args: args || undefined, stdin: stdin || undefined, ...rest }),
  );
  if (json.length > MAX_SIZE) throw tooLarge();
  const data = btoa(fromArray(deflateSync(json, { level: 9, mem: 8, dictionary })))
    .replaceAll('=', '')
    .replace(/[Z+/]/g, (sign) => SPELLINGS[sign] as string);
  return `#v${VERSION}-${data.length}-${checksum(data)}-${data}`;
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

function decodeScript(text: string): Snippet {
  let script: string;
  try {
    script = decodeURIComponent(text);
  } catch {
    if (/%[\dA-F]?$|%(?:[CD].|E.(?:%..)?|F.(?:%..){0,2})$/i.test(text.slice(-9))) {
      throw truncated(': it ends inside a percent escape');
    }
    throw invalid('Its percent-encoding is damaged. The text must be UTF-8, with each % written as %25.');
  }
  if (new TextEncoder().encode(script).length > MAX_SIZE) throw tooLarge();
  return scriptSnippet(script);
}

/** Reads a whole address or just its fragment, in the compressed form or as `#script=`. Throws a LinkError. */
export function decodeLink(address: string): Link & Snippet {
  const fragment = originalAddress(/^(?:v\d|script=)[^#]*$/.test(address) ? `#${address}` : address).replace(
    /^[^#]*#/,
    '',
  );
  if (fragment.startsWith(SCRIPT)) return decodeScript(fragment.slice(SCRIPT.length));
  // Mail wraps long lines, and a sentence's punctuation gets copied along.
  const text = fragment.replace(/\s|%(?:20|0A|0D)/gi, '');
  if (Number(/^v(\d+)/.exec(text)?.[1]) > VERSION) {
    throw new LinkError('newer', 'This link is from a newer version of Shellscope. Update Shellscope to open it.');
  }
  const [head, length, sum] = /^v1-(\d{1,9})-([\da-f]{8})-/.exec(text) ?? [];
  if (head === undefined) {
    const begun = SCRIPT.startsWith(text) || /^v(?:1(?:-(?:\d+(?:-[\da-f]{0,8})?)?)?)?$/.test(text);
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
  return parseLink(unpack(data));
}
