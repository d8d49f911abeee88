import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { bashKeyOrder } from '../text/hash-order.ts';
import { add, type Integer } from '../text/integer.ts';

/** An index for an indexed array, a string for an associative one. */
export type Key = Integer | Bytes;

export abstract class ShellArray<K extends Key = Key> {
  /** When it was made; see `Variables`. */
  epoch = 0;
  /** The size of all its text. */
  bytes = 0;

  abstract get size(): number;
  abstract get(key: K): Bytes | undefined;
  abstract set(key: K, value: Bytes): void;
  abstract delete(key: K): void;
  abstract keys(): readonly K[];
  /** May be the array's own storage: copy it to keep it. */
  abstract values(): readonly Bytes[];
  abstract copy(): ShellArray<K>;
}

/** A plain list for as long as the indexes are 0 to n - 1, and a map once there is a hole. */
export class IndexedArray extends ShellArray<Integer> {
  #dense: Bytes[];
  #sparse: Map<Integer, Bytes> | undefined;
  /** The keys of `#sparse`, and whether they are in order and all still there. */
  #keys: Integer[] = [];
  #tidy = true;

  /** Takes the list over. */
  constructor(values: Bytes[] = []) {
    super();
    checkLimit('array size', values.length);
    this.#dense = values;
    for (let at = 0; at < values.length; at++) this.bytes += (values[at] as Bytes).length;
  }

  get size(): number {
    return this.#sparse ? this.#sparse.size : this.#dense.length;
  }

  /** One past the highest index. */
  get end(): Integer {
    return this.#sparse ? add(this.keys().at(-1) ?? -1, 1) : this.#dense.length;
  }

  get(index: Integer): Bytes | undefined {
    return this.#sparse ? this.#sparse.get(index) : this.#dense[index as number];
  }

  #scatter(): Map<Integer, Bytes> {
    if (!this.#sparse) {
      this.#sparse = new Map(this.#dense.entries());
      this.#keys = [...this.#dense.keys()];
      this.#dense = [];
    }
    return this.#sparse;
  }

  set(index: Integer, value: Bytes): void {
    const previous = this.get(index);
    if (previous === undefined) checkLimit('array size', this.size + 1);
    this.bytes += value.length - (previous?.length ?? 0);
    if (!this.#sparse && index <= this.#dense.length) {
      this.#dense[index as number] = value;
      return;
    }
    this.#scatter().set(index, value);
    if (previous !== undefined) return;
    if (this.#tidy && index > (this.#keys.at(-1) ?? -1)) this.#keys.push(index);
    else this.#tidy = false;
  }

  delete(index: Integer): void {
    const previous = this.get(index);
    if (previous === undefined) return;
    this.bytes -= previous.length;
    if (!this.#sparse && index === this.#dense.length - 1) {
      this.#dense.pop();
      return;
    }
    this.#scatter().delete(index);
    if (index === this.#keys.at(-1)) this.#keys.pop();
    else if (index === this.#keys[0]) this.#keys.shift();
    else this.#tidy = false;
  }

  keys(): readonly Integer[] {
    if (!this.#sparse) return [...this.#dense.keys()];
    if (!this.#tidy) this.#keys = [...this.#sparse.keys()].sort((left, right) => (left < right ? -1 : 1));
    this.#tidy = true;
    return this.#keys;
  }

  values(): readonly Bytes[] {
    const sparse = this.#sparse;
    return sparse ? this.keys().map((index) => sparse.get(index) as Bytes) : this.#dense;
  }

  /** How many elements have a lower index. */
  rank(index: Integer): number {
    if (!this.#sparse) return Math.min(Number(index), this.size);
    const position = this.keys().findIndex((key) => key >= index);
    return position < 0 ? this.size : position;
  }

  copy(): IndexedArray {
    const copy = new IndexedArray(this.#dense.slice());
    copy.#sparse = this.#sparse && new Map(this.#sparse);
    copy.#keys = this.#keys.slice();
    copy.#tidy = this.#tidy;
    copy.bytes = this.bytes;
    return copy;
  }
}

export class AssociativeArray extends ShellArray<Bytes> {
  #entries = new Map<Bytes, Bytes>();
  #order: Bytes[] | undefined;

  constructor(readonly buckets?: number) {
    super();
  }

  get size(): number {
    return this.#entries.size;
  }

  get(key: Bytes): Bytes | undefined {
    return this.#entries.get(key);
  }

  set(key: Bytes, value: Bytes): void {
    const previous = this.#entries.get(key);
    if (previous === undefined) {
      checkLimit('array size', this.size + 1);
      this.#order = undefined;
    }
    this.bytes += value.length - (previous?.length ?? -key.length);
    this.#entries.set(key, value);
  }

  delete(key: Bytes): void {
    this.bytes -= (this.#entries.get(key)?.length ?? -key.length) + key.length;
    if (this.#entries.delete(key)) this.#order = undefined;
  }

  keys(): readonly Bytes[] {
    this.#order ??= bashKeyOrder(this.insertionOrder(), this.buckets);
    return this.#order;
  }

  insertionOrder(): Bytes[] {
    return [...this.#entries.keys()];
  }

  values(): readonly Bytes[] {
    return this.keys().map((key) => this.#entries.get(key) as Bytes);
  }

  copy(): AssociativeArray {
    const copy = new AssociativeArray(this.buckets);
    copy.#entries = new Map(this.#entries);
    copy.#order = this.#order;
    copy.bytes = this.bytes;
    return copy;
  }
}
