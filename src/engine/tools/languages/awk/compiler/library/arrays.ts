import type { Task } from '../../../../../kernel/task.ts';
import type { Bytes } from '../../../../../text/bytes.ts';
import { constant, type Expression, type Node, variable } from '../../grammar/tree.ts';
import { AwkArray, type Content, Reference } from '../../runtime/array.ts';
import { sortedKeys } from '../../runtime/sorting.ts';
import { type Splitter, splitByContent } from '../../runtime/splitting.ts';
import { fatal, fromInput, RegexValue, UNASSIGNED } from '../../values.ts';
import type { Builtin } from './catalog.ts';

const ELEMENT_BYTES = 64;

export function split(name: 'split' | 'patsplit'): Builtin<number> {
  return (compile, [subject, target, separator = variable(name === 'split' ? 'FS' : 'FPAT'), gaps]) => {
    const { settings, machine } = compile.runtime;
    const source = compile.text(subject as Expression);
    const fieldArray = compile.places.array(target as Expression, `${name}: second argument is not an array`);
    const gapArray = gaps && compile.places.array(gaps, `${name}: fourth argument is not an array`);
    const pattern = compile.value(separator.kind === 'regex' ? { ...separator, typed: true } : separator);
    const splitter = (): Splitter => {
      const value = pattern();
      const text = settings.text(value);
      if (name === 'split') return settings.splitterFor(text, value instanceof RegexValue);
      if (text === '') fatal('patsplit: third argument must be non-null');
      return splitByContent(settings.regex(text), settings.utf8);
    };
    return () => {
      const text = source();
      const array = fieldArray();
      const cut = splitter();
      const between = gapArray?.();
      if (between === array) fatal(`${name}: cannot use the same array for second and fourth args`);
      const separators: Bytes[] | undefined = between && [];
      const fields = cut(text, separators);
      array.clear();
      between?.clear();
      for (let index = 0; index < fields.length; index++) array.set(index + 1, fromInput(fields[index] as Bytes));
      separators?.forEach((gap, index) => {
        between?.set(index, fromInput(gap));
      });
      machine.charge(fields.length * ELEMENT_BYTES);
      return fields.length;
    };
  };
}

/** Copies arrays within arrays too, without recursion. */
function copy(content: Content): Content {
  if (!(content instanceof AwkArray)) return content;
  const root = new AwkArray(content.name);
  const pending: [from: AwkArray, to: AwkArray][] = [[content, root]];
  for (const [from, to] of pending) {
    for (const key of from.keys()) {
      const inner = from.cell(key).content;
      const twin = inner instanceof AwkArray ? new AwkArray(inner.name) : inner;
      if (inner instanceof AwkArray) pending.push([inner, twin as AwkArray]);
      to.set(key, twin);
    }
  }
  return root;
}

export function sort(name: 'asort' | 'asorti'): Builtin<Task<number>> {
  const usual = name === 'asort' ? '@val_type_asc' : '@ind_str_asc';
  return (compile, [first, second, order = constant('')]) => {
    const { runtime, places } = compile;
    const sourceArray = places.array(first as Expression, `${name}: first argument is not an array`);
    const targetArray = second && places.array(second, `${name}: second argument is not an array`);
    const how = compile.text(order);
    return function* () {
      const source = sourceArray();
      const target = targetArray?.() ?? source;
      const keys = yield* sortedKeys(runtime, source, how() || usual);
      const sorted = keys.map((key) => (name === 'asort' ? copy(source.cell(key).content) : String(key)));
      target.clear();
      for (const [index, content] of sorted.entries()) target.set(index + 1, content);
      runtime.machine.charge(sorted.length * ELEMENT_BYTES);
      return sorted.length;
    };
  };
}

export const isarray: Builtin<number> = (compile, [operand]) => {
  const content = compile.places.argument(operand as Expression);
  return () => Number(content() instanceof AwkArray);
};

export const typeName: Builtin<Bytes> = (compile, [operand]) => {
  const { places, runtime } = compile;
  const field = (index: () => number) => (): Content => {
    const at = index();
    return at > runtime.record.fields.length ? UNASSIGNED : runtime.record.field(at);
  };
  const argument =
    operand?.kind === 'field'
      ? field(places.fieldIndex(operand as Node<'field'>))
      : places.argument(operand as Expression);
  return () => {
    const content = argument();
    if (typeof content !== 'object') return typeof content;
    if (content instanceof AwkArray) return 'array';
    if (content instanceof Reference) return 'untyped';
    return content instanceof RegexValue ? 'regexp' : content === UNASSIGNED ? 'unassigned' : 'strnum';
  };
};
