import type { Problem } from '../dialect/problems.ts';
import { USAGE } from '../dialect/usage.ts';
import { systemError } from '../kernel/errors.ts';
import { type Eventually, settle, type Task } from '../kernel/task.ts';
import { SPECIAL_BUILTINS } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { AssignmentError, ShellError } from '../variables/errors.ts';
import { type Builtin, BuiltinError, Exit, HelpRequest } from './control.ts';
import type { Shell } from './shell.ts';

export function isSpecialBuiltin({ has }: Shell, name: Bytes): boolean {
  return has.specialBuiltins && (SPECIAL_BUILTINS.has(name) || (name === 'local' && has.ashErrors));
}

/** What a failed redirection gives. */
export function failureStatus({ has }: Shell): number {
  return has.ashErrors ? 2 : 1;
}

/** The builtins that do not answer `--help`. */
const WITHOUT_HELP: ReadonlySet<Bytes> = new Set([':', '[', 'bind', 'echo', 'false', 'test', 'true']);

/** `cd --help` prints what `help cd` does, but counts as a usage error. */
function* answerHelp(shell: Shell, name: Bytes): Task<number> {
  yield* settle((shell.invocation.builtins.get('help') as Builtin)(shell, ['help', name]));
  throw new BuiltinError(undefined, 2);
}

function rescue(shell: Shell, name: Bytes, error: unknown, protect: boolean): Eventually<number> {
  const { ashErrors, builtinHelp } = shell.has;
  if (error instanceof HelpRequest && !builtinHelp) {
    return rescue(shell, name, new BuiltinError({ kind: 'invalid-option', option: '--' }, 2, USAGE.get(name)), protect);
  }
  // Under `command`, dash lets nothing inside `eval` or `.` end the shell.
  if (ashErrors && protect && error instanceof ShellError) return 2;
  if (error instanceof HelpRequest) return finish(shell, name, answerHelp(shell, name), protect);
  if (!(error instanceof BuiltinError || error instanceof AssignmentError)) throw error;
  if (error instanceof BuiltinError) {
    const { problem } = error;
    const usage = error.usage && !ashErrors && (shell.invocation.dialect.usage?.[name] ?? error.usage);
    const line = `${name}: usage: ${usage}`;
    if (problem?.kind === 'usage' && usage)
      shell.step?.notes.push({ type: 'error', message: line, problem, builtin: name });
    else if (problem) shell.report(problem, name);
    if (usage) shell.process.printError(`${line}\n`);
  }
  const own = error instanceof BuiltinError ? error.status : 1;
  const unwritten = error instanceof BuiltinError && error.problem?.kind === 'io-error';
  const status = ashErrors && own === 1 && !unwritten ? 2 : own;
  if (protect || shell.interactive || !isSpecialBuiltin(shell, name)) return status;
  throw ashErrors ? new ShellError(true, status) : new Exit(status);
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
    if (argv.length > 1 && argv[1] === '--help' && !WITHOUT_HELP.has(name) && shell.has.builtinHelp)
      throw new HelpRequest();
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
