import { lastWhere } from './change-log.ts';
import { Entry } from './records.ts';
import { EntryTable, INDEX, NO_ROW, type Row } from './table.ts';
import type { Position } from './tape/steps.ts';

/** The entries in order. Each becomes an object when it is first asked for, and stays the same object. */
export class Timeline implements Iterable<Entry> {
  readonly table = new EntryTable();
  readonly #rows: Row[] = [];
  readonly #entries: (Entry | undefined)[] = [];

  get length(): number {
    return this.#rows.length;
  }

  /** Gives the row the next index. */
  place(row: Row): number {
    const index = this.#rows.push(row) - 1;
    this.table.set(row, INDEX, index);
    return index;
  }

  rowAt(index: number): Row {
    return index >= 0 && index < this.#rows.length ? (this.#rows[index] as Row) : NO_ROW;
  }

  entryOf(row: Row): Entry | undefined {
    if (row === NO_ROW) return undefined;
    if (row >= this.#entries.length) this.#entries.length = this.table.length;
    return (this.#entries[row] ??= new Entry(this, row));
  }

  /** Absent outside the timeline, also for a negative index. */
  get(index: number): Entry | undefined {
    return this.entryOf(this.rowAt(index));
  }

  get last(): Entry | undefined {
    return this.get(this.length - 1);
  }

  /** Where a command stands; absent for the other kinds. It makes no `Entry`, and so suits going through them all. */
  commandAt(index: number): Position | undefined {
    const row = this.rowAt(index);
    return this.table.kind(row) === 'command' ? this.table.position(row) : undefined;
  }

  /** The index of the last entry that shows the state at this mark or an earlier one, or -1. */
  lastUpTo(mark: number): number {
    return lastWhere(this.#rows, (row) => this.table.mark(row) <= mark);
  }

  slice(from = 0, to = Infinity): Entry[] {
    return this.#rows.slice(from, to).map((row) => this.entryOf(row) as Entry);
  }

  findLast(holds: (entry: Entry) => boolean): Entry | undefined {
    return this.entryOf(this.#rows.findLast((row) => holds(this.entryOf(row) as Entry)) ?? NO_ROW);
  }

  *[Symbol.iterator](): Iterator<Entry> {
    for (const row of this.#rows) yield this.entryOf(row) as Entry;
  }
}
