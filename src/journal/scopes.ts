import type { Bytes } from '../engine/text/bytes.ts';
import { bashKeyOrder } from '../engine/text/hash-order.ts';
import type { Integer } from '../engine/text/integer.ts';
import { GLOBAL_SCOPE } from '../engine/trace/changes.ts';
import { append, entries, get, put, remove, type SharedMap } from './shared-map.ts';

export interface Element {
  readonly value: Bytes;
  /** When its key was added, which decides its place in an associative array. */
  readonly addedAt: number;
  readonly changedAt: number;
}

export interface Variable {
  /** The letters of `declare -p`. */
  attributes: string;
  /** Absent while it is declared but not set. '' for an array that is set. */
  readonly value: Bytes | undefined;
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

export function newScope(
  owner: number,
  id: number,
  kind: Scope['kind'],
  name: Bytes,
  line: number,
  mark: number,
): Scope {
  return { owner, id, kind, name, line, enteredAt: mark, variables: undefined, positional: undefined, givenAt: mark };
}

export function positionOfScope(scopes: readonly Scope[], id: number): number {
  let at = id === GLOBAL_SCOPE ? 0 : scopes.length - 1;
  while (at >= 0 && scopes[at]?.id !== id) at--;
  return at;
}

/** A scope of `scopes`, which is outermost first, as one that `owner` may change. */
export function ownScope(scopes: Scope[], id: number, owner: number): Scope | undefined {
  const at = positionOfScope(scopes, id);
  const scope = at < 0 ? undefined : scopes[at];
  if (!scope || scope.owner === owner) return scope;
  const { kind, name, line, enteredAt, variables, positional, givenAt } = scope;
  return (scopes[at] = { owner, id, kind, name, line, enteredAt, variables, positional, givenAt });
}

/** A variable that its `owner` may change in place. */
export class Cell implements Variable {
  attributes: string;
  /** The result of arithmetic is only turned into text when it is read. */
  held: Bytes | Integer | undefined;
  elements: SharedMap<Bytes, Element>;
  own: boolean;
  changedAt = 0;
  assignedAt: number;

  constructor(
    public owner: number,
    readonly scope: number,
    readonly name: Bytes,
    from: Cell | undefined,
  ) {
    this.attributes = from?.attributes ?? '';
    this.held = from?.held;
    this.elements = from?.elements;
    this.own = from?.own ?? false;
    this.assignedAt = from?.assignedAt ?? 0;
  }

  get value(): Bytes | undefined {
    return this.held?.toString();
  }

  assign(attributes: string, value: Bytes | Integer | undefined, own: boolean, mark: number): void {
    this.attributes = attributes;
    this.held = value;
    this.elements = undefined;
    this.own = own;
    this.assignedAt = mark;
  }

  append(text: Bytes, mark: number): void {
    this.held = `${this.held ?? ''}${text}`;
    this.assignedAt = mark;
  }

  /** Adds elements past the end, the first of them at the mark `first`. */
  extend(start: number, values: readonly Bytes[], first: number): void {
    const keyAt = (at: number): Bytes => `${start + at}`;
    const elementAt = (at: number): Element => ({
      value: values[at] as Bytes,
      addedAt: first + at,
      changedAt: first + at,
    });
    this.elements = append(this.elements, values.length, keyAt, elementAt, this.owner);
    this.held = '';
    this.assignedAt = first + values.length - 1;
  }

  setElement(key: Bytes, value: Bytes | undefined, mark: number): void {
    this.assignedAt = mark;
    if (value === undefined) this.elements = remove(this.elements, key, this.owner);
    else {
      const addedAt = (this.attributes.includes('A') && get(this.elements, key)?.addedAt) || mark;
      this.elements = put(this.elements, key, { value, addedAt, changedAt: mark }, this.owner);
      this.held = '';
    }
  }
}
