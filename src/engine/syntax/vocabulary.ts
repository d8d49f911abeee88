import type { Traits } from '../dialect/dialect.ts';
import type { Feature } from '../dialect/features.ts';
import type { Bytes } from '../text/bytes.ts';
import { intern } from '../text/intern.ts';
import { DECLARATION_BUILTINS, RESERVED_WORDS } from './names.ts';
import { Expect } from './tokens.ts';
import { referenceEnds } from './word-text.ts';

/** The operators and reserved words that not every shell has. */
const TOKEN_FEATURES = new Map<string, Feature>([
  ['&>', 'redirectBoth'],
  ['&>>', 'appendBoth'],
  ['|&', 'pipeBoth'],
  [';&', 'fallThrough'],
  [';;&', 'fallThrough'],
  ['<<<', 'hereStrings'],
  ['[[', 'doubleBrackets'],
  ['function', 'functionKeyword'],
  ['select', 'selectLoop'],
  ['time', 'timeKeyword'],
  ['coproc', 'coprocesses'],
]);

/** The reserved words of a shell, in the order that `compgen -k` lists them. */
export function reservedWords(has: Traits): string[] {
  return RESERVED_WORDS.filter((word) => {
    const feature = TOKEN_FEATURES.get(word === ']]' ? '[[' : word);
    return !feature || has[feature];
  });
}

/** An operator or a reserved word. */
export interface Keyword {
  /** Always this one copy of the text, since JavaScript compares such copies by address. */
  readonly type: string;
  /** What may come after it. */
  readonly follows: number;
  readonly feature: Feature | undefined;
}

function keywords(groups: [follows: number, texts: readonly string[]][]): ReadonlyMap<string, Keyword> {
  return new Map(
    groups.flatMap(([follows, texts]) =>
      texts.map((text) => [text, { type: intern(text), follows, feature: TOKEN_FEATURES.get(text) }] as const),
    ),
  );
}

export const RESERVED = keywords([
  [Expect.command, RESERVED_WORDS],
  [Expect.word, ['case', 'select', 'function', 'in', '[[']],
  [Expect.arithmetic, ['for']],
  [Expect.reserved | Expect.assignment, ['coproc']],
]);

/** Every start of an operator is an operator too. */
export const OPERATORS = keywords([
  [Expect.command, [';', '&', '&&', '||', '(', ')']],
  [Expect.reserved | Expect.assignment, ['|', '|&']],
  [Expect.descriptor, ['<&', '>&']],
  [Expect.word, ';; ;& ;;& < > >> >| <> &> &>> << <<- <<<'.split(' ')],
]);

/** Commands whose arguments may be compound assignments. */
export const TAKES_ARRAYS = new Set([...DECLARATION_BUILTINS, 'alias', 'eval', 'let']);

export function isDescriptorVariable(text: Bytes): boolean {
  const inner = text.slice(1, -1);
  const { name, reference } = referenceEnds({ text: inner, embedded: () => undefined });
  return text.endsWith('}') && name > 0 && reference === inner.length && reference !== name + 2;
}

export function mayBeReserved(text: Bytes, expect: number): boolean {
  if (expect === Expect.afterName) return text === 'in' || text === 'do';
  return (expect & (text === 'time' ? Expect.time : Expect.reserved)) !== 0;
}
