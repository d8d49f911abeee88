import type { Traits } from '../dialect/dialect.ts';
import { checkLimit } from '../limits.ts';
import type { Word, WordPart } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { parseDecimal } from '../text/integer.ts';

/** Brace expansion works on a word's text, where a character from here on stands for a part that is not literal. */
const OPAQUE = 0x100;

function integerSequence(from: Bytes, to: Bytes, step: bigint, pads = false): Bytes[] | undefined {
  const [first, last] = [parseDecimal(from), parseDecimal(to)];
  if (first === undefined || last === undefined) return undefined;
  const distance = BigInt(last) - BigInt(first);
  const count = Number((distance < 0n ? -distance : distance) / step) + 1;
  checkLimit('brace expansion size', count);
  const width = pads && (/^-?0\d/.test(from) || /^-?0\d/.test(to)) ? Math.max(from.length, to.length) : 0;
  const stride = distance < 0n ? -step : step;
  const exact = typeof first === 'number' && typeof last === 'number';
  return Array.from({ length: count }, (_, index) => {
    const text = `${exact ? first + index * Number(stride) : BigInt(first) + BigInt(index) * stride}`;
    return text[0] === '-' ? `-${text.slice(1).padStart(width - 1, '0')}` : text.padStart(width, '0');
  });
}

/** `1..10..2` or `a..z`. */
function sequence(text: Bytes, has: Traits): Bytes[] | undefined {
  const [, from, to, by = '1'] = /^([+-]?\d+|[A-Za-z])\.\.([+-]?\d+|[A-Za-z])(?:\.\.([+-]?\d+))?$/.exec(text) ?? [];
  if (from === undefined || to === undefined || parseDecimal(by) === undefined) return undefined;
  if (!has.braceSteps && text.split('..').length > 2) return undefined;
  const step = BigInt(by.replace(/^[+-]/, '')) || 1n;
  if (/\d/.test(from + to)) return integerSequence(from, to, step, has.bracePadding);
  return integerSequence(`${from.charCodeAt(0)}`, `${to.charCodeAt(0)}`, step)?.map((code) =>
    String.fromCharCode(+code),
  );
}

/** The commas at the top level and then the closing brace, if the brace at `open` starts an expansion. */
function delimiters(text: string, open: number): number[] | undefined {
  if (open === 0 && text[1] === '}') return undefined;
  const found: number[] = [];
  let ranged = false;
  for (let at = open + 1, level = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '{') checkLimit('syntax depth', ++level);
    else if (level > 0) level -= char === '}' ? 1 : 0;
    else if (char === ',') found.push(at);
    else if (char === '.') ranged ||= text[at + 1] === '.' && text[at + 2] !== '}';
    else if (char === '}' && (ranged || found.length > 0)) return [...found, at];
  }
  return undefined;
}

function sizeOf(texts: string[]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}

function expand(word: string, has: Traits): string[] {
  let results = [''];
  let rest = word;
  for (let open = rest.indexOf('{'); open >= 0; open = rest.indexOf('{', open + 1)) {
    const ends = delimiters(rest, open);
    if (!ends) continue;
    const close = ends.at(-1) as number;
    const inside = rest.slice(open + 1, close);
    let choices: string[] = [];
    if (!inside.includes(',')) choices = sequence(inside, has) ?? [`{${inside}}`];
    else {
      for (const [index, end] of ends.entries()) {
        for (const choice of expand(rest.slice((ends[index - 1] ?? open) + 1, end), has)) choices.push(choice);
        checkLimit('brace expansion size', choices.length);
      }
    }
    const before = rest.slice(0, open);
    const count = results.length * choices.length;
    checkLimit('brace expansion size', count);
    checkLimit(
      'string size',
      sizeOf(results) * choices.length + sizeOf(choices) * results.length + count * before.length,
    );
    results = results.flatMap((start) => choices.map((choice) => start + before + choice));
    rest = rest.slice(close + 1);
    open = -1;
  }
  return rest === '' ? results : results.map((start) => start + rest);
}

/** The words that brace expansion makes, as text that `bracedParts` turns back into parts. Undefined if unchanged. */
export function expandBraces(word: Word, has: Traits): string[] | undefined {
  const text = word.parts
    .map((part, index) => (part.type === 'literal' ? part.text : String.fromCharCode(OPAQUE + index)))
    .join('');
  const results = expand(text, has);
  return results.length === 1 && results[0] === text ? undefined : results;
}

export function hasBraces(word: Word): boolean {
  return word.parts.some((part) => part.type === 'literal' && part.text.includes('{'));
}

/** Whether a result of `expandBraces` is its own final value. */
export function isPlainResult(result: string): boolean {
  return !/[~*?[(\\$\u0100-\uffff]/.test(result);
}

export function bracedParts(word: Word, result: string): WordPart[] {
  const parts: WordPart[] = [];
  const { start, end } = word;
  for (const [run] of result.matchAll(/[\0-\xff]+|./gs)) {
    const opaque = word.parts[run.charCodeAt(0) - OPAQUE];
    if (opaque) {
      parts.push(opaque);
      continue;
    }
    // Braces come before parameters, so `{$a,b}c` has the parameter `$ac`.
    const previous = parts.at(-1);
    const open = previous?.type === 'parameter' && !previous.braced && /^[A-Za-z_]/.test(previous.name);
    const tail = open ? (/^\w*/.exec(run) as RegExpExecArray)[0] : '';
    if (open) parts[parts.length - 1] = { ...previous, name: previous.name + tail, text: previous.text + tail };
    for (const [text, name] of run.slice(tail.length).matchAll(/\$([A-Za-z_]\w*|\d)|\\|\$|[^$\\]+/g)) {
      if (name) parts.push({ type: 'parameter', name, text, braced: false, start, end });
      // `{Z..a}` makes a lone backslash, which quote removal takes.
      else if (text === '\\') parts.push({ type: 'quoted', style: 'backslash', text: '', start, end });
      else parts.push({ type: 'literal', text, start, end });
    }
  }
  return parts;
}
