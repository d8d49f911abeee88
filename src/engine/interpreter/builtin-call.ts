import type { Problem } from '../dialect/problems.ts';
import { systemError } from '../kernel/errors.ts';
import { type Eventually, settle, type Task } from '../kernel/task.ts';
import { SPECIAL_BUILTINS } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { AssignmentError } from '../variables/errors.ts';
import { type Builtin, BuiltinError, Exit, HelpRequest } from './control.ts';
import type { Shell } from './shell.ts';

/** The builtins that do not answer `--help`. */
const WITHOUT_HELP: ReadonlySet<Bytes> = new Set([':', '[', 'bind', 'echo', 'false', 'test', 'true']);

/** `cd --help` prints what `help cd` does, but counts as a usage error. */
function* answerHelp(shell: Shell, name: Bytes): Task<number> {
  yield* settle((shell.invocation.builtins.get('help') as Builtin)(shell, ['help', name]));
  throw new BuiltinError(undefined, 2);
}

function rescue(shell: Shell, name: Bytes, error: unknown, protect: boolean): Eventually<number> {
  if (error instanceof HelpRequest) return finish(shell, name, answerHelp(shell, name), protect);
  if (!(error instanceof BuiltinError || error instanceof AssignmentError)) throw error;
  if (error instanceof BuiltinError) {
    const { problem, usage } = error;
    const line = `${name}: usage: ${usage}`;
    if (problem?.kind === 'usage') shell.step?.notes.push({ type: 'error', message: line, problem, builtin: name });
    else if (problem) shell.report(problem, name);
    if (usage) shell.process.printError(`${line}\n`);
  }
  const status = error instanceof BuiltinError ? error.status : 1;
  if (shell.has.specialBuiltins && !protect && !shell.interactive && SPECIAL_BUILTINS.has(name)) throw new Exit(status);
  return status;
}

function* finish(shell: Shell, name: Bytes, pending: Task<number>, protect: boolean): Task<number> {
  shell.commandName = name;
  try {
    return yield* pending;
  } catch (error) {
    return yield* settle(rescue(shell, name, error, protect));
  } finally {
    shell.commandName = undefined;
  }
}

/** `protect` is for `command`, under which a special builtin's error does not end the shell. */
export function runBuiltin(
  shell: Shell,
  builtin: Builtin,
  argv: readonly Bytes[],
  protect = false,
): Eventually<number> {
  const name = argv[0] as Bytes;
  shell.commandName = name;
  try {
    if (argv.length > 1 && argv[1] === '--help' && !WITHOUT_HELP.has(name)) throw new HelpRequest();
    const status = builtin(shell, argv);
    return typeof status === 'number' ? status : finish(shell, name, status, protect);
  } catch (error) {
    return rescue(shell, name, error, protect);
  } finally {
    shell.commandName = undefined;
  }
}

function writeError(shell: Shell, error: unknown): never {
  const { code } = systemError(error);
  shell.traps.raiseUntrapped();
  throw new BuiltinError({ kind: 'io-error', direction: 'write', descriptor: 1, code });
}

function* drain(shell: Shell, waiting: Task<void>, status: number): Task<number> {
  try {
    yield* waiting;
    return status;
  } catch (error) {
    return writeError(shell, error);
  }
}

/** Writes a builtin's output, and gives its status. */
export function print(shell: Shell, text: Bytes, status = 0): Eventually<number> {
  try {
    const waiting = text === '' ? undefined : shell.process.put(1, text);
    return waiting ? drain(shell, waiting, status) : status;
  } catch (error) {
    return writeError(shell, error);
  }
}

/** Reports an error of the running builtin, which carries on. Gives the usual status for that. */
export function complain(shell: Shell, problem: Problem): 1 {
  shell.report(problem, shell.commandName);
  return 1;
}
