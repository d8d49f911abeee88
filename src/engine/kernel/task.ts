/** Gives up the processor but stays runnable. */
export const PAUSE = 0 as const;
/** Sleeps until something wakes the process. Wake-ups can be early, so always test the condition again. */
export const BLOCK = 1 as const;

/** Work that can be suspended. Yielding another task runs it on the scheduler's stack; see `call`. */
export interface Task<T> extends Generator<typeof PAUSE | typeof BLOCK | Task<unknown>, T, unknown> {}

/** A result that is ready, or the task that will give it. Hot paths return this so that they seldom make a task. */
export type Eventually<T> = T | Task<T>;

export function isTask<T>(value: Eventually<T>): value is Task<T> {
  return typeof value === 'object' && (value as Partial<Task<T>> | null)?.throw !== undefined;
}

export function* settle<T>(value: Eventually<T>): Task<T> {
  return isTask(value) ? yield* value : value;
}

/**
 * Continues with `next` once the task has ended. Hot paths pass their variables through `rest`: a closure over them
 * would cost an allocation on every call, even when nothing has to wait.
 */
export function* later<T, U, Rest extends unknown[]>(
  task: Task<T>,
  next: (value: T, ...rest: Rest) => Eventually<U>,
  ...rest: Rest
): Task<U> {
  const result = next(yield* task, ...rest);
  return isTask(result) ? yield* result : result;
}

/** Continues with `next`: at once if the value is ready, or else as a task. */
export function after<T, U>(value: Eventually<T>, next: (value: T) => Eventually<U>): Eventually<U> {
  return isTask(value) ? later(value, next) : next(value);
}

/** Like `yield*`, but without growing JavaScript's stack. Recursion that a script controls goes through here. */
export function* call<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

export interface Sleeper {
  wake(): void;
}

/** The processes that wait for one thing to change. */
export class WaitQueue {
  #sleepers: Sleeper[] = [];

  /** Follow this with `yield BLOCK`. */
  add(sleeper: Sleeper): void {
    if (!this.#sleepers.includes(sleeper)) this.#sleepers.push(sleeper);
  }

  wakeAll(): void {
    if (this.#sleepers.length === 0) return;
    const sleepers = this.#sleepers;
    this.#sleepers = [];
    for (const sleeper of sleepers) sleeper.wake();
  }
}
