import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { characters, charSize } from '../text/utf8.ts';
import type { Piece } from '../trace/events.ts';
import { piece } from './pieces.ts';

const BLANK = 1;
const OTHER = 2;
/** The first byte of a separator of several bytes. */
const LEAD = 4;
const GLOB = 8;

/** IFS, prepared for splitting. */
export class Separators {
  /** What joins the items of `"$*"`. */
  readonly first: Bytes;
  readonly #kinds = new Uint8Array(256);
  readonly #wide: Bytes[] = [];

  constructor(
    readonly ifs: Bytes | undefined,
    readonly utf8: boolean,
  ) {
    const all = characters(ifs ?? ' \t\n', utf8);
    this.first = all[0] ?? '';
    for (const char of all) {
      if (char.length > 1) this.#wide.push(char);
      this.#kinds[char.charCodeAt(0)] = char.length > 1 ? LEAD : /[ \t-\r]/.test(char) ? BLANK : OTHER;
    }
    for (const char of '*?[(') this.#kinds[char.charCodeAt(0)] ||= GLOB;
  }

  /** Whether neither splitting nor globbing could change the text. */
  isInert(text: Bytes): boolean {
    const kinds = this.#kinds;
    for (let at = 0; at < text.length; at++) if (kinds[text.charCodeAt(at)] !== 0) return false;
    return true;
  }

  /** Whether IFS whitespace is at this offset. A run of it is one separator, and none at either end. */
  isBlank(text: Bytes, at: number): boolean {
    return this.#kinds[text.charCodeAt(at)] === BLANK;
  }

  /** The size of the separator at this offset, or 0. */
  sizeAt(text: Bytes, at: number): number {
    const kind = this.#kinds[text.charCodeAt(at)] as number;
    if (kind !== LEAD) return kind & (BLANK | OTHER) ? 1 : 0;
    const size = charSize(text, at);
    return this.#wide.includes(text.slice(at, at + size)) ? size : 0;
  }

  skipBlanks(text: Bytes, from: number): number {
    let at = from;
    while (at < text.length && this.isBlank(text, at)) at++;
    return at;
  }

  fieldEnd(text: Bytes, start: number): number {
    const kinds = this.#kinds;
    const { length } = text;
    for (let at = start; at < length; at++) {
      const kind = kinds[text.charCodeAt(at)] as number;
      if (kind & (BLANK | OTHER) || (kind === LEAD && this.sizeAt(text, at) > 0)) return at;
    }
    return length;
  }

  /** Passes over one cut: a separator, with the blanks around it. */
  nextField(text: Bytes, end: number): number {
    const at = this.skipBlanks(text, end);
    return at < text.length ? this.skipBlanks(text, at + this.sizeAt(text, at)) : at;
  }
}

let recent: Separators[] = [];

/** A loop around `IFS=, read` switches between two values, so the last few are kept. */
export function separatorsFor(ifs: Bytes | undefined, utf8: boolean): Separators {
  for (const known of recent) if (known.ifs === ifs && known.utf8 === utf8) return known;
  const separators = new Separators(ifs, utf8);
  recent = [separators, ...recent.slice(0, 7)];
  return separators;
}

/** Like `splitFields`, for a word that is one unquoted substitution. */
export function splitText(text: Bytes, separators: Separators, out: Bytes[]): void {
  for (let start = separators.skipBlanks(text, 0); start < text.length; ) {
    const end = separators.fieldEnd(text, start);
    checkLimit('array size', out.push(text.slice(start, end)));
    start = separators.nextField(text, end);
  }
}

/** Cuts a word's pieces into fields. A field without text survives only if something in it was quoted. */
export function splitFields(
  pieces: readonly Piece[],
  separators: Separators,
  take: (field: Piece[]) => void,
  blankBreaks = false,
): void {
  let field: Piece[] = [];
  // Blanks ended the last field, so a separator such as `,` right after them belongs to the same cut.
  let afterBlanks = false;
  const cut = (blank: boolean): void => {
    const filled = field.length > 0;
    if (filled || (!blank && !afterBlanks)) {
      take(field);
      field = [];
    }
    afterBlanks = blank && (filled || afterBlanks);
  };

  for (const next of pieces) {
    const { text } = next;
    // The items of an unquoted list behave as if joined with the first character of IFS.
    if (next.breaks)
      cut(!next.splittable || blankBreaks || separators.first === '' || separators.isBlank(separators.first, 0));
    let start = 0;
    for (let at = 0; next.splittable && at < text.length; at++) {
      const size = separators.sizeAt(text, at);
      if (size === 0) continue;
      if (at > start) field.push(piece(text.slice(start, at), false, true, next.part));
      cut(separators.isBlank(text, at));
      start = at + size;
      at = start - 1;
    }
    if (start < text.length || next.quoted) field.push(start ? piece(text.slice(start), false, true, next.part) : next);
  }
  cut(true);
}
