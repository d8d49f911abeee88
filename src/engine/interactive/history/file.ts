import type { Shell } from '../../interpreter/shell.ts';
import type { Process } from '../../kernel/process.ts';
import { PAUSE, type Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { sessionOf } from '../session.ts';
import { applyHistorySize } from './recording.ts';

export function* writeFile(process: Process, path: Bytes, text: Bytes, mode: 'write' | 'append'): Task<void> {
  const descriptor = yield* process.open(path, mode, 0o600);
  try {
    yield* process.write(descriptor, text);
  } finally {
    process.descriptors.close(descriptor);
  }
}

/** With `onlyNew`, leaves out the lines that have been read before. A line such as `#1700000000` dates the next. */
export function* readHistory(shell: Shell, path: Bytes, onlyNew: boolean): Task<void> {
  const { process } = shell;
  const { history } = sessionOf(shell);
  const { unsaved, linesRead } = history;
  let time = process.kernel.now();
  let count = 0;
  for (const [line] of (yield* process.readFile(path)).matchAll(/[^\n]+/g)) {
    if (process.tick()) yield PAUSE;
    if (/^#\d+$/.test(line)) time = 1000 * Number(line.slice(1));
    else if (++count > linesRead || !onlyNew) history.add(line, time);
  }
  applyHistorySize(shell);
  history.linesRead = count;
  history.unsaved = Math.min(unsaved, history.entries.length);
}

/** `append` writes only the entries that are new since the last time. */
export function* writeHistory(shell: Shell, path: Bytes, mode: 'write' | 'append'): Task<void> {
  const { history } = sessionOf(shell);
  const entries = history.entries.slice(mode === 'append' ? history.entries.length - history.unsaved : 0);
  const dated = shell.lookUp('HISTTIMEFORMAT') !== undefined;
  const lines = entries.map(({ line, time }) => `${dated && time ? `#${Math.floor(time / 1000)}\n` : ''}${line}\n`);
  yield* writeFile(shell.process, path, lines.join(''), mode);
  if (mode === 'write') return;
  history.linesRead += entries.length;
  history.unsaved = 0;
}
