import { complain } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError, Exit } from '../interpreter/control.ts';
import { warnOfJobs } from '../interpreter/job-notices.ts';
import type { Shell } from '../interpreter/shell.ts';
import { DEBUG, EXIT } from '../interpreter/traps.ts';
import type { Bytes } from '../text/bytes.ts';
import { type Integer, parseDecimal } from '../text/integer.ts';
import { ShellError } from '../variables/errors.ts';

/** The one number that these builtins take. Undefined after a complaint that it is not one. */
function numericOperand(shell: Shell, argv: readonly Bytes[], fallback: number): Integer | undefined {
  const first = argv[1] === '--' ? 2 : 1;
  const text = argv[first];
  if (text === undefined) return fallback;
  const number = parseDecimal(text);
  if (number === undefined) complain(shell, { kind: 'not-a-number', word: text, as: 'argument' });
  else if (argv.length > first + 1) {
    complain(shell, { kind: 'too-many-arguments' });
    throw shell.invocation.input === 'c' ? new Exit(1) : new ShellError(false, shell.has.stricterUsage ? 2 : 1);
  }
  return number;
}

function statusOperand(shell: Shell, argv: readonly Bytes[], fallback: number, leaves = true): number {
  const number = numericOperand(shell, argv, fallback) ?? (shell.has.usageStatusTwo ? 2 : 255);
  const status = typeof number === 'number' ? number & 0xff : Number(number & 0xffn);
  const by = argv[0] === 'return' ? 'return' : 'exit';
  const bare = argv.length === (argv[1] === '--' ? 2 : 1);
  if (leaves) shell.step?.notes.push({ type: 'leave', by, given: bare ? undefined : number, status });
  return status;
}

export const exit: Builtin = (shell, argv) => {
  if (shell.interactive) shell.process.printError('exit\n');
  if (shell.interactive && warnOfJobs(shell)) return 1;
  if (shell.has.stricterUsage && !shell.has.specialBuiltins && numericOperand(shell, argv, 0) === undefined) return 2;
  const { running, statusBefore } = shell.traps;
  const status = statusOperand(shell, argv, running.includes(EXIT) ? statusBefore : shell.status);
  shell.traps.beginExit();
  throw new Exit(status);
};

export const logout: Builtin = (shell, argv) => {
  if (!shell.options.login_shell) throw new BuiltinError({ kind: 'misplaced', needs: 'login-shell' });
  return exit(shell, argv);
};

export const returnBuiltin: Builtin = (shell, argv) => {
  const { frame, traps } = shell;
  const inTrap = traps.running.length > 0 && traps.running.at(-1) !== DEBUG;
  const called = (frame !== undefined && frame.kind !== 'main') || shell.substitutionDepth > 0;
  const status = statusOperand(shell, argv, inTrap ? traps.statusBefore : shell.status, called);
  if (!called)
    throw new BuiltinError({ kind: 'misplaced', needs: 'function-or-source' }, shell.has.usageStatusTwo ? 2 : 1);
  traps.statusBeforeReturn = shell.status;
  shell.jump = 'return';
  return status;
};

/** `break` and `continue`. */
export const leaveLoop: Builtin = (shell, argv) => {
  if (shell.loopDepth === 0) {
    if (!shell.has.quietLoopJumps) complain(shell, { kind: 'misplaced', needs: 'loop' });
    return 0;
  }
  const count = numericOperand(shell, argv, 1);
  if (count === undefined)
    throw shell.interactive ? new ShellError() : new Exit(shell.has.stricterUsage ? 2 : shell.status | 128);
  shell.jump = count > 0 && argv[0] === 'continue' ? 'continue' : 'break';
  shell.jumpLevels = count > 0 ? Math.min(Number(count), shell.loopDepth) : shell.loopDepth;
  return count > 0 ? 0 : complain(shell, { kind: 'out-of-range', word: argv.at(-1), of: 'loops' });
};

export const shift: Builtin = (shell, argv) => {
  const { variables } = shell;
  const count = numericOperand(shell, argv, 1);
  if (count === undefined) return shell.has.stricterUsage ? 2 : 1;
  const done = count >= 0 && count <= variables.positionalCount;
  shell.step?.notes.push({
    type: 'shift',
    amount: count,
    before: variables.positional,
    offset: variables.shifted,
    done,
  });
  if (done) {
    variables.setPositional(variables.positional, variables.shifted + Number(count));
    return 0;
  }
  shell.uses('survivesShift');
  if (count < 0 || shell.options.shift_verbose)
    complain(shell, { kind: 'out-of-range', word: argv.slice(1).at(-1), of: 'shift' });
  return 1;
};
