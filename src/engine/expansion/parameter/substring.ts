import { after, type Eventually, later } from '../../kernel/task.ts';
import type { ParameterOperator } from '../../syntax/tree.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { CharacterIndex } from '../../text/character-index.ts';
import { add, type Integer } from '../../text/integer.ts';
import type { ParameterTrace } from '../../trace/events.ts';
import { AssociativeArray, IndexedArray } from '../../variables/arrays.ts';
import { type ArithmeticExpander, compileArithmetic } from '../arithmetic/expansion.ts';
import { type Environment, fail } from '../environment.ts';
import { Items, type Yield } from '../pieces.ts';
import { charactersOf, type Operator, type Subject } from './parameter.ts';

/** `${x:offset:length}`: characters of a scalar, elements of an array from an index on, or positional parameters. */
export function compileSubstring(operator: Extract<ParameterOperator, { type: 'substring' }>): Operator {
  const offsetOf = compileArithmetic(operator.offset);
  const lengthOf = operator.length && compileArithmetic(operator.length);
  const refuseLength = (env: Environment): never =>
    fail(env, { kind: 'negative-length', length: operator.length?.text ?? '' });

  /** Arithmetic errors here start with the parameter's name. */
  const bound = (
    expand: ArithmeticExpander,
    env: Environment,
    subject: Subject,
    trace?: ParameterTrace,
  ): Eventually<Integer> => {
    const { commandName } = env;
    env.commandName = subject.label;
    try {
      return expand(env, trace);
    } finally {
      env.commandName = commandName;
    }
  };

  const ofText = (
    env: Environment,
    text: Bytes,
    offset: number,
    subject: Subject,
    trace?: ParameterTrace,
  ): Eventually<Yield> => {
    const characters = charactersOf(env, subject, text);
    const size = characters?.count ?? text.length;
    const first = offset < 0 ? size + offset : offset;
    if (first < 0 || first > size) return subject.subscript === '@' ? new Items([], false) : '';
    const length = lengthOf ? bound(lengthOf, env, subject, trace) : size;
    return typeof length === 'object'
      ? later(length, cut, env, text, first, characters, trace)
      : cut(length, env, text, first, characters, trace);
  };

  const cut = (
    length: Integer,
    env: Environment,
    text: Bytes,
    first: number,
    characters: CharacterIndex | undefined,
    trace?: ParameterTrace,
  ): Bytes => {
    const size = characters?.count ?? text.length;
    if (length < 0 && !env.uses('negativeLength')) refuseLength(env);
    const last = length < 0 ? size + Number(length) : Math.min(size, first + Number(length));
    if (last < first) refuseLength(env);
    const start = characters?.offsetOf(first) ?? first;
    const end = characters?.offsetOf(last) ?? last;
    if (trace) trace.matches = [[[start, end]]];
    return text.slice(start, end);
  };

  const ofItems = (
    env: Environment,
    items: Items,
    offset: Integer,
    subject: Subject,
    trace?: ParameterTrace,
  ): Eventually<Yield> => {
    const { values, star, source } = items;
    const array = typeof source === 'object' ? source.array : undefined;
    // Positional parameters count from 1, after `$0`. So, oddly, do the elements of an associative array.
    const base = source === 'positional' || array instanceof AssociativeArray ? 1 : 0;
    const end = array instanceof IndexedArray ? array.end : values.length + base;
    const index = offset < 0 ? add(end, offset) : offset;
    if (index < 0 || index > end || (source !== 'positional' && index === end)) return new Items([], star);
    const withName = source === 'positional' && index === 0;
    const first = array instanceof IndexedArray ? array.rank(index) : Math.max(0, Number(index) - base);
    return after(lengthOf ? bound(lengthOf, env, subject, trace) : values.length + 1, (length) => {
      if (length < 0) refuseLength(env);
      // Of an associative array, Bash takes one element even for a length of 0.
      const count = array instanceof AssociativeArray ? Number(length) || 1 : Number(length);
      // Bash 3.2 leaves `$0` out, though it counts unless it would be all.
      const shown = withName && env.has.sliceHasName;
      const last = Math.max(first, first + count - (shown || (withName && count > 1) ? 1 : 0));
      if (trace) trace.matches = values.map((text, at) => (at >= first && at < last ? [[0, text.length]] : []));
      const kept = values.slice(first, last);
      return new Items(shown && length > 0 ? [env.specialParameter('0') as Bytes, ...kept] : kept, star);
    });
  };

  const from = (
    offset: Integer,
    env: Environment,
    value: Bytes | Items,
    subject: Subject,
    trace?: ParameterTrace,
  ): Eventually<Yield> => {
    if (typeof value === 'string') return ofText(env, value, Number(offset), subject, trace);
    const scalar = typeof value.source === 'object' && !value.source.array ? value.values[0] : undefined;
    return scalar === undefined
      ? ofItems(env, value, offset, subject, trace)
      : ofText(env, scalar, Number(offset), subject, trace);
  };

  return (env, value, subject, trace) => {
    if (value === undefined) return '';
    const offset = bound(offsetOf, env, subject, trace);
    return typeof offset === 'object'
      ? later(offset, from, env, value, subject, trace)
      : from(offset, env, value, subject, trace);
  };
}
