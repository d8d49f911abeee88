import type { Process } from '../../kernel/process.ts';
import { type Bytes, fromArray, toArray } from '../../text/bytes.ts';
import type { SearchNote } from '../../trace/reasons.ts';

const LINES_KEPT = 4;
/** A longer line is not kept: a part of it might match where the whole does not. */
const LONGEST_KEPT = 2000;
/** `xargs grep` and `find -exec sed` run many searches for one step. */
const NOTES_KEPT = 8;

/** Tells the step that started the tool of a search. Gives the note to add lines to, if the run is traced. */
export function watchSearch(
  { step }: Process,
  search: Omit<SearchNote, 'type' | 'tried' | 'hits'>,
): SearchNote | undefined {
  if (!step || step.notes.length > NOTES_KEPT) return undefined;
  const note: SearchNote = { type: 'search', ...search, tried: [], hits: [] };
  step.notes.push(note);
  return note;
}

export function hasRoom(lines: readonly Bytes[] | undefined): boolean {
  return lines !== undefined && lines.length < LINES_KEPT;
}

export function keepLine(note: SearchNote, list: 'tried' | 'hits', line: Bytes): void {
  if (!hasRoom(note[list])) return;
  // A slice would keep the whole input alive.
  if (line.length <= LONGEST_KEPT) note[list].push(fromArray(toArray(line)));
  else note.partial = true;
}

/** `block` holds whole lines. */
export function keepLines(note: SearchNote, list: 'tried' | 'hits', block: Bytes, delimiter: Bytes): void {
  if (!hasRoom(note[list])) return;
  for (const line of block.split(delimiter, LINES_KEPT + 1).slice(0, -1)) keepLine(note, list, line);
}
