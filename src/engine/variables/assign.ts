import type { Problem } from '../dialect/problems.ts';
import { splitReference } from '../syntax/fragment.ts';
import { endsInBracket } from '../syntax/names.ts';
import { extendBounded } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import { add, type Integer } from '../text/integer.ts';
import { charSize, lowerCase, upperCase } from '../text/utf8.ts';
import { AssociativeArray, IndexedArray, type Key } from './arrays.ts';
import { AssignmentError } from './errors.ts';
import { follow, type Referent } from './namerefs.ts';
import type { Variables } from './store.ts';
import {
  ARRAY,
  ASSOCIATIVE,
  CAPITALIZE,
  CASE,
  DYNAMIC,
  EXPORT,
  INTEGER,
  LOWERCASE,
  NAMEREF,
  READONLY,
  UNASSIGNED,
  UPPERCASE,
  type Value,
  type Variable,
} from './variable.ts';

export function refuse({ host }: Variables, problem: Problem, command?: Bytes): never {
  host.report(problem, command);
  throw new AssignmentError();
}

function refuseName(variables: Variables, word: Bytes): never {
  refuse(variables, { kind: 'invalid-name', word }, variables.host.commandName);
}

export function readonlyVariable(name: Bytes): Problem {
  return { kind: 'readonly', name, of: 'variable' };
}

function checkWritable(variables: Variables, variable: Variable): void {
  if (variable.flags & READONLY) refuse(variables, readonlyVariable(variable.name));
}

/** What a variable stores for `text`, by its attributes. `previous` is given for `+=`. */
export function convert({ host }: Variables, flags: number, text: Bytes, previous?: Bytes): Bytes {
  if (flags & INTEGER) return `${add(previous ? host.arithmetic(previous) : 0, host.arithmetic(text))}`;
  const whole = previous ? extendBounded(previous, text) : text;
  if (flags & LOWERCASE) return lowerCase(whole, host.utf8);
  if (flags & UPPERCASE) return upperCase(whole, host.utf8);
  if (!(flags & CAPITALIZE)) return whole;
  const size = charSize(whole, 0);
  return upperCase(whole.slice(0, size), host.utf8) + lowerCase(whole.slice(size), host.utf8);
}

/** Evaluating arithmetic can change the variable that is being assigned, so this finds it again. */
function current(variables: Variables, variable: Variable): Variable {
  return (
    variables.findIn(variable.scope, variable.name) ?? variables.create(variable.name, variable.scope, variable.flags)
  );
}

function autoExport(variables: Variables, variable: Variable): Variable {
  return variables.host.options.allexport ? variables.setFlags(variable, variable.flags | EXPORT) : variable;
}

/** What a nameref is pointed at must be a name, and outside a function not its own. */
function checkTarget(variables: Variables, { name, scope, text = '' }: Variable, given: Bytes, append: boolean): void {
  const target = splitReference(append ? text + given : given);
  if (!target) refuseName(variables, given);
  if (target.name !== name) return;
  if (scope.level === 0) refuse(variables, { kind: 'bad-nameref', name, target: name, why: 'itself' });
  variables.host.report({ kind: 'circular-nameref', name });
}

/** Assigns to this very variable, even if it is a nameref. */
export function assignTo(variables: Variables, variable: Variable, value: Bytes | Integer, append = false): Variable {
  const { flags } = variable;
  checkWritable(variables, variable);
  if (flags & NAMEREF) checkTarget(variables, variable, `${value}`, append);
  if (flags & ARRAY)
    return autoExport(variables, assignElementOf(variables, variable, variable.firstKey, `${value}`, append));
  const exported = variables.host.options.allexport ? EXPORT : 0;
  if (!(flags & (INTEGER | CASE | DYNAMIC))) {
    if (!append || variable.value === undefined) return variables.setValue(variable, value, flags | exported);
    return variables.append(autoExport(variables, variable), `${value}`);
  }
  const text = convert(variables, flags, `${value}`, append ? variables.refresh(variable).text : undefined);
  if (!(flags & DYNAMIC)) return variables.setValue(current(variables, variable), text, flags | exported);
  variables.host.dynamicAssigned(variable.name, text, undefined);
  return variable;
}

function variableFor(variables: Variables, { name, variable, broken }: Referent): Variable {
  if (broken) throw new AssignmentError();
  return variable ?? variables.create(name, variables.global);
}

/** `name=value` and `name+=value`. */
export function assign(variables: Variables, name: Bytes, value: Bytes | Integer, append = false): Variable {
  const found = variables.find(name) ?? variables.create(name, variables.global);
  if (!(found.flags & NAMEREF)) return assignTo(variables, found, value, append);
  const referent = follow(variables, name);
  if (referent.subscript !== undefined) {
    const array = assignSubscripted(variables, referent.name, referent.subscript, `${value}`, append);
    return found.scope.level === 0 ? autoExport(variables, array) : array;
  }
  return assignTo(variables, variableFor(variables, referent), value, append);
}

/** Makes an array of a scalar, whose value becomes element 0. */
export function toArray(variables: Variables, variable: Variable, associative: boolean, buckets?: number): Variable {
  if (variable.array) return variable;
  const { text, flags } = variable;
  const array = associative ? new AssociativeArray(buckets) : new IndexedArray();
  if (text !== undefined) array.set((associative ? '0' : 0) as never, text);
  return variables.setValue(variable, array, (flags & ~(NAMEREF | DYNAMIC)) | (text === undefined ? UNASSIGNED : 0));
}

