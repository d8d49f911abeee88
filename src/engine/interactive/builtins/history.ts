import { Arguments } from '../../builtins/arguments.ts';
import { printEach } from '../../builtins/declare-print.ts';
import { joinBounded } from '../../expansion/pieces.ts';
import { complain, print } from '../../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../../interpreter/control.ts';
import { formatTime } from '../../interpreter/prompt.ts';
import { checkPlainName } from '../../interpreter/restricted.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { systemError } from '../../kernel/errors.ts';
import type { Eventually, Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { parseDecimal } from '../../text/integer.ts';
import { expandHistory, HistoryError } from '../history/expansion.ts';
import { readHistory, writeHistory } from '../history/file.ts';
import type { History } from '../history/history.ts';
import { record } from '../history/recording.ts';
import { sessionOf } from '../session.ts';

function list(shell: Shell, { entries, base }: History, [count, ...others]: readonly Bytes[]): Eventually<number> {
  const wanted = count === undefined ? entries.length : parseDecimal(count);
  if (wanted === undefined)
    throw new BuiltinError({ kind: 'not-a-number', word: `${count}`, as: 'argument' }, shell.has.stricterUsage ? 2 : 1);
  if (others.length > 0) throw new BuiltinError({ kind: 'too-many-arguments' });
  const first = Math.max(entries.length - Math.abs(Number(wanted)), 0);
  const format = shell.lookUp('HISTTIMEFORMAT');
  const lines = entries.slice(first).map(({ line, time }, index) => {
    const date = !format ? '' : time === undefined ? '??' : formatTime(shell, format, time);
    return `${`${base + first + index}`.padStart(5)}  ${date}${line}\n`;
  });
  return print(shell, joinBounded(lines, ''));
}

/** `-d 3`, `-d -1` or `-d 2-5`. */
function remove(history: History, range: Bytes): void {
  const indexOf = (position: Bytes): number => {
    const number = Number(parseDecimal(position));
    const index = number + (number < 0 ? history.entries.length : -history.base);
    if (!history.entries[index]) throw new BuiltinError({ kind: 'out-of-range', word: position, of: 'history' });
    return index;
  };
  const [, from = range, to = from] = /^(.[^-]*)-(.*)$/.exec(range) ?? [];
  const first = indexOf(from);
  history.remove(first, indexOf(to) - first + 1);
}

function expand(shell: Shell, history: History, word: Bytes): Bytes | undefined {
  try {
    return `${expandHistory(word, history, { quote: undefined, extglob: shell.options.extglob, skip: 0 }).text}\n`;
  } catch (error) {
    if (!(error instanceof HistoryError)) throw error;
    return void complain(shell, { kind: 'history-expansion', word, why: 'any' });
  }
}

function* transfer(shell: Shell, letter: string, path: Bytes): Task<number> {
  try {
    if (letter === 'r' || letter === 'n') yield* readHistory(shell, path, letter === 'n');
    else yield* writeHistory(shell, path, letter === 'a' ? 'append' : 'write');
    return 0;
  } catch (error) {
    const { code } = systemError(error);
    return letter === 'a' ? complain(shell, { kind: 'file-error', path, code, action: 'history' }) : 1;
  }
}

export const history: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'acd:npsrw');
  const { operands } = options;
  const { history } = sessionOf(shell);
  const [fileLetter, another] = [...'anrw'].filter((letter) => options.has(letter));
  if (another) throw new BuiltinError({ kind: 'conflicting-options', of: 'history' });
  if (fileLetter) checkPlainName(shell, operands[0] ?? '');
  if (options.has('c')) history.clear();
  if (options.last('sp')) {
    if (operands.length === 0) return 0;
    history.dropCurrent();
    if (!options.has('s')) return printEach(shell, operands, (word) => expand(shell, history, word));
    record(shell, joinBounded(operands, ' '));
  } else if (options.has('d')) remove(history, options.value('d') as Bytes);
  else if (fileLetter)
    return transfer(shell, fileLetter, operands[0] ?? shell.lookUp('HISTFILE') ?? `${shell.lookUp('HOME')}/.history`);
  else if (!options.has('c')) return list(shell, history, operands);
  return 0;
};
