import type { Problem } from '../dialect/problems.ts';
import { type Eventually, isTask, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Shell } from './shell.ts';

/** A compiled command. It gives its status at once, or a task if it has to wait. */
export type Run = (shell: Shell) => Eventually<number>;

/** `argv[0]` is the builtin's name. */
export type Builtin = (shell: Shell, argv: readonly Bytes[]) => Eventually<number>;

/** While `Shell.jump` is set, every list stops. These are common, and an exception would be slow. */
export type Jump = 'break' | 'continue' | 'return' | 'noexec' | undefined;

/** `exit`, or a failure under `set -e`. */
export class Exit {
  constructor(
    readonly status: number,
    readonly byErrexit = false,
  ) {}
}

/** A signal that has no trap. The shell runs its EXIT trap and dies of it; an interactive one returns to the prompt. */
export class Signalled {
  /** `relayed`: it was the foreground job that got the signal, not the shell. */
  constructor(
    readonly signal: number,
    readonly relayed = false,
  ) {}
}

/** Ends a builtin. Without a problem, that has been reported already. `usage` is a line to print after that. */
export class BuiltinError {
  constructor(
    readonly problem?: Problem,
    readonly status = 1,
    readonly usage?: string,
  ) {}
}

/** Ends a builtin that found `--help` among its options. */
export class HelpRequest {}

function* guarded<T>(task: Task<T>, cleanUp: () => void): Task<T> {
  try {
    return yield* task;
  } finally {
    cleanUp();
  }
}

/** `try` and `finally` for work that may turn out to be a task. */
export function ensure<T>(work: () => Eventually<T>, cleanUp: () => void): Eventually<T> {
  let result: Eventually<T>;
  try {
    result = work();
  } catch (error) {
    cleanUp();
    throw error;
  }
  if (isTask(result)) return guarded(result, cleanUp);
  cleanUp();
  return result;
}

function* rescued<T>(task: Task<T>, rescue: (error: unknown) => T): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    return rescue(error);
  }
}

/** `try` and `catch` for work that may turn out to be a task. */
export function attempt<T>(work: () => Eventually<T>, rescue: (error: unknown) => T): Eventually<T> {
  try {
    const result = work();
    return isTask(result) ? rescued(result, rescue) : result;
  } catch (error) {
    return rescue(error);
  }
}

function* resumeEach<T>(pending: Task<void>, items: readonly T[], action: (item: T) => Eventually<void>): Task<void> {
  yield* pending;
  for (const item of items) {
    const next = action(item);
    if (isTask(next)) yield* next;
  }
}

/** A loop whose turns may have to wait. */
export function each<T>(items: readonly T[], action: (item: T) => Eventually<void>): Eventually<void> {
  for (let index = 0; index < items.length; index++) {
    const pending = action(items[index] as T);
    if (isTask(pending)) return resumeEach(pending, items.slice(index + 1), action);
  }
}