/** The variable that an assignment to an element or to a whole array goes to. It may not be an array yet. */
export function arrayTarget(variables: Variables, name: Bytes, element = false): Variable {
  let variable = variables.find(name) ?? variables.create(name, variables.global);
  if (variable.flags & NAMEREF) {
    const referent = follow(variables, name);
    if (referent.subscript !== undefined) {
      refuseName(variables, `${referent.name}[${referent.subscript}]`);
    }
    variable = variableFor(variables, referent);
    if (variable.flags & NAMEREF && element) refuseName(variables, '');
    if (variable.flags & NAMEREF) variables.host.report({ kind: 'nameref-dropped', name: variable.name });
  }
  if (variable.flags & READONLY) refuse(variables, readonlyVariable(name));
  return variables.refresh(variable);
}

/** A negative index counts from the end. Gives undefined for one before the start. */
export function absoluteIndex(variable: Variable | undefined, index: Integer): Integer | undefined {
  if (index >= 0) return index;
  const absolute = variable?.value instanceof IndexedArray ? add(variable.value.end, index) : -1;
  return absolute >= 0 ? absolute : undefined;
}

export function assignElementOf(
  variables: Variables,
  target: Variable,
  key: Key,
  text: Bytes,
  append: boolean,
): Variable {
  const variable = target.flags & DYNAMIC && target.flags & ARRAY ? target : toArray(variables, target, false);
  const { flags } = variable;
  const value = convert(variables, flags, text, append ? variable.array?.get(key) : undefined);
  if (flags & DYNAMIC) {
    variables.host.dynamicAssigned(variable.name, value, key);
    return variable;
  }
  return variables.setElement(
    flags & INTEGER ? toArray(variables, current(variables, variable), false) : variable,
    key,
    value,
  );
}

export function isAssociative(variables: Variables, name: Bytes): boolean {
  const found = variables.find(name);
  const variable = found && found.flags & NAMEREF ? follow(variables, name).variable : found;
  return variable !== undefined && (variable.flags & ASSOCIATIVE) !== 0;
}

/** `name[subscript]=text`, where the subscript has come to `key`. */
export function assignElement(
  variables: Variables,
  name: Bytes,
  subscript: Bytes,
  key: Key,
  text: Bytes,
  append = false,
): Variable {
  const declared = key === -1 ? variables.find(name) : undefined;
  const variable = arrayTarget(variables, name, true);
  // A scalar counts as one element, even while it has no value.
  if (typeof key !== 'string' && key < 0 && !variables.host.uses('negativeIndexAssignment'))
    refuse(variables, { kind: 'bad-subscript', name, subscript, in: 'assignment' });
  const index = declared && declared.value === undefined ? 0 : key;
  const absolute = typeof index === 'string' ? index : absoluteIndex(toArray(variables, variable, false), index);
  if (absolute === undefined || absolute === '')
    refuse(variables, { kind: 'bad-subscript', name, subscript, in: 'assignment' });
  return assignElementOf(variables, variable.array ? variable : current(variables, variable), absolute, text, append);
}

/** `name[subscript]=text`, with the subscript still to be expanded. */
export function assignSubscripted(
  variables: Variables,
  name: Bytes,
  subscript: Bytes,
  text: Bytes,
  append = false,
): Variable {
  const associative = isAssociative(variables, name);
  if (subscript === '' || (!associative && (subscript === '@' || subscript === '*'))) {
    refuse(variables, { kind: 'bad-subscript', name, subscript, in: 'assignment' });
  }
  return assignElement(
    variables,
    name,
    subscript,
    variables.host.expandSubscript(subscript, associative),
    text,
    append,
  );
}

/** Makes a subscript stand for itself when it is expanded. */
export function escapeSubscript(text: Bytes): Bytes {
  return text.replace(/[[\]$`~\\'"]/g, '\\$&');
}

/**
 * Under `assoc_expand_once`, the key in a builtin's argument `name[key]` is taken as it is, and ends at the first `]`.
 * With more after that, the word names nothing.
 */
export function keepKey(variables: Variables, word: Bytes): Bytes | undefined {
  if (!variables.host.options.assoc_expand_once) return word;
  const [, name, key, rest] = /^(\w+)\[([^\]]+)\](.*)/s.exec(word) ?? [];
  if (!name || !key || !isAssociative(variables, name)) return word;
  return rest ? undefined : `${name}[${escapeSubscript(key)}]`;
}

/** Assigns to `name` or `name[subscript]`, as `read` and `printf -v` do. */
export function assignReference(variables: Variables, reference: Bytes, text: Bytes): void {
  const element = endsInBracket(reference) ? splitReference(reference) : undefined;
  if (element?.subscript === undefined) assign(variables, reference, text);
  else assignSubscripted(variables, element.name, element.subscript, text);
}

/** Replaces an indexed array with a list, as `read -a` does. */
export function assignList(variables: Variables, variable: Variable, values: Bytes[]): Variable {
  const { flags } = variable;
  if (!(flags & (INTEGER | CASE)))
    return variables.setValue(variable, new IndexedArray(values), flags & ~(NAMEREF | UNASSIGNED));
  const array = new IndexedArray(values.map((value) => convert(variables, flags, value)));
  return variables.setValue(current(variables, variable), array);
}

/** Sets one of the shell's own global variables, whatever its attributes. */
export function setOwn(variables: Variables, name: Bytes, value: Value, flags = 0): void {
  const variable = variables.findIn(variables.global, name) ?? variables.create(name, variables.global);
  variables.ownChanges = true;
  variables.setValue(variable, value, (variable.flags & ~(UNASSIGNED | NAMEREF)) | flags);
  variables.ownChanges = false;
}
