import { complain } from '../interpreter/builtin-call.ts';
import { BuiltinError } from '../interpreter/control.ts';
import type { ShellFunction } from '../interpreter/functions.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { Eventually } from '../kernel/task.ts';
import { splitAssignment } from '../syntax/fragment.ts';
import { printFunction } from '../syntax/printer.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Arguments } from './arguments.ts';
import { printEach, sortedFunctionNames } from './declare-print.ts';

const ATTRIBUTES = { r: 'readonly', t: 'traced', x: 'exported' } as const;
type Letter = keyof typeof ATTRIBUTES;
const LETTERS = Object.keys(ATTRIBUTES) as Letter[];

function lettersOf(defined: ShellFunction): string {
  return LETTERS.filter((letter) => defined[ATTRIBUTES[letter]]).join('');
}

/** Gives whether there is such a function. */
export function markFunction(shell: Shell, name: Bytes, on: string, off: string): boolean {
  const defined = shell.functions.get(name);
  if (!defined) return false;
  if (defined.readonly && off.includes('r')) throw new BuiltinError({ kind: 'readonly', name, of: 'function' });
  const changes = LETTERS.filter((letter) => (on + off).includes(letter)).map((letter) => [
    ATTRIBUTES[letter],
    !off.includes(letter),
  ]);
  shell.setFunction(name, { ...defined, ...Object.fromEntries(changes) });
  return true;
}

function describe(name: Bytes, defined: ShellFunction, withBody: boolean): Bytes {
  const letters = lettersOf(defined);
  const declaration = letters || !withBody ? `declare -f${letters} ${name}\n` : '';
  return (withBody ? `${printFunction(name, defined.node.body)}\n` : '') + declaration;
}

/** Lists the functions that have any of the attributes, or all of them. */
export function listFunctions(shell: Shell, letters: string, withBodies: boolean): Eventually<number> {
  return printEach(shell, sortedFunctionNames(shell), (name) => {
    const defined = shell.functions.get(name) as ShellFunction;
    const wanted = letters === '' || [...letters].some((letter) => lettersOf(defined).includes(letter));
    return wanted ? describe(name, defined, withBodies) : '';
  });
}

/** `declare -f` and `declare -F`. */
export function declareFunctions(shell: Shell, options: Arguments): Eventually<number> {
  const { operands, removed } = options;
  const letters = LETTERS.filter((letter) => options.has(letter)).join('');
  const withBodies = !options.has('F');
  const invalid = /[aAin]/.exec(options.letters);
  if (invalid && operands.length > 0) throw new BuiltinError({ kind: 'invalid-option', option: `-${invalid[0]}` });
  if (operands.length === 0) return listFunctions(shell, letters, withBodies);
  return printEach(shell, operands, (name) => {
    const defined = shell.functions.get(name);
    if (splitAssignment(name)) throw new BuiltinError({ kind: 'bad-function', name, by: 'declare' });
    if (!defined && options.has('p')) complain(shell, { kind: 'not-found', what: 'function', name });
    if (!defined) return undefined;
    if (options.has('p')) return describe(name, defined, withBodies);
    if (letters + removed !== '') return markFunction(shell, name, letters, removed) ? '' : undefined;
    if (withBodies) return `${printFunction(name, defined.node.body)}\n`;
    return shell.options.extdebug ? `${name} ${defined.node.line} ${defined.file}\n` : `${name}\n`;
  });
}
