import type { Builtin } from '../../interpreter/control.ts';
import { BuiltinError } from '../../interpreter/control.ts';
import { after } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { parseDecimal } from '../../text/integer.ts';
import * as bash from '../control-flow.ts';

/** dash's numbers for builtins are decimal, from 0 to the largest of 32 bits. */
export function numberOf(word: Bytes, least = 0): number {
  const number = parseDecimal(word) ?? -1;
  if (number < least || number >= 2 ** 31) throw new BuiltinError({ kind: 'not-a-number', word, as: 'argument' });
  return Number(number);
}

/** Bash's builtin, once the operand is known to be good. Any further ones are ignored. */
function checked(builtin: Builtin, least = 0): Builtin {
  return (shell, [name = '', word]) => builtin(shell, word === undefined ? [name] : [name, `${numberOf(word, least)}`]);
}

export const exit = checked(bash.exit);

export const leaveLoop = checked(bash.leaveLoop, 1);

/** Outside a function or a sourced file, it ends the script. Its status is not cut down to a byte. */
export const returnBuiltin = checked((shell, argv) => {
  if (!shell.frame || shell.frame.kind === 'main') return shell.interactive ? 0 : bash.exit(shell, argv);
  return after(bash.returnBuiltin(shell, argv), (status) => Number(argv[1] ?? status));
});

export const shift = checked((shell, argv) => {
  if (bash.shift(shell, argv) === 0) return 0;
  throw new BuiltinError({ kind: 'out-of-range', word: argv[1], of: 'shift' });
});
