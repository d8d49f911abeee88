import type { Process } from '../kernel/process.ts';
import { describeSignal, SIGCONT, SIGINT, SIGPIPE, SIGTERM } from '../kernel/signals.ts';
import { BLOCK, type Task } from '../kernel/task.ts';
import { printCommand } from '../syntax/printer.ts';
import type { Command } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { setOwn } from '../variables/assign.ts';
import { Signalled } from './control.ts';
import { notifyJobs } from './job-notices.ts';
import type { Shell } from './shell.ts';

/** Ended jobs and statuses that nobody has asked for are kept up to this many. */
const REMEMBERED_JOBS = 4096;

/** A pipeline that the shell has started. */
export class Job {
  /** Its number, once it is in the table. */
  id = 0;
  /** With job control, it has a process group of its own. */
  group: number | undefined;
  #reportedState: Job['state'] | undefined;
  /** Called once it has ended and been waited for. */
  reaped: (() => void) | undefined;

  constructor(
    readonly processes: readonly Process[],
    private readonly command: Command | Bytes,
    private readonly pipefail: boolean,
  ) {}

  /** The shell's user has been told of its present state. */
  get notified(): boolean {
    return this.#reportedState === this.state;
  }

  set notified(told: boolean) {
    this.#reportedState = told ? this.state : undefined;
  }

  get text(): Bytes {
    return typeof this.command === 'string' ? this.command : printCommand(this.command);
  }

  get last(): Process {
    return this.processes.at(-1) as Process;
  }

  get state(): 'running' | 'stopped' | 'done' {
    const living = this.processes.filter((process) => process.status === undefined);
    if (living.length === 0) return 'done';
    return living.every((process) => process.stoppedBy !== undefined) ? 'stopped' : 'running';
  }

  get statuses(): number[] {
    return this.processes.map((process) => process.status ?? 128 + (process.stoppedBy ?? 0));
  }

  get status(): number {
    const { statuses } = this;
    return statuses[decidingStage(statuses, this.pipefail)] ?? 0;
  }

  resume(): void {
    this.notified = false;
    this.signal(SIGCONT);
  }

  signal(signal: number): void {
    if (this.group !== undefined) this.last.kernel.signalGroup(this.group, signal);
    else for (const process of this.processes) process.signal(signal);
  }
}

/** The position of the stage whose status is the pipeline's. */
export function decidingStage(statuses: readonly number[], pipefail: boolean): number {
  const failed = pipefail ? statuses.findLastIndex(Boolean) : -1;
  return failed < 0 ? statuses.length - 1 : failed;
}

/** The background and stopped jobs of one shell. */
export class JobTable {
  /** In the order in which they were started or stopped. */
  all: Job[] = [];
  /** A subshell can list its parent's jobs, as in `$(jobs -p)`, but cannot wait for them. */
  readonly inherited: readonly Job[];
  /** Children that `wait PID` can still ask about: those of removed jobs, and process substitutions. */
  readonly children = new Map<number, Process>();

  /** The number of the command that last listed the jobs or warned of them. */
  shownAt = Number.NEGATIVE_INFINITY;

  constructor(parent: JobTable | undefined) {
    this.inherited = parent?.all ?? [];
  }

  add(job: Job): void {
    const ended = this.all.length >= REMEMBERED_JOBS ? this.all.find((other) => other.state === 'done') : undefined;
    if (ended) this.remove(ended);
    job.id ||= this.all.reduce((highest, other) => Math.max(highest, other.id), 0) + 1;
    this.all = [...this.all.filter((other) => other !== job), job];
  }

  remove(job: Job): void {
    this.all = this.all.filter((other) => other !== job);
    if (job.state !== 'done') return;
    this.remember(job.last);
    job.reaped?.();
  }

  remember(child: Process): void {
    if (this.children.size >= REMEMBERED_JOBS) this.children.delete(this.children.keys().next().value as number);
    this.children.set(child.pid, child);
  }

  /** `%+` and then `%-`: stopped jobs before running ones, and the latest first. */
  ranked(): Job[] {
    const latest = (this.all.length > 0 ? this.all : this.inherited).toReversed();
    return [...latest.filter((job) => job.state === 'stopped'), ...latest.filter((job) => job.state !== 'stopped')];
  }
}

