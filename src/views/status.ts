import type { Bytes } from '../engine/text/bytes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Journal } from '../journal/journal.ts';
import { type Entry, setsStatus } from '../journal/records.ts';

export type StatusDecision = Extract<Decision, { status: number }>;

/** A decision about the whole of something that the step ended. Those of `set -e` and traps leave `$?` as it was. */
function wholeOf(entry: Entry): StatusDecision[] {
  return entry.decisions.filter(
    (decision): decision is StatusDecision => 'status' in decision && !/errexit|trap/.test(decision.type),
  );
}

/** The step that left `$?` with the value that a step read, and the decision that did if it was not the step itself. */
export function statusSetter(
  reader: Entry,
  read: Bytes | readonly Bytes[] | undefined,
): { entry: Entry; by: StatusDecision | undefined } | undefined {
  // A `$( )` earlier in the same command sets it too.
  if (reader.step.words.some(({ expansions }) => expansions.some(({ type }) => type === 'command'))) return undefined;
  let entry = reader.previous;
  while (entry && !setsStatus(entry.step) && wholeOf(entry).length === 0) entry = entry.previous;
  const by = entry && wholeOf(entry).at(-1);
  return entry && `${by?.status ?? entry.step.status}` === read ? { entry, by } : undefined;
}

/** The status of the pipeline that a step is the end of, `!` included, or else its own. */
export function pipelineStatusOf(entry: Entry): number | undefined {
  const whole = wholeOf(entry).findLast(({ type }) => type === 'pipeline' || type === 'negation');
  return whole?.status ?? (setsStatus(entry.step) ? entry.step.status : undefined);
}

/** PIPESTATUS after a step. Absent where it is not known. */
export function pipeStatusAfter(journal: Journal, entry: Entry): number[] | undefined {
  const pipeline = journal.pipelineAfter(entry);
  if (pipeline) return pipeline.stages.map(({ status }) => status);
  const { kind, status } = entry.step;
  const subshell = entry.decisions.findLast((decision) => decision.type === 'subshell');
  if (subshell) return [subshell.status];
  const known = entry.kind === 'command' && !entry.entered && kind !== 'definition' && setsStatus(entry.step);
  return known && status !== undefined && !entry.step.source.trap ? [status] : undefined;
}
