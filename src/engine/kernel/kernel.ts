import type { Limit } from '../limits.ts';
import { LIMITS, LimitError } from '../limits.ts';
import { type Bytes, encode } from '../text/bytes.ts';
import type { ProcessRole } from '../trace/changes.ts';
import type { Observer } from '../trace/events.ts';
import { Killed, SystemError } from './errors.ts';
import { installImage } from './image.ts';
import type { Directory, Fifo } from './inode.ts';
import { type OpenFile, OpenRegularFile, OpenStream } from './open-file.ts';
import { PIPE_CAPACITY, Pipe, PipeEnd } from './pipe.ts';
import { Process } from './process.ts';
import type { Programs } from './programs.ts';
import { Random } from './random.ts';
import { Scheduler } from './scheduler.ts';
import { SIGCHLD, SIGKILL, SIGTSTP } from './signals.ts';
import type { Task } from './task.ts';
import { Tty } from './tty.ts';
import { Volume } from './volume.ts';

export interface KernelOptions {
  programs: Programs;
  /** Decides `$RANDOM`, process ids, `/dev/urandom`, `shuf` and `mktemp`. */
  seed: number;
  /** What the clock shows at the start, in milliseconds since the epoch. */
  startTime: number;
  observer?: Observer;
  /** Gives the machine a terminal, and gets what is written to it. */
  screen?: (data: Bytes) => void;
  /** Hears of an error in the engine itself. Without it, the process says so on its standard error. */
  onFault?: (error: unknown) => void;
  /** Called each time the scheduler hands the thread back. */
  onRest?: () => void;
}

/** The status of a process that an error of the engine's own ended: EX_SOFTWARE. */
const FAULT_STATUS = 70;

/** Memory is added up only after this much has been taken. */
export const AUDIT_INTERVAL = 2 ** 24;

/** One machine: its processes, files, clock and terminal. */
export class Kernel {
  readonly programs: Programs;
  readonly observer: Observer | undefined;
  readonly random: Random;
  readonly volume: Volume;
  readonly tty: Tty | undefined;
  /** `/dev/fd`, whose entries are the descriptors of whoever looks. */
  readonly descriptorDirectory: Directory;
  /** The processes that have not ended. */
  readonly processes = new Map<number, Process>();
  readonly scheduler = new Scheduler({
    finished: (process, status) => this.exit(process, status & 0xff),
    failed: (process, error) => this.#fail(process, error),
    rested: () => this.options.onRest?.(),
  });
  /** How many things outside the machine are being waited for. */
  expecting = 0;
  /** The processes once passed a limit that they share, and were all ended. */
  overrun = false;
  readonly #clockOffset: number;
  #nextPid: number;
  #unaudited = 0;

  constructor(private readonly options: KernelOptions) {
    this.programs = options.programs;
    this.observer = options.observer;
    this.random = new Random(options.seed);
    this.#clockOffset = options.startTime - performance.now();
    this.#nextPid = 1000 + this.random.below(20000);
    this.volume = new Volume(() => this.now(), this.observer);
    this.tty = options.screen && new Tty(options.screen, (group, signal) => this.signalGroup(group, signal));
    this.descriptorDirectory = installImage(this);
  }

  /** Milliseconds since the epoch, with a fraction. */
  now(): number {
    return this.#clockOffset + performance.now();
  }

