import { type Eventually, isTask, later } from '../../kernel/task.ts';
import { splitReference } from '../../syntax/fragment.ts';
import { isName } from '../../syntax/names.ts';
import type { Fragment, Parameter } from '../../syntax/tree.ts';
import { type Bytes, isAscii } from '../../text/bytes.ts';
import { CharacterIndex } from '../../text/character-index.ts';
import { intern } from '../../text/intern.ts';
import { openParameterTrace } from '../../trace/brief-word.ts';
import type { ParameterTrace } from '../../trace/events.ts';
import { IndexedArray, type Key } from '../../variables/arrays.ts';
import { absoluteIndex } from '../../variables/assign.ts';
import { lastNameref, lookUp, partialTarget } from '../../variables/namerefs.ts';
import { ASSOCIATIVE, NAMEREF, type Variable } from '../../variables/variable.ts';
import { type Environment, fail } from '../environment.ts';
import type { Context, Expand } from '../parts.ts';
import { Items, joinPieces, type Yield } from '../pieces.ts';
import { compileSubscript } from '../subscript.ts';
import {
  elementAt,
  isListSubscript,
  isVariableName,
  itemsOf,
  keysOf,
  namesStartingWith,
  type ParameterValue,
  specialReader,
  subscripted,
  variableNamed,
  variableValue,
} from '../value.ts';
import { compileDefault } from './default.ts';
import { withJoining } from './joining.ts';
import { compileCase, compileRemove, compileReplace } from './patterns.ts';
import { compileSubstring } from './substring.ts';
import { compileTransform } from './transform.ts';

/** The parameter that an expansion stands for. With `${!x}` it is only known once `x` has been read. */
export interface Subject {
  name: Bytes;
  subscript: Bytes | undefined;
  /** How messages name it: `x`, `a[1]`, `!x`. */
  label: Bytes;
}

export type Operator = (
  env: Environment,
  value: ParameterValue,
  subject: Subject,
  trace: ParameterTrace | undefined,
) => Eventually<Yield>;

type Fetch = (env: Environment, trace: ParameterTrace | undefined) => Eventually<ParameterValue>;

/** Stands for the elements of an array that is only counted. */
const UNLISTED: readonly Bytes[] = [];

/** Where the characters of a value are, unless each is a byte. A variable remembers that, so `${s:i:1}` does not scan. */
export function charactersOf(env: Environment, subject: Subject, text: Bytes): CharacterIndex | undefined {
  const variable = text.length > 8 ? env.variables.find(subject.name) : undefined;
  const holder = variable?.value === text ? variable : undefined;
  const characters = holder?.characters ?? (isAscii(text) ? 'ascii' : new CharacterIndex(text));
  if (holder) holder.characters = characters;
  if (characters === 'ascii') return undefined;
  if (env.step) env.uses('multibyte');
  return env.utf8 ? characters : undefined;
}

function compileElement(name: Bytes, subscript: Fragment, length: boolean): Fetch {
  const expandKey = compileSubscript(subscript);
  const read = (
    key: Key,
    env: Environment,
    variable: Variable | undefined,
    trace: ParameterTrace | undefined,
  ): Bytes | undefined => {
    if (trace) trace.key = `${key}`;
    if (length && !variable?.assigned) return undefined;
    const bad = length && typeof key !== 'string' && absoluteIndex(variable, key) === undefined;
    return bad
      ? fail(env, { kind: 'bad-subscript', name, subscript: subscript.text, in: 'length' })
      : elementAt(env, name, variable, key);
  };
  return (env, trace) => {
    const variable = variableNamed(env, name, trace);
    const key = expandKey(env, variable !== undefined && (variable.flags & ASSOCIATIVE) !== 0, trace);
    return typeof key === 'object' ? later(key, read, env, variable, trace) : read(key, env, variable, trace);
  };
}

