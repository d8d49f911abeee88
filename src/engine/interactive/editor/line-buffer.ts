import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { charSize, codePointAt, widen } from '../../text/utf8.ts';
import { codePointWidth } from '../../text/width.ts';

interface Edit {
  start: number;
  removed: Bytes;
  inserted: Bytes;
  /** Further typing may join it. */
  typed: boolean;
}

/** Undo takes back typing in runs of this many characters. */
const TYPING_RUN = 20;

/** The end of the character at `at`, with the combining marks after it. */
export function characterEnd(text: Bytes, at: number): number {
  let end = at + charSize(text, at);
  while (charSize(text, end) > 1 && codePointWidth(codePointAt(text, end)) === 0) end += charSize(text, end);
  return Math.min(end, text.length);
}

/** The line that is being edited. Positions are byte offsets. */
export class LineBuffer {
  point: number;
  mark = 0;
  /** The edits of each command, oldest first. */
  readonly #undo: Edit[][] = [];
  #open: Edit[] | undefined;

  constructor(public text: Bytes = '') {
    this.point = text.length;
  }

  get modified(): boolean {
    return this.#undo.length > 0;
  }

  /** Later edits are undone apart from those so far. */
  endCommand(): void {
    this.#open = undefined;
  }

  /** Leaves the point after the new text. */
  replace(start: number, end: number, inserted: Bytes, typed = false): void {
    if (start === end && inserted === '') return;
    checkLimit('string size', this.text.length + inserted.length);
    if (!this.#open) {
      this.#open = [];
      this.#undo.push(this.#open);
    }
    this.#open.push({ start, removed: this.text.slice(start, end), inserted, typed });
    this.#splice(start, end, inserted);
  }

  #splice(start: number, end: number, inserted: Bytes): void {
    this.text = this.text.slice(0, start) + inserted + this.text.slice(end);
    this.point = start + inserted.length;
    this.mark = Math.min(this.mark, this.text.length);
  }

  insert(text: Bytes): void {
    const last = this.#undo.at(-1)?.at(-1);
    const follows = last?.typed && last.start + last.inserted.length === this.point;
    if (follows && text.length === 1 && last.inserted.length < TYPING_RUN) {
      last.inserted += text;
      this.#splice(this.point, this.point, text);
    } else this.replace(this.point, this.point, text, true);
  }

  undo(): boolean {
    const edits = this.#undo.pop();
    for (const { start, removed, inserted } of edits?.reverse() ?? [])
      this.#splice(start, start + inserted.length, removed);
    return edits !== undefined;
  }

  #previous(at: number): number {
    let start = at;
    do {
      const end = start;
      start = [4, 3, 2].map((size) => end - size).find((from) => from + charSize(this.text, from) === end) ?? end - 1;
    } while (start > 0 && charSize(this.text, start) > 1 && codePointWidth(codePointAt(this.text, start)) === 0);
    return Math.max(start, 0);
  }

  /** The position that lies `count` characters away. */
  characters(count: number, from = this.point): number {
    let at = from;
    for (let left = count; left > 0 && at < this.text.length; left--) at = characterEnd(this.text, at);
    for (let left = count; left < 0 && at > 0; left++) at = this.#previous(at);
    return at;
  }

  /** The end of the `count`th word ahead, or the start of one behind. By default a word is letters and digits. */
  words(count: number, from = this.point, inWord = /^[\p{L}\p{N}]/u): number {
    let at = from;
    const skip = (wanted: boolean): void => {
      for (
        let next = this.characters(Math.sign(count), at);
        next !== at;
        next = this.characters(Math.sign(count), at)
      ) {
        if (inWord.test(widen(this.text.slice(Math.min(at, next), Math.max(at, next)))) !== wanted) return;
        at = next;
      }
    };
    for (let left = Math.abs(count); left > 0; left--) {
      skip(false);
      skip(true);
    }
    return at;
  }
}