  /** Makes a process. It first runs after the caller yields, so the caller can still set up its descriptors. */
  fork(parent: Process | undefined, role: ProcessRole, label: Bytes, body: (child: Process) => Task<number>): Process {
    if (this.processes.size >= LIMITS['process count']) this.#stopMultiplying('process count', parent);
    const child = new Process(this, this.#nextPid++, parent);
    this.processes.set(child.pid, child);
    this.observer?.change({ type: 'fork', pid: child.pid, parent: parent?.pid, role, label });
    child.stack.push(body(child));
    child.wake();
    return child;
  }

  /** Hears that a process has taken memory. Now and then it adds up what all of them hold. */
  spend(process: Process, bytes: number): void {
    this.#unaudited += bytes;
    if (this.#unaudited < AUDIT_INTERVAL) return;
    this.#unaudited = 0;
    const counted = new Set<object>();
    let total = 0;
    for (const other of this.processes.values()) total += other.held + (other.memory?.weigh(counted) ?? 0);
    if (total > LIMITS['total memory']) this.#stopMultiplying('total memory', process);
  }

  /** Refusing one process would leave the others to go on growing, so only the first shell and the caller are spared. */
  #stopMultiplying(limit: Limit, caller: Process | undefined): never {
    this.overrun = true;
    for (const process of [...this.processes.values()]) if (process.parent && process !== caller) this.exit(process, 1);
    throw new LimitError(limit);
  }

  /** Whether no process can ever run again, short of a key on the terminal. */
  get deadlocked(): boolean {
    return this.processes.size > 0 && this.expecting === 0 && !this.scheduler.busy && !this.scheduler.timing;
  }

  exit(process: Process, status: number, signal?: number): void {
    if (process.status !== undefined) return;
    process.status = status;
    process.killedBy = signal;
    process.stoppedBy = undefined;
    process.stack.length = 0;
    process.opening?.retain().release();
    process.descriptors.releaseAll();
    this.scheduler.clearTimers(process);
    this.processes.delete(process.pid);
    this.observer?.change({ type: 'exit', pid: process.pid, status, signal });
    process.changed.wakeAll();
    process.parent?.signal(SIGCHLD);
  }

  #fail(process: Process, error: unknown): void {
    if (error instanceof Killed) {
      this.exit(process, 128 + error.signal, error.signal);
      return;
    }
    const expected = error instanceof LimitError || error instanceof SystemError;
    try {
      if (expected) process.printError(`${process.argv[0]}: ${error.message}\n`);
      else if (this.options.onFault) this.options.onFault(error);
      else process.printError(encode(`shellscope: internal error, not the script's fault: ${String(error)}\n`));
    } catch {
      // Standard error itself is broken or full; the status still tells of the failure.
    }
    this.exit(process, expected ? 1 : FAULT_STATUS);
  }

  /** Gives whether the group has any process. The caller comes last, since the signal may end it. */
  signalGroup(group: number, signal: number): boolean {
    const members = [...this.processes.values()].filter((process) => process.group === group);
    // A `$( )` shares the group of its interactive shell, which could never resume it.
    if (signal === SIGTSTP && this.processes.get(group)?.immunities?.has(signal)) return true;
    const { current } = this.scheduler;
    for (const process of members) if (process !== current) process.signal(signal);
    if (current?.group === group) current.signal(signal);
    return members.length > 0;
  }

  /** Ends every process. For the host, between slices. */
  shutDown(): void {
    for (const process of [...this.processes.values()]) process.signal(SIGKILL);
  }

  #anonymousFifo(): Fifo {
    return { kind: 'fifo', pipe: new Pipe(), ...this.volume.metadata(0o600) };
  }

  /** Put each end into a descriptor table, or retain and release it: an end closes with its last reference. */
  pipe(): { reader: PipeEnd; writer: PipeEnd } {
    const inode = this.#anonymousFifo();
    return { reader: new PipeEnd(inode, true, false), writer: new PipeEnd(inode, false, true) };
  }

  /** Input that holds the text. Like Bash's here-documents, it is a pipe if it fits into one, or else a file. */
  textInput(text: Bytes, mayBePipe = true): OpenFile {
    if (text.length > PIPE_CAPACITY || !mayBePipe) {
      const file = this.volume.newFile(0o600);
      file.content = text;
      return new OpenRegularFile(this.volume, file, undefined, true, false, false);
    }
    const inode = this.#anonymousFifo();
    inode.pipe.buffer = text;
    return new PipeEnd(inode, true, false);
  }

  /** Input that comes from the host, which is asked for a block only when a reader wants one. '' is the end. */
  hostInput(read: () => Promise<Bytes>): OpenFile {
    const inode = this.#anonymousFifo();
    const writer = new PipeEnd(inode, false, true).retain();
    const fill = async (): Promise<void> => {
      inode.pipe.starved = undefined;
      this.expecting++;
      const data = await read();
      this.expecting--;
      inode.pipe.starved = fill;
      if (data === '') writer.release();
      else if (inode.pipe.readers > 0) writer.write(data);
    };
    inode.pipe.starved = fill;
    return new PipeEnd(inode, true, false);
  }

  /** Output that goes to the host. Reopening it, as `>/dev/stdout` does, leads to the same place. */
  hostOutput(name: Bytes, accept: (data: Bytes) => void): OpenFile {
    const open = (): OpenFile => new OpenStream(inode, name, false, true, { accept });
    const inode = { kind: 'device' as const, open, ...this.volume.metadata(0o600) };
    return open();
  }
}
