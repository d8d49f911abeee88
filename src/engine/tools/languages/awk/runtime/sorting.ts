import type { Eventually, Task } from '../../../../kernel/task.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { fatal, isNumeric, toNumber, type Value } from '../values.ts';
import { AwkArray, type Content } from './array.ts';
import type { Key } from './array-order.ts';
import type { Routine } from './machine.ts';
import type { Runtime } from './runtime.ts';
import { order } from './settings.ts';

/** An element with what it sorts by: its rank, then its number, then its text. */
interface Entry {
  key: Key;
  rank: number;
  number: number;
  text: Bytes;
}

const ORDERS = /^@(ind_str|ind_num|val_type|val_str|val_num)_(asc|desc)$/;
/** Shorter runs are sorted in one go. */
const RUN = 8192;

function describe({ settings }: Runtime, by: string, key: Key, content: Content): Entry {
  if (by === 'ind_str') return { key, rank: 0, number: 0, text: settings.fold(String(key)) };
  if (by === 'ind_num') return { key, rank: 0, number: toNumber(key), text: settings.fold(String(key)) };
  if (content instanceof AwkArray) return { key, rank: 2, number: 0, text: '' };
  const value = content as Value;
  const numeric = by === 'val_num' || (by === 'val_type' && isNumeric(value));
  const text = numeric && (by === 'val_type' || typeof value === 'number') ? '' : settings.fold(settings.text(value));
  if (by === 'val_num') return { key, rank: 0, number: toNumber(value), text: text || settings.text(value) };
  return { key, rank: numeric ? 0 : 1, number: numeric ? toNumber(value) : 0, text };
}

function compareEntries(left: Entry, right: Entry): number {
  return (
    left.rank - right.rank ||
    order(left.number, right.number) ||
    order(left.text, right.text) ||
    order(String(left.key), String(right.key))
  );
}

/** A stable merge sort that can be suspended. With `sortRun`, short runs skip the merging. */
function* mergeSort<T>(
  runtime: Runtime,
  items: T[],
  compare: (left: T, right: T) => Eventually<number>,
  sortRun?: (run: T[]) => T[],
): Task<T[]> {
  if (items.length < 2) return items;
  if (sortRun && items.length <= RUN) return sortRun(items);
  const middle = items.length >> 1;
  const left = yield* mergeSort(runtime, items.slice(0, middle), compare, sortRun);
  const right = yield* mergeSort(runtime, items.slice(middle), compare, sortRun);
  const merged: T[] = [];
  let from = 0;
  for (const item of right) {
    while (from < left.length) {
      const result = compare(left[from] as T, item);
      if ((typeof result === 'number' ? result : yield* result) > 0) break;
      merged.push(left[from++] as T);
    }
    if (merged.push(item) % 256 === 0) yield* runtime.machine.breathe();
  }
  return merged.concat(left.slice(from));
}

function sortByFunction(runtime: Runtime, array: AwkArray, routine: Routine): Task<Key[]> {
  return mergeSort(runtime, array.keys(), function* (left, right) {
    const contents = [String(left), array.cell(left).content, String(right), array.cell(right).content];
    return toNumber(yield* runtime.machine.invoke(routine, contents));
  });
}

/** The keys in one of gawk's named orders, such as `@val_num_desc`, or as a function of the program compares them. */
export function* sortedKeys(runtime: Runtime, array: AwkArray, how: Bytes): Task<Key[]> {
  if (how === '' || how === '@unsorted' || array.elements.size === 0) return array.keys();
  const [, by, direction] = ORDERS.exec(how) ?? [];
  if (!by) {
    const routine = runtime.functions.get(how) ?? fatal(`sort comparison function \`${how}' is not defined`);
    return yield* sortByFunction(runtime, array, routine);
  }
  const entries = Array.from(array.elements, ([key, { content }]) => describe(runtime, by, key, content));
  const sorted = yield* mergeSort(runtime, entries, compareEntries, (run) => run.sort(compareEntries));
  const keys = sorted.map(({ key }) => key);
  return direction === 'asc' ? keys : keys.reverse();
}
