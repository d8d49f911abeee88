import { checkLimit } from '../../../limits.ts';
import { type Decimal, ZERO } from './decimal.ts';

/** The elements of an array. A plain variable is a table with only element 0. */
export type Table = Map<number, Decimal>;

const ELEMENT_BYTES = 48;

/** Variables and arrays. Scope is dynamic: a parameter or an auto hides its name until the function returns. */
export class Variables {
  readonly #tables = new Map<string, Table>();
  readonly #hidden: { name: string; outer: Table; owned: boolean }[] = [];
  #bytes = 0;

  table(name: string): Table {
    let table = this.#tables.get(name);
    if (!table) this.#tables.set(name, (table = new Map()));
    return table;
  }

  get(name: string, index: number): Decimal {
    return this.table(name).get(index) ?? ZERO;
  }

  set(name: string, index: number, value: Decimal): void {
    const table = this.table(name);
    this.#bytes += value.bytes - (table.get(index)?.bytes ?? -ELEMENT_BYTES);
    checkLimit('variable memory', this.#bytes);
    table.set(index, value);
  }

  get depth(): number {
    return this.#hidden.length;
  }

  /** Hides a name behind an empty table, or behind one that belongs to the caller. */
  shadow(name: string, borrowed?: Table): void {
    this.#hidden.push({ name, outer: this.table(name), owned: !borrowed });
    this.#tables.set(name, borrowed ?? new Map());
  }

  restore(depth: number): void {
    for (const { name, outer, owned } of this.#hidden.splice(depth).reverse()) {
      if (owned) for (const value of this.table(name).values()) this.#bytes -= value.bytes + ELEMENT_BYTES;
      this.#tables.set(name, outer);
    }
  }
}
