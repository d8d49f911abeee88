import { type Bytes, fromArray, toArray } from '../engine/text/bytes.ts';
import type { Change, ProcessChange, VariableChange } from '../engine/trace/changes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Observer, Rejection, Reporter, Step } from '../engine/trace/events.ts';
import { ChangeLog, lastWhere } from './change-log.ts';
import { Flow } from './flow.ts';
import { Entry, isSubshell, type LostVariable, type PipelineEnd, type ProcessRecord, setsStatus } from './records.ts';
import { lookUp, type Scope, sameValue, scopeById, type Variable } from './scopes.ts';
import { get } from './shared-map.ts';
import type { KeptChange, MachineState } from './state.ts';
import { StepTape } from './step-tape.ts';
import { weighChange, weighStep } from './weight.ts';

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

interface Running {
  record: ProcessRecord;
  /** Its innermost open step. The others are that one's parents, up to the process's origin. */
  open: Entry | undefined;
  /** The step that had ended last in its parent when it was forked. */
  inherited: Entry | undefined;
  /** It is a substitution, or part of one: it works for the step that forked it, even once that is running. */
  feeds: boolean;
  /** In a subshell, the names that it changed in each scope. */
  changed: Map<number, Set<Bytes>> | undefined;
  /** Worked out when its variables go, which is before its end if it becomes a program. */
  lost: LostVariable[] | undefined;
}

