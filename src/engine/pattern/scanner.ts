import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { charSize } from '../text/utf8.ts';
import type { Node } from './tree.ts';

/** What it costs to compile a node and a set, in steps of the matcher. */
export const NODE_WORK = 200;
export const SET_WORK = 2500;

/** Hears what each stretch of a pattern was read as, except for the brackets of groups and the bars between choices. */
export type PartListener = (start: number, end: number, node: Node) => void;

/** A place in the source of a pattern. */
export class Scanner {
  at = 0;
  onPart: PartListener | undefined;
  #work = 0;

  constructor(
    readonly source: Bytes,
    readonly utf8: boolean,
  ) {}

  get done(): boolean {
    return this.at >= this.source.length;
  }

  /** Counts work against the limit, which so bounds the size of a pattern. */
  protected spend(work: number): void {
    this.#work += work;
    checkLimit('pattern work', this.#work);
  }

  sees(text: Bytes): boolean {
    return this.source.startsWith(text, this.at);
  }

  accept(text: Bytes): boolean {
    const seen = this.sees(text);
    if (seen) this.at += text.length;
    return seen;
  }

  /** Consumes a match of a sticky pattern. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Consumes a character, or gives '' at the end. */
  take(): Bytes {
    const char = this.source.slice(this.at, this.at + (this.utf8 ? charSize(this.source, this.at) : 1));
    this.at += char.length;
    return char;
  }
}
