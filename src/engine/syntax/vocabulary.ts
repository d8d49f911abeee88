import type { Traits } from '../dialect/dialect.ts';
import type { Feature } from '../dialect/features.ts';
import type { Bytes } from '../text/bytes.ts';
import { DECLARATION_BUILTINS, RESERVED_WORDS } from './names.ts';
import { Expect } from './tokens.ts';
import { referenceEnds } from './word-text.ts';

/** What may follow each reserved word. */
export const RESERVED = new Map<string, number>(RESERVED_WORDS.map((word) => [word, Expect.command]));
for (const word of ['case', 'select', 'function', 'in', '[[']) RESERVED.set(word, Expect.word);
RESERVED.set('for', Expect.arithmetic).set('coproc', Expect.reserved | Expect.assignment);

/** What may follow each operator. Every start of an operator is an operator too. */
export const OPERATORS = new Map<string, number>();
for (const operator of [';', '&', '&&', '||', '(', ')']) OPERATORS.set(operator, Expect.command);
for (const operator of ['|', '|&']) OPERATORS.set(operator, Expect.reserved | Expect.assignment);
for (const operator of ['<&', '>&']) OPERATORS.set(operator, Expect.descriptor);
for (const operator of ';; ;& ;;& < > >> >| <> &> &>> << <<- <<<'.split(' ')) OPERATORS.set(operator, Expect.word);

/** The operators and reserved words that not every shell has. */
export const TOKEN_FEATURES = new Map<string, Feature>([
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
