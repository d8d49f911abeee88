import type { Traits } from '../dialect/dialect.ts';

const MODULUS = 2 ** 31 - 1;

/** `$RANDOM`: the Park-Miller generator, folded to 15 bits, which never gives the same number twice in a row. */
export class RandomSequence {
  #last = 0;

  constructor(private state: number) {}

  seed(seed: number): void {
    this.state = seed >>> 0;
    this.#last = 0;
  }

  next({ parkMiller, foldedRandom }: Traits): number {
    const previous = this.#last;
    while (this.#last === previous) {
      this.state = parkMiller
        ? ((this.state || 123459876) * 16807) % MODULUS
        : (Math.imul(this.state, 1103515245) + 12345) >>> 0;
      const upper = this.state >>> 16;
      this.#last = (!parkMiller ? upper : foldedRandom ? upper ^ this.state : this.state) & 0x7fff;
    }
    return this.#last;
  }
}
