import type { OpenFile } from '../kernel/open-file.ts';
import { BLOCK, PAUSE, type Task } from '../kernel/task.ts';
import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Shell } from './shell.ts';
import { runPendingTraps } from './traps.ts';

/** Waits until there is input, running traps meanwhile. Gives undefined if `expired` says so first. */
export function* awaitInput(shell: Shell, file: OpenFile, expired?: () => boolean): Task<Bytes | undefined> {
  const { process } = shell;
  if (process.kernel.scheduler.due()) yield PAUSE;
  for (;;) {
    yield* runPendingTraps(shell);
    const data = process.peek(file);
    if (data !== undefined || expired?.()) return data;
    yield BLOCK;
  }
}

/** Reads up to and including a delimiter, and not a byte more, since others may read on from there. '' at the end. */
export function* readThrough(shell: Shell, file: OpenFile, delimiter: Bytes): Task<Bytes> {
  let line = '';
  for (;;) {
    const data = (line === '' ? shell.process.peek(file) : undefined) ?? ((yield* awaitInput(shell, file)) as Bytes);
    const size = data.indexOf(delimiter) + 1;
    shell.process.consume(file, size || data.length);
    line += size ? data.slice(0, size) : data;
    checkLimit('string size', line.length);
    if (size || data === '') return line;
  }
}
