import type { Process } from './process.ts';
import { BLOCK, PAUSE, type Task } from './task.ts';

export interface Timer {
  readonly process: Process;
  deadline: number;
  fired: boolean;
}

interface Hold {
  readonly process: Process;
  readonly since: number;
}

/** How long the scheduler keeps the thread before it lets the host hear keys and Stop. */
const SLICE_MS = 10;
/** Processes take turns by work done, not by time, so that a script interleaves alike on every computer. */
const TICKS_PER_TURN = 4096;
const TICKS_PER_CLOCK_CHECK = 16;
const NESTED_MS = 1000;
/** Past this, a download that hangs no longer keeps the other processes from running. */
const LONGEST_HOLD_MS = 3000;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** A macrotask without the 4 ms that browsers add to nested timeouts. */
function defer(action: () => void): void {
  const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => void };
  if (setImmediate) {
    setImmediate(action);
    return;
  }
  const { port1, port2 } = new MessageChannel();
  port1.addEventListener('message', () => {
    port1.close();
    action();
  });
  port1.start();
  port2.postMessage(undefined);
}

export interface SchedulerHooks {
  finished(process: Process, status: number): void;
  failed(process: Process, error: unknown): void;
  /** The thread goes back to the host. */
  rested(): void;
}

/** Runs processes in turn on one thread. */
export class Scheduler {
  current: Process | undefined;
  #queue: Process[] = [];
  #timers: Timer[] = [];
  #timeout: ReturnType<typeof setTimeout> | undefined;
  #active = false;
  #ticks = 0;
  #sliceEnd = 0;
  #worked = 0;
  #hold: Hold | undefined;

  constructor(private readonly hooks: SchedulerHooks) {}

  /** Whether any process could run without input or a timer. */
  get busy(): boolean {
    return this.#queue.length > 0 && !this.#hold;
  }

  /** For a process that is running: the milliseconds that all processes have run for so far. */
  get workTime(): number {
    return this.#worked + performance.now() - (this.#sliceEnd - SLICE_MS);
  }

  get timing(): boolean {
    return this.#timers.length > 0;
  }

