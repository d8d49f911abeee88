import { type Bytes, fromArray, toArray } from '../engine/text/bytes.ts';
import type { Change, ElementRun, ProcessChange, VariableChange } from '../engine/trace/changes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Observer, Rejection, Reporter, Step } from '../engine/trace/events.ts';
import { ChangeLog, lastWhere } from './change-log.ts';
import { Flow } from './flow.ts';
import { lostVariables } from './lost-variables.ts';
import { type Entry, isSubshell, type LostVariable, type PipelineEnd, type ProcessRecord } from './records.ts';
import { lookUp, type Scope, type Variable } from './scopes.ts';
import type { KeptChange, MachineState } from './state.ts';
import { ENTERED, FLAGS, INDEX, type Kind, NO_ROW, PARENT, type Row } from './table.ts';
import { weighChange, weighTexts } from './tape/weight.ts';
import { Timeline } from './timeline.ts';

/** `weight` is an estimate of memory, in bytes. */
export interface Budget {
  steps: number;
  weight: number;
}

const BUDGET: Budget = { steps: 120_000, weight: 256 * 2 ** 20 };
/** What each typed command can still record when the budget is spent. */
const RESERVE: Budget = { steps: 2_000, weight: 4 * 2 ** 20 };
const WRITE_KEPT = 1024;
const REJECTION_WEIGHT = 256;
const DECISION_WEIGHT = 64;
/** Two checkpoints. */
const RUN_WEIGHT = 8192;

interface Running {
  record: ProcessRecord;
  /** Its innermost open step. The others are that one's parents, up to the process's origin. */
  open: Row;
  /** The row of `record.origin`. */
  origin: Row;
  /** The step that had ended last in its parent when it was forked. */
  inherited: Row;
  /** It is a substitution, or part of one: it works for the step that forked it, even once that is running. */
  feeds: boolean;
  /** In a subshell, the names that it changed in each scope. */
  changed: Map<number, Set<Bytes>> | undefined;
  /** Worked out when its variables go, which is before its end if it becomes a program. */
  lost: LostVariable[] | undefined;
}

export function isVariableChange(change: KeptChange): change is VariableChange {
  const { type } = change;
  return type === 'variable' || type === 'element' || type === 'append' || type === 'unset' || type === 'attributes';
}

/**
 * Records a run, and gives its steps in order and the machine's state after any of them.
 *
 * A step takes its place when it closes, so the steps of a `$( )` come before the command that uses it. A function call,
 * `eval` or `source` takes its place as the first step inside it opens.
 */
export class Journal implements Observer {
  recording = true;
  /** The index of the first entry of the kind `skipped`. */
  skippedAt: number | undefined;
  /** The syntax errors, each with the number of entries that came before it. */
  readonly rejections: (Rejection & { after: number })[] = [];
  readonly #log = new ChangeLog();
  readonly entries = new Timeline();
  readonly #table = this.entries.table;
  readonly #losses: Entry[] = [];
  readonly #processes: ProcessRecord[] = [];
  readonly #running = new Map<number, Running>();
  readonly #left: Budget;
  readonly #flow = new Flow(this.entries, (pid) => this.process(pid));
  /** The entry that stands for all that is past the limit. */
  #skipped = NO_ROW;
  #recent: Running | undefined;

  constructor(budget: Budget = BUDGET) {
    this.#left = { ...budget };
  }

  /** The entries of the kind `lost`. */
  get losses(): readonly Entry[] {
    return this.#losses;
  }

  /** In the order in which they were forked. */
  get processes(): readonly ProcessRecord[] {
    return this.#processes;
  }

  process(pid: number): ProcessRecord | undefined {
    const record = this.#processes[lastWhere(this.#processes, (process) => process.pid <= pid)];
    return record?.pid === pid ? record : undefined;
  }

  /** The number of changes so far. */
  get mark(): number {
    return this.#log.latest.mark;
  }

  stateAt(mark: number): MachineState {
    return this.#log.stateAt(mark);
  }

