const CAPACITY = 1000;
const LONGEST_KEY = 10_000;

/** Remembers what was made from each text. When full, it forgets what has not been asked for since it was last full. */
export class Memo<T> {
  #recent = new Map<string, T>();
  #earlier = new Map<string, T>();

  constructor(private readonly make: (text: string) => T) {}

  get(text: string): T {
    let value = this.#recent.get(text);
    if (value !== undefined) return value;
    value = this.#earlier.get(text) ?? this.make(text);
    if (this.#recent.size >= CAPACITY) {
      this.#earlier = this.#recent;
      this.#recent = new Map();
    }
    if (text.length <= LONGEST_KEY) this.#recent.set(text, value);
    return value;
  }
}
