const MODULUS = 2 ** 31 - 1;

/** `$RANDOM`: the Park-Miller generator, folded to 15 bits, which never gives the same number twice in a row. */
export class RandomSequence {
  #last = 0;

  constructor(private state: number) {}

  seed(seed: number): void {
    this.state = seed >>> 0;
    this.#last = 0;
  }

  /** Before Bash 5.1 the upper half was dropped, not folded in. */
  next(folds: boolean): number {
    const previous = this.#last;
    while (this.#last === previous) {
      this.state = ((this.state || 123459876) * 16807) % MODULUS;
      this.#last = ((folds ? this.state >>> 16 : 0) ^ this.state) & 0x7fff;
    }
    return this.#last;
  }
}
