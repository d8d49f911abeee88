import type { Bytes } from '../engine/text/bytes.ts';
import { bashKeyOrder } from '../engine/text/hash-order.ts';
import { GLOBAL_SCOPE, type ScopeChange, type VariableChange } from '../engine/trace/changes.ts';
import { entries, get, put, remove, type SharedMap } from './shared-map.ts';

export interface Element {
  readonly value: Bytes;
  /** When its key was added, which decides its place in an associative array. */
  readonly addedAt: number;
  readonly changedAt: number;
}

export interface Variable {
  owner: number;
  /** The letters of `declare -p`. */
  attributes: string;
  /** Absent while it is declared but not set. '' for an array that is set. */
  value: Bytes | undefined;
  elements: SharedMap<Bytes, Element>;
  /** The shell made it; the script did not assign it. */
  own: boolean;
  /** The mark of its last change. */
  changedAt: number;
  /** The same, leaving out changes of its attributes alone. */
  assignedAt: number;
}

export interface Scope {
  owner: number;
  id: number;
  kind: 'global' | 'function' | 'temporary';
  name: Bytes;
  /** Where the function was called. */
  line: number;
  enteredAt: number;
  variables: SharedMap<Bytes, Variable>;
  positional: { readonly values: readonly Bytes[]; readonly offset: number } | undefined;
  /** The mark at which the positional parameters were given. `shift` leaves it. */
  givenAt: number;
}

export function isArray(variable: { attributes: string }): boolean {
  return variable.attributes.includes('a') || variable.attributes.includes('A');
}

/** Keys and values in the order in which `"${!a[@]}"` lists them. */
export function elementsOf(variable: Variable): [key: Bytes, value: Bytes][] {
  const all = entries(variable.elements);
  if (!variable.attributes.includes('A')) return all.map(([key, { value }]) => [key, value]);
  const keys = all.sort(([, left], [, right]) => left.addedAt - right.addedAt).map(([key]) => key);
  return bashKeyOrder(keys).map((key) => [key, (get(variable.elements, key) as Element).value]);
}

export function scopeById(scopes: readonly Scope[], id: number): Scope | undefined {
  return id === GLOBAL_SCOPE ? scopes[0] : scopes.findLast((scope) => scope.id === id);
}

/** The variable that a name stands for: the innermost one. Namerefs are not followed. */
export function lookUp(scopes: readonly Scope[], name: Bytes): { scope: Scope; variable: Variable } | undefined {
  for (let at = scopes.length - 1; at >= 0; at--) {
    const scope = scopes[at] as Scope;
    const variable = get(scope.variables, name);
    if (variable) return { scope, variable };
  }
  return undefined;
}

export function sameValue(left: Variable | undefined, right: Variable | undefined): boolean {
  if (left?.value !== right?.value || left?.elements?.size !== right?.elements?.size) return false;
  if (left?.elements === right?.elements) return true;
  return entries(left?.elements).every(([key, { value }]) => get(right?.elements, key)?.value === value);
}

function newScope(owner: number, id: number, kind: Scope['kind'], name: Bytes, line: number, mark: number): Scope {
  return { owner, id, kind, name, line, enteredAt: mark, variables: undefined, positional: undefined, givenAt: mark };
}

function copyScope({ id, kind, name, line, enteredAt, variables, positional, givenAt }: Scope, owner: number): Scope {
  return { owner, id, kind, name, line, enteredAt, variables, positional, givenAt };
}

function positionOf(scopes: readonly Scope[], id: number): number {
  let at = id === GLOBAL_SCOPE ? 0 : scopes.length - 1;
  while (at >= 0 && scopes[at]?.id !== id) at--;
  return at;
}

const UNSET: Variable = {
  owner: 0,
  attributes: '',
  value: undefined,
  elements: undefined,
  own: false,
  changedAt: 0,
  assignedAt: 0,
};

function changeVariable(scope: Scope, change: VariableChange, owner: number, mark: number): void {
  const { name } = change;
  if (change.type === 'unset') {
    scope.variables = remove(scope.variables, name, owner);
    return;
  }
  let variable = get(scope.variables, name);
  if (variable?.owner !== owner) {
    const { attributes, value, elements, own, assignedAt } = variable ?? UNSET;
    variable = { owner, attributes, value, elements, own, changedAt: mark, assignedAt };
    scope.variables = put(scope.variables, name, variable, owner);
  }
  variable.changedAt = mark;
  if (change.type !== 'attributes') variable.assignedAt = mark;
  if (change.type === 'variable') {
    variable.attributes = change.attributes;
    variable.value = change.value;
    variable.elements = undefined;
    variable.own = change.own;
  } else if (change.type === 'attributes') variable.attributes = change.attributes;
  else if (change.type === 'append') variable.value = (variable.value ?? '') + change.text;
  else if (change.value === undefined) variable.elements = remove(variable.elements, change.key, owner);
  else {
    const addedAt = (variable.attributes.includes('A') && get(variable.elements, change.key)?.addedAt) || mark;
    variable.elements = put(variable.elements, change.key, { value: change.value, addedAt, changedAt: mark }, owner);
    variable.value = '';
  }
}

/** `scopes` is outermost first, and belongs to `owner`. */
export function changeScopes(scopes: Scope[], change: VariableChange | ScopeChange, owner: number, mark: number): void {
  if (scopes.length === 0) scopes.push(newScope(owner, GLOBAL_SCOPE, 'global', '', 0, mark));
  if (change.type === 'enter') {
    scopes.push(newScope(owner, change.scope, change.kind, change.name, change.line, mark));
    return;
  }
  const at = positionOf(scopes, change.scope);
  let scope = scopes[at];
  if (!scope) return;
  if (change.type === 'leave') {
    if (at === scopes.length - 1) scopes.pop();
    else scopes.splice(at, 1);
    return;
  }
  if (scope.owner !== owner) scope = scopes[at] = copyScope(scope, owner);
  if (change.type !== 'positional') changeVariable(scope, change, owner, mark);
  else {
    if (change.values !== scope.positional?.values) scope.givenAt = mark;
    scope.positional = change;
  }
}
