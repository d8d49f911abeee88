const CHUNK = 32_768;
/** The bits of one mask, which stays a small integer. */
const GROUP = 30;
const MODELS_PER_KEY = 8;

/**
 * Keeps records, which are lists of values, in large arrays. Each turn of a loop repeats most of the last one, so a
 * record is kept as an earlier model with the same key, and for each group of values a mask and those that differ.
 *
 *     model   [ a  b  c  d  e ]
 *     record  [ a  b  X  d  Y ]
 *     slots   [ ... model  0b10100  X  Y ... ]     bit n of the mask: value n differs; one mask for each 30 values
 *                   ^ at
 */
export class DeltaTape {
  /** The record that was added last starts at `at` in `slots`. */
  slots: unknown[] = [];
  at = 0;
  #end = 0;
  readonly #models = new Map<unknown, unknown[][]>();

  /** A model has the record's length and its first two values. */
  #modelFor(key: unknown, values: readonly unknown[], length: number): unknown[] {
    let models = this.#models.get(key);
    if (!models) this.#models.set(key, (models = []));
    for (const model of models) {
      if (model.length === length && model[0] === values[0] && model[1] === values[1]) return model;
    }
    if (models.length === MODELS_PER_KEY) models.shift();
    const model = values.slice(0, length);
    models.push(model);
    return model;
  }

  add(key: unknown, values: readonly unknown[], length: number): void {
    if (this.slots.length - this.#end < 2 * length) {
      this.slots = new Array(Math.max(CHUNK, 2 * length));
      this.#end = 0;
    }
    const { slots } = this;
    const model = this.#modelFor(key, values, length);
    let end = (this.at = this.#end);
    slots[end++] = model;
    for (let start = 0; start < length; start += GROUP) {
      const maskAt = end++;
      const size = Math.min(GROUP, length - start);
      let mask = 0;
      for (let bit = 0; bit < size; bit++) {
        const value = values[start + bit];
        if (value === model[start + bit]) continue;
        mask |= 1 << bit;
        slots[end++] = value;
      }
      slots[maskAt] = mask;
    }
    this.#end = end;
  }
}

/** Its first two values are those of the record. */
export function modelAt(slots: readonly unknown[], at: number): readonly unknown[] {
  return slots[at] as unknown[];
}

export function recordAt(slots: readonly unknown[], at: number): unknown[] {
  const values = modelAt(slots, at).slice();
  let next = at + 1;
  for (let start = 0; start < values.length; start += GROUP) {
    for (let mask = slots[next++] as number, position = start; mask !== 0; mask >>= 1, position++) {
      if (mask & 1) values[position] = slots[next++];
    }
  }
  return values;
}
