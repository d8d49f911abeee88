import { type Bytes, isAscii } from '../../../../../text/bytes.ts';
import { shortList } from '../../../../../text/short-list.ts';
import { advance, charCount, lowerCase, upperCase } from '../../../../../text/utf8.ts';
import { type Expression, WHOLE_RECORD } from '../../grammar/tree.ts';
import { AwkArray, Reference } from '../../runtime/array.ts';
import { formatValues } from '../../runtime/format.ts';
import { fatal, UNASSIGNED, type Value } from '../../values.ts';
import type { Expressions } from '../expressions.ts';
import type { Builtin } from './catalog.ts';

/** Whether each byte of a text is a character. The last answer is kept, for loops that walk along one string. */
function byteWise(utf8: boolean): (text: Bytes) => boolean {
  let last: Bytes = '';
  let answer = true;
  return (text) => {
    if (utf8 && text !== last) answer = isAscii(text);
    last = text;
    return answer;
  };
}

export const length: Builtin<number> = (compile, [operand = WHOLE_RECORD]) => {
  const { settings } = compile.runtime;
  const subject = operand.kind === 'field' ? compile.text(operand) : compile.places.argument(operand);
  const isByteWise = byteWise(settings.utf8);
  return () => {
    const content = subject();
    // In gawk 5.2, asking for its length makes a scalar of an untyped variable.
    if (content instanceof Reference && operand.kind === 'variable') content.target.content = UNASSIGNED;
    if (content instanceof AwkArray) return content.elements.size;
    const text = content instanceof Reference ? '' : settings.text(content);
    return isByteWise(text) ? text.length : charCount(text, true);
  };
};

export const substr: Builtin<Bytes> = (compile, [subject, first, count]) => {
  const source = compile.text(subject as Expression);
  const position = compile.number(first as Expression);
  const size = count ? compile.number(count) : (): number => Infinity;
  const isByteWise = byteWise(compile.runtime.settings.utf8);
  return () => {
    const text = source();
    // A start before the first character counts as 1, and does not shorten the result.
    const start = Math.max(Math.trunc(position()) - 1, 0) || 0;
    const wanted = Math.trunc(size());
    if (!(wanted >= 1)) return '';
    if (isByteWise(text)) return text.slice(start, start + wanted);
    const from = advance(text, 0, start);
    return text.slice(from, advance(text, from, wanted));
  };
};

export const index: Builtin<number> = (compile, operands) => {
  const { settings } = compile.runtime;
  const [subject, sought] = operands.map((operand) => compile.text(operand)) as [() => Bytes, () => Bytes];
  if (operands[1]?.kind === 'regex') return () => fatal('index: regexp constant as second argument is not allowed');
  return () => {
    const text = settings.fold(subject());
    const at = text.indexOf(settings.fold(sought()));
    return at <= 0 ? at + 1 : charCount(text.slice(0, at), settings.utf8) + 1;
  };
};

export function changeCase(to: 'lower' | 'upper'): Builtin<Bytes> {
  const convert = to === 'lower' ? lowerCase : upperCase;
  return (compile, [operand]) => {
    const text = compile.text(operand as Expression);
    const { utf8 } = compile.runtime.settings;
    return () => convert(text(), utf8);
  };
}

export function compileFormat(compile: Expressions, [first, ...rest]: Expression[], name: string): () => Bytes {
  if (!first) return () => fatal(`${name}: no arguments`);
  const { settings } = compile.runtime;
  const format = compile.text(first);
  const values = rest.map((operand) => compile.value(operand));
  return () => {
    const text = format();
    const operands = shortList<Value>();
    for (const value of values) operands.push(value());
    return formatValues(text, operands, settings);
  };
}
