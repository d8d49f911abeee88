import type { Bytes } from '../text/bytes.ts';

const MAX_ENTRIES = 512;
const MAX_SOURCE_BYTES = 2 ** 18;

/** Compiled patterns by their source and a small number for their options. It starts afresh when it is full. */
export class PatternCache<T> {
  #variants: Map<Bytes, T>[] = [];
  #entries = 0;
  #bytes = 0;

  get(source: Bytes, variant: number): T | undefined {
    return this.#variants[variant]?.get(source);
  }

  add(source: Bytes, variant: number, compiled: T): T {
    this.#bytes += source.length;
    if (++this.#entries > MAX_ENTRIES || this.#bytes > MAX_SOURCE_BYTES) {
      this.#variants = [];
      this.#entries = 1;
      this.#bytes = source.length;
    }
    this.#variants[variant] ??= new Map();
    this.#variants[variant].set(source, compiled);
    return compiled;
  }
}
