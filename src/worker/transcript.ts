import type { Bytes } from '../engine/text/bytes.ts';

const MOST_BYTES = 200_000;

/** What a Run's script did, apart from what is typed at the prompt after it. */
export class Transcript {
  /** Both streams as they were written to the terminal, without the echo of keys. */
  output: Bytes = '';
  /** There was more output than is kept. */
  cut = false;
  /** How many steps it took, once it has ended. */
  steps: number | undefined;

  add(data: Bytes): void {
    if (this.steps !== undefined || this.cut) return;
    this.cut = this.output.length + data.length > MOST_BYTES;
    this.output += data.slice(0, MOST_BYTES - this.output.length);
  }
}
