import type { Process } from '../../../kernel/process.ts';
import { PAUSE, type Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { markEdits } from './myers.ts';

export type Pair<T> = [before: T, after: T];

/** Lines counted from 0, without the end. */
export interface Span {
  start: number;
  end: number;
}

/** The old file's lines that give way to the new file's. Either span may be empty. */
export type Change = Pair<Span>;

export interface Matching {
  /** Lines with one key count as equal. */
  keyOf(line: Bytes): Bytes;
  /** How many of the lines that both files start or end with take part. */
  horizon: number;
  minimal: boolean;
}

/** Doubles each time `count` grows fourfold. */
function roughRoot(count: number): number {
  return count < 4 ? 1 : 2 * roughRoot(count >> 2);
}

/** Of a stretch of unmatched (`u`) and frequent (`f`) lines, keeps (`.`) the frequent ones near its start. */
function keepNearStart(stretch: string): string {
  const settled = /uuu|(?<=.{8})u|$/.exec(stretch)?.index;
  return stretch.slice(0, settled).replaceAll('f', '.') + stretch.slice(settled);
}

/**
 * Which lines take part in the search. Those that the other file lacks do not. Nor do very frequent ones, such as empty
 * lines, that stand scattered deep among such lines: matching them would break one change into many.
 */
function candidates(own: Int32Array, other: Int32Array): Int32Array {
  const counts = new Int32Array(own.length + other.length);
  for (const id of other) counts[id] = (counts[id] as number) + 1;
  const many = 5 * roughRoot(own.length >> 6);
  const mirror = (text: string): string => [...text].reverse().join('');
  const kinds = Array.from(own, (id) => (counts[id] === 0 ? 'u' : (counts[id] as number) > many ? 'f' : '.'))
    .join('')
    .replace(/u[uf]*u/g, (stretch) => {
      if (4 * stretch.replaceAll('u', '').length > stretch.length) return stretch;
      const scattered = stretch.replace(/f+/g, (run) =>
        run.length > roughRoot(stretch.length >> 2) ? '.'.repeat(run.length) : run,
      );
      return mirror(keepNearStart(mirror(keepNearStart(scattered)))).replaceAll('f', 'u');
    });
  return own.map((_, index) => index).filter((index) => kinds[index] !== 'u');
}

/**
 * A run of changed lines can slide over lines equal to its own. Each slides so as to join its neighbours, and then
 * rests at the last place where it faces a change in the other file, or else as far down as it can go.
 */
function slideRuns(ids: Int32Array, changed: Uint8Array, otherChanged: Uint8Array): void {
  /** Whether the other file has a change after so many unchanged lines. */
  const faces = new Uint8Array(ids.length + 1);
  let unchanged = 0;
  for (const flag of otherChanged) {
    if (flag) faces[unchanged] = 1;
    else unchanged++;
  }
  unchanged = 0;
  for (let start = 0, end = 0; start < ids.length; start = end) {
    if (!changed[end]) {
      end++;
      unchanged++;
      continue;
    }
    const slideUp = (): void => {
      changed[--start] = 1;
      changed[--end] = 0;
      unchanged--;
    };
    let rest = 0;
    while (changed[end]) end++;
    for (let length = 0; length !== end - start; ) {
      length = end - start;
      while (start > 0 && ids[start - 1] === ids[end - 1]) {
        slideUp();
        while (changed[start - 1]) start--;
      }
      rest = faces[unchanged] ? end : ids.length;
      while (end < ids.length && ids[start] === ids[end]) {
        changed[start++] = 0;
        changed[end] = 1;
        while (changed[end]) end++;
        if (faces[++unchanged]) rest = end;
      }
    }
    while (rest < end) slideUp();
  }
}

/** The changes between two files. Of the many shortest lists, it is the one that GNU's `diff` prints. */
export function* findChanges(process: Process, [olds, news]: Pair<Bytes[]>, matching: Matching): Task<Change[]> {
  const shorter = Math.min(olds.length, news.length);
  let [head, tail] = [0, 0];
  while (head < shorter && olds[head] === news[head]) head++;
  head = Math.max(0, head - matching.horizon);
  while (head + tail < shorter && olds.at(-1 - tail) === news.at(-1 - tail)) tail++;
  tail = Math.max(0, tail - matching.horizon);

  const known = new Map<Bytes, number>();
  function* identify(lines: Bytes[]): Task<Int32Array> {
    const ids = new Int32Array(lines.length - head - tail);
    for (let at = 0; at < ids.length; at++) {
      const key = matching.keyOf(lines[head + at] as Bytes);
      if (!known.has(key)) known.set(key, known.size);
      ids[at] = known.get(key) as number;
      if (process.tick()) yield PAUSE;
    }
    return ids;
  }
  const [oldIds, newIds] = [yield* identify(olds), yield* identify(news)];
  const searched = (own: Int32Array, other: Int32Array): Int32Array =>
    matching.minimal ? own.map((_, index) => index) : candidates(own, other);
  const oldPlaces = searched(oldIds, newIds);
  if (process.kernel.scheduler.due()) yield PAUSE;
  const newPlaces = searched(newIds, oldIds);
  if (process.kernel.scheduler.due()) yield PAUSE;
  const pick = (ids: Int32Array, places: Int32Array): Int32Array => places.map((place) => ids[place] as number);
  const edits = yield* markEdits(process, pick(oldIds, oldPlaces), pick(newIds, newPlaces), matching.minimal);
  const [deleted, inserted] = [oldPlaces, newPlaces].map((places, side) => {
    const changed = new Uint8Array((side ? newIds : oldIds).length).fill(1);
    for (let at = 0; at < places.length; at++) changed[places[at] as number] = edits[side]?.[at] as number;
    return changed;
  }) as Pair<Uint8Array>;
  if (process.kernel.scheduler.due()) yield PAUSE;
  slideRuns(oldIds, deleted, inserted);
  slideRuns(newIds, inserted, deleted);

  const changes: Change[] = [];
  for (let x = 0, y = 0; x < deleted.length || y < inserted.length; x++, y++) {
    if (!deleted[x] && !inserted[y]) continue;
    const [oldStart, newStart] = [head + x, head + y];
    while (deleted[x]) x++;
    while (inserted[y]) y++;
    changes.push([
      { start: oldStart, end: head + x },
      { start: newStart, end: head + y },
    ]);
  }
  return changes;
}
