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

function compileFetch({ name: written, subscript, prefix }: Parameter, { quoted, fields }: Context): Fetch {
  const name = intern(written);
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
  return operator?.type === 'case' ? compileCase(operator) : (_env, value) => value ?? '';
}

/** Applies `set -u` first, except for the operators that have a rule of their own. */
function withBoundCheck(operate: Operator, part: Parameter): Operator {
  if (part.operator?.type === 'default' || part.operator?.type === 'transform') return operate;
  // `${#a[1]}` only needs the array to exist.
  const slices = part.operator?.type === 'substring' || part.operator?.type === 'replace';
  const lenient = part.prefix === 'length' && part.subscript !== undefined;
  return (env, value, subject, trace) => {
    if (
      env.options.nounset &&
      value instanceof Items &&
      subject.subscript &&
      !lenient &&
      part.prefix !== 'keys' &&
      value.values.length === 0 &&
      !slices &&
      !env.uses('emptyArraysAreBound')
    )
      checkBound(env, undefined, subject);
    if (slices && !env.has.boundInOperators) return operate(env, value, subject, trace);
    // So does `$ref`, without braces, where the nameref leads to an element.
    if (value === undefined && env.options.nounset && !part.braced && partialTarget(env.variables, part.name))
      return '';
    if (!lenient) checkBound(env, value, subject, part.braced);
    else if (env.options.nounset && !env.variables.find(part.name)?.assigned)
      fail(env, { kind: 'unbound', name: part.name, label: part.name });
    return operate(env, value, subject, trace);
  };
}

function operateTraced(
  env: Environment,
  operate: Operator,
  value: ParameterValue,
  subject: Subject,
  trace: ParameterTrace,
): Eventually<Yield> {
  if (!(value instanceof Items)) trace.value = value;
  // The elements of `${#a[@]}` are left out: copying them would make a loop over an array quadratic.
  else if (trace.part.prefix !== 'length') {
    const { values, source } = value;
    trace.value = values.slice();
    const array = typeof source === 'object' ? source.array : undefined;
    const dense = array instanceof IndexedArray && array.end === array.size;
    trace.keys = source === 'positional' ? 1 : !source || dense ? 0 : keysOf(source);
  }
  const result = operate(env, value, subject, trace);
  return isTask(result) ? later(result, noteResult, value, trace) : noteResult(result, value, trace);
}

function noteResult(result: Yield, value: ParameterValue, trace: ParameterTrace): Yield {
  if (result instanceof Items) trace.result = result === value ? trace.value : result.values.slice();
  else trace.result = typeof result === 'string' ? result : joinPieces(result);
  return result;
}

/** A parameter yields a scalar or a list, and its operator, written once, maps over either. */
export function compileParameter(part: Parameter, context: Context): Expand {
  const { subscript, prefix } = part;
  const name = intern(part.name);
  const indirect = prefix === 'indirect';
  const label = `${indirect ? '!' : ''}${name}${subscript ? `[${subscript.text}]` : ''}`;
  const written: Subject = { name, subscript: subscript?.text, label };
  const direct = compileFetch(part, context);

  const operate = withJoining(withBoundCheck(compileOperator(part, context), part), part, context);

  const fetchIndirect = (
    env: Environment,
    subject: Subject,
    trace: ParameterTrace | undefined,
  ): Eventually<ParameterValue> => {
    const variable = subscript ? undefined : env.variables.find(name);
    if (!(variable && variable.flags & NAMEREF && variable.text)) {
      const pointer = direct(env, trace);
      return isTask(pointer)
        ? later(pointer, dereference, env, subject, trace)
        : dereference(pointer, env, subject, trace);
    }
    // On a nameref, `${!ref}` is the name that it points to.
    trace?.hops.push({ name, scope: variable.scope.id, via: 'value' });
    return lastNameref(env.variables, variable).text;
  };

  const apply = (
    value: ParameterValue,
    env: Environment,
    subject: Subject,
    trace: ParameterTrace | undefined,
  ): Eventually<Yield> =>
    trace ? operateTraced(env, operate, value, subject, trace) : operate(env, value, subject, undefined);
  const bare = !part.operator && prefix !== 'length';

  return (env, expansions) => {
    const subject = indirect ? { name, subscript: written.subscript, label } : written;
    const trace = expansions && openParameterTrace(part);
    if (trace) expansions?.push(trace);
    const value = indirect ? fetchIndirect(env, subject, trace) : direct(env, trace);
    if (bare && typeof value === 'string') {
      if (trace) trace.value = trace.result = value;
      return value;
    }
    const waits = typeof value === 'object' && !(value instanceof Items);
    return waits ? later(value, apply, env, subject, trace) : apply(value, env, subject, trace);
  };
}
