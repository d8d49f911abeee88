import type { Shell } from '../../interpreter/shell.ts';
import { compileGlob, escapeGlob } from '../../pattern/glob.ts';
import type { Bytes } from '../../text/bytes.ts';
import { sessionOf } from '../session.ts';

function isIgnored(shell: Shell, line: Bytes, previous: Bytes | undefined, control: Bytes[]): boolean {
  const has = (word: Bytes): boolean => control.includes(word) || control.includes('ignoreboth');
  if ((has('ignorespace') && line.startsWith(' ')) || (has('ignoredups') && line === previous)) return true;
  const options = { extglob: shell.options.extglob, nocase: false, utf8: shell.utf8 };
  return (shell.lookUp('HISTIGNORE')?.match(/(?:\\.|\[:\w+:\]|[^:])+/gs) ?? []).some((pattern) => {
    const whole = pattern.replace(/\\.|&/gs, (mark) => (mark === '&' ? escapeGlob(previous ?? '') : mark));
    return compileGlob(whole, options).matches(line);
  });
}

function historySize(shell: Shell): number {
  const size = shell.lookUp('HISTSIZE') ?? '';
  return /^\d+$/.test(size) ? Number(size) : Number.POSITIVE_INFINITY;
}

/** After HISTSIZE has shrunk, Bash numbers the entries from the count of those that it dropped. */
export function applyHistorySize(shell: Shell): void {
  const { history } = sessionOf(shell);
  const dropped = history.entries.length - historySize(shell);
  if (dropped <= 0) return;
  history.remove(0, dropped);
  history.base = dropped;
}

/** Adds an entry unless HISTCONTROL or HISTIGNORE is against it, and gives whether it did. */
export function record(shell: Shell, line: Bytes): boolean {
  const { history } = sessionOf(shell);
  const control = shell.lookUp('HISTCONTROL')?.split(':') ?? [];
  if (isIgnored(shell, line, history.entries.at(-1)?.line, control)) return false;
  for (let index = control.includes('erasedups') ? history.entries.length : 0; index-- > 0; ) {
    if (history.entries[index]?.line === line) history.remove(index);
  }
  history.add(line, shell.options.history ? shell.process.kernel.now() : undefined);
  history.limit(historySize(shell));
  return history.entries.length > 0;
}
