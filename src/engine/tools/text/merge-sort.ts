import type { Process } from '../../kernel/process.ts';
import { PAUSE, type Task } from '../../kernel/task.ts';

/** Compares two items by their indices. */
export type Compare = (left: number, right: number) => number;

/** How many items are placed between two looks at the clock. */
const SLICE = 4096;

/** Two neighbouring runs of `source` on their way into `target`. */
class Merge {
  #left = 0;
  #middle = 0;
  #right = 0;
  #end = 0;

  constructor(
    private readonly source: Int32Array,
    private readonly target: Int32Array,
    private readonly compare: Compare,
  ) {}

  start(start: number, middle: number, end: number): void {
    this.#left = start;
    this.#middle = middle;
    this.#right = middle;
    this.#end = end;
  }

  /** Fills the next places of the target, `from` up to `to`. */
  advance(from: number, to: number): void {
    const { source, target, compare } = this;
    const middle = this.#middle;
    const end = this.#end;
    let left = this.#left;
    let right = this.#right;
    for (let at = from; at < to; at++) {
      const takesLeft =
        right === end || (left < middle && compare(source[left] as number, source[right] as number) <= 0);
      target[at] = source[takesLeft ? left++ : right++] as number;
    }
    this.#left = left;
    this.#right = right;
  }
}

/** Where each run of items that are in order already ends. */
export function* orderedRuns(process: Process, count: number, compare: Compare): Task<number[]> {
  const ends: number[] = [];
  for (let at = 1; at <= count; at++) {
    if (at === count || compare(at - 1, at) > 0) ends.push(at);
    if (process.tick()) yield PAUSE;
  }
  return ends;
}

/** Merges the runs that end at `runEnds`, keeping equal items in their order, and gives the items' indices. */
export function* mergeRuns(process: Process, runEnds: number[], compare: Compare): Task<Int32Array> {
  let source = new Int32Array(runEnds.at(-1) ?? 0).map((_, index) => index);
  let target = new Int32Array(source.length);
  let placed = 0;
  for (let ends = runEnds; ends.length > 1; [source, target] = [target, source]) {
    const merge = new Merge(source, target, compare);
    const merged: number[] = [];
    for (let run = 0, at = 0; run < ends.length; run += 2) {
      const middle = ends[run] as number;
      const end = ends[run + 1] ?? middle;
      merge.start(at, middle, end);
      while (at < end) {
        const to = Math.min(end, at + SLICE);
        merge.advance(at, to);
        placed += to - at;
        at = to;
        if (placed < SLICE) continue;
        placed = 0;
        if (process.kernel.scheduler.due()) yield PAUSE;
      }
      merged.push(end);
    }
    ends = merged;
  }
  return source;
}
