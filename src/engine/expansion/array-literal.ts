import type { Problem } from '../dialect/problems.ts';
import { after, type Eventually, later } from '../kernel/task.ts';
import { printWord } from '../syntax/printer.ts';
import type { ArrayElement, ArrayLiteral } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { add, type Integer } from '../text/integer.ts';
import { singleQuote } from '../text/quoting.ts';
import { shortList } from '../text/short-list.ts';
import type { Assigned } from '../trace/events.ts';
import { AssociativeArray, IndexedArray } from '../variables/arrays.ts';
import { absoluteIndex, assignElementOf, assignList, toArray } from '../variables/assign.ts';
import { AssignmentError } from '../variables/errors.ts';
import { ASSOCIATIVE, CASE, DYNAMIC, INTEGER, type Variable } from '../variables/variable.ts';
import { expandBraces, hasBraces } from './brace.ts';
import type { Environment } from './environment.ts';
import { compileFields, type FieldExpander, inSequence } from './fields.ts';
import { compileParts } from './parts.ts';
import { wordOf } from './subscript.ts';
import { compileText } from './word.ts';

/** The expanded words of `( ... )`. `keyed` has the subscripts of those written as `[subscript]=value`, by position. */
export interface Elements {
  values: Bytes[];
  /** The first word has no `[`, so for an associative array the words are keys and values in turn. */
  paired: boolean;
  keyed: Map<number, { subscript: Bytes; append: boolean; written: Bytes }> | undefined;
}

/** Hears each element that an assignment sets. */
type Listed = { keys: Bytes[]; values: Bytes[] };

export type ElementsExpander = (env: Environment, associative: boolean) => Eventually<Elements>;

// The expanders of one literal fill in a list of values, and find its subscripts through that list.
const subscriptsOf = new WeakMap<Bytes[], NonNullable<Elements['keyed']>>();

function compileElement(
  env: Environment,
  { word, keyed }: ArrayElement,
  associative: boolean,
  paired: boolean,
): FieldExpander {
  if (associative && !keyed && !paired) return (_env, out) => void out.push(word.text);
  if (associative && paired && keyed) return compileElement(env, { word }, true, true);
  if (
    !associative &&
    (!keyed ||
      (env.options.braceexpand && env.has.bracesInKeyedValues && hasBraces(word) && expandBraces(word, env.has)))
  )
    return compileFields(word, 'element');
  const subscript = keyed && compileText(wordOf(env, keyed.subscript, 'word'), 'subscript');
  const source = keyed?.value ?? word;
  const written = printWord(word);
  const parts = compileParts(source.parts, {
    word,
    quoted: false,
    tilde: associative && !env.has.tildeInKeyedValues ? 'none' : 'value',
    fields: false,
  });
  const value = compileText(source, 'assignment', parts);
  return (shell, out) =>
    after(subscript?.(shell, shell.step?.words), (key) =>
      after(value(shell, shell.step?.words), (text) => {
        if (keyed) {
          const subscripts = subscriptsOf.get(out) ?? new Map();
          subscriptsOf.set(out, subscripts.set(out.length, { subscript: key, append: keyed.append, written }));
        }
        out.push(text);
      }),
    );
}

/** The words of an associative array's literal are neither split nor globbed. */
export function compileElements({ elements }: ArrayLiteral): ElementsExpander {
  const expanders: (FieldExpander | undefined)[] = [];
  const paired = !elements[0]?.word.text.startsWith('[');
  const anyKeyed = elements.some((element) => element.keyed);
  const compileFor = (env: Environment, associative: boolean): FieldExpander =>
    inSequence(elements.map((element) => compileElement(env, element, associative, paired)));
  const finish = (_: unknown, values: Bytes[]): Elements => ({
    values,
    paired,
    keyed: anyKeyed ? subscriptsOf.get(values) : undefined,
  });
  return (env, associative) => {
    const expand = (expanders[+associative + 2 * +env.options.braceexpand] ??= compileFor(env, associative));
    const values = shortList<Bytes>();
    const pending = expand(env, values);
    return pending ? later(pending, finish, values) : finish(undefined, values);
  };
}

function refuseElement(env: Environment, problem: Problem): void {
  env.report(problem);
  if (env.has.badElementFails) throw new AssignmentError();
}

