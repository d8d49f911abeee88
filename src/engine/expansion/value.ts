import { type Bytes, compareBytes } from '../text/bytes.ts';
import type { Hop, ParameterTrace } from '../trace/events.ts';
import type { Key } from '../variables/arrays.ts';
import { absoluteIndex } from '../variables/assign.ts';
import { follow, lookUp } from '../variables/namerefs.ts';
import { ASSOCIATIVE, DYNAMIC, NAMEREF, type Variable } from '../variables/variable.ts';
import type { Environment } from './environment.ts';
import { Items } from './pieces.ts';

/** A parameter before any operator: unset, a scalar or a list. */
export type ParameterValue = Bytes | Items | undefined;

export function isListSubscript(subscript: Bytes | undefined): boolean {
  return subscript === '@' || subscript === '*';
}

function lastHop(trace: ParameterTrace, name: Bytes, variable: Variable | undefined): void {
  trace.hops.push({ name, scope: variable?.scope.id, via: 'value' });
  trace.arraySize = variable?.array?.size;
}

/** The variable whose elements `${name[...]}` means. */
export function variableNamed(env: Environment, name: Bytes, trace?: ParameterTrace): Variable | undefined {
  if (!trace) return lookUp(env.variables, name);
  const referent = follow(env.variables, name, trace.hops);
  const { variable } = referent;
  const found = variable && referent.subscript === undefined && !(variable.flags & NAMEREF) ? variable : undefined;
  lastHop(trace, referent.name, found && env.variables.refresh(found));
  return found;
}

export function itemsOf(variable: Variable | undefined, star: boolean): Items {
  const text = variable?.array ? undefined : variable?.text;
  return new Items(variable?.array?.values() ?? (text === undefined ? [] : [text]), star, variable);
}

export function keysOf(variable: Variable | undefined): Bytes[] {
  return variable?.array?.keys().map(String) ?? (variable?.assigned ? ['0'] : []);
}

export function elementAt(env: Environment, name: Bytes, variable: Variable | undefined, key: Key): Bytes | undefined {
  const absolute =
    typeof key === 'string' ? key : key < 0 && !env.uses('negativeIndex') ? undefined : absoluteIndex(variable, key);
  if (absolute === undefined || absolute === '') {
    env.report({ kind: 'bad-subscript', name, subscript: `${key}`, in: 'read' });
    return undefined;
  }
  return variable?.array ? variable.array.get(absolute) : absolute === 0 ? variable?.text : undefined;
}

export function elementOf(env: Environment, name: Bytes, key: Key): Bytes | undefined {
  return elementAt(env, name, lookUp(env.variables, name), key);
}

/** `${name[subscript]}` for a subscript that came as text. */
export function subscripted(env: Environment, name: Bytes, subscript: Bytes, trace?: ParameterTrace): ParameterValue {
  const variable = variableNamed(env, name, trace);
  if (isListSubscript(subscript)) return itemsOf(variable, subscript === '*');
  const key = env.expandSubscript(subscript, ((variable?.flags ?? 0) & ASSOCIATIVE) !== 0);
  if (trace) trace.key = `${key}`;
  return elementAt(env, name, variable, key);
}

/** `$name` */
export function variableValue(env: Environment, name: Bytes, trace?: ParameterTrace): ParameterValue {
  const found = env.variables.find(name);
  if (!(found && found.flags & (NAMEREF | DYNAMIC))) {
    if (trace) lastHop(trace, name, found);
    return found?.text;
  }
  const referent = follow(env.variables, name, trace?.hops, found);
  if (referent.subscript !== undefined && !referent.broken)
    return subscripted(env, referent.name, referent.subscript, trace);
  const variable = referent.variable && env.variables.refresh(referent.variable);
  if (trace) lastHop(trace, referent.name, variable);
  return variable?.text;
}

export function readScalar(env: Environment, name: Bytes): Bytes | undefined {
  const value = variableValue(env, name);
  return value instanceof Items ? value.join(env) : value;
}

export function isVariableName(name: Bytes): boolean {
  const code = name.charCodeAt(0);
  return code === 0x5f || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);
}

/** Reads a parameter that is not a variable: `$1`, `$@`, `$#`, `$?` and so on. */
export function specialReader(name: Bytes): (env: Environment, hops?: Hop[]) => ParameterValue {
  const position = Number(name);
  const positional = position > 0 || name === '#' || isListSubscript(name);
  return (env, hops) => {
    const { variables } = env;
    hops?.push({ name, scope: positional ? variables.local.id : undefined, via: 'value' });
    if (position > 0) return variables.positional[variables.shifted + position - 1];
    if (name === '#') return `${variables.positionalCount}`;
    if (positional) return new Items(variables.positionalList(), name === '*', 'positional');
    return env.specialParameter(position === 0 ? '0' : name);
  };
}

/** `${!prefix@}` */
export function namesStartingWith(env: Environment, prefix: Bytes): Bytes[] {
  const matching = env.variables.all().filter(({ name }) => name.startsWith(prefix));
  return matching
    .flatMap((variable) => (variable.assigned || variable.flags & DYNAMIC ? [variable.name] : []))
    .sort(compareBytes);
}
