const CHUNK = 16_000;
/** A longer record makes its chunk grow. */
const ROOM = 256;
/** The values of one mask, which with its end bit stays a small integer. */
const GROUP = 29;
const NO_MODEL: readonly unknown[] = [];

/** The records of one kind, such as the turns of one command. */
export class Series {
  model = NO_MODEL;
  count = 0;
  /** Where the last record that may become the model is. */
  slots = NO_MODEL;
  at = 0;
}

/**
 * Keeps records, which are lists of values, in large arrays. Each turn of a loop repeats most of the last one, so a
 * record is kept as an earlier model of its series, and for each group of values a mask and those that differ.
 *
 *     model   [ a  b  c  d  e ]
 *     record  [ a  b  X  d  Y ]
 *     slots   [ ... model  0b1_10100  X  Y ... ]
 *                   ^ at
 *
 * Bit n of a mask says that value n differs, and its top bit where the group ends. One that is not full is the last.
 */
export class DeltaTape {
  /** The record that was begun last starts at `at` in `slots`. */
  slots: unknown[] = [];
  at = 0;
  #end = 0;
  #model = NO_MODEL;
  #length = 0;
  #maskAt = 0;
  #mask = 0;
  #bit = 0;

  /** The 1st, 4th, 16th record and so on become the model, so a first turn that is unlike the rest does no harm. */
  begin(series: Series): void {
    if (this.slots.length - this.#end < ROOM) {
      this.slots = new Array(CHUNK);
      this.#end = 0;
    }
    if (series.slots !== NO_MODEL) {
      series.model = recordAt(series.slots, series.at).slice();
      series.slots = NO_MODEL;
    }
    this.at = this.#end;
    const count = ++series.count;
    if ((count & (count - 1)) === 0 && count & 0x15555555) {
      series.slots = this.slots;
      series.at = this.at;
    }
    this.slots[this.at] = this.#model = series.model;
    this.#maskAt = this.at + 1;
    this.#end = this.at + 2;
    this.#length = this.#mask = this.#bit = 0;
  }

  put(value: unknown): void {
    if (value !== this.#model[this.#length++]) {
      this.#mask |= 1 << this.#bit;
      this.slots[this.#end++] = value;
    }
    if (++this.#bit === GROUP) this.#nextGroup();
  }

  #nextGroup(): void {
    this.finish();
    this.#maskAt = this.#end++;
    this.slots[this.#maskAt] = this.#mask = this.#bit = 0;
  }

  finish(): void {
    this.slots[this.#maskAt] = this.#mask | (1 << this.#bit);
  }
}

/** The first or the second value of a record. */
export function leadingValue(slots: readonly unknown[], at: number, position: 0 | 1): unknown {
  const mask = slots[at + 1] as number;
  return (mask >> position) & 1 ? slots[at + 2 + (mask & position)] : (slots[at] as unknown[])[position];
}

export function recordAt(slots: readonly unknown[], at: number): unknown[] {
  const model = slots[at] as unknown[];
  const values: unknown[] = [];
  for (let next = at + 1, full = true; full; ) {
    let mask = slots[next++] as number;
    full = mask >> GROUP === 1;
    for (; mask > 1; mask >>= 1) values.push(mask & 1 ? slots[next++] : model[values.length]);
  }
  return values;
}
