import { splitReference } from '../syntax/fragment.ts';
import { endsInBracket } from '../syntax/names.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Hop } from '../trace/events.ts';
import type { Variables } from './store.ts';
import { DYNAMIC, NAMEREF, type Variable } from './variable.ts';

/** Where a name leads once namerefs have been followed. */
export interface Referent {
  name: Bytes;
  /** Absent if it does not exist yet. A nameref only where that has no value. */
  variable: Variable | undefined;
  /** From a nameref such as `declare -n r='a[1]'`. */
  subscript: Bytes | undefined;
  /** The chain is too long or, at the global scope, a circle; `variable` is absent. */
  broken: boolean;
  /** A circle in a function stands for the global variable of that name. */
  global: boolean;
}

const LONGEST_CHAIN = 8;

export function follow(variables: Variables, start: Bytes, hops?: Hop[], first = variables.find(start)): Referent {
  const referent: Referent = { name: start, variable: first, subscript: undefined, broken: false, global: false };
  for (let length = 0; referent.variable && referent.variable.flags & NAMEREF; length++) {
    const nameref: Variable = referent.variable;
    const target = nameref.text;
    if (!target) break;
    hops?.push({ name: nameref.name, scope: nameref.scope.id, via: 'nameref' });
    const element = endsInBracket(target) ? splitReference(target) : undefined;
    referent.name = element?.name ?? target;
    referent.subscript ??= element?.subscript;
    const next = variables.find(referent.name);
    referent.variable = next;
    if (next === first || next === nameref) {
      variables.host.report({ kind: 'circular-nameref', name: start });
      referent.global = (next as Variable).scope.level > 0;
      referent.broken = !referent.global;
      referent.variable = referent.global ? variables.findIn(variables.global, referent.name) : undefined;
      break;
    }
    if (length === LONGEST_CHAIN) return { ...referent, variable: undefined, broken: true };
  }
  return referent;
}

/** The variable to read for a name. A nameref to an element gives none. */
export function lookUp(variables: Variables, name: Bytes): Variable | undefined {
  const found = variables.find(name);
  if (!found || !(found.flags & (NAMEREF | DYNAMIC))) return found;
  const { variable, subscript } = follow(variables, name);
  return variable && subscript === undefined && !(variable.flags & NAMEREF) ? variables.refresh(variable) : undefined;
}

/** The value of a variable that the shell itself consults, such as HOME. */
export function textOf(variables: Variables, name: Bytes): Bytes | undefined {
  return lookUp(variables, name)?.text;
}

/** The nameref at the end of a chain of them, which holds the name that they all stand for. It warns of no circle. */
export function lastNameref(variables: Variables, first: Variable): Variable {
  let last = first;
  for (let length = 0; last.text && length < LONGEST_CHAIN; length++) {
    const next = variables.find(last.text);
    if (!(next && next.flags & NAMEREF && next.text)) break;
    last = next;
  }
  return last;
}

/** For a nameref that stands for no whole variable, what it holds: an element such as `a[1]`, or ''. */
export function partialTarget(variables: Variables, name: Bytes): Bytes | undefined {
  const variable = variables.find(name);
  if (!(variable && variable.flags & NAMEREF)) return undefined;
  const { text = '' } = lastNameref(variables, variable);
  return text === '' || endsInBracket(text) ? text : undefined;
}
