const DEGREE = 63;
const SHUFFLED = 512;
const RANGE = 2 ** 31;

/** The sequence of gawk's `rand`: an additive feedback generator whose output is shuffled through a table. */
export class RandomNumbers {
  #seed = 1;
  #state: Uint32Array | undefined;
  #position = 0;
  #table: number[] = [];
  #last = 0;

  /** Gives the previous seed. */
  reseed(seed: number): number {
    const previous = this.#seed;
    this.#seed = seed;
    this.#state = undefined;
    return previous;
  }

  next(): number {
    if (!this.#state) this.#start();
    const low = this.#shuffled();
    // Adding and removing a half rounds as gawk does.
    return (0.5 + (low / RANGE + this.#shuffled()) / RANGE - 0.5) % 1;
  }

  #start(): void {
    const state = new Uint32Array(DEGREE);
    state[0] = this.#seed;
    for (let index = 1; index < DEGREE; index++) {
      const previous = (state[index - 1] as number) | 0 || 123459876;
      const next = 16807 * (previous % 127773) - 2836 * Math.trunc(previous / 127773);
      state[index] = next < 0 ? next + RANGE - 1 : next;
    }
    this.#state = state;
    this.#position = 0;
    this.#table = [];
    for (let count = 0; count < 10 * DEGREE; count++) this.#shuffled();
  }

  #raw(): number {
    const state = this.#state as Uint32Array;
    const rear = this.#position;
    const front = (rear + 1) % DEGREE;
    this.#position = front;
    state[front] = (state[front] as number) + (state[rear] as number);
    return (state[front] as number) >>> 1;
  }

  #shuffled(): number {
    if (this.#table.length === 0) {
      this.#table = Array.from({ length: SHUFFLED }, () => this.#raw());
      this.#last = this.#raw();
    }
    const slot = this.#last % SHUFFLED;
    this.#last = this.#table[slot] as number;
    this.#table[slot] = this.#raw();
    return this.#last;
  }
}
