import { extendBounded } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import { isUtf8Locale } from '../text/utf8.ts';
import type { Step } from '../trace/events.ts';
import { Descriptors } from './descriptors.ts';
import { Killed, SystemError, systemError } from './errors.ts';
import { FileSystem, type OpenMode } from './file-system.ts';
import type { Kernel } from './kernel.ts';
import { type OpenFile, OpenRegularFile } from './open-file.ts';
import { ResourceLimits } from './resource-limits.ts';
import { defaultAction, SIGCHLD, SIGCONT, SIGKILL, SIGPIPE, SIGSTOP, SIGTTIN, SIGXFSZ } from './signals.ts';
import { BLOCK, PAUSE, settle, type Task, WaitQueue } from './task.ts';
import { OpenTty, type Tty } from './tty.ts';

export type Environment = ReadonlyMap<Bytes, Bytes>;

/** A process, and the system calls that it can make. Those that fail throw a SystemError. */
export class Process {
  argv: readonly Bytes[];
  env: Environment;
  group: number;
  limits: ResourceLimits;
  /** When it was forked, by the kernel's clock. */
  readonly started: number;
  readonly descriptors: Descriptors;
  readonly files: FileSystem;
  /** A caught signal goes into `pendingSignals` and wakes the process. Other signals have their default action. */
  readonly dispositions: Map<number, 'ignore' | 'catch'>;
  readonly pendingSignals: number[] = [];
  /** Signals whose default action does not apply. Unlike ignored ones, children and programs do not inherit them. */
  immunities: ReadonlySet<number> | undefined;
  /** Called before it waits with a signal pending. It may throw, to abandon the wait. */
  onInterruptedWait: (() => void) | undefined;
  /** Thrown into the process when it next runs, wherever it was suspended. */
  interruption: object | undefined;
  /** Set when it has ended. After a signal it is 128 plus `killedBy`. */
  status: number | undefined;
  killedBy: number | undefined;
  stoppedBy: number | undefined;
  /** Woken when it ends or stops. */
  readonly changed = new WaitQueue();
  /** The innermost open step, which becomes the parent of a child's steps. */
  step: Step | undefined;
  /** A FIFO's end that is waiting for the other, and has no descriptor yet. */
  opening: OpenFile | undefined;
  /** It found no key ready, and nothing has woken it since. */
  awaitsKeyboard = false;
  /** It is a shell that is waiting for a command. */
  atPrompt = false;
  /** The bytes that it keeps in buffers; see `hold`. */
  held = 0;
  /** A shell's variables. What is in `counted` has been weighed with another process that shares it. */
  memory: { weigh(counted: Set<object>): number } | undefined;
  /** The scheduler's record of the process. */
  readonly stack: Task<unknown>[] = [];
  queued = false;
  #overfilled: OpenFile | undefined;

  constructor(
    readonly kernel: Kernel,
    readonly pid: number,
    readonly parent: Process | undefined,
  ) {
    this.started = kernel.now();
    this.argv = parent?.argv ?? [];
    this.env = parent?.env ?? new Map();
    this.group = parent?.group ?? pid;
    this.limits = parent?.limits ?? new ResourceLimits();
    this.descriptors = new Descriptors(this, kernel.observer, parent?.descriptors);
    this.files = new FileSystem(this, parent?.files.directory ?? kernel.volume.root, parent?.files.umask ?? 0o022);
    this.dispositions = new Map(parent?.dispositions);
    this.step = parent?.step;
  }

  get utf8(): boolean {
    return isUtf8Locale((name) => this.env.get(name));
  }

  wake(): void {
    this.awaitsKeyboard = false;
    this.kernel.scheduler.enqueue(this);
  }

  /** For a wait that may never end: `yield process.block()`. */
  block(): typeof BLOCK {
    if (this.pendingSignals.length > 0) this.onInterruptedWait?.();
    return BLOCK;
  }

  /** Counts a unit of work. Every loop that a script can keep going does `if (process.tick()) yield PAUSE`. */
  tick(): boolean {
    return this.kernel.scheduler.tick();
  }

  /** Counts bytes that it keeps towards the limit on all processes' memory. A negative number gives them back. */
  hold(bytes: number): void {
    this.held += bytes;
    if (bytes > 0) this.kernel.spend(this, bytes);
  }

  /** The terminal behind a descriptor, if it is one. */
  tty(descriptor: number): Tty | undefined {
    const file = this.descriptors.find(descriptor);
    return file instanceof OpenTty ? file.tty : undefined;
  }

  /** Gives the new descriptor. */
  *open(path: Bytes, mode: OpenMode = 'read', permissions?: number): Task<number> {
    return this.descriptors.add(yield* settle(this.files.open(path, mode, permissions)), 3);
  }

  /** The input that is ready, left in place. Where it gives undefined, `yield BLOCK` and ask again. */
  peek(file: OpenFile): Bytes | undefined {
    if (!file.readable) throw new SystemError('EBADF');
    const background = file instanceof OpenTty && file.tty.foreground !== this.group;
    if (background) {
      if (this.dispositions.has(SIGTTIN)) throw new SystemError('EIO');
      this.kernel.signalGroup(this.group, SIGTTIN);
      return undefined;
    }
    const data = file.peek();
    if (data !== undefined) return data;
    file.changed.add(this);
    this.awaitsKeyboard = file instanceof OpenTty;
    return undefined;
  }

  consume(file: OpenFile, size: number): void {
    file.consume(size);
    this.kernel.observer?.change({ type: 'read', pid: this.pid, target: file.target, size });
  }

