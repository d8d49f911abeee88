import type { Problem } from '../dialect/problems.ts';
import { systemError } from '../kernel/errors.ts';
import type { Program } from '../kernel/programs.ts';
import { settle, type Task } from '../kernel/task.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { Parser } from '../syntax/parser.ts';
import type { Bytes } from '../text/bytes.ts';
import { setOwn } from '../variables/assign.ts';
import { optionForLetter, SET_NAMES, shoptNames } from '../variables/options.ts';
import { setAshOption } from './ash-options.ts';
import { Exit } from './control.ts';
import { pushFrame } from './functions.ts';
import { readThrough } from './input.ts';
import { setOption, setPosix } from './options.ts';
import { searchPath } from './path-search.ts';
import { isBinary } from './programs.ts';
import { restrict } from './restricted.ts';
import type { Shell } from './shell.ts';
import type { ShellKind } from './shell-kind.ts';
import { reportSyntaxError, runLine, runSource } from './source.ts';
import { MACHINE_TYPE, releaseOf, startShell } from './startup.ts';
import { runToExit } from './subshell.ts';

const USAGE =
  'Usage: bash [OPTION]... [SCRIPT [ARGUMENT]...]\n       bash [OPTION]... -c COMMAND [NAME [ARGUMENT]...]\n';
/** The machine has no profile and no debugger, and `--noediting` matters only at a prompt. */
const WITHOUT_EFFECT = new Set(['--noprofile', '--noediting', '--debug']);
const UNSUPPORTED = new Set(['--debugger', '--dump-po-strings', '--dump-strings', '--pretty-print', '-D']);

function refuse(shell: Shell, problem: Problem, status = 2, start = ''): never {
  const { ashErrors } = shell.has;
  shell.reportAfter(ashErrors ? shell.location(0) : `${shell.name}: ${start}`, problem);
  if (problem.kind === 'invalid-option' && !ashErrors) shell.process.printError(USAGE);
  throw new Exit(ashErrors ? 2 : status);
}

/** Applies the options, and gives the letters that say where commands come from, and the other arguments. */
function* readOptions(shell: Shell): Task<[modes: string, operands: Bytes[]]> {
  const args = shell.process.argv.slice(1);
  let modes = '';
  while (/^[-+]/.test(args[0] ?? '')) {
    const argument = args.shift() as Bytes;
    if (argument === '--' || argument === '-') break;
    if (!shell.has.bashOptions) {
      for (const letter of argument.slice(1)) {
        if ('cis'.includes(letter)) modes += letter;
        const problem = 'cl'.includes(letter)
          ? undefined
          : setAshOption(shell, letter, letter === 'o' ? args.shift() : undefined, argument[0] === '-');
        if (problem) refuse(shell, problem);
      }
      continue;
    }
    if (argument === '--help' || argument === '--version') {
      yield* shell.process.write(
        1,
        `GNU bash, version ${releaseOf(shell)} (${MACHINE_TYPE})\n${argument === '--help' ? USAGE : ''}`,
      );
      throw new Exit(0);
    }
    if (UNSUPPORTED.has(argument)) refuse(shell, { kind: 'unsupported', what: 'option', word: argument });
    else if (argument === '--rcfile' || argument === '--init-file') shell.invocation.startupFile = args.shift();
    else if (argument === '--norc') shell.invocation.startupFile = '';
    else if (argument === '--posix') setPosix(shell, true);
    else if (argument === '--verbose') shell.options.verbose = true;
    else if (argument === '--restricted') shell.options.restricted_shell = true;
    else if (argument === '--login') shell.options.login_shell = true;
    else if (argument.startsWith('--') && !WITHOUT_EFFECT.has(argument))
      refuse(shell, { kind: 'invalid-option', option: modes ? '--' : argument });
    for (const letter of argument.startsWith('--') ? '' : argument.slice(1)) {
      const wanted = letter === 'o' || letter === 'O' ? args.shift() : undefined;
      const name =
        [...(letter === 'O' ? shoptNames(shell.invocation.dialect.name) : SET_NAMES)].find(
          (option) => option === wanted,
        ) ?? optionForLetter(letter);
      if (name) setOption(shell, name, argument[0] === '-');
      else if ('cis'.includes(letter)) modes += letter;
      else if (letter === 'r') shell.options.restricted_shell = true;
      else if (letter === 'l') shell.options.login_shell = true;
      else if (letter === 'O')
        refuse(shell, { kind: 'invalid-option-name', name: `${wanted}`, of: 'shopt' }, 2, 'line 0: ');
      else if (letter === 'o')
        refuse(shell, { kind: 'invalid-option-name', name: `${wanted}`, of: 'set' }, 2, `line 0: ${shell.name}: `);
      else refuse(shell, { kind: 'invalid-option', option: argument[0] + letter });
    }
  }
  return [modes, args];
}