function compileFetch(name: Bytes, { subscript, prefix }: Parameter, { quoted, fields }: Context): Fetch {
  if (prefix === 'names@') return (env) => new Items(namesStartingWith(env, name), false);
  if (prefix === 'names*') return (env) => namesStartingWith(env, name).join(env.separators.first);
  if (!isVariableName(name)) {
    const read = specialReader(name);
    return (env, trace) => read(env, trace?.hops);
  }
  // Through a nameref to an element, Bash 5.2 finds a length only under `set -u`.
  if (!subscript && prefix === 'length')
    return (env, trace) =>
      env.options.nounset || env.has.namerefElements
        ? variableValue(env, name, trace)
        : variableNamed(env, name, trace)?.text;
  if (!subscript) return (env, trace) => variableValue(env, name, trace);
  if (!isListSubscript(subscript.text)) return compileElement(name, subscript, prefix === 'length');
  const star = subscript.text === '*';
  if (prefix === 'keys') {
    return (env, trace) => {
      const keys = keysOf(variableNamed(env, name, trace));
      return star && fields && !quoted && env.separators.first === '' ? keys.join(' ') : new Items(keys, star);
    };
  }
  if (prefix !== 'length') return (env, trace) => itemsOf(variableNamed(env, name, trace), star);
  return (env, trace) => {
    const variable = variableNamed(env, name, trace);
    return variable?.array ? new Items(UNLISTED, star, variable) : itemsOf(variable, star);
  };
}

