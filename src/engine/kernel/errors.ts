const MESSAGES = {
  EACCES: 'Permission denied',
  EBADF: 'Bad file descriptor',
  EBUSY: 'Device or resource busy',
  EEXIST: 'File exists',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  EMFILE: 'Too many open files',
  ENAMETOOLONG: 'File name too long',
  ENOENT: 'No such file or directory',
  ENOEXEC: 'Exec format error',
  ENOSPC: 'No space left on device',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  ENOTTY: 'Inappropriate ioctl for device',
  ENXIO: 'No such device or address',
  EPERM: 'Operation not permitted',
  EPIPE: 'Broken pipe',
  ESRCH: 'No such process',
} as const;

export type ErrorCode = keyof typeof MESSAGES;

/** A failed system call. It is no Error, because scripts fail calls in loops and a stack trace is costly. */
export class SystemError {
  readonly message: string;
  constructor(readonly code: ErrorCode) {
    this.message = MESSAGES[code];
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