/** `bash FILE`. A name without a slash is also looked for along PATH. */
export function* runScript(shell: Shell, name: Bytes): Task<number> {
  const { files } = shell.process;
  const path =
    name.includes('/') || files.find(name) || !shell.has.bashOptions ? name : (searchPath(shell, name) ?? name);
  let text: Bytes;
  try {
    text = yield* shell.process.readFile(path);
  } catch (thrown) {
    const { code } = systemError(thrown);
    if (code === 'EISDIR') shell.name = name;
    refuse(shell, { kind: 'file-error', path: name, code, action: 'script' }, code === 'ENOENT' ? 127 : 126);
  }
  shell.name = name;
  if (isBinary(text)) refuse(shell, { kind: 'binary-file', path: name, by: 'reading' }, 126);
  pushFrame(shell, 'main', 'main', path);
  const source = { kind: 'file' as const, name, path: files.realPath(path), text: text.replaceAll('\0', '') };
  return yield* runSource(shell, source, { line: 1, topLevel: true });
}

/** Reads no further than the command that it runs, which may then read the lines after it. */
function* runStandardInput(shell: Shell): Task<number> {
  let text = '';
  let line = 1;
  for (let ended = false; !ended; ) {
    const input = shell.process.descriptors.find(0);
    const more = input ? yield* readThrough(shell, input, '\n') : '';
    ended = more === '';
    text += more.replaceAll('\0', '');
    if (shell.options.verbose) shell.process.printError(more);
    shell.source = { kind: 'string', name: shell.name, text };
    try {
      const parser = new Parser(text, { ...shell.parserOptions, line, moreInput: !ended });
      for (let tree = parser.next(); tree; tree = parser.next()) {
        shell.line = parser.line;
        yield* settle(runLine(shell, tree, true));
      }
    } catch (error) {
      if (!(error instanceof ShellSyntaxError)) throw error;
      if (error.incomplete && !ended) continue;
      reportSyntaxError(shell, error);
      if (!error.recoverable) return error.statusAfter(shell.status);
      shell.status = 1;
    }
    line += text.split('\n').length - 1;
    text = '';
  }
  return shell.status;
}

function* runStartupFile(shell: Shell, path: Bytes | undefined): Task<void> {
  if (!path || shell.process.files.find(path)?.kind !== 'file') return;
  const text = yield* shell.process.readFile(path);
  const { frame } = shell;
  pushFrame(shell, 'source', 'source', path);
  yield* runSource(
    shell,
    { kind: 'file', name: path, path: shell.process.files.realPath(path), text },
    { line: 1, topLevel: true },
  );
  shell.frame = frame;
  shell.jump = undefined;
}

function* main(shell: Shell): Task<number> {
  const { process, invocation, variables, options } = shell;
  if (shell.has.bashOptions && (/(^|\/)sh$/.test(shell.name) || process.env.has('POSIXLY_CORRECT')))
    setPosix(shell, true);
  const [modes, operands] = yield* readOptions(shell);
  invocation.input = modes.includes('c') ? 'c' : modes.includes('s') || operands.length === 0 ? 's' : 'file';
  const subject =
    invocation.input === 's' ? '' : (operands.shift() ?? refuse(shell, { kind: 'missing-option-value', option: '-c' }));
  if (invocation.input === 'c') {
    shell.name = operands.shift() ?? shell.name;
    if (shell.has.bashStartup) setOwn(variables, 'BASH_EXECUTION_STRING', subject);
  }
  variables.setPositional(operands);
  const interactive = modes.includes('i') || (invocation.input === 's' && process.tty(0) && process.tty(2));
  if (interactive) {
    yield* invocation.interaction.prepare(shell);
    yield* runStartupFile(
      shell,
      invocation.startupFile ?? (shell.has.bashStartup ? `${shell.lookUp('HOME')}/.bashrc` : shell.lookUp('ENV')),
    );
  } else if (shell.has.bashEnvironmentFile) yield* runStartupFile(shell, shell.lookUp('BASH_ENV'));
  if (options.restricted_shell) restrict(shell);

  if (interactive && invocation.input === 's') return yield* invocation.interaction.promptLoop(shell);
  if (invocation.input === 'file') return yield* runScript(shell, subject);
  if (invocation.input === 's') return yield* runStandardInput(shell);
  return yield* runSource(
    shell,
    { kind: 'string', name: shell.name, text: subject },
    { line: 1, origin: '-c', topLevel: true },
  );
}

/** The program `bash` or `sh`. A Bash is in POSIX mode when it is called `sh`. */
export function shellProgram(kind: ShellKind): Program {
  return (process) => runToExit(startShell(process, kind), main);
}
