import type { Bytes } from '../text/bytes.ts';
import { Grammar } from './grammar.ts';
import { Input } from './input.ts';
import type { ParserOptions } from './options.ts';
import type { Embedded } from './scanner.ts';
import type { ArrayLiteral, Fragment, Word } from './tree.ts';
import { referenceEnds, valueStart } from './word-text.ts';
import { FragmentReader } from './words.ts';

export type FragmentMode = 'word' | 'arithmetic' | 'here-document' | 'double-quoted';

/** Parses text as it is about to be expanded. In a `word`, blanks and operators are literal. */
export function parseFragment(fragment: Fragment, mode: FragmentMode, options: ParserOptions = {}): Word {
  const { text, start, line } = fragment;
  const input = new Input(text, { ...options, line, moreInput: false }, start);
  const substitutions = new Map<number, Embedded>();
  const lookUp = (at: number): Embedded | undefined => {
    if (text[at] === '(' || text.startsWith('$((', at)) return undefined;
    let embedded = substitutions.get(at);
    if (!embedded) substitutions.set(at, (embedded = parseSubstitution(input, at)));
    return embedded;
  };
  return new FragmentReader(text, input, 0, lookUp).word(0, text.length, mode);
}

function parseSubstitution(input: Input, at: number): Embedded {
  const { scanner } = new Grammar(input).lexer;
  input.position = at + 2;
  scanner.substitution(at);
  const { part } = scanner.embedded.get(at) as Embedded;
  input.forgetAliases();
  return { part, length: input.position - at };
}

/** Parses the value of `declare -a x='(1 2)'`, with its parentheses. */
export function parseArrayLiteral(text: Bytes, options: ParserOptions = {}): ArrayLiteral {
  const input = new Input(text, { ...options, moreInput: false });
  return new Grammar(input).lexer.arrayLiteral(text.length - 1);
}

interface Reference {
  name: Bytes;
  subscript?: Bytes;
}

function leadingReference(text: Bytes): { reference: Reference; end: number } | undefined {
  const ends = referenceEnds({ text, embedded: () => undefined });
  if (ends.name === 0) return undefined;
  const reference: Reference = { name: text.slice(0, ends.name) };
  if (ends.reference > ends.name) reference.subscript = text.slice(ends.name + 1, ends.reference - 1);
  return { reference, end: ends.reference };
}

/** Splits `a` or `a[i]`, given at run time. `a[]` is neither. */
export function splitReference(text: Bytes): Reference | undefined {
  const found = leadingReference(text);
  return found?.end === text.length && found.reference.subscript !== '' ? found.reference : undefined;
}

/** Splits `a[k]+=v`, given at run time. */
export function splitAssignment(text: Bytes): (Reference & { append: boolean; value: Bytes }) | undefined {
  const found = leadingReference(text);
  const value = found ? valueStart(text, found.end) : -1;
  if (!found || value < 0) return undefined;
  return { ...found.reference, append: value - found.end === 2, value: text.slice(value) };
}
