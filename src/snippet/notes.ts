/** The notes of a walk-through, and how they hold on to their lines. */

export const PANES = ['editor', 'terminal', 'variables', 'processes', 'files', 'expansion'] as const;

/** A step, named so that it outlasts edits: the `visit`th of those on a line, counting from 1. */
export interface Anchor {
  readonly file: string;
  readonly line: number;
  readonly visit: number;
}

export interface Note extends Anchor {
  /** Plain text, with code between backticks. */
  readonly text: string;
  /** The pane to look at. */
  readonly pane?: (typeof PANES)[number];
  /** What its line said, once an edit has removed that line. */
  readonly removed?: string;
}

export const MAX_NOTES = 500;

/** Words and code by turns, starting with words. */
export function splitCode(text: string): string[] {
  return text.split(/(?<!`)`([^`\n]+)`(?!`)/);
}

/** As in "line 3 of lib.sh, visit 2". */
export function anchorName({ file, line, visit, removed }: Anchor & Pick<Note, 'removed'>): string {
  if (removed !== undefined) return 'a line that was removed';
  return `line ${line}${file === 'main.sh' ? '' : ` of ${file}`}${visit > 1 ? `, visit ${visit}` : ''}`;
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0;

/** Undefined if it is no note. A pane that a later version adds is left out. */
export function parseNote(value: unknown): Note | undefined {
  const { file = 'main.sh', line, visit = 1, text, pane: named, removed } = Object(value);
  if (typeof file !== 'string' || typeof text !== 'string' || !isCount(line) || !isCount(visit)) return undefined;
  const pane = PANES.find((name) => name === named);
  return { file, line, visit, text, ...(pane && { pane }), ...(typeof removed === 'string' && { removed }) };
}

/** The lines that an edit took out and put in, after the `head` lines that it left alone. */
function changedLines(before: string, after: string): { head: number; old: string[]; now: string[] } {
  const [old, now] = [before.split('\n'), after.split('\n')];
  const most = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === now[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { head, old: old.slice(head, old.length - tail), now: now.slice(head, now.length - tail) };
}

function placesOf(lines: readonly string[], text: string): number[] {
  return lines.flatMap((line, at) => (text.trim() !== '' && line.trim() === text.trim() ? at : []));
}

/** Where a line is after an edit, unless the edit removed it. */
export function lineAfterEdit(line: number, before: string, after: string): number | undefined {
  const { head, old, now } = changedLines(before, after);
  const at = line - 1 - head;
  if (at < 0) return line;
  if (at >= old.length) return line + now.length - old.length;
  const keptAt = (index: number): number | undefined =>
    placesOf(now, old[index] as string)[placesOf(old, old[index] as string).indexOf(index)];
  const kept = keptAt(at);
  if (kept !== undefined) return head + kept + 1;
  // A line that was rewritten lies as far below the nearest unchanged one as it did.
  const texts = new Set(now.map((text) => text.trim()).filter(Boolean));
  const above = old.findLastIndex((text, index) => index < at && texts.has(text.trim()));
  const place = (above < 0 ? -1 : (keptAt(above) ?? above)) + at - above;
  const rewritten = now[place];
  return rewritten === undefined || placesOf(old, rewritten).length > 0 ? undefined : head + place + 1;
}

/** A note whose line was removed takes it up again when it comes back, as after Undo, or cut and paste. */
export function noteAfterEdit({ removed, ...note }: Note, before: string, after: string): Note {
  if (removed === undefined) {
    const line = lineAfterEdit(note.line, before, after);
    return line === undefined ? { ...note, removed: before.split('\n')[note.line - 1] ?? '' } : { ...note, line };
  }
  const { head, now } = changedLines(before, after);
  const [at] = placesOf(now, removed);
  return at === undefined ? { ...note, removed } : { ...note, line: head + at + 1 };
}
