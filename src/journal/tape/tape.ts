const CHUNK_BITS = 15;
const CHUNK = 2 ** CHUNK_BITS;
/** A record of at most this many numbers and values always fits. */
const ROOM = 2048;
/** Stands for an absent status, count or offset. */
const ABSENT = -2;

/**
 * Keeps records in large arrays. A step is some twenty small objects, and a long run that kept them would spend most of
 * its time in the garbage collector. A record has numbers of 32 bits, which the collector never sees, and values.
 *
 *     numbers  [ ... valuesAt  3  0  17 ... ]        values  [ ... node  'text' ... ]
 *                    ^ address                                     ^ valuesAt
 */
export class Tape {
  /** An estimate of the memory that the records hold on to beside their slots, in bytes. */
  weight = 0;
  private numbers = new Int32Array(0);
  private values: unknown[] = [];
  private numbersEnd = CHUNK;
  private valuesEnd = CHUNK;
  readonly #numberChunks: Int32Array[] = [];
  readonly #valueChunks: unknown[][] = [];
  #numbersStart = 0;
  #valuesStart = 0;

  /** Gives the new record's address. */
  begin(): number {
    if (this.numbersEnd > CHUNK - ROOM) {
      this.#numberChunks.push((this.numbers = new Int32Array(CHUNK)));
      this.numbersEnd = 0;
    }
    if (this.valuesEnd > CHUNK - ROOM) {
      this.#valueChunks.push((this.values = new Array(CHUNK)));
      this.valuesEnd = 0;
    }
    this.#numbersStart = this.numbersEnd;
    this.#valuesStart = this.valuesEnd;
    this.number(((this.#valueChunks.length - 1) << CHUNK_BITS) + this.valuesEnd);
    return ((this.#numberChunks.length - 1) << CHUNK_BITS) + this.#numbersStart;
  }

  number(number: number): void {
    this.numbers[this.numbersEnd++] = number;
  }

  optional(number: number | undefined): void {
    this.number(number ?? ABSENT);
  }

  value(value: unknown): void {
    this.values[this.valuesEnd++] = value;
  }

  pair(first: unknown, second: unknown): void {
    const { values, valuesEnd } = this;
    values[valuesEnd] = first;
    values[valuesEnd + 1] = second;
    this.valuesEnd = valuesEnd + 2;
  }

  /** Gives false for a record that was too long, which is then not kept. */
  finish(): boolean {
    if (this.numbersEnd - this.#numbersStart <= ROOM && this.valuesEnd - this.#valuesStart <= ROOM) return true;
    this.values.length = CHUNK;
    this.values.fill(undefined, this.#valuesStart, this.valuesEnd);
    this.numbersEnd = this.#numbersStart;
    this.valuesEnd = this.#valuesStart;
    return false;
  }

  /** The slots of the record that is being written. */
  get size(): number {
    return this.numbersEnd - this.#numbersStart + this.valuesEnd - this.#valuesStart;
  }

  read(address: number): Reader {
    const numbers = this.#numberChunks[address >> CHUNK_BITS] as Int32Array;
    const at = address & (CHUNK - 1);
    const valuesAt = numbers[at] as number;
    return new Reader(numbers, at + 1, this.#valueChunks[valuesAt >> CHUNK_BITS] as unknown[], valuesAt & (CHUNK - 1));
  }
}

/** Reads one record, in the order in which it was written. */
export class Reader {
  constructor(
    private readonly numbers: Int32Array,
    private numberAt: number,
    private readonly values: readonly unknown[],
    private valueAt: number,
  ) {}

  number(): number {
    return this.numbers[this.numberAt++] as number;
  }

  optional(): number | undefined {
    const number = this.number();
    return number === ABSENT ? undefined : number;
  }

  flag(): boolean {
    return this.number() !== 0;
  }

  value<Value>(): Value {
    return this.values[this.valueAt++] as Value;
  }

  /** A count, and that many items. */
  list<Item>(read: (reader: Reader) => Item, count = this.number()): Item[] {
    const items: Item[] = [];
    while (items.length < count) items.push(read(this));
    return items;
  }
}
