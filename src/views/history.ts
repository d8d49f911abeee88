import type { Bytes } from '../engine/text/bytes.ts';
import type { VariableChange } from '../engine/trace/changes.ts';
import { lastWhere } from '../journal/change-log.ts';
import { isVariableChange, type Journal } from '../journal/journal.ts';
import { type Entry, isSubshell, type ProcessRecord } from '../journal/records.ts';
import { capital, code, count, listed, type Sentence, say, value } from './sentence.ts';
import { stepView } from './steps.ts';

export interface HistoryView {
  total: number;
  /** The position of the first of `changes`. */
  from: number;
  pageSize: number;
  changes: { index: number; where: Sentence; what: Sentence; lost: boolean }[];
}

const PAGE = 12;

function describe(changes: readonly VariableChange[]): Sentence {
  const last = changes.at(-1) as VariableChange;
  const whole = changes.findLastIndex(({ type }) => type === 'variable');
  const elements = changes.slice(whole + 1).filter((change) => change.type === 'element');
  if (elements.length > 0) {
    const each = listed(
      elements,
      (next) => say`${code(`[${next.key}]`)} ${next.value === undefined ? 'unset' : say`= ${value(next.value)}`}`,
    );
    return whole < 0 ? each : capital(say`${count(elements.length, 'element')}: ${each}`);
  }
  if (last.type === 'unset') return ['Unset'];
  if (last.type === 'append') return say`Added ${value(last.text)}`;
  const made = changes[whole];
  if (made?.type !== 'variable')
    return last.type === 'attributes' && last.attributes
      ? say`Attributes ${code(`-${last.attributes}`)}`
      : ['No attributes'];
  if (made.value === undefined) return ['Declared, without a value'];
  return /a/i.test(made.attributes) ? ['An empty array'] : say`Set to ${value(`${made.value}`)}`;
}

/** One page of the steps that changed a variable: that which starts at `from`, or else the one around `entry`. */
export function historyView(journal: Journal, entry: Entry, scope: number, name: Bytes, from?: number): HistoryView {
  // A subshell's variable has the history of the one that it was copied from.
  const shell = journal.shellOf(entry);
  const home = (start: ProcessRecord): ProcessRecord => {
    let process = start;
    while (
      process.parent &&
      isSubshell(process, process.forkedAt) &&
      !(process === shell && process.execAt <= entry.mark)
    )
      process = process.parent;
    return process;
  };
  const family = home(shell);
  const pids = new Set(journal.processes.filter((process) => home(process) === family).map(({ pid }) => pid));
  const lineage = new Set<ProcessRecord>();
  for (let process: ProcessRecord | undefined = shell; process; process = process.parent) lineage.add(process);

  const steps: { entry: Entry; changes: VariableChange[] }[] = [];
  let next = 0;
  journal.scan(0, journal.mark, (change, mark) => {
    if (!isVariableChange(change) || change.name !== name || change.scope !== scope || !pids.has(change.pid)) return;
    const { entries } = journal;
    while (next < entries.length && (entries.get(next) as Entry).mark < mark) next++;
    let at = next;
    while (at < entries.length && ((entries.get(at) as Entry).process.pid !== change.pid || entries.get(at)?.loss))
      at++;
    const maker = entries.get(at);
    // What a shell starts with was made by no step.
    if (!maker || (maker.index === maker.process.first && mark <= maker.opened)) return;
    const last = steps.at(-1);
    if (last?.entry === maker) last.changes.push(change);
    else steps.push({ entry: maker, changes: [change] });
  });
  const current = lastWhere(steps, (step) => step.entry.index <= entry.index);
  const start = from ?? Math.max(0, Math.floor(current / PAGE) * PAGE);
  return {
    total: steps.length,
    from: start,
    pageSize: PAGE,
    changes: steps.slice(start, start + PAGE).map(({ entry: maker, changes }) => ({
      index: maker.index,
      where: stepView(maker).where,
      what: describe(changes),
      lost: !lineage.has(maker.process),
    })),
  };
}