/** The second half of `${!x}`: reads the parameter whose name `x` held. */
function dereference(
  pointer: ParameterValue,
  env: Environment,
  subject: Subject,
  trace?: ParameterTrace,
): ParameterValue {
  const text = pointer instanceof Items ? (pointer.values.length > 0 ? pointer.join(env) : undefined) : pointer;
  const hop = trace?.hops.at(-1);
  if (trace && hop) {
    hop.via = 'indirection';
    hop.holds = text;
    trace.key = trace.arraySize = undefined;
  }
  if (text === undefined) {
    const declared = !isVariableName(subject.name) || lookUp(env.variables, subject.name);
    subject.name = '';
    return declared || !env.has.checksIndirection
      ? undefined
      : fail(env, { kind: 'bad-indirection', name: subject.label.slice(1), value: undefined });
  }
  const named = isName(text);
  const special = !named && /^(\d+|[-@*#?$!])$/.test(text);
  if (!named && !special && !env.has.checksIndirection && !splitReference(text)) return undefined;
  const target =
    named || special
      ? { name: text, subscript: undefined }
      : (splitReference(text) ?? fail(env, { kind: 'bad-indirection', name: subject.label.slice(1), value: text }));
  subject.name = target.name;
  subject.subscript = target.subscript;
  if (special) return specialReader(text)(env, trace?.hops);
  return target.subscript === undefined
    ? variableValue(env, text, trace)
    : subscripted(env, target.name, target.subscript, trace);
}

export function checkBound(env: Environment, value: ParameterValue, { name, label }: Subject, braced = true): void {
  if (value !== undefined || !env.options.nounset) return;
  fail(env, { kind: 'unbound', name, label: `${braced || isVariableName(name) ? '' : '$'}${label}` }, true);
}

const unchanged: Operator = (_env, value) => value ?? '';

const measure: Operator = (env, value = '', subject) => {
  if (value instanceof Items && env.has.ashParameters) return `${value.values.join(env.separators.first).length}`;
  if (value instanceof Items)
    return `${(typeof value.source === 'object' ? value.source.array?.size : undefined) ?? value.values.length}`;
  return `${charactersOf(env, subject, value)?.count ?? value.length}`;
};

function compileOperator(part: Parameter, context: Context): Operator {
  const { operator } = part;
  if (operator?.type === 'default') return compileDefault(part, operator, context);
  if (operator?.type === 'transform') return compileTransform(part, operator.letter, context);
  if (part.prefix === 'length') return measure;
  if (operator?.type === 'substring') return compileSubstring(operator);
  if (operator?.type === 'remove') return compileRemove(operator);
  if (operator?.type === 'replace') return compileReplace(operator);
  return operator?.type === 'case' ? compileCase(operator) : unchanged;
}

/** Applies `set -u`, except for the operators that have a rule of their own. Gives false where the result is empty. */
function checkUse(env: Environment, value: ParameterValue, subject: Subject, part: Parameter): boolean {
  const type = part.operator?.type;
  if (type === 'default' || type === 'transform') return true;
  const slices = type === 'substring' || type === 'replace';
  // `${#a[1]}` only needs the array to exist.
  const lenient = part.prefix === 'length' && part.subscript !== undefined;
  if (
    value instanceof Items &&
    subject.subscript &&
    !lenient &&
    part.prefix !== 'keys' &&
    value.values.length === 0 &&
    !slices &&
    !env.uses('emptyArraysAreBound')
  )
    checkBound(env, undefined, subject);
  if (slices && !env.has.boundInOperators) return true;
  // So does `$ref`, without braces, where the nameref leads to an element.
  if (value === undefined && !part.braced && partialTarget(env.variables, part.name)) return false;
  if (!lenient) checkBound(env, value, subject, part.braced);
  else if (!env.variables.find(part.name)?.assigned) fail(env, { kind: 'unbound', name: part.name, label: part.name });
  return true;
}

function noteValue(value: ParameterValue, trace: ParameterTrace): void {
  if (typeof value !== 'object') trace.value = value;
  // The elements of `${#a[@]}` are left out: copying them would make a loop over an array quadratic.
  else if (trace.part.prefix !== 'length') {
    const { values, source } = value;
    trace.value = values.slice();
    const array = typeof source === 'object' ? source.array : undefined;
    const dense = array instanceof IndexedArray && array.end === array.size;
    trace.keys = source === 'positional' ? 1 : !source || dense ? 0 : keysOf(source);
  }
}

function noteResult(result: Yield, value: ParameterValue, trace: ParameterTrace): Yield {
  if (typeof result === 'string') trace.result = result;
  else if (result instanceof Items) trace.result = result === value ? trace.value : result.values.slice();
  else trace.result = joinPieces(result);
  return result;
}

/** A parameter, compiled. It is its own subject, unless it is indirect. */
interface Plan extends Subject {
  readonly part: Parameter;
  readonly indirect: boolean;
  /** It has no operator. */
  readonly bare: boolean;
  readonly fetch: Fetch;
  readonly operate: Operator;
}

function fetchIndirect(
  env: Environment,
  plan: Plan,
  subject: Subject,
  trace: ParameterTrace | undefined,
): Eventually<ParameterValue> {
  const { name } = plan;
  const variable = plan.subscript === undefined ? env.variables.find(name) : undefined;
  if (!(variable && variable.flags & NAMEREF && variable.text)) {
    const pointer = plan.fetch(env, trace);
    return isTask(pointer)
      ? later(pointer, dereference, env, subject, trace)
      : dereference(pointer, env, subject, trace);
  }
  // On a nameref, `${!ref}` is the name that it points to.
  trace?.hops.push({ name, scope: variable.scope.id, via: 'value' });
  return lastNameref(env.variables, variable).text;
}

function apply(
  value: ParameterValue,
  env: Environment,
  plan: Plan,
  subject: Subject,
  trace: ParameterTrace | undefined,
): Eventually<Yield> {
  if (trace) noteValue(value, trace);
  const result =
    env.options.nounset && !checkUse(env, value, subject, plan.part) ? '' : plan.operate(env, value, subject, trace);
  if (!trace) return result;
  return isTask(result) ? later(result, noteResult, value, trace) : noteResult(result, value, trace);
}

/** A parameter yields a scalar or a list, and its operator, written once, maps over either. */
export function compileParameter(part: Parameter, context: Context): Expand {
  const { subscript, prefix } = part;
  const name = intern(part.name);
  const indirect = prefix === 'indirect';
  const plan: Plan = {
    name,
    subscript: subscript?.text,
    label: `${indirect ? '!' : ''}${name}${subscript ? `[${subscript.text}]` : ''}`,
    part,
    indirect,
    bare: !part.operator && prefix !== 'length',
    fetch: compileFetch(name, part, context),
    operate: withJoining(compileOperator(part, context), part, context),
  };
  return (env, expansions) => {
    const subject: Subject = plan.indirect ? { name: plan.name, subscript: plan.subscript, label: plan.label } : plan;
    const trace = expansions && openParameterTrace(plan.part);
    if (trace) expansions?.push(trace);
    const value = plan.indirect ? fetchIndirect(env, plan, subject, trace) : plan.fetch(env, trace);
    if (plan.bare && typeof value === 'string') {
      if (trace) trace.value = trace.result = value;
      return value;
    }
    const waits = typeof value === 'object' && !(value instanceof Items);
    return waits ? later(value, apply, env, plan, subject, trace) : apply(value, env, plan, subject, trace);
  };
}
