import type { ShellName } from '../engine/dialect/shells.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { Observer } from '../engine/trace/events.ts';
import { Journal } from '../journal/journal.ts';
import { fingerprint } from '../views/fingerprint.ts';
import { applyFix } from './apply.ts';
import { HintFinder } from './finder.ts';
import type { Hint, Trial } from './hint.ts';

/** How the script of a run is run again, on a machine of its own with the same seed and clock. */
export interface Aside {
  shell: ShellName | undefined;
  /** One of the files that it starts with, by absolute path. */
  fileAt(path: Bytes): Bytes | undefined;
  /** `status` is absent if the run was cut short. */
  run(
    observer: Observer | undefined,
    edited?: { path: Bytes; content: Bytes },
  ): Promise<{ text: string; status?: number }>;
}

/** How long a run aside may take. */
export const TRIAL_MS = 400;
const BUDGET = { steps: 5000, weight: 8_000_000 };
const LINES_SHOWN = 6;

function difference(before: string, after: string): { removed: string[]; added: string[] } {
  const [old = [], next = []] = [before, after].map((text) => (text === '' ? [] : text.replace(/\n$/, '').split('\n')));
  let same = 0;
  while (same < old.length && old[same] === next[same]) same++;
  while (old.length > same && next.length > same && old.at(-1) === next.at(-1))
    for (const lines of [old, next]) lines.pop();
  return { removed: old.slice(same, same + LINES_SHOWN), added: next.slice(same, same + LINES_SHOWN) };
}

/** Whether the edited text still has the mistake, or has an error where the edit is. */
function fails(hint: Hint, after: readonly Hint[], known: readonly Hint[]): boolean {
  const { place, fix, id } = hint;
  const edits = fix?.edits ?? [];
  const moved = (offset: number): number =>
    edits.reduce(
      (at, { start, end, text }) => (start < offset ? at + text.length - (Math.min(end, offset) - start) : at),
      offset,
    );
  const isKnown = (next: Hint): boolean =>
    known.some(
      (old) => old !== hint && old.id === next.id && old.place && moved(old.place.start) === next.place?.start,
    );
  return after.some((next) => {
    if (!place || next.place?.path !== place.path || isKnown(next)) return false;
    // A script may well have a second syntax error behind the first.
    if (next.id === 'syntax-error') return hint.step !== undefined && next.place.start <= moved(place.end);
    return (
      next.id === id &&
      next.place.start === moved(place.start) &&
      `${next.message.map((part) => JSON.stringify(part))}` === `${hint.message.map((part) => JSON.stringify(part))}`
    );
  });
}

/** Tries the fixes of one run's hints. */
export class FixTester {
  #before: ReturnType<Aside['run']> | undefined;

  constructor(private readonly aside: Aside) {}

  /** Undefined for a fix that cannot be tried, as one for a typed command or for a file that the script wrote. */
  async try(hint: Hint, known: readonly Hint[]): Promise<Trial | undefined> {
    const { place, fix } = hint;
    const source = place && this.aside.fileAt(place.path);
    if (!fix || !place || source === undefined || fingerprint(source) !== place.fingerprint) return undefined;
    const before = await (this.#before ??= this.aside.run(undefined));
    const journal = new Journal(BUDGET);
    const after = await this.aside.run(journal, { path: place.path, content: applyFix(source, fix) });
    const finder = new HintFinder(journal, this.aside.shell);
    finder.advance();
    const works = !fails(hint, finder.hints, known);
    if (before.status === undefined || after.status === undefined) return { works };
    return { works, change: { ...difference(before.text, after.text), status: [before.status, after.status] } };
  }
}
