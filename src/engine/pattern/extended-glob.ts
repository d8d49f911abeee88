import { LimitError } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { charSize } from '../text/utf8.ts';
import { previousChar } from './characters.ts';
import { type Goal, Matcher } from './matcher.ts';
import type { GlobMatcher } from './simple-glob.ts';
import { type Node, RegexError, sequence } from './tree.ts';

/** A glob with lists such as `+(a|b)`, which needs the general matcher. */
export class ExtendedGlob implements GlobMatcher {
  readonly #matcher: Matcher;

  constructor(
    nodes: Node[],
    private readonly utf8: boolean,
  ) {
    try {
      this.#matcher = new Matcher({ root: sequence(nodes), groupCount: 0, utf8, longest: true });
    } catch (error) {
      throw error instanceof RegexError ? new LimitError('pattern work') : error;
    }
  }

  #search(text: Bytes, from: number, goal: Goal): [start: number, end: number] | undefined {
    this.#matcher.begin(text, from);
    for (let start = from; start <= text.length; start += this.utf8 ? charSize(text, start) : 1) {
      const end = this.#matcher.attempt(start, goal);
      if (end >= 0) return [start, end];
    }
    return undefined;
  }

  matches(text: Bytes): boolean {
    this.#matcher.begin(text, 0);
    return this.#matcher.attempt(0, 'whole') >= 0;
  }

  matchPrefix(text: Bytes, longest: boolean): number {
    this.#matcher.begin(text, 0);
    return this.#matcher.attempt(0, longest ? 'longest' : 'shortest');
  }

  matchSuffix(text: Bytes, longest: boolean): number {
    if (longest) return this.#search(text, 0, 'whole')?.[0] ?? -1;
    this.#matcher.begin(text, 0);
    let start = text.length;
    while (start >= 0 && this.#matcher.attempt(start, 'whole') < 0)
      start = this.utf8 ? previousChar(text, start) : start - 1;
    return start;
  }

  find(text: Bytes, from: number): [start: number, end: number] | undefined {
    return this.#search(text, from, 'longest');
  }
}
