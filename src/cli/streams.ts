import { writeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { SystemError } from '../engine/kernel/errors.ts';
import type { Streams } from '../engine/machine.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import { Terminal } from './terminal.ts';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const NAP = new Int32Array(new SharedArrayBuffer(4));

/** Blocks as a real process does, which keeps the two streams in order and memory flat behind a slow reader. */
function write(stream: 'stdout' | 'stderr', data: Bytes): void {
  const buffer = Buffer.from(data, 'latin1');
  for (let at = 0; at < buffer.length; ) {
    try {
      at += writeSync(DESCRIPTORS[stream], buffer, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(NAP, 0, 0, 1);
      else if (code === 'EPIPE' || code === 'ECONNRESET') throw new SystemError('EPIPE');
      else throw new SystemError(code === 'ENOSPC' || code === 'EBADF' ? code : 'EIO');
    }
  }
}

/** Runs `action` with this process's standard input, which is not touched until something reads it. */
export async function withInput<Result>(action: (read: Streams['read']) => Promise<Result>): Promise<Result> {
  let blocks: AsyncIterator<Buffer> | undefined;
  const read = async (): Promise<Bytes> => {
    try {
      blocks ??= process.stdin[Symbol.asyncIterator]();
      return (await blocks.next()).value?.toString('latin1') ?? '';
    } catch {
      // Input that is closed, or is a directory, has ended.
      return '';
    }
  };
  try {
    return await action(read);
  } finally {
    if (blocks) process.stdin.destroy();
  }
}

/** Runs `action` with this process's standard streams, terminal and signals. */
export async function withStreams<Result>(action: (streams: Streams) => Promise<Result>): Promise<Result> {
  const terminal = isatty(0) ? new Terminal(write) : undefined;
  let send: ((signal: number) => void) | undefined;
  const forward = (name: NodeJS.Signals): void => send?.(constants.signals[name]);
  const forwardSignals = (receiver: typeof send): void => {
    send = receiver;
    for (const name of FORWARDED) process.on(name, forward);
  };
  try {
    return await withInput((read) => action({ read, write, terminal, forwardSignals }));
  } finally {
    for (const name of FORWARDED) process.off(name, forward);
    terminal?.release();
  }
}

/** A reader that leaves early, as `head` does, is no error. */
export function print(text: string): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  process.stdout.write(text);
}

/**
 * A script that waits for ever, as on a FIFO that nobody opens, leaves Node nothing to do. It must not pass as a
 * success. Call the function that this gives once the script has ended.
 */
export function watchForDeadlock(status: number): () => void {
  const stuck = (): void => {
    process.stderr.write('shellscope: the script is waiting for something that can never happen\n');
    process.exitCode = status;
  };
  process.once('beforeExit', stuck);
  return () => process.off('beforeExit', stuck);
}
