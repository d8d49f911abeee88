import type { Bytes } from '../engine/text/bytes.ts';
import { type Element, elementsOf, type Variable } from '../journal/scopes.ts';
import { entries, get, positionOf, sizeOf } from '../journal/shared-map.ts';
import { ORDERED_KEYS } from './names.ts';
import { clip } from './sentence.ts';

export interface Cell {
  key: Bytes;
  value: Bytes;
  changed: boolean;
  /** The first and last of the unset indexes just before it. */
  hole: [first: Bytes, last: Bytes] | undefined;
}

const orders = new WeakMap<Variable, Bytes[]>();

/** The keys of an associative array as Bash lists them, unless there are too many to work that out. */
function orderOf(variable: Variable): Bytes[] | undefined {
  if (!variable.attributes.includes('A') || sizeOf(variable.elements) > ORDERED_KEYS) return undefined;
  const keys = orders.get(variable) ?? elementsOf(variable).map(([key]) => key);
  orders.set(variable, keys);
  return keys;
}

export function positionOfKey(variable: Variable, key: Bytes): number {
  return Math.max(0, orderOf(variable)?.indexOf(key) ?? positionOf(variable.elements, key));
}

/** A window on an array. Those that were set after the mark `since` count as changed. */
export function cellsOf(variable: Variable, from: number, count: number, since: number): Cell[] {
  const { elements } = variable;
  const indexed = variable.attributes.includes('a');
  const window =
    orderOf(variable)
      ?.slice(from, from + count)
      .map((key) => [key, get(elements, key) as Element] as const) ?? entries(elements, from, count);
  let expected = indexed && from > 0 ? BigInt(entries(elements, from - 1, 1)[0]?.[0] ?? -1) + 1n : 0n;
  return window.map(([key, { value, changedAt }]) => {
    const index = indexed ? BigInt(key) : expected;
    const hole: Cell['hole'] = index > expected ? [`${expected}`, `${index - 1n}`] : undefined;
    expected = index + 1n;
    return { key: clip(key, 80), value: clip(value, 120), changed: changedAt > since, hole };
  });
}
