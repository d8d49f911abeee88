import { isListSubscript } from '../expansion/value.ts';
import { complain } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { splitReference } from '../syntax/fragment.ts';
import type { Bytes } from '../text/bytes.ts';
import type { ReasonNote } from '../trace/reasons.ts';
import { IndexedArray, type Key } from '../variables/arrays.ts';
import { absoluteIndex, keepKey } from '../variables/assign.ts';
import { follow } from '../variables/namerefs.ts';
import { unsetVariable } from '../variables/unset.ts';
import { ASSOCIATIVE, NAMEREF, READONLY, type Variable } from '../variables/variable.ts';
import { Arguments, notAnIdentifier } from './arguments.ts';

type Unset = Extract<ReasonNote, { type: 'unset' }>;

const PERMANENT = new Set(['BASH_ARGC', 'BASH_ARGV', 'BASH_LINENO', 'BASH_SOURCE']);

function report(shell: Shell, word: Bytes, what: Unset['what'], name: Bytes, key?: Key): 0 {
  shell.step?.notes.push({ type: 'unset', word, what, name, key: key?.toString() });
  return 0;
}

function unsetFunction(shell: Shell, name: Bytes): number {
  const defined = shell.functions.get(name);
  if (defined?.readonly) return complain(shell, { kind: 'readonly', name, of: 'function', unsetting: true });
  if (defined) shell.setFunction(name, undefined);
  return report(shell, name, defined ? 'function' : 'nothing', name);
}

function unsetElement(shell: Shell, word: Bytes, found: Variable, subscript: Bytes, expanded: boolean): number {
  const { variables } = shell;
  const associative = (found.flags & ASSOCIATIVE) !== 0;
  const all = !associative && isListSubscript(subscript);
  const literal = all || (associative && expanded);
  const key = literal ? subscript : shell.expandSubscript(subscript, associative);
  const variable = variables.findIn(found.scope, found.name) ?? found;
  if (!variable.array) {
    if (key !== 0) return complain(shell, { kind: 'array-kind', name: variable.name, wanted: 'any' });
    unsetVariable(variables, variable);
    return report(shell, word, 'variable', variable.name);
  }
  if (all) {
    variables.setValue(variable, new IndexedArray());
    return report(shell, word, 'elements', variable.name);
  }
  const absolute =
    typeof key === 'string'
      ? key
      : key < 0 && !shell.uses('negativeIndexAssignment')
        ? undefined
        : absoluteIndex(variable, key);
  if (absolute === undefined || absolute === '')
    return complain(shell, { kind: 'bad-subscript', name: variable.name, subscript, in: 'unset' });
  const present = variable.array.get(absolute as never) !== undefined;
  variables.setElement(variable, absolute, undefined);
  return report(shell, word, present ? 'element' : 'nothing', variable.name, absolute);
}

function unsetOne(shell: Shell, word: Bytes, options: Arguments): number {
  const { variables } = shell;
  const mayBeFunction = options.letters === '';
  const expanded = shell.expandedReferences.includes(word);
  const [, name, key] = (expanded && /^(\w+)\[(.+)\]$/s.exec(word)) || [];
  const reference = name === undefined ? splitReference(keepKey(variables, word) ?? '') : { name, subscript: key };
  if (!reference) return mayBeFunction ? unsetFunction(shell, word) : complain(shell, notAnIdentifier(word));
  const named = variables.find(reference.name);
  if (!named) return mayBeFunction ? unsetFunction(shell, word) : report(shell, word, 'nothing', word);
  if (options.has('n') && !(named.flags & NAMEREF)) return 0;
  const referent = options.has('n') ? undefined : follow(variables, reference.name);
  const variable = referent && !referent.broken && !referent.global ? referent.variable : named;
  if (!variable) return 0;
  if (variable.flags & READONLY)
    return complain(shell, { kind: 'readonly', name: variable.name, of: 'variable', unsetting: true });
  if (PERMANENT.has(variable.name)) return complain(shell, { kind: 'unchangeable', name: variable.name, by: 'unset' });
  if ((referent?.subscript || variable.flags & NAMEREF) && reference.subscript && shell.has.namerefElements) return 0;
  const subscript = referent?.subscript ?? reference.subscript;
  const whole = !shell.has.atIsKey && variable.array && isListSubscript(subscript);
  if (subscript !== undefined && !whole) return unsetElement(shell, word, variable, subscript, key !== undefined);
  unsetVariable(variables, variable);
  return report(shell, word, 'variable', variable.name);
}

export const unset: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'fnv', shell);
  if (options.has('f') && options.has('v')) throw new BuiltinError({ kind: 'conflicting-options', of: 'unset' });
  let status = 0;
  for (const word of options.operands)
    status = (options.has('f') ? unsetFunction(shell, word) : unsetOne(shell, word, options)) || status;
  shell.expandedReferences = [];
  return status;
};
