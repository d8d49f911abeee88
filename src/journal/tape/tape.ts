const CHUNK_BITS = 15;
const CHUNK = 2 ** CHUNK_BITS;
/** A record of at most this many bytes and values always fits. */
const ROOM = 2048;
/** A number from here on takes more than its one byte. */
const WIDE = 255;

/**
 * Keeps records in large arrays. A step is some twenty small objects, and a long run that kept them would spend most of
 * its time in the garbage collector. A record has numbers, which the collector never sees, and values. A number takes one
 * byte, or else WIDE and four more.
 *
 *     bytes  [ ... valuesAt  3  0  17 ... ]        values  [ ... node  'text' ... ]
 *                  ^ address                                     ^ valuesAt
 */
export class Tape {
  /** An estimate of the memory that the present record holds on to beside its slots, in bytes. */
  weight = 0;
  private bytes = new Uint8Array(0);
  private values: unknown[] = [];
  private bytesEnd = CHUNK;
  private valuesEnd = CHUNK;
  private bytesStart = 0;
  private valuesStart = 0;
  private readonly byteChunks: Uint8Array[] = [];
  private readonly valueChunks: unknown[][] = [];

  private makeRoom(): void {
    if (this.bytesEnd > CHUNK - ROOM) {
      this.byteChunks.push((this.bytes = new Uint8Array(CHUNK)));
      this.bytesEnd = 0;
    }
    if (this.valuesEnd > CHUNK - ROOM) {
      this.valueChunks.push((this.values = new Array(CHUNK)));
      this.valuesEnd = 0;
    }
  }

  /** Gives the new record's address. */
  begin(): number {
    if (this.bytesEnd > CHUNK - ROOM || this.valuesEnd > CHUNK - ROOM) this.makeRoom();
    this.weight = 0;
    this.bytesStart = this.bytesEnd;
    this.valuesStart = this.valuesEnd;
    this.wide(((this.valueChunks.length - 1) << CHUNK_BITS) + this.valuesEnd);
    return ((this.byteChunks.length - 1) << CHUNK_BITS) + this.bytesStart;
  }

  /** For a number below 255. */
  byte(number: number): void {
    this.bytes[this.bytesEnd++] = number;
  }

  private wide(number: number): void {
    const { bytes, bytesEnd } = this;
    bytes[bytesEnd] = number;
    bytes[bytesEnd + 1] = number >> 8;
    bytes[bytesEnd + 2] = number >> 16;
    bytes[bytesEnd + 3] = number >> 24;
    this.bytesEnd = bytesEnd + 4;
  }

  number(number: number): void {
    const narrow = number >= 0 && number < WIDE;
    this.byte(narrow ? number : WIDE);
    if (!narrow) this.wide(number);
  }

  /** For a number that is absent, or at least -1. */
  optional(number: number | undefined): void {
    this.number(number === undefined ? 0 : number + 2);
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

  /** Adds the record's slots to its weight. Gives false for a record that was too long, which is then not kept. */
  finish(): boolean {
    const bytes = this.bytesEnd - this.bytesStart;
    const values = this.valuesEnd - this.valuesStart;
    this.weight += bytes + 8 * values;
    if (bytes <= ROOM && values <= ROOM) return true;
    this.values.length = CHUNK;
    this.values.fill(undefined, this.valuesStart, this.valuesEnd);
    this.bytesEnd = this.bytesStart;
    this.valuesEnd = this.valuesStart;
    return false;
  }

  read(address: number): Reader {
    return new Reader(this.byteChunks[address >> CHUNK_BITS] as Uint8Array, address & (CHUNK - 1), this.valueChunks);
  }
}

/** Reads one record, in the order in which it was written. */
export class Reader {
  private readonly values: readonly unknown[];
  private valueAt: number;

  constructor(
    private readonly bytes: Uint8Array,
    private byteAt: number,
    valueChunks: readonly (readonly unknown[])[],
  ) {
    const valuesAt = this.wide();
    this.values = valueChunks[valuesAt >> CHUNK_BITS] as unknown[];
    this.valueAt = valuesAt & (CHUNK - 1);
  }

  private byte(): number {
    return this.bytes[this.byteAt++] as number;
  }

  private wide(): number {
    return this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24);
  }

  number(): number {
    const first = this.byte();
    return first === WIDE ? this.wide() : first;
  }

  optional(): number | undefined {
    const number = this.number();
    return number === 0 ? undefined : number - 2;
  }

  flag(): boolean {
    return this.byte() !== 0;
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
