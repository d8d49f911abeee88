import type { ElementRun } from '../engine/trace/changes.ts';
import { type KeptChange, MachineState } from './state.ts';
import { ChangeTape, RunTape } from './tape/changes.ts';

interface Checkpoint {
  state: MachineState;
  /** The changes that followed it. */
  changes: ChangeTape | RunTape;
}

const CHECKPOINT_INTERVAL = 4096;

/** The last index below `count` for which `holds` is true, or -1. It must be true up to there and false after. */
export function lastIndexWhere(count: number, holds: (index: number) => boolean): number {
  let low = -1;
  let high = count - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function lastWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return lastIndexWhere(items.length, (index) => holds(items[index] as T));
}

/** The changes in order, with a checkpoint now and then. A mark is the number of changes made so far. */
export class ChangeLog {
  /** Always up to date, also while changes are not kept. Read it, or copy it; never hold on to it. */
  readonly latest = new MachineState();
  readonly #checkpoints: Checkpoint[] = [];
  #open: ChangeTape | undefined;
  #recent: MachineState[] = [];

  constructor() {
    this.keep();
  }

  keep(): void {
    this.#open?.trim();
    this.#open = new ChangeTape(CHECKPOINT_INTERVAL);
    this.#checkpoints.push({ state: this.latest.copy(), changes: this.#open });
  }

  /** Until `keep` is called, changes only reach `latest`. */
  skip(): void {
    this.#open = undefined;
  }

  add(change: KeptChange): void {
    this.latest.apply(change);
    this.#open?.push(change);
    if (this.#open?.length === CHECKPOINT_INTERVAL) this.keep();
  }

  /** A run has a checkpoint to itself, and takes one mark for each element. */
  extend(run: ElementRun): void {
    if (this.#open) this.#checkpoints.push({ state: this.latest.copy(), changes: new RunTape(run) });
    this.latest.extend(run);
    if (this.#open) this.keep();
  }

  #checkpointBefore(mark: number): number {
    return lastWhere(this.#checkpoints, ({ state }) => state.mark <= mark);
  }

  stateAt(mark: number): MachineState {
    let state = this.#recent.find((recent) => recent.mark === mark);
    if (state) return state;
    if (mark >= this.latest.mark) state = this.latest.copy();
    else {
      const { state: start, changes } = this.#checkpoints[this.#checkpointBefore(mark)] as Checkpoint;
      // Going through the steps in order, the last state asked for is nearer than the checkpoint.
      const nearest = this.#recent.reduce(
        (best, next) => (next.mark > best.mark && next.mark < mark ? next : best),
        start,
      );
      state = nearest.copy();
      const end = Math.min(changes.length, mark - start.mark);
      for (let next = nearest.mark - start.mark; next < end; next++) state.apply(changes.at(next));
    }
    this.#recent = [state, ...this.#recent.slice(0, 3)];
    return state;
  }

  /** Visits the kept changes after the mark `from`, up to the mark `to`, each with the mark that it led to. */
  scan(from: number, to: number, visit: (change: KeptChange, mark: number) => void): void {
    for (let at = this.#checkpointBefore(from); at < this.#checkpoints.length; at++) {
      const { state, changes } = this.#checkpoints[at] as Checkpoint;
      if (state.mark >= to) return;
      const end = Math.min(changes.length, to - state.mark);
      for (let next = Math.max(0, from - state.mark); next < end; next++) {
        visit(changes.at(next), state.mark + next + 1);
      }
    }
  }
}
