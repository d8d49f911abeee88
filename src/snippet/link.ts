/** The link format, `#vVERSION-LENGTH-CHECKSUM-DATA`. `docs/links.md` defines it, and links in the wild depend on it. */
import { originalAddress } from './address.ts';
import { invalid, MAX_SIZE, tooLarge, truncated, unseal } from './envelope.ts';
import { PANES } from './notes.ts';
import { isRecord, parseSnippet, type Snippet, scriptSnippet } from './snippet.ts';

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

export { LinkError } from './envelope.ts';

export const NEWEST = 2;
const LARGEST = { seed: 2 ** 32 - 1, startTime: 8.64e15, step: Number.MAX_SAFE_INTEGER };
const SCRIPT = 'script=';

export function parseLink(value: unknown): Link & Snippet {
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
  if (SCRIPT.startsWith(fragment.trim())) throw truncated();
  return parseLink(unseal(fragment, NEWEST));
}