  enqueue(process: Process): void {
    if (process.queued || process.status !== undefined) return;
    process.queued = true;
    this.#queue.push(process);
    if (this.#active) return;
    this.#active = true;
    queueMicrotask(() => this.#runSlice());
  }

  /** Until this process is woken, no other runs and timers stand still. It then goes on as if it had not waited. */
  holdFor(process: Process): void {
    this.#hold = { process, since: performance.now() };
  }

  tick(): boolean {
    if (++this.#ticks % TICKS_PER_CLOCK_CHECK !== 0) return false;
    return this.#ticks >= TICKS_PER_TURN || performance.now() > this.#sliceEnd;
  }

  /** Like `tick`, for a large unit of work such as a block of input. */
  due(): boolean {
    this.#ticks += TICKS_PER_CLOCK_CHECK;
    return this.#ticks >= TICKS_PER_TURN || performance.now() > this.#sliceEnd;
  }

  setTimer(process: Process, milliseconds: number): Timer {
    const timer = { process, deadline: performance.now() + milliseconds, fired: false };
    const later = this.#timers.findIndex((other) => other.deadline > timer.deadline);
    this.#timers.splice(later < 0 ? this.#timers.length : later, 0, timer);
    return timer;
  }

  clearTimers(process: Process): void {
    if (this.#timers.length === 0) return;
    this.#timers = this.#timers.filter((timer) => timer.process !== process);
    if (this.#timers.length === 0 && !this.#hold) clearTimeout(this.#timeout);
  }

  /** Fires one timer at a time, so that what the earlier one wakes runs first even when both are overdue. */
  #fireTimer(): void {
    const timer = this.#timers[0];
    if (!timer || timer.deadline > performance.now()) return;
    this.#timers.shift();
    timer.fired = true;
    this.enqueue(timer.process);
  }

  #runSlice(): void {
    this.#active = true;
    clearTimeout(this.#timeout);
    this.#sliceEnd = performance.now() + SLICE_MS;
    while (this.#runNext() && performance.now() <= this.#sliceEnd);
    this.#worked = this.workTime;
    this.#active = this.busy;
    const deadline = this.#hold ? this.#hold.since + LONGEST_HOLD_MS : this.#timers[0]?.deadline;
    if (this.#active) defer(() => this.#runSlice());
    else if (deadline !== undefined) {
      const delay = Math.min(deadline - performance.now(), LONGEST_TIMEOUT_MS);
      this.#timeout = setTimeout(() => this.#active || this.#runSlice(), delay);
    }
    this.hooks.rested();
  }

  /** Ends the hold if it is over, and gives whether it was. Its process then comes first. */
  #release({ process, since }: Hold): boolean {
    const held = performance.now() - since;
    const at = this.#queue.indexOf(process);
    const waits = at < 0 && process.status === undefined && process.stoppedBy === undefined;
    if (waits && held < LONGEST_HOLD_MS) return false;
    this.#hold = undefined;
    for (const timer of this.#timers) timer.deadline += held;
    if (at > 0) this.#queue.unshift(...this.#queue.splice(at, 1));
    return true;
  }

  #runNext(): boolean {
    if (this.#hold) {
      if (!this.#release(this.#hold)) return false;
    } else if (this.#queue.length === 0 || this.#ticks >= TICKS_PER_TURN) {
      this.#ticks = 0;
      this.#fireTimer();
    }
    const process = this.#queue.shift();
    if (!process) return false;
    process.queued = false;
    if (process.status === undefined && process.stoppedBy === undefined) this.#resume(process);
    return true;
  }

  #resume(process: Process): void {
    const outer = this.current;
    const { stack } = process;
    this.current = process;
    let value: unknown = process.interruption;
    let threw = value !== undefined;
    process.interruption = undefined;
    while (stack.length > 0) {
      const task = stack[stack.length - 1] as Task<unknown>;
      try {
        const result: ReturnType<typeof task.next> = threw ? task.throw(value) : task.next(value);
        threw = false;
        value = result.done ? result.value : undefined;
        if (result.done) stack.pop();
        else if (result.value === BLOCK) break;
        else if (result.value !== PAUSE) stack.push(result.value);
        else {
          if (!process.waitsForRoom()) this.#requeue(process);
          break;
        }
      } catch (error) {
        stack.pop();
        threw = true;
        value = error;
      }
    }
    if (stack.length === 0 && process.status === undefined) {
      if (threw) this.hooks.failed(process, value);
      else this.hooks.finished(process, value as number);
    }
    this.current = outer;
  }

  /** A process that paused only for the host's sake keeps its turn. */
  #requeue(process: Process): void {
    if (process.queued) return;
    process.queued = true;
    if (this.#ticks >= TICKS_PER_TURN) this.#queue.push(process);
    else this.#queue.unshift(process);
  }

  /**
   * Runs the other processes until the task ends, for a caller that cannot be suspended. Gives undefined if the task
   * would have to wait for the host, or takes too long.
   */
  runNested<T>(task: Task<T>): { value: T } | undefined {
    const caller = this.current as Process;
    const giveUp = performance.now() + NESTED_MS;
    const stack: Task<unknown>[] = [task];
    // Marked as queued, the caller cannot be queued, and so is never resumed while it is running.
    this.#queue = this.#queue.filter((process) => process !== caller);
    caller.queued = true;
    try {
      for (let value: unknown; performance.now() < giveUp; ) {
        const result = (stack.at(-1) as Task<unknown>).next(value);
        value = result.done ? result.value : undefined;
        if (result.done) stack.pop();
        else if (typeof result.value !== 'number') stack.push(result.value);
        else if (!this.#runNext() && result.value === BLOCK && this.#timers.length === 0) break;
        if (stack.length === 0) return { value: value as T };
      }
      return undefined;
    } finally {
      caller.queued = false;
    }
  }
}