  /** The scopes after a step, outermost first. For a step that became a program, those of the shell that started it. */
  scopesAfter(entry: Entry): readonly Scope[] {
    return this.stateAt(entry.mark).processes.get(this.shellOf(entry).pid)?.scopes ?? [];
  }

  /** The process whose variables a step shows. */
  shellOf(entry: Entry): ProcessRecord {
    const { processes } = this.stateAt(entry.mark);
    let process = entry.process;
    while (process.parent && !processes.get(process.pid)?.scopes.length) process = process.parent;
    return process;
  }

  /** What a name stood for after a step. Namerefs are not followed. */
  variableAfter(entry: Entry, name: Bytes): Variable | undefined {
    return lookUp(this.scopesAfter(entry), name)?.variable;
  }

  /** Visits the kept changes after the mark `from`, up to the mark `to`, each with the mark that it led to. */
  scan(from: number, to: number, visit: (change: KeptChange, mark: number) => void): void {
    this.#log.scan(from, to, visit);
  }

  /**
   * What a step and the program that it ran changed, without the steps inside it, looking through at `most` so many
   * marks. Files change in no process's name, so those of other processes at the same time are among them.
   */
  changesOf(entry: Entry, most = Infinity): KeptChange[] {
    const pids = new Set([entry.process.pid]);
    const changes: KeptChange[] = [];
    this.scan(Math.max(entry.opened, entry.mark - most), entry.mark, (change) => {
      if (change.type === 'fork' && pids.has(change.parent ?? 0) && this.process(change.pid)?.first === -1)
        pids.add(change.pid);
      if (!('pid' in change) || pids.has(change.pid)) changes.push(change);
    });
    return changes;
  }

  open(step: Step): void {
    const running = this.#find(step.pid);
    if (!running) return;
    const table = this.#table;
    const { open, record } = running;
    const parent = open === NO_ROW ? running.origin : open;
    const inside = open !== NO_ROW || !running.feeds;
    if (inside && parent !== NO_ROW && table.get(parent, INDEX) < 0 && table.step(parent).running) {
      table.set(parent, FLAGS, table.get(parent, FLAGS) | ENTERED);
      this.#place(parent, table.process(parent), true);
    }
    const first = record.first < 0 && open === NO_ROW && record.ended === NO_ROW;
    running.open = table.add('command', step, record, parent, first ? running.inherited : record.ended, this.mark);
  }

