import { IndexedArray, type ShellArray } from './arrays.ts';
import type { Variable } from './variable.ts';

export const CELL_BYTES = 16;
export const VARIABLE_BYTES = 512;

/** Roughly what an array takes up. */
export function weightOf(array: ShellArray): number {
  return array.bytes + array.size * CELL_BYTES * (array instanceof IndexedArray ? 1 : 10);
}

/** Weighs each variable and those it hides, leaving out the cells in `counted` and adding the others to it. */
export function weighVariables(innermost: Iterable<Variable | undefined>, counted: Set<object>): number {
  let total = 0;
  for (let variable of innermost) {
    for (; variable && !counted.has(variable); variable = variable.hidden) {
      const { value } = variable;
      counted.add(variable);
      total += VARIABLE_BYTES;
      if (typeof value === 'object') total += weightOf(value);
      else if (typeof value === 'string') total += value.length;
    }
  }
  return total;
}
