import fc from 'fast-check';
import { expect, test } from 'vitest';
import { append, entries, get, newOwner, positionOf, put, remove, type SharedMap, sizeOf } from './shared-map.ts';

test('every version that was left to an earlier owner stays as it was', () => {
  const edit = fc.record({
    kind: fc.constantFrom('put', 'append', 'remove'),
    from: fc.nat(3000),
    count: fc.nat(1500),
    stride: fc.constantFrom(1, 7, -1),
  });
  const property = fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
    const model = new Map();
    const versions = [];
    let map: SharedMap<string, number>;
    for (const [round, { kind, from, count, stride }] of edits.entries()) {
      const owner = newOwner();
      if (kind === 'append') {
        const start = Math.max(-1, ...model.keys()) + 1 + (from % 3);
        const keyAt = (at) => `${start + at}`;
        map = append(map, count + 1, keyAt, (at) => -at, owner);
        for (let at = 0; at <= count; at++) model.set(keyAt(at), -at);
      }
      for (let at = 0; kind !== 'append' && at < count; at++) {
        const key = `${Math.abs(from + at * stride)}`;
        map = kind === 'put' ? put(map, key, round, owner) : remove(map, key, owner);
        if (kind === 'put') model.set(key, round);
        else model.delete(key);
      }
      versions.push([map, [...model].sort(([left], [right]) => left - right)]);
    }
    for (const [version, expected] of versions) {
      expect(entries(version).join()).toBe(expected.join());
      expect(sizeOf(version)).toBe(expected.length);
      expect(entries(version, 37, 50)).toEqual(expected.slice(37, 87));
      expect(expected.every(([key, value], at) => get(version, key) === value && positionOf(version, key) === at)).toBe(
        true,
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
