const CAPACITY = 2000;
const LONGEST_KEY = 10_000;

/** Remembers what was made from each text. It starts afresh when full, so that memory stays bounded. */
export class Memo<T> {
  readonly #known = new Map<string, T>();

  constructor(private readonly make: (text: string) => T) {}

  get(text: string): T {
    let value = this.#known.get(text);
    if (value !== undefined) return value;
    value = this.make(text);
    if (this.#known.size >= CAPACITY) this.#known.clear();
    if (text.length <= LONGEST_KEY) this.#known.set(text, value);
    return value;
  }
}