function outerOpen({ parent, process }: Entry): Entry | undefined {
  return parent === process.origin ? undefined : parent;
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
  readonly #entries: Entry[] = [];
  readonly #losses: Entry[] = [];
  readonly #processes: ProcessRecord[] = [];
  readonly #running = new Map<number, Running>();
  readonly #left: Budget;
  readonly #tape = new StepTape();
  readonly #flow = new Flow(this);
  #skipped: Entry | undefined;
  #recent: Running | undefined;

  constructor(budget: Budget = BUDGET) {
    this.#left = { ...budget };
  }

  /** The timeline. */
  get entries(): readonly Entry[] {
    return this.#entries;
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
    const { open, record } = running;
    const parent = open ?? record.origin;
    const inside = open !== undefined || !running.feeds;
    if (inside && parent?.index === -1 && parent.step.running && !parent.entered) {
      parent.entered = true;
      this.#place(parent);
    }
    running.open = new Entry('command', step, record, parent, this.mark);
    running.open.previous = record.first < 0 && !open ? (record.ended ?? running.inherited) : record.ended;
  }

  close(step: Step): void {
    const running = this.#find(step.pid);
    if (!running) return;
    // An error may have unwound steps without closing them.
    let closing = running.open;
    while (closing && closing.step !== step) closing = outerOpen(closing);
    for (let done = closing === undefined; !done; ) {
      const entry = running.open as Entry;
      running.open = outerOpen(entry);
      this.#retire(entry);
      done = entry === closing;
    }
  }

  decide(decision: Decision, { process, source }: Reporter): void {
    const record = this.#find(process.pid)?.record;
    if (record) this.#flow.decide(record, source, decision);
    if ((this.#left.weight -= DECISION_WEIGHT) < 0) this.#stop();
  }

  /** The pipeline that had just ended after a step, if one had. */
  pipelineAfter(entry: Entry): PipelineEnd | undefined {
    return this.#flow.pipelinesAfter.get(entry);
  }

  /** The step that a process is in, or that it works for. What the process writes now is that step's. */
  stepOf(pid: number): Entry | undefined {
    const running = this.#find(pid);
    return this.recording ? (running?.open ?? running?.record.origin) : undefined;
  }

  /** The step that made the change which led to a mark. Absent for what a shell starts with. */
  makerOf(mark: number): Entry | undefined {
    let pid: number | undefined;
    this.scan(mark - 1, mark, (change) => (pid = 'pid' in change ? change.pid : undefined));
    const process = pid === undefined ? undefined : this.process(pid);
    if (!process) return undefined;
    if (process.first < 0) return process.origin;
    for (let at = lastWhere(this.#entries, (entry) => entry.mark < mark) + 1; at <= process.last; at++) {
      const entry = this.#entries[at] as Entry;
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
    if (isVariableChange(change)) this.#changeVariable(change);
    else this.#changeMachine(change);
  }

  #changeVariable(change: VariableChange): void {
    this.#log.add(change);
    if (this.#skipped) this.#skipped.mark = this.mark;
    if (!this.recording) return;
    this.#noteChanged(change);
    if ((this.#left.weight -= weighChange(change)) < 0) this.#stop();
  }

  #changeMachine(change: Change): void {
    let kept: KeptChange = change;
    if (change.type === 'exit') this.#finishSteps(change);
    else if (change.type === 'exec') this.#exec(change);
    else if (change.type === 'write' && change.data.length > WRITE_KEPT && this.recording) {
      // A slice would keep the whole string alive.
      kept = { ...change, data: fromArray(toArray(change.data.slice(0, WRITE_KEPT))), size: change.data.length };
    }

    this.#log.add(kept);
    if (change.type === 'fork') this.#fork(change);
    else if (change.type === 'exit') this.#exit(change.pid);
    if (this.#skipped) this.#skipped.mark = this.mark;
    if (this.recording && (this.#left.weight -= weighChange(kept)) < 0) this.#stop();
  }

  reject(rejection: Rejection): void {
    if (!this.recording) return;
    this.rejections.push({ ...rejection, after: this.#entries.length });
    if ((this.#left.weight -= rejection.source.text.length + REJECTION_WEIGHT) < 0) this.#stop();
  }

  /** The shell is back at its prompt, or has ended: the timeline gets its last word, and room for the next command. */
  rest(): void {
    const last = this.#entries.at(-1);
    this.#left.steps = Math.max(this.#left.steps, RESERVE.steps);
    this.#left.weight = Math.max(this.#left.weight, RESERVE.weight);
    if (!this.recording) {
      this.#skipped = undefined;
      this.recording = true;
      this.#log.keep();
    } else if (last?.kind === 'command') {
      let call: Entry | undefined;
      for (let entry = last.parent; entry; entry = entry.parent) if (entry.step.command === 'function') call = entry;
      if (!call || isSubshell(call.process, call.mark) || call.process.end) return;
      this.#place(new Entry('return', call.step, call.process, call.parent, this.mark));
    }
  }

  #retire(entry: Entry): void {
    this.#end(entry);
    if (entry.index >= 0) entry.pack(this.#tape);
  }

  #end(entry: Entry): void {
    this.#place(entry);
    const { process, step } = entry;
    if (entry.index < 0) return;
    process.ended = entry;
    const last = this.#entries[process.reached];
    if (last && setsStatus(step)) last.statusAfter = step.status;
  }

  #place(entry: Entry): void {
    if (entry.index >= 0 || !this.recording) return;
    entry.index = this.#entries.push(entry) - 1;
    entry.mark = this.mark;
    if (entry.process.first < 0) entry.process.first = entry.index;
    entry.process.last = entry.index;
    if (entry.kind === 'command') entry.process.reached = entry.index;
    this.#left.weight -= weighStep(entry.step);
    if (--this.#left.steps <= 0 || this.#left.weight < 0) this.#stop();
  }

  #stop(): void {
    const step = this.#entries.at(-1)?.step ?? [...this.#running.values()].findLast(({ open }) => open)?.open?.step;
    let shell = step && (this.#entries.at(-1)?.process ?? this.#running.get(step.pid)?.record);
    if (!step || !shell || !this.recording) return;
    while (shell.parent && shell.role !== 'shell') shell = shell.parent;
    this.recording = false;
    this.#log.skip();
    this.#skipped = new Entry('skipped', step, shell, undefined, this.mark);
    this.#skipped.index = this.#entries.push(this.#skipped) - 1;
    this.skippedAt ??= this.#skipped.index;
  }

  #fork({ pid, parent: parentPid, role, label }: Extract<ProcessChange, { type: 'fork' }>): void {
    const from = this.#running.get(parentPid ?? 0);
    const origin = from?.open ?? from?.record.origin;
    const record: ProcessRecord = {
      pid,
      parent: from?.record,
      role,
      label,
      argv: undefined,
      execAt: Infinity,
      origin,
      forkedAt: this.mark,
      first: -1,
      last: -1,
      ended: undefined,
      reached: -1,
      pipeline: undefined,
      end: undefined,
    };
    if (this.recording) this.#processes.push(record);
    const feeds = role.endsWith('substitution') || (from !== undefined && !from.open && from.feeds);
    this.#running.set(pid, {
      record,
      open: undefined,
      inherited: isSubshell(record, this.mark) ? from?.record.ended : undefined,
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

  #noteChanged(change: VariableChange): void {
    const changed = this.#find(change.pid)?.changed;
    if (!changed || (change.type === 'variable' && change.own)) return;
    const names = changed.get(change.scope);
    if (names) names.add(change.name);
    else changed.set(change.scope, new Set([change.name]));
  }

  #finishSteps({ pid, status, signal }: Extract<ProcessChange, { type: 'exit' }>): void {
    const running = this.#running.get(pid);
    if (!running) return;
    for (; running.open; running.open = outerOpen(running.open)) this.#end(running.open);
    const descriptors = this.#log.latest.processes.get(pid)?.descriptors ?? [];
    running.lost ??= this.#lostBy(running);
    running.record.end = { mark: this.mark + 1, status, signal, descriptors };
    // Past the limit, the last entry stands for the latest state, which the end of the shell itself would empty.
    if (this.#skipped?.process === running.record) {
      this.#log.keep();
      this.#log.skip();
      this.#skipped = undefined;
    }
  }

  #lostBy({ changed, record }: Running): LostVariable[] {
    if (!changed?.size || !record.parent || !this.recording) return [];
    const { processes } = this.#log.latest;
    const lost: LostVariable[] = [];
    for (const [scope, names] of changed) {
      const copy = scopeById(processes.get(record.pid)?.scopes ?? [], scope);
      const original = scopeById(processes.get(record.parent.pid)?.scopes ?? [], scope);
      if (!copy || copy.enteredAt !== original?.enteredAt) continue;
      for (const name of names) {
        const inside = get(copy.variables, name);
        const outside = get(original.variables, name);
        // The last `read` of a loop empties its variables, which is as good as leaving them unset.
        const blank = !outside && !inside?.value && !inside?.elements;
        if (!inside?.own && !blank && name !== 'OLDPWD' && !sameValue(inside, outside))
          lost.push({ name, scope, inside, outside });
      }
    }
    if (lost.length > 0) this.#log.latest.share(record.parent.pid);
    return lost;
  }

  #exit(pid: number): void {
    const { record: subshell, lost: variables } = this.#running.get(pid) ?? {};
    this.#running.delete(pid);
    this.#recent = undefined;
    const last = subshell && this.#entries[subshell.last];
    if (!subshell?.parent || !last || !variables?.length) return;
    const entry = new Entry('lost', last.step, subshell.parent, subshell.origin, this.mark);
    entry.loss = { subshell, variables };

    this.#losses.push(entry);
    this.#place(entry);
  }
}
