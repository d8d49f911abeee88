import { Arguments } from '../../builtins/arguments.ts';
import { print } from '../../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../../interpreter/control.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { systemError } from '../../kernel/errors.ts';
import { settle, type Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { runText } from '../aside.ts';
import { writeFile } from '../history/file.ts';
import { record } from '../history/recording.ts';
import { sessionOf } from '../session.ts';

const LISTED_BY_DEFAULT = 16;

/** The index of the entry that a number or a prefix names. A number past the end gives `fallback`. */
function locate(lines: Bytes[], base: number, word: Bytes, fallback: number): number {
  const number = /^-?\d+$/.test(word) ? Number(word) : undefined;
  if (number === 0) return lines.length - 1;
  if (number !== undefined && number < 0) return Math.max(lines.length + number, 0);
  if (number !== undefined) return number - base in lines ? number - base : fallback;
  const index = lines.findLastIndex((line) => line.startsWith(word));
  if (index < 0) throw new BuiltinError({ kind: 'not-found', what: 'history-entry', name: '' });
  return index;
}

function* runAgain(shell: Shell, command: Bytes): Task<number> {
  shell.process.printError(`${command}\n`);
  const { history } = sessionOf(shell);
  history.dropCurrent();
  history.holdsCurrent = record(shell, command) && shell.options.history;
  return yield* runText(shell, command);
}

function* edit(shell: Shell, editor: Bytes | undefined, lines: Bytes[]): Task<number> {
  if (!editor) throw new BuiltinError({ kind: 'unsupported', what: 'editor', word: '' });
  const { process } = shell;
  const path = `/tmp/bash-fc.${process.pid}`;
  let text: Bytes;
  try {
    yield* writeFile(process, path, `${lines.join('\n')}\n`, 'write');
    const status = yield* runText(shell, `${editor} ${path}`);
    text = yield* process.readFile(path);
    process.files.unlink(path);
    if (status !== 0) return 1;
  } catch (error) {
    throw new BuiltinError({ kind: 'file-error', path, code: systemError(error).code, action: 'temporary' });
  }
  return yield* runAgain(shell, text.replace(/\n$/, ''));
}

export const fc: Builtin = function* (shell, argv) {
  const firstNumber = argv.findIndex((word) => /^-\d+$/.test(word));
  const options = new Arguments(firstNumber < 0 ? argv : argv.slice(0, firstNumber), 'e:lnrs');
  const operands = [...options.operands, ...(firstNumber < 0 ? [] : argv.slice(firstNumber))];
  const { base, holdsCurrent, lines } = sessionOf(shell).history;
  if (holdsCurrent) lines.pop();
  const last = lines.length - 1;

  if (options.has('s') || options.value('e') === '-') {
    const changes = operands.filter((word) => word.includes('='));
    let command = lines[locate(lines, base, operands[changes.length] ?? '-1', last)];
    if (command === undefined) throw new BuiltinError({ kind: 'not-found', what: 'history-entry', name: '' });
    for (const change of changes) {
      const parts: Bytes[] = command.split(change.slice(0, change.indexOf('=')));
      checkLimit('string size', command.length + parts.length * change.length);
      command = parts.join(change.slice(change.indexOf('=') + 1));
    }
    return yield* runAgain(shell, command);
  }

  if (last < 0) return 0;
  const lists = options.has('l');
  const first = locate(lines, base, operands[0] ?? `-${lists ? LISTED_BY_DEFAULT : 1}`, 0);
  const final = operands[1] === undefined ? (lists ? last : first) : locate(lines, base, operands[1], last);
  const indexes = [...lines.keys()].slice(Math.min(first, final), Math.max(first, final) + 1);
  if (options.has('r') || final < first) indexes.reverse();
  if (lists)
    return yield* settle(
      print(shell, indexes.map((index) => `${options.has('n') ? '' : base + index}\t ${lines[index]}\n`).join('')),
    );
  const editor = options.value('e') ?? shell.lookUp('FCEDIT') ?? shell.lookUp('EDITOR');
  return yield* edit(
    shell,
    editor,
    indexes.map((index) => lines[index] as Bytes),
  );
};
