import type { Process } from '../../../kernel/process.ts';
import { PAUSE, type Task } from '../../../kernel/task.ts';

/** The part of the edit graph between two corners: `x` counts the old items and `y` the new. */
interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const UNREACHED = 2 ** 30;

/** The search from one corner of a box: how far `x` has come on each diagonal `x - y` from `low` to `high`. */
class Front {
  low = 0;
  high = 0;
  readonly #reach: Int32Array;
  readonly #zero: number;

  /** `direction` is 1 from the top left and -1 from the bottom right. */
  constructor(
    private readonly olds: Int32Array,
    private readonly news: Int32Array,
    private readonly direction: 1 | -1,
  ) {
    this.#reach = new Int32Array(olds.length + news.length + 3);
    this.#zero = news.length + 1;
  }

  at(diagonal: number): number {
    return this.#reach[this.#zero + diagonal] as number;
  }

  start(x: number, y: number): void {
    this.low = x - y;
    this.high = x - y;
    this.#reach[this.#zero + x - y] = x;
  }

  /** Allows one more edit. Gives the highest diagonal on which that meets the other front, if it is given. */
  extend({ left, top, right, bottom }: Box, other: Front | undefined): number | undefined {
    const { olds, news, direction } = this;
    const reach = this.#reach;
    const zero = this.#zero;
    if (this.low > left - bottom) reach[zero + --this.low - 1] = -direction * UNREACHED;
    else this.low++;
    if (this.high < right - top) reach[zero + ++this.high + 1] = -direction * UNREACHED;
    else this.high--;
    for (let diagonal = this.high; diagonal >= this.low; diagonal -= 2) {
      const below = reach[zero + diagonal - 1] as number;
      const above = reach[zero + diagonal + 1] as number;
      let x = direction > 0 ? Math.max(below + 1, above) : Math.min(below, above - 1);
      if (direction > 0) while (x < right && x - diagonal < bottom && olds[x] === news[x - diagonal]) x++;
      else while (x > left && x - diagonal > top && olds[x - 1] === news[x - diagonal - 1]) x--;
      reach[zero + diagonal] = x;
      const shared = other !== undefined && diagonal >= other.low && diagonal <= other.high;
      if (shared && (x - other.at(diagonal)) * direction >= 0) return diagonal;
    }
    return undefined;
  }

  /** The point inside the box that is furthest from this front's corner. */
  furthest({ left, top, right, bottom }: Box): [x: number, y: number] {
    let best: [number, number] = this.direction > 0 ? [left, top] : [right, bottom];
    for (let diagonal = this.high; diagonal >= this.low; diagonal -= 2) {
      const x = Math.max(left, top + diagonal, Math.min(this.at(diagonal), right, bottom + diagonal));
      if ((2 * x - diagonal - best[0] - best[1]) * this.direction > 0) best = [x, x - diagonal];
    }
    return best;
  }
}

/** A point on a shortest path through the box; or, after `patience` edits from each side, on a promising one. */
function* midpoint(
  process: Process,
  box: Box,
  forward: Front,
  backward: Front,
  patience: number,
): Task<[number, number]> {
  const { left, top, right, bottom } = box;
  const odd = (left - top - right + bottom) % 2 !== 0;
  forward.start(left, top);
  backward.start(right, bottom);
  for (let edits = 0; edits < patience; edits++) {
    const diagonal = forward.extend(box, odd ? backward : undefined) ?? backward.extend(box, odd ? undefined : forward);
    if (diagonal !== undefined) {
      const x = (odd ? forward : backward).at(diagonal);
      return [x, x - diagonal];
    }
    if (edits > 64 ? process.kernel.scheduler.due() : process.tick()) yield PAUSE;
  }
  const [ahead, behind] = [forward.furthest(box), backward.furthest(box)];
  return ahead[0] + ahead[1] - left - top > right + bottom - behind[0] - behind[1] ? ahead : behind;
}

/** Marks the items to delete and to insert, by Myers's search from both ends in linear space. */
export function* markEdits(process: Process, olds: Int32Array, news: Int32Array, minimal: boolean): Task<Uint8Array[]> {
  const [deleted, inserted] = [new Uint8Array(olds.length), new Uint8Array(news.length)];
  const [forward, backward] = [new Front(olds, news, 1), new Front(olds, news, -1)];
  const boxes: Box[] = [{ left: 0, top: 0, right: olds.length, bottom: news.length }];
  for (let box = boxes.pop(); box; box = boxes.pop()) {
    let { left, top, right, bottom } = box;
    for (; left < right && top < bottom && olds[left] === news[top]; left++) top++;
    for (; left < right && top < bottom && olds[right - 1] === news[bottom - 1]; right--) bottom--;
    if (left === right || top === bottom) {
      deleted.fill(1, left, right);
      inserted.fill(1, top, bottom);
    } else {
      const [x, y] = yield* midpoint(
        process,
        { left, top, right, bottom },
        forward,
        backward,
        minimal ? Infinity : 4096,
      );
      boxes.push({ left, top, right: x, bottom: y }, { left: x, top: y, right, bottom });
    }
  }
  return [deleted, inserted];
}
