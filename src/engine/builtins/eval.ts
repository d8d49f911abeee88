import type { Problem } from '../dialect/problems.ts';
import { joinBounded } from '../expansion/pieces.ts';
import { print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { finishCall, framesOf, pushFrame } from '../interpreter/functions.ts';
import { noteOuterArguments } from '../interpreter/options.ts';
import { filesOnPath } from '../interpreter/path-search.ts';
import { isBinary } from '../interpreter/programs.ts';
import { checkPlainName } from '../interpreter/restricted.ts';
import type { Shell } from '../interpreter/shell.ts';
import { evaluateSource, runSource } from '../interpreter/source.ts';
import { systemError } from '../kernel/errors.ts';
import type { Eventually } from '../kernel/task.ts';
import { call, settle, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { parseDecimal } from '../text/integer.ts';
import type { Source } from '../trace/events.ts';
import { Arguments, usageError } from './arguments.ts';

export const evalBuiltin: Builtin = (shell, argv) => evaluateWords(shell, new Arguments(argv, '').operands);

export function evaluateWords(shell: Shell, words: readonly Bytes[]): Eventually<number> {
  const source: Source = {
    kind: 'eval',
    name: shell.source.name,
    text: joinBounded(words, ' '),
  };
  shell.step?.notes.push({ type: 'eval', source });
  return evaluateSource(shell, source, { line: shell.has.ashErrors ? 1 : shell.line, origin: 'eval', reader: 'eval' });
}

function* readScript(shell: Shell, path: Bytes): Task<Bytes> {
  if (shell.process.files.find(path)?.kind === 'fifo' && !shell.uses('sourcesPipes')) return '';
  try {
    return yield* shell.process.readFile(path);
  } catch (thrown) {
    const problem: Problem = { kind: 'file-error', path, code: systemError(thrown).code, action: 'source' };
    if (problem.code === 'EISDIR' && shell.has.ashErrors) return '';
    shell.report(problem, problem.code === 'EISDIR' ? shell.commandName : undefined);
    throw new BuiltinError();
  }
}

/** `source` and `.`. */
export const source: Builtin = function* (shell, argv) {
  const flags = new Arguments(argv, 'p:', shell);
  const [name, ...given] = flags.operands;
  const args = given.length > 0 && shell.uses('sourceArguments') ? given : [];
  if (name === undefined && shell.has.ashErrors) return 0;
  if (name === undefined) throw usageError(argv, { kind: 'missing-operand', what: 'file' });
  checkPlainName(shell, name);
  const { variables, options, traps, frame, line } = shell;
  const along = flags.value('p');
  const searched =
    name.includes('/') || !(options.sourcepath || flags.has('p')) ? name : filesOnPath(shell, name, along)[0];
  if (!shell.process.files.find(searched ?? name)) shell.uses('survivesMissingSource');
  if (searched === undefined && (shell.has.sourceSkipsDirectory || flags.has('p')))
    throw new BuiltinError({ kind: 'not-found', what: 'file-on-path', name });
  const path = searched ?? name;
  const text = yield* readScript(shell, path);
  if (text.startsWith('\x7fELF') || (isBinary(text) && text.split('\0').length > 256))
    throw new BuiltinError({ kind: 'binary-file', path, by: 'reading' }, 126);

  const { positional, shifted } = variables;
  const debug = options.functrace ? undefined : traps.debug;
  if (args.length === 0) noteOuterArguments(shell);
  pushFrame(
    shell,
    'source',
    'source',
    options.bash_source_fullpath ? shell.process.files.realPath(path) : path,
    args.length === 0 ? [path] : options.extdebug ? args : undefined,
  );
  if (args.length > 0) variables.setPositional(args);
  if (!options.functrace) traps.debug = undefined;
  let status: number;
  try {
    const file: Source = {
      kind: 'file',
      name: path,
      path: shell.process.files.realPath(path),
      text: text.replaceAll('\0', ''),
    };
    status = yield* call(runSource(shell, file, { line: 1, reader: path }));
  } finally {
    traps.unwind(() => {
      shell.frame = frame;
      shell.line = line;
      traps.debug ??= debug;
      // Outside a function, parameters that the file itself set with `set` stay.
      if (args.length > 0 && (variables.positional === args || variables.local.level > 0))
        variables.setPositional(positional, shifted);
    });
  }
  return yield* settle(finishCall(shell, status));
};

export const caller: Builtin = (shell, argv) => {
  const frames = framesOf(shell);
  const [word] = new Arguments(argv, '').operands;
  if (!frames[0]) return 1;
  if (word === undefined) return print(shell, `${frames[0].callLine} ${frames[1]?.file ?? 'NULL'}\n`);
  const level = parseDecimal(word);
  if (level === undefined) throw usageError(argv, { kind: 'not-a-number', word, as: 'number' });
  const [called, calling] = frames.slice(Number(level));
  return called && calling ? print(shell, `${called.callLine} ${calling.name} ${calling.file}\n`) : 1;
};