  /** Waits for some input and gives at most `limit` bytes of it, or '' at the end. */
  *read(descriptor: number, limit = 65536): Task<Bytes> {
    const file = this.descriptors.get(descriptor);
    if (this.kernel.scheduler.due()) yield PAUSE;
    for (;;) {
      const data = this.peek(file)?.slice(0, limit);
      if (data) this.consume(file, data.length);
      if (data !== undefined) return data;
      yield this.block();
    }
  }

  *readAll(descriptor: number): Task<Bytes> {
    let all = '';
    try {
      for (let data = yield* this.read(descriptor); data !== ''; data = yield* this.read(descriptor)) {
        all = extendBounded(all, data);
        this.hold(data.length);
      }
      return all;
    } finally {
      this.hold(-all.length);
    }
  }

  *readFile(path: Bytes): Task<Bytes> {
    const descriptor = yield* this.open(path);
    try {
      return yield* this.readAll(descriptor);
    } finally {
      this.descriptors.close(descriptor);
    }
  }

  /** Writes at once. If that fills a pipe or the terminal, it gives a task that waits for room. */
  put(descriptor: number, data: Bytes): Task<void> | undefined {
    const file = this.descriptors.get(descriptor);
    if (!file.writable) throw new SystemError('EBADF');
    if (data === '') return undefined;
    this.#deliver(file, data);
    if (this.kernel.observer && file.inode.kind !== 'file') {
      this.kernel.observer.change({ type: 'write', pid: this.pid, descriptor, target: file.target, data });
    }
    if (!file.congested) return undefined;
    this.#overfilled = file;
    return this.#drain(file, data.length);
  }

  /** A process that filled a file without waiting, as messages and `set -x` do, waits at its next pause instead. */
  waitsForRoom(): boolean {
    const file = this.#overfilled;
    this.#overfilled = undefined;
    if (!file?.congested) return false;
    file.changed.add(this);
    return true;
  }

  /** What fits under `ulimit -f` is written, and the rest raises SIGXFSZ. */
  #checkFileSize(file: OpenRegularFile, data: Bytes): void {
    const room = this.limits.fileSize - file.writeOffset;
    if (data.length <= room) return;
    if (room > 0) file.write(data.slice(0, room));
    this.signal(SIGXFSZ);
    throw new SystemError('EFBIG');
  }

  #deliver(file: OpenFile, data: Bytes): void {
    if (file instanceof OpenRegularFile) this.#checkFileSize(file, data);
    try {
      file.write(data);
    } catch (error) {
      if (systemError(error).code === 'EPIPE') this.signal(SIGPIPE);
      throw error;
    }
  }

  *#drain(file: OpenFile, size: number): Task<void> {
    this.#overfilled = undefined;
    try {
      this.hold(size);
      while (file.congested) {
        // Writing nothing finds out whether the reader has gone.
        this.#deliver(file, '');
        file.changed.add(this);
        yield this.block();
      }
    } finally {
      this.hold(-size);
    }
  }

  *write(descriptor: number, data: Bytes): Task<void> {
    const waiting = this.put(descriptor, data);
    if (waiting) yield* waiting;
    else if (this.kernel.scheduler.due()) yield PAUSE;
  }

  /** Writes a message to standard error without waiting. There is nowhere to report that this failed. */
  printError(message: Bytes): void {
    try {
      this.put(2, message);
    } catch (error) {
      systemError(error);
    }
  }

  *sleep(milliseconds: number): Task<void> {
    const timer = this.kernel.scheduler.setTimer(this, milliseconds);
    while (!timer.fired) yield BLOCK;
  }

  /** Waits for code to arrive. The machine stands still meanwhile, so a slow network cannot change a script's result. */
  *load<T>(promise: Promise<T>): Task<T> {
    this.kernel.scheduler.holdFor(this);
    return yield* this.await(promise);
  }

  /** Waits for work outside the machine. */
  *await<T>(promise: Promise<T>): Task<T> {
    let outcome: (() => T) | undefined;
    this.kernel.expecting++;
    const finish = (result: () => T): void => {
      outcome = result;
      this.kernel.expecting--;
      this.wake();
    };
    promise.then(
      (value) => finish(() => value),
      (error) =>
        finish(() => {
          throw error;
        }),
    );
    while (!outcome) yield BLOCK;
    return outcome();
  }

  *wait(child: Process): Task<number> {
    while (child.status === undefined) {
      child.changed.add(this);
      yield BLOCK;
    }
    return child.status;
  }

  /** Sends a signal to this process. If that ends the caller itself, the call does not return. */
  signal(signal: number): void {
    if (this.status !== undefined || signal === 0) return;
    if (signal === SIGCONT) {
      this.stoppedBy = undefined;
      this.wake();
    }
    const disposition = signal === SIGKILL || signal === SIGSTOP ? undefined : this.dispositions.get(signal);
    const action = disposition ?? (this.immunities?.has(signal) ? 'ignore' : defaultAction(signal));
    if (action === 'catch') {
      // A shell runs its trap once for each child that has ended.
      if (signal === SIGCHLD || !this.pendingSignals.includes(signal)) this.pendingSignals.push(signal);
      this.wake();
    } else if (action === 'stop') {
      this.stoppedBy = signal;
      this.changed.wakeAll();
    } else if (action === 'terminate') {
      if (this.kernel.scheduler.current === this) throw new Killed(signal);
      this.kernel.exit(this, 128 + signal, signal);
    }
  }
}
