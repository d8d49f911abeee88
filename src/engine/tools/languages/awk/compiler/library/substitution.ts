import { checkLimit } from '../../../../../limits.ts';
import type { Regex } from '../../../../../pattern/regex.ts';
import type { Bytes } from '../../../../../text/bytes.ts';
import { charCount, charSize } from '../../../../../text/utf8.ts';
import { type Expression, WHOLE_RECORD } from '../../grammar/tree.ts';
import { fromInput, toNumber } from '../../values.ts';
import { Field } from '../places.ts';
import type { Builtin } from './catalog.ts';

/** Literal text, and the numbers of the groups to insert. */
type Template = (Bytes | number)[];

/** In `sub` and `gsub` a backslash is special only on the way to an `&`, or as one of four. */
function subTemplate(text: Bytes): Template {
  return text.split(/(\\\\\\[\\&]|\\{0,2}&)/).flatMap((part, index): Template => {
    if (index % 2 === 0) return part ? [part] : [];
    return part === '&' ? [0] : part === '\\\\&' ? ['\\', 0] : [part.slice(part.length / 2)];
  });
}

function gensubTemplate(text: Bytes): Template {
  return text.split(/(\\.|&)/s).map((part, index) => {
    if (index % 2 === 0) return part;
    return part === '&' ? 0 : /\d/.test(part) ? Number(part[1]) : part.slice(1);
  });
}

function remembering(parse: (text: Bytes) => Template): (text: Bytes) => Template {
  let last: Bytes = '';
  let template: Template = [];
  return (text) => {
    if (text !== last) template = parse(text);
    last = text;
    return template;
  };
}

/** Replaces the nth match, or each one if `nth` is 0. An empty match directly after another does not count. */
function replace(regex: Regex, text: Bytes, template: Template, nth: number, utf8: boolean): [Bytes, count: number] {
  let result = '';
  let copied = 0;
  let count = 0;
  for (let from = 0, previousEnd = -1; from <= text.length; ) {
    const match = regex.exec(text, from);
    if (!match) break;
    const start = match[0] as number;
    const end = match[1] as number;
    from = end > start ? end : end + (utf8 ? charSize(text, end) : 1);
    if (end === previousEnd) continue;
    previousEnd = end;
    if (++count < nth) continue;
    result += text.slice(copied, start);
    for (const part of template) {
      result += typeof part === 'string' ? part : text.slice(match[2 * part] ?? 0, match[2 * part + 1] ?? 0);
      checkLimit('string size', result.length);
    }
    copied = end;
    if (nth > 0) break;
  }
  return [result + text.slice(copied), count];
}

export function substitute(global: boolean): Builtin<number> {
  return (compile, [pattern, replacement, target = WHOLE_RECORD]) => {
    const { settings } = compile.runtime;
    const regex = compile.regex(pattern as Expression);
    const replacementText = compile.text(replacement as Expression);
    const locate = compile.places.locate(target);
    const read = compile.places.reader(target);
    const write = compile.places.writer(target);
    const parse = remembering(subTemplate);
    return () => {
      const compiled = regex();
      const template = parse(replacementText());
      const place = locate();
      const [result, count] = replace(compiled, settings.text(read(place)), template, global ? 0 : 1, settings.utf8);
      // In gawk, even a failed substitution creates a field that is missing.
      if (count > 0) write(place, result);
      else if (place instanceof Field) place.create();
      return count;
    };
  };
}

export const gensub: Builtin<Bytes> = (compile, [pattern, replacement, which, target = WHOLE_RECORD]) => {
  const { settings, warn } = compile.runtime;
  const regex = compile.regex(pattern as Expression);
  const replacementText = compile.text(replacement as Expression);
  const how = compile.value(which as Expression);
  const subject = compile.text(target);
  const parse = remembering(gensubTemplate);
  const occurrence = (): number => {
    const value = how();
    if (typeof value === 'string' && /^g/i.test(value)) return 0;
    const number = toNumber(value);
    if (number <= 0) warn(`gensub: third argument \`${settings.text(value)}' treated as 1`);
    return number >= 1 ? Math.trunc(number) : 1;
  };
  return () => {
    const compiled = regex();
    const template = parse(replacementText());
    const nth = occurrence();
    return replace(compiled, subject(), template, nth, settings.utf8)[0];
  };
};

export const match: Builtin<number> = (compile, [subject, pattern, target]) => {
  const { settings, globals } = compile.runtime;
  const source = compile.text(subject as Expression);
  const regex = compile.regex(pattern as Expression);
  const array = target && compile.places.array(target, 'match: third argument is not an array');
  const startPlace = globals.place('RSTART');
  const lengthPlace = globals.place('RLENGTH');
  return () => {
    const text = source();
    const offsets = regex().exec(text) ?? [];
    const count = (from: number | undefined, to: number | undefined): number =>
      charCount(text.slice(from, to), settings.utf8);
    const groups = array?.();
    groups?.clear();
    for (let group = 0; groups && 2 * group < offsets.length; group++) {
      const [from = -1, to] = offsets.slice(2 * group);
      if (from < 0) continue;
      groups.set(group, fromInput(text.slice(from, to)));
      groups.set(`${group}${settings.subscriptSeparator}start`, count(0, from) + 1);
      groups.set(`${group}${settings.subscriptSeparator}length`, count(from, to));
    }
    const start = offsets.length > 0 ? count(0, offsets[0]) + 1 : 0;
    startPlace.content = start;
    lengthPlace.content = start > 0 ? count(offsets[0], offsets[1]) : -1;
    return start;
  };
};
