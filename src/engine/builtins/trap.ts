import { complain, print } from '../interpreter/builtin-call.ts';
import type { Builtin } from '../interpreter/control.ts';
import { BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { DEBUG, trapName, trapNumber } from '../interpreter/traps.ts';
import { SIGNAL_NAMES } from '../kernel/signals.ts';
import type { Bytes } from '../text/bytes.ts';
import { singleQuote } from '../text/quoting.ts';
import { Arguments, usageError } from './arguments.ts';
import { printEach } from './declare-print.ts';

/** For `trap -l` and `kill -l`. */
export function signalTable(): Bytes {
  const cells = [...SIGNAL_NAMES].map(
    ([number, name], index) => `${`${number}`.padStart(2)}) SIG${name}${index % 5 === 4 ? '\n' : '\t'}`,
  );
  return `${cells.join('')}\n`;
}

function describe(shell: Shell, number: number): Bytes {
  const action = shell.traps.list().get(number);
  const name = shell.has.posixListings ? trapName(number).replace(/^SIG/, '') : trapName(number);
  return action === undefined ? '' : `trap -- ${singleQuote(action)} ${name}\n`;
}

export const trap: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'lpP', shell);
  const { operands } = options;
  const [first] = operands;
  if (options.has('l')) return print(shell, signalTable());
  if (options.has('P') && options.has('p')) throw new BuiltinError({ kind: 'conflicting-options', of: 'trap' }, 2);
  if (first === undefined && options.has('P')) throw new BuiltinError({ kind: 'missing-operand', what: 'signal' }, 2);
  if (first === undefined)
    return print(shell, [...shell.traps.list().keys()].map((number) => describe(shell, number)).join(''));
  // `trap INT` and `trap 2 3` reset: there the first operand is a signal too.
  const resets = trapNumber(first) !== undefined && (operands.length === 1 || /^\d+$/.test(first));
  if (operands.length === 1 && !resets && !options.last('pP')) throw usageError(argv);
  return printEach(shell, resets || options.last('pP') ? operands : operands.slice(1), (spec) => {
    const number = trapNumber(spec.trim());
    if (number === undefined) return void complain(shell, { kind: 'invalid-signal', word: spec });
    if (number >= DEBUG) shell.uses('conditionTraps');
    if (options.has('P')) return shell.traps.list().get(number)?.concat('\n') ?? '';
    if (options.has('p')) return describe(shell, number);
    const action = resets || first === '-' ? undefined : first;
    shell.traps.set(number, action);
    if (shell.traps.get(number) === action) shell.step?.notes.push({ type: 'trap', name: trapName(number), action });
    return '';
  });
};