  #outerOpen({ origin }: Running, row: Row): Row {
    const parent = this.#table.get(row, PARENT);
    return parent === origin ? NO_ROW : parent;
  }

  close(step: Step): void {
    const running = this.#find(step.pid);
    if (!running) return;
    // An error may have unwound steps without closing them.
    let closing = running.open;
    while (closing !== NO_ROW && this.#table.unpacked(closing) !== step) closing = this.#outerOpen(running, closing);
    if (closing !== NO_ROW) while (this.#endOpen(running, true) !== closing);
  }

  decide(decision: Decision, { process, source }: Reporter): void {
    const record = this.#find(process.pid)?.record;
    if (record) this.#flow.decide(record, source, decision);
    this.#spend(DECISION_WEIGHT);
  }

  /** The pipeline that had just ended after a step, if one had. */
  pipelineAfter(entry: Entry): PipelineEnd | undefined {
    return this.#flow.pipelinesAfter.get(entry.index);
  }

  /** The step that a process is in, or that it works for. What the process writes now is that step's. */
  stepOf(pid: number): Entry | undefined {
    const running = this.#find(pid);
    return running && this.recording ? (this.entries.entryOf(running.open) ?? running.record.origin) : undefined;
  }

  /** The step that ended last in a process, or in a subshell or pipeline that it waited for. */
  lastEnded(pid: number): Entry | undefined {
    return this.entries.entryOf(this.process(pid)?.ended ?? NO_ROW);
  }

  /** The step that made the change which led to a mark. Absent for what a shell starts with. */
  makerOf(mark: number): Entry | undefined {
    let pid: number | undefined;
    this.scan(mark - 1, mark, (change) => (pid = 'pid' in change ? change.pid : undefined));
    const process = pid === undefined ? undefined : this.process(pid);
    if (!process) return undefined;
    if (process.first < 0) return process.origin;
    for (let at = this.entries.lastUpTo(mark - 1) + 1; at <= process.last; at++) {
      const entry = this.entries.get(at) as Entry;
      if (entry.process === process && entry.kind === 'command') return entry.opened < mark ? entry : undefined;
    }
    return undefined;
  }

  /** One process makes many reports in a row. */
  #find(pid: number): Running | undefined {
    if (this.#recent?.record.pid !== pid) this.#recent = this.#running.get(pid);
    return this.#recent;
  }

  change(change: Change): void {
    const { type } = change;
    if (type === 'variable' || type === 'element') {
      this.#keep(change);
      this.#noteChanged(change);
    } else if (type === 'enter' || type === 'leave' || type === 'positional') this.#keep(change);
    else this.#changeMachine(change);
  }

  #keep(change: KeptChange): void {
    this.#log.add(change);
    if (this.recording) this.#spend(weighChange(change));
    else if (this.#skipped !== NO_ROW) this.#table.setMark(this.#skipped, this.mark);
  }

  extend(run: ElementRun): void {
    this.#log.extend(run);
    this.#noteChanged(run);
    if (this.recording) this.#spend(RUN_WEIGHT + weighTexts(run.values));
    else if (this.#skipped !== NO_ROW) this.#table.setMark(this.#skipped, this.mark);
  }

  #spend(weight: number): void {
    if ((this.#left.weight -= weight) < 0) this.#stop();
  }

  #changeMachine(change: Change): void {
    let kept: KeptChange = change;
    if (change.type === 'exit') this.#finishSteps(change);
    else if (change.type === 'exec') this.#exec(change);
    else if (change.type === 'write' && change.data.length > WRITE_KEPT && this.recording) {
      // A slice would keep the whole string alive.
      kept = { ...change, data: fromArray(toArray(change.data.slice(0, WRITE_KEPT))), size: change.data.length };
    }

    this.#keep(kept);
    if (change.type === 'fork') this.#fork(change);
    else if (change.type === 'exit') this.#exit(change.pid);
    else if (isVariableChange(change)) this.#noteChanged(change);
  }

  reject(rejection: Rejection): void {
    if (!this.recording) return;
    this.rejections.push({ ...rejection, after: this.entries.length });
    this.#spend(rejection.source.text.length + REJECTION_WEIGHT);
  }

  /** The shell is back at its prompt, or has ended: the timeline gets its last word, and room for the next command. */
  rest(): void {
    const { last } = this.entries;
    this.#left.steps = Math.max(this.#left.steps, RESERVE.steps);
    this.#left.weight = Math.max(this.#left.weight, RESERVE.weight);
    if (!this.recording) {
      this.#skipped = NO_ROW;
      this.recording = true;
      this.#log.keep();
    } else if (last?.kind === 'command') {
      let call: Entry | undefined;
      for (let entry = last.parent; entry; entry = entry.parent) if (entry.step.command === 'function') call = entry;
      if (!call || isSubshell(call.process, call.mark) || call.process.end) return;
      this.#place(this.#add('return', call.step, call.process, call.parent), call.process, false);
    }
  }

  #add(kind: Kind, step: Step, process: ProcessRecord, parent: Entry | undefined): Row {
    return this.#table.add(kind, step, process, parent?.row ?? NO_ROW, NO_ROW, this.mark);
  }

  /** Ends the innermost open step of a process, and gives its row. That of a killed process is not `settled`. */
  #endOpen(running: Running, settled: boolean): Row {
    const { open: row, record } = running;
    const step = this.#table.unpacked(row) as Step;
    running.open = this.#outerOpen(running, row);
    this.#place(row, record, true);
    if (this.#table.get(row, INDEX) < 0) return row;
    this.#flow.end(record, row, step);
    this.#spend(this.#table.pack(row, step, settled));
    return row;
  }

  #place(row: Row, process: ProcessRecord, command: boolean): void {
    if (!this.recording || this.#table.get(row, INDEX) >= 0) return;
    const index = this.entries.place(row);
    this.#table.setMark(row, this.mark);
    if (process.first < 0) process.first = index;
    process.last = index;
    if (command) process.reached = index;
    if (--this.#left.steps <= 0) this.#stop();
  }

  #stop(): void {
    if (!this.recording) return;
    const open = [...this.#running.values()].findLast(({ open }) => open !== NO_ROW)?.open ?? NO_ROW;
    const last = this.entries.last ?? this.entries.entryOf(open);
    if (!last) return;
    let shell = last.process;
    while (shell.parent && shell.role !== 'shell') shell = shell.parent;
    this.recording = false;
    this.#log.skip();
    this.#skipped = this.#add('skipped', last.step, shell, undefined);
    const index = this.entries.place(this.#skipped);
    this.skippedAt ??= index;
  }

  #fork({ pid, parent: parentPid, role, label }: Extract<ProcessChange, { type: 'fork' }>): void {
    const from = this.#running.get(parentPid ?? 0);
    const origin = from && (this.entries.entryOf(from.open) ?? from.record.origin);
    const record: ProcessRecord = {
      pid,
      number: -1,
      parent: from?.record,
      role,
      label,
      argv: undefined,
      execAt: Infinity,
      origin,
      forkedAt: this.mark,
      first: -1,
      last: -1,
      ended: NO_ROW,
      reached: -1,
      pipeline: undefined,
      end: undefined,
    };
    if (this.recording) this.#processes.push(record);
    const feeds = role.endsWith('substitution') || (from !== undefined && from.open === NO_ROW && from.feeds);
    this.#running.set(pid, {
      record,
      open: NO_ROW,
      origin: origin?.row ?? NO_ROW,
      inherited: from && isSubshell(record, this.mark) ? from.record.ended : NO_ROW,
      feeds,
      changed: isSubshell(record, this.mark) ? new Map() : undefined,
      lost: undefined,
    });
  }

  #exec({ pid, argv }: Extract<ProcessChange, { type: 'exec' }>): void {
    const running = this.#running.get(pid);
    if (!running) return;
    running.record.argv = argv;
    running.record.execAt = Math.min(running.record.execAt, this.mark + 1);
    running.lost ??= this.#lostBy(running);
    running.changed = undefined;
  }

  #noteChanged(change: Pick<VariableChange, 'pid' | 'scope' | 'name'> & { own?: boolean }): void {
    const changed = this.recording ? this.#find(change.pid)?.changed : undefined;
    if (!changed || change.own) return;
    const names = changed.get(change.scope);
    if (names) names.add(change.name);
    else changed.set(change.scope, new Set([change.name]));
  }

  #finishSteps({ pid, status, signal }: Extract<ProcessChange, { type: 'exit' }>): void {
    const running = this.#running.get(pid);
    if (!running) return;
    while (running.open !== NO_ROW) this.#endOpen(running, false);
    const descriptors = this.#log.latest.processes.get(pid)?.descriptors ?? [];
    running.lost ??= this.#lostBy(running);
    running.record.end = { mark: this.mark + 1, status, signal, descriptors };
    // Past the limit, the last entry stands for the latest state, which the end of the shell itself would empty.
    if (this.entries.entryOf(this.#skipped)?.process === running.record) {
      this.#log.keep();
      this.#log.skip();
      this.#skipped = NO_ROW;
    }
  }

  #lostBy({ changed, record }: Running): LostVariable[] {
    if (!changed?.size || !record.parent || !this.recording) return [];
    const lost = lostVariables(this.#log.latest, record.pid, record.parent.pid, changed);
    if (lost.length > 0) this.#log.latest.share(record.parent.pid);
    return lost;
  }

  #exit(pid: number): void {
    const { record: subshell, lost: variables } = this.#running.get(pid) ?? {};
    this.#running.delete(pid);
    this.#recent = undefined;
    const last = subshell && this.entries.get(subshell.last);
    if (!subshell?.parent || !last || !variables?.length || !this.recording) return;
    const row = this.#add('lost', last.step, subshell.parent, subshell.origin);
    const entry = this.entries.entryOf(row) as Entry;
    entry.loss = { subshell, variables };
    this.#losses.push(entry);
    this.#place(row, subshell.parent, false);
  }
}
