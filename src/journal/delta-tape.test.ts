import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DeltaTape, leadingValue, recordAt, Series } from './delta-tape.ts';

test('each record comes back as it was, whatever its model', () => {
  const record = fc.record({
    key: fc.nat(1),
    length: fc.constantFrom(2, 28, 29, 30, 58, 61, 20_000),
    changed: fc.array(fc.tuple(fc.nat(60), fc.constantFrom(undefined, 'x', 0, true))),
  });
  const property = fc.property(fc.array(record, { maxLength: 20 }), (records) => {
    const tape = new DeltaTape();
    const series = [new Series(), new Series()];
    const stored = records.map(({ key, length, changed }) => {
      const values = Array(length).fill('same');
      for (const [at, value] of changed) values[at % length] = value;
      tape.begin(series[key]);
      for (const value of values) tape.put(value);
      tape.finish();
      return { values, slots: tape.slots, at: tape.at };
    });
    for (const { values, slots, at } of stored) {
      expect(JSON.stringify(recordAt(slots, at))).toBe(JSON.stringify(values));
      expect([leadingValue(slots, at, 0), leadingValue(slots, at, 1)]).toEqual(values.slice(0, 2));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
