import type { Bytes } from './bytes.ts';
import { advance, charSize } from './utf8.ts';

const STRIDE = 8;

/** Where the characters of a UTF-8 text start, so that a loop over `${s:i:1}` does not count from the start each turn. */
export class CharacterIndex {
  readonly count: number;
  /** The offset of every `STRIDE`th character. */
  readonly #offsets: number[] = [];

  constructor(private readonly text: Bytes) {
    let count = 0;
    for (let at = 0; at < text.length; at += charSize(text, at)) if (count++ % STRIDE === 0) this.#offsets.push(at);
    this.count = count;
  }

  offsetOf(character: number): number {
    const from = this.#offsets[Math.floor(character / STRIDE)];
    return from === undefined ? this.text.length : advance(this.text, from, character % STRIDE);
  }
}