/** Makes a job of processes that have been forked but have not run yet. */
export function startJob(shell: Shell, processes: Process[], command: Command | Bytes): Job {
  const job = new Job(processes, command, shell.options.pipefail);
  if (shell.options.monitor && !shell.isSubshell) {
    job.group = processes[0]?.pid;
    for (const process of processes) process.group = job.group as number;
  }
  return job;
}

/** What a shell says of a job that a signal ended. */
export function reportSignal(shell: Shell, job: Job): void {
  const { killedBy, pid } = job.last;
  if (
    job.notified ||
    killedBy === undefined ||
    killedBy === SIGINT ||
    killedBy === SIGPIPE ||
    shell.traps.get(killedBy)
  )
    return;
  job.notified = true;
  if (killedBy === SIGTERM && job.id > 0 && !shell.prompted && !shell.has.ashJobReports) return;
  const description = describeSignal(killedBy);
  if (killedBy === SIGTERM || shell.prompted) shell.process.printError(`${description}\n`);
  else shell.report({ kind: 'killed', pid, signal: description, command: job.text });
}

/** Keeps COLUMNS and LINES at the size of the terminal. */
export function updateWindowSize(shell: Shell): void {
  const { tty } = shell.process.kernel;
  if (!tty || !shell.options.checkwinsize || shell.isSubshell) return;
  if (shell.lookUp('COLUMNS') !== `${tty.columns}`) setOwn(shell.variables, 'COLUMNS', `${tty.columns}`);
  if (shell.lookUp('LINES') !== `${tty.rows}`) setOwn(shell.variables, 'LINES', `${tty.rows}`);
}

/** Ctrl+C is the command's to handle: without a trap, the shell follows it only if the command died of it. */
function settleInterrupt(shell: Shell, job: Job): void {
  const { process, traps } = shell;
  const died = job.processes.some((child) => child.killedBy === SIGINT);
  const pending = process.pendingSignals.indexOf(SIGINT);
  if (traps.get(SIGINT) !== undefined) {
    if (died && shell.interactive) process.printError('\n');
    return;
  }
  if (pending >= 0) process.pendingSignals.splice(pending, 1);
  if (!died || (pending < 0 && !shell.interactive)) return;
  if (!shell.interactive) traps.beginExit();
  throw new Signalled(SIGINT, pending < 0);
}

/** Gives the job the terminal and waits until it ends or, with job control, stops. Gives each process's status. */
export function* waitForeground(shell: Shell, job: Job): Task<number[]> {
  const { process } = shell;
  const { dispositions, kernel } = process;
  const tty = job.group !== undefined && kernel.tty?.foreground === process.group ? kernel.tty : undefined;
  const mode = tty?.mode;
  const unguarded = !dispositions.has(SIGINT) && shell.has.waitsOutInterrupts;
  if (unguarded) dispositions.set(SIGINT, 'catch');
  if (tty) tty.foreground = job.group as number;
  try {
    for (const child of job.processes) {
      while (child.status === undefined && !(job.group !== undefined && child.stoppedBy !== undefined)) {
        shell.traps.raiseUntrapped(true);
        child.changed.add(process);
        yield BLOCK;
      }
    }
  } finally {
    if (unguarded) dispositions.delete(SIGINT);
    if (tty) tty.foreground = process.group;
    // A job that was cut short had no chance to put the terminal's settings back.
    if (mode && job.processes.some((child) => child.killedBy ?? child.stoppedBy)) tty?.setMode(mode);
  }
  updateWindowSize(shell);
  if (job.state !== 'done') {
    shell.jobs.add(job);
    // A job that stops takes the shell out of its loops.
    if (shell.loopDepth > 0) [shell.jump, shell.jumpLevels] = ['break', shell.loopDepth];
  } else {
    settleInterrupt(shell, job);
    reportSignal(shell, job);
  }
  if (shell.interactive) notifyJobs(shell);
  for (const other of shell.interactive ? [] : shell.jobs.all) {
    if (shell.has.ashJobReports || other.last.killedBy === undefined || other.state !== 'done') continue;
    reportSignal(shell, other);
    shell.jobs.remove(other);
  }
  return job.statuses;
}
