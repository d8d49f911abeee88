import type { Bytes } from '../../engine/text/bytes.ts';
import type { Target } from '../../engine/trace/changes.ts';
import type { Entry } from '../../journal/records.ts';
import type { KeptChange } from '../../journal/state.ts';
import { isScreen } from '../../views/names.ts';
import type { Replay } from './replay.ts';
import { notesOf } from './words.ts';

/** How far back the changes of one step are searched. */
const MOST_CHANGES = 2000;

/** Where a descriptor led while the present step ran. */
export function targetOf(entry: Entry, descriptor: number, run: Replay): Target | undefined {
  const own = notesOf(entry, 'redirection').findLast(
    (note) => note.descriptor === descriptor || (note.both && descriptor === 2),
  );
  return own ? own.leads : run.descriptor(descriptor);
}

/** Whether the reader sees what the present step writes to a descriptor. */
export function isShown(entry: Entry, descriptor: number, run: Replay): boolean {
  const target = targetOf(entry, descriptor, run);
  return target !== undefined && isScreen(target);
}

/** The start of what a step wrote to a pipe or to the screen through a descriptor. */
export function writtenBy(entry: Entry, descriptor: number, { journal }: Replay): Bytes {
  return journal
    .changesOf(entry, MOST_CHANGES)
    .map((change) => (change.type === 'write' && change.descriptor === descriptor ? change.data : ''))
    .join('');
}

/** The start of what the present step could read from its pipe or here-string. */
export function inputOf(entry: Entry, run: Replay): Bytes {
  const text = notesOf(entry, 'redirection').findLast(({ action }) => action === 'text');
  const target = targetOf(entry, 0, run);
  return text ? text.target : target?.kind === 'pipe' ? run.pipe(target.pipe).sample : '';
}

/** The steps that ran inside a call or a `$( )`, as far as a short search finds them. */
export function stepsInside(outer: Entry, { journal: { entries } }: Replay, most = 200): Entry[] {
  const near = outer.entered
    ? entries.slice(outer.index + 1, outer.index + 1 + most)
    : entries.slice(Math.max(outer.index - most, 0), outer.index);
  return near.filter((entry) => entry.kind === 'command' && isInside(entry, outer));
}

export function isInside(entry: Entry, outer: Entry): boolean {
  let parent = entry.parent;
  while (parent && parent !== outer && parent.opened >= outer.opened) parent = parent.parent;
  return parent === outer;
}

/** Whether a step wrote an error to the screen, and not to a file, a pipe or `/dev/null`. */
export function isErrorSeen(entry: Entry, run: Replay): boolean {
  const onScreen = (change: KeptChange): boolean =>
    change.type === 'write' && change.descriptor === 2 && isScreen(change.target);
  return entry.entered ? isShown(entry, 2, run) : run.journal.changesOf(entry, MOST_CHANGES).some(onScreen);
}
