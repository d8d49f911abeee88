import type { Bytes } from '../engine/text/bytes.ts';
import type { Journal } from '../journal/journal.ts';
import { type Entry, isSubshell, setsStatus } from '../journal/records.ts';
import { ROLE_NAMES } from './names.ts';
import { type Place, placeOf } from './places.ts';
import { clip, code, joined, type Sentence, say } from './sentence.ts';

export interface StepView {
  index: number;
  kind: Entry['kind'];
  /** The command as written. */
  text: Bytes;
  place: Place | undefined;
  /** As in "line 8 in `collect`". */
  where: Sentence;
  /** The number of calls, `eval`s and substitutions that it ran inside. */
  depth: number;
  /** Its own, before any `!`. Absent while it had not ended. */
  status: number | undefined;
}

export interface Breakpoint {
  path: Bytes;
  line: number;
}

export function stepText({ step }: Entry): Bytes {
  return clip(step.source.text.slice(step.start, step.end));
}

export function statusOf(entry: Entry): number | undefined {
  const { step } = entry;
  // The expressions of `for (( ))` have an answer, though `$?` does not get it.
  if (entry.kind === 'command')
    return entry.entered || !(setsStatus(step) || step.kind === 'arithmetic') ? undefined : step.status;
  return entry.kind === 'return' ? entry.step.status : entry.loss?.subshell.end?.status;
}

function whereIs(entry: Entry, place: Place | undefined): Sentence {
  const { step, kind, process, loss } = entry;
  if (kind === 'skipped') return ['after the steps that were kept'];
  if (kind === 'return')
    return say`${step.status === undefined ? 'out of' : 'back from'} ${code(step.argv?.[0] ?? '')}`;
  if (loss) return say`end of the ${ROLE_NAMES[loss.subshell.role]}`;
  let call = entry.parent;
  while (call && !(call.entered && call.step.command === 'function')) call = call.parent;
  const file = place && !place.path.endsWith('/main.sh') ? say` of ${code(place.path.replace(/.*\//, ''))}` : '';
  const subshell = isSubshell(process, entry.opened);
  return joined([
    place ? say`line ${place.line}${file}` : [step.source.kind === 'trap' ? 'a command' : 'at the prompt'],
    call ? say`in ${code(call.step.argv?.[0] ?? '')}` : [],
    step.source.kind === 'eval' ? say`in ${code('eval')}` : step.source.kind === 'trap' ? ['in a trap'] : [],
    subshell ? [`in a ${ROLE_NAMES[process.role]}`] : [],
  ]);
}

export function stepView(entry: Entry): StepView {
  const { index, kind, depth } = entry;
  const place = kind === 'skipped' ? undefined : placeOf(entry);
  const text = kind === 'skipped' ? '' : entry.loss ? clip(entry.loss.subshell.label) : stepText(entry);
  return { index, kind, text, place, where: whereIs(entry, place), depth, status: statusOf(entry) };
}

/** The next step that is at most `depth` deep, or else the last. */
export function nextAtDepth({ entries }: Journal, from: number, depth: number): number {
  let at = from + 1;
  while (at < entries.length && (entries.get(at) as Entry).depth > depth) at++;
  return Math.min(at, entries.length - 1);
}
