import { diffArrays } from 'diff';
import type { Bytes } from '../engine/text/bytes.ts';
import { characterStart } from '../views/sentence.ts';
import type { Pair } from './parting.ts';

/** Lines keep their newline, so that a missing one is a difference. A side that lacks the line is undefined. */
export interface OutputRow {
  lines: Pair<string | undefined>;
  same: boolean;
}

const MOST_EDITS = 1000;
const MOST_MS = 100;
const MOST_REWRITTEN = 50;
const CONTEXT = 3;

export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function sideBySide(left: readonly string[], right: readonly string[]): OutputRow[] {
  return Array.from({ length: Math.max(left.length, right.length) }, (_, at) => ({
    lines: [left[at], right[at]],
    same: left[at] === right[at],
  }));
}

/** Whether most of the longer line is in the other too, at its start and its end. */
export function areAlike(line: Bytes, other: Bytes): boolean {
  const [head, , tail] = splitAtDifference(line, other);
  return 2 * (head.length + tail.length) >= Math.max(line.length, other.length);
}

/** Of lines that give way to others, those that look alike stand side by side. */
function rewritten(left: readonly Bytes[], right: readonly Bytes[]): OutputRow[] {
  const options = { comparator: areAlike, maxEditLength: MOST_REWRITTEN };
  const rows: OutputRow[] = [];
  const [old, now] = [[...left], [...right]];
  let [removed, added] = [0, 0];
  const take = (): void => {
    for (const row of sideBySide(old.splice(0, removed), now.splice(0, added))) rows.push(row);
    removed = added = 0;
  };
  for (const change of diffArrays([...left], [...right], options) ?? []) {
    const alike = !change.added && !change.removed;
    if (alike) take();
    if (!change.added) removed += change.count;
    if (!change.removed) added += change.count;
    if (alike) take();
  }
  return [...rows, ...sideBySide(old, now)];
}

/** Two outputs, line beside line. Where they have too little in common to be aligned, lines go by their number. */
export function outputRows(outputs: Pair<string>): OutputRow[] {
  const [left, right] = [linesOf(outputs[0]), linesOf(outputs[1])];
  const changes = diffArrays(left, right, { maxEditLength: MOST_EDITS, timeout: MOST_MS });
  if (!changes) return sideBySide(left, right);
  return changes.flatMap(({ value, added, removed }, at) => {
    if (added) return changes[at - 1]?.removed ? [] : sideBySide([], value);
    const next = changes[at + 1];
    return removed ? rewritten(value, next?.added ? next.value : []) : sideBySide(value, value);
  });
}

/** Puts its length in the place of each long stretch that is the same on both sides. */
export function foldRows(rows: readonly OutputRow[]): (OutputRow | number)[] {
  const folded: (OutputRow | number)[] = [];
  for (let start = 0, end = 0; start < rows.length; start = end) {
    while (end < rows.length && rows[end]?.same === rows[start]?.same) end++;
    const hidden = rows[start]?.same ? end - start - 2 * CONTEXT : 0;
    if (hidden > CONTEXT) folded.push(...rows.slice(start, start + CONTEXT), hidden, ...rows.slice(end - CONTEXT, end));
    else for (const row of rows.slice(start, end)) folded.push(row);
  }
  return folded;
}

/** A line as what it shares with another at its start, what differs, and what it shares at its end. */
export function splitAtDifference(line: Bytes, other: Bytes): [Bytes, Bytes, Bytes] {
  const most = Math.min(line.length, other.length);
  let [head, tail] = [0, 0];
  while (head < most && line[head] === other[head]) head++;
  while (head + tail < most && line.at(-1 - tail) === other.at(-1 - tail)) tail++;
  let end = line.length - tail;
  while (end < line.length && characterStart(line, end) !== end) end++;
  const start = characterStart(line, head);
  return [line.slice(0, start), line.slice(start, end), line.slice(end)];
}