function fillAssociative(
  env: Environment,
  start: Variable,
  { values, keyed, paired }: Elements,
  append: boolean,
  listed: Listed | undefined,
): void {
  const { variables } = env;
  const before = start.array;
  let variable =
    append || start.flags & DYNAMIC
      ? start
      : variables.setValue(
          start,
          new AssociativeArray(before instanceof AssociativeArray ? before.buckets : undefined),
        );

  for (let at = 0; at < values.length; at += paired ? 2 : 1) {
    const entry = keyed?.get(at);
    const key = paired ? values[at] : entry?.subscript;
    const value = values[paired ? at + 1 : at] ?? '';
    if (key === undefined) {
      refuseElement(env, { kind: 'bad-element', name: start.name, written: value, why: 'no-key' });
    } else if (key === '')
      refuseElement(env, { kind: 'bad-element', name: start.name, written: entry?.written ?? '""', why: 'subscript' });
    else {
      const kept = entry?.append && !append ? (before?.get(key) ?? '') : '';
      variable = assignElementOf(variables, variable, key, kept + value, append && entry?.append === true);
      listed?.keys.push(key);
      listed?.values.push(variable.array?.get(key) ?? value);
    }
  }
}

function fillIndexed(
  env: Environment,
  start: Variable,
  { values, keyed }: Elements,
  append: boolean,
  listed: Listed | undefined,
): void {
  const { variables } = env;
  let variable = append ? toArray(variables, start, false) : assignList(variables, start, []);
  let next: Integer = variable.value instanceof IndexedArray ? variable.value.end : 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at] as Bytes;
    const entry = keyed?.get(at);
    if (entry) {
      const { subscript } = entry;
      const all = subscript === '@' || subscript === '*';
      const key: Integer | undefined =
        all || subscript === ''
          ? undefined
          : env.has.singleQuotesInArithmetic
            ? (env.expandSubscript(subscript, false) as Integer)
            : env.arithmetic(subscript);
      variable = toArray(variables, variables.findIn(start.scope, start.name) ?? variable, false);
      const index =
        key === undefined || (key < 0 && !env.uses('negativeIndexAssignment'))
          ? undefined
          : absoluteIndex(variable, key);
      if (index === undefined) {
        const written = `[${subscript}]${entry.append ? '+' : ''}=${value}`;
        refuseElement(env, { kind: 'bad-element', name: start.name, written, why: all ? 'all' : 'subscript' });
        continue;
      }
      next = index;
    }
    variable = assignElementOf(
      variables,
      variable,
      next,
      value,
      entry?.append === true || (append && env.has.appendsToElements),
    );
    listed?.keys.push(`${next}`);
    listed?.values.push(variable.array?.get(next) ?? value);
    next = add(next, 1);
  }
}

/** `name=( ... )` and `name+=( ... )`. Gives what it set, if a step is being traced. */
export function assignElements(
  env: Environment,
  variable: Variable,
  elements: Elements,
  append: boolean,
): Assigned | undefined {
  const { variables, step } = env;
  const { values, keyed } = elements;
  const { flags, value: array } = variable;
  const appends = append && variable.assigned;
  if (!keyed && !(flags & ASSOCIATIVE) && !appends) {
    const filled = assignList(variables, variable, values).array as IndexedArray;
    return step && { keys: 0, values: filled.values().slice() };
  }
  const end = !keyed && array instanceof IndexedArray && !(flags & (INTEGER | CASE | DYNAMIC)) ? array.end : Infinity;
  if (typeof end === 'number' && end < 2 ** 30) {
    variables.appendElements(variable, end, values);
    return step && { keys: end, values };
  }
  const listed: Listed | undefined = step && { keys: [], values: [] };
  (flags & ASSOCIATIVE ? fillAssociative : fillIndexed)(env, variable, elements, appends, listed);
  return listed;
}

/** As `set -x` shows the array in `declare a=( ... )`. */
export function printElements({ values, keyed }: Elements): Bytes {
  const print = (value: Bytes, at: number): Bytes => {
    const entry = keyed?.get(at);
    return `${entry ? `[${singleQuote(entry.subscript)}]${entry.append ? '+' : ''}=` : ''}${singleQuote(value)}`;
  };
  return `(${values.map(print).join(' ')})`;
}
