import { type ErrorCode, SYSTEM_MESSAGES } from '../dialect/system-errors.ts';

export type { ErrorCode };

/** A failed system call. It is no Error, because scripts fail calls in loops and a stack trace is costly. */
export class SystemError {
  readonly message: string;
  constructor(readonly code: ErrorCode) {
    this.message = SYSTEM_MESSAGES[code];
  }
}

/** For a `catch` that handles failed system calls: anything else, such as a signal or a limit, travels on. */
export function systemError(error: unknown): SystemError {
  if (error instanceof SystemError) return error;
  throw error;
}

/** Unwinds a process that a signal ended while it was running. */
export class Killed {
  constructor(readonly signal: number) {}
}
