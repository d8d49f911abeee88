import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { charSize } from '../text/utf8.ts';
import type { CharSet } from './char-set.ts';
import { memberSize, previousChar } from './characters.ts';
import type { Node } from './tree.ts';

/** What a glob can be asked about a text. Places are byte offsets, and -1 means that there is no match. */
export interface GlobMatcher {
  matches(text: Bytes): boolean;
  /** The end of the longest or shortest match at the start. */
  matchPrefix(text: Bytes, longest: boolean): number;
  /** The start of the longest or shortest match at the end. */
  matchSuffix(text: Bytes, longest: boolean): number;
  /** The leftmost longest match from `from` on. */
  find(text: Bytes, from: number): [start: number, end: number] | undefined;
}

/** `lastIndexOf` is quadratic at worst, so longer text is searched for step by step. */
const SHORT_TEXT = 16;

/** What lies between two stars: a fixed number of characters. */
class Segment {
  /** Its text, if it has no wildcard. */
  readonly #text: Bytes | undefined;
  /** The steps taken in the current search. */
  #work = 0;

  constructor(
    private readonly parts: (Bytes | CharSet)[],
    private readonly utf8: boolean,
  ) {
    this.#text = parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
  }

  #textSize(part: Bytes, text: Bytes, at: number): number {
    let size = 0;
    while (size < part.length && text.charCodeAt(at + size) === part.charCodeAt(size)) size++;
    this.#work += size;
    return size === part.length ? size : 0;
  }

  #walk(text: Bytes, start: number): number {
    let at = start;
    for (const part of this.parts) {
      const size = typeof part === 'string' ? this.#textSize(part, text, at) : memberSize(part, text, at);
      if (size === 0) return -1;
      this.#work++;
      at += size;
    }
    return at;
  }

  /** The end of a match that starts at `start`. */
  endFrom(text: Bytes, start: number): number {
    if (this.#text === undefined) return this.#walk(text, start);
    return text.startsWith(this.#text, start) ? start + this.#text.length : -1;
  }

  /** Where a match that ends at `end` would have to start. */
  #stepBack(text: Bytes, end: number): number {
    let start = end;
    for (let index = this.parts.length - 1; index >= 0 && start >= 0; index--) {
      const part = this.parts[index];
      start = typeof part === 'string' ? start - part.length : this.#before(text, start);
    }
    return start;
  }

  /** The start of a match that ends at `end`. */
  startFrom(text: Bytes, end: number): number {
    const start = this.#text === undefined ? this.#stepBack(text, end) : end - this.#text.length;
    return start >= 0 && this.endFrom(text, start) === end ? start : -1;
  }

  #before(text: Bytes, at: number): number {
    return this.utf8 ? previousChar(text, at) : at - 1;
  }

  /** The start of the first match from `from` on. */
  first(text: Bytes, from: number): number {
    if (this.#text !== undefined) return text.indexOf(this.#text, from);
    this.#work = 0;
    for (let at = from; at < text.length; at += this.utf8 ? charSize(text, at) : 1) {
      if (this.#walk(text, at) >= 0) return at;
      checkLimit('pattern work', this.#work);
    }
    return -1;
  }

  /** The start of the last match that ends by `limit`. */
  last(text: Bytes, limit: number): number {
    if (this.#text !== undefined && this.#text.length <= SHORT_TEXT) {
      return limit < this.#text.length ? -1 : text.lastIndexOf(this.#text, limit - this.#text.length);
    }
    this.#work = 0;
    for (let at = this.#stepBack(text, limit); at >= 0; at = this.#before(text, at)) {
      const end = this.#walk(text, at);
      if (end >= 0 && end <= limit) return at;
      checkLimit('pattern work', this.#work);
    }
    return -1;
  }
}

/** A glob without lists. Each segment between stars may take its first place, so nothing ever backtracks. */
export class SimpleGlob implements GlobMatcher {
  readonly #head: Segment;
  readonly #middle: Segment[];
  /** Absent if there is no star. */
  readonly #tail: Segment | undefined;

  /** The nodes are characters, sets and stars. */
  constructor(nodes: Node[], utf8: boolean) {
    const parts: (Bytes | CharSet)[][] = [[]];
    for (const node of nodes) {
      if (node.type === 'text') parts.at(-1)?.push(node.text);
      else if (node.type === 'set') parts.at(-1)?.push(node.set);
      else parts.push([]);
    }
    this.#middle = parts.map((segment) => new Segment(segment, utf8));
    this.#head = this.#middle.shift() as Segment;
    this.#tail = this.#middle.pop();
  }

  /** The earliest end of everything before the last star, for a match that starts at `start`. */
  #beforeLastStar(text: Bytes, start: number): number {
    let at = this.#head.endFrom(text, start);
    for (let index = 0; index < this.#middle.length && at >= 0; index++) {
      const segment = this.#middle[index] as Segment;
      at = segment.first(text, at);
      if (at >= 0) at = segment.endFrom(text, at);
    }
    return at;
  }

  #endFrom(text: Bytes, start: number, longest: boolean): number {
    const at = this.#beforeLastStar(text, start);
    if (at < 0 || !this.#tail) return at;
    const tail = longest ? this.#tail.last(text, text.length) : this.#tail.first(text, at);
    return tail < at ? -1 : this.#tail.endFrom(text, tail);
  }

  matches(text: Bytes): boolean {
    const at = this.#beforeLastStar(text, 0);
    return this.#tail ? at >= 0 && this.#tail.startFrom(text, text.length) >= at : at === text.length;
  }

  matchPrefix(text: Bytes, longest: boolean): number {
    return this.#endFrom(text, 0, longest);
  }

  matchSuffix(text: Bytes, longest: boolean): number {
    if (!this.#tail) return this.#head.startFrom(text, text.length);
    let limit = this.#tail.startFrom(text, text.length);
    for (let index = this.#middle.length - 1; index >= 0 && limit >= 0; index--) {
      limit = (this.#middle[index] as Segment).last(text, limit);
    }
    if (limit < 0) return -1;
    if (!longest) return this.#head.last(text, limit);
    const start = this.#head.first(text, 0);
    return start >= 0 && this.#head.endFrom(text, start) <= limit ? start : -1;
  }

  find(text: Bytes, from: number): [start: number, end: number] | undefined {
    const start = this.#head.first(text, from);
    const end = start < 0 ? -1 : this.#endFrom(text, start, true);
    return end < 0 ? undefined : [start, end];
  }
}
