import { complain } from '../interpreter/builtin-call.ts';
import { BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { splitAssignment, splitReference } from '../syntax/fragment.ts';
import { nameEnd } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import { readonlyVariable } from '../variables/assign.ts';
import { follow, lastNameref } from '../variables/namerefs.ts';
import {
  ARRAY,
  ASSOCIATIVE,
  ATTRIBUTES,
  EXPORT,
  FROM_PREFIX,
  INDEXED,
  NAMEREF,
  READONLY,
  UNASSIGNED,
  type Variable,
} from '../variables/variable.ts';
import { notAnIdentifier } from './arguments.ts';

export interface Request {
  /** Attributes to add, and to take away. */
  on: number;
  off: number;
  /** `visible` makes no local, but uses one that is there, as `export` does. */
  scope: 'local' | 'global' | 'visible';
  /** A new local starts as a copy of the variable that it hides. */
  inherit: boolean;
}

interface Operand {
  name: Bytes;
  subscript: Bytes | undefined;
  append: boolean;
  value: Bytes | undefined;
}

const EQUALS = 0x3d;
export function operandOf(word: Bytes): Operand | undefined {
  const end = nameEnd(word, 0);
  if (end > 0 && (end === word.length || word.charCodeAt(end) === EQUALS)) {
    const value = end < word.length ? word.slice(end + 1) : undefined;
    return { name: word.slice(0, end), subscript: undefined, append: false, value };
  }
  const assignment = splitAssignment(word);
  if (assignment) return assignment;
  const reference = splitReference(word);
  return reference && { name: reference.name, subscript: reference.subscript, append: false, value: undefined };
}

/** A new local is unset, but exported if the variable that it hides was. It takes over a prefix assignment's value. */
function makeLocal(shell: Shell, name: Bytes, inherit: boolean): Variable {
  const { variables } = shell;
  const scope = variables.local;
  const outer = variables.find(name);
  const existing = outer && outer.scope.level >= scope.level ? variables.findIn(scope, name) : undefined;
  if (existing) return existing;
  if (outer && outer.flags & READONLY && outer.scope.level === 0) throw new BuiltinError(readonlyVariable(name));
  const local = variables.create(name, scope, (outer?.flags ?? 0) & EXPORT);
  if (!outer || !(inherit || (outer.scope.kind === 'temporary' && outer.scope.level >= scope.level - 1))) return local;
  const flags =
    local.flags |
    (outer.flags & (ATTRIBUTES | UNASSIGNED) & ~NAMEREF) |
    (outer.scope.kind === 'temporary' ? FROM_PREFIX : 0);
  variables.setValue(local, outer.array?.copy() ?? outer.value, flags);
  // The function's own prefix assignment turns into the local.
  if (outer.scope.kind === 'temporary' && outer.scope.name === scope.name)
    variables.remove(variables.findIn(outer.scope, name) as Variable);
  return local;
}

function findOrCreate(shell: Shell, name: Bytes, { on, scope, inherit }: Request): Variable {
  const { variables } = shell;
  if (scope === 'local' && variables.local.level > 0) return makeLocal(shell, name, inherit);
  const found = scope === 'global' ? variables.findIn(variables.global, name) : variables.find(name);
  return found ?? variables.create(name, variables.global, shell.options.allexport && !(on & ARRAY) ? EXPORT : 0);
}

/** The variable that a declaration is about. Unless it changes the nameref attribute, a nameref passes it on. */
export function locate(shell: Shell, operand: Operand, request: Request): Variable {
  const { variables } = shell;

  const variable = findOrCreate(shell, operand.name, request);
  if (!(variable.flags & NAMEREF) || request.on & NAMEREF || !variable.text) return variable;
  const makesLocal = request.scope === 'local' && variables.local.level > 0;
  if (request.off & NAMEREF) {
    // In a function, `declare +n` leaves a nameref alone if it leads to no variable.
    const last = lastNameref(variables, variable);
    if (!makesLocal || operand.value !== undefined || variables.find(last.text as Bytes)) return last;
  }
  const referent = follow(variables, operand.name, undefined, variable);
  if (referent.broken) throw new BuiltinError();
  operand.name = referent.name;
  operand.subscript ??= referent.subscript;
  // In a function, it is the name that is passed on: `local -n r=x; local r` makes a local `x`.
  return (
    (makesLocal && !referent.global ? undefined : referent.variable) ?? findOrCreate(shell, referent.name, request)
  );
}

export function checkNameref(shell: Shell, { name, subscript, value, append }: Operand): void {
  if (subscript !== undefined)
    throw new BuiltinError({ kind: 'bad-nameref', name: `${name}[${subscript}]`, target: value ?? '', why: 'array' });
  if (value === undefined || append) return;
  const target = splitReference(value);
  if (!target)
    throw new BuiltinError(
      value === '' ? notAnIdentifier('') : { kind: 'bad-nameref', name, target: value, why: 'not-a-name' },
    );
  if (target.name !== name) return;
  if (shell.variables.local.level === 0)
    throw new BuiltinError({ kind: 'bad-nameref', name, target: value, why: 'itself' });
  complain(shell, { kind: 'circular-nameref', name });
}

export function checkChange({ name, flags, text }: Variable, { on, off }: Request, assigns: boolean): void {
  if (on & NAMEREF && flags & ARRAY) throw new BuiltinError({ kind: 'bad-nameref', name, target: '', why: 'array' });
  if (flags & READONLY && (assigns || off & READONLY || off & flags & NAMEREF || on & ~flags & NAMEREF))
    throw new BuiltinError(readonlyVariable(name));
  if (on & NAMEREF && !assigns && text !== undefined && !splitReference(text)) {
    throw new BuiltinError({ kind: 'bad-nameref', name, target: text, why: 'not-a-name' });
  }
  if (off & flags & ARRAY) throw new BuiltinError({ kind: 'array-kind', name, wanted: 'scalar' });
  if (on & INDEXED && flags & ASSOCIATIVE) throw new BuiltinError({ kind: 'array-kind', name, wanted: 'indexed' });
  if (on & ASSOCIATIVE && flags & INDEXED) throw new BuiltinError({ kind: 'array-kind', name, wanted: 'associative' });
}
