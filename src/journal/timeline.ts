import { lastIndexWhere } from './change-log.ts';
import { Entry } from './records.ts';
import { EntryTable, INDEX, NO_ROW, PLACED, type Row } from './table.ts';
import type { Position } from './tape/steps.ts';

/** The entries in order. Each becomes an object when it is first asked for, and stays the same object. */
export class Timeline implements Iterable<Entry> {
  readonly table = new EntryTable();
  length = 0;
  readonly #entries: (Entry | undefined)[] = [];

  /** Gives the row the next index. */
  place(row: Row): number {
    const index = this.length++;
    this.table.set(index, PLACED, row);
    this.table.set(row, INDEX, index);
    return index;
  }

  rowAt(index: number): Row {
    return index >= 0 && index < this.length ? this.table.get(index, PLACED) : NO_ROW;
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
    return lastIndexWhere(this.length, (index) => this.table.mark(this.rowAt(index)) <= mark);
  }

  /** As for an array. */
  slice(from = 0, to = Infinity): Entry[] {
    const within = (index: number): number =>
      Math.min(index < 0 ? Math.max(0, this.length + index) : index, this.length);
    const entries: Entry[] = [];
    for (let index = within(from), end = within(to); index < end; index++) entries.push(this.get(index) as Entry);
    return entries;
  }

  findLast(holds: (entry: Entry) => boolean): Entry | undefined {
    let index = this.length - 1;
    while (index >= 0 && !holds(this.get(index) as Entry)) index--;
    return this.get(index);
  }

  *[Symbol.iterator](): Iterator<Entry> {
    for (let index = 0; index < this.length; index++) yield this.get(index) as Entry;
  }
}
