import type { SyntaxProblem, TokenClass } from '../dialect/syntax-problems.ts';
import type { Bytes } from '../text/bytes.ts';
import { ShellSyntaxError } from './errors.ts';
import type { Input } from './input.ts';
import { RESERVED_WORDS } from './names.ts';
import { printWord } from './print-words.ts';
import type { Argument, ArrayElement, Span } from './tree.ts';
import type { WordReader } from './words.ts';

export interface Token extends Span {
  /**
   * An operator, a reserved word or a newline is its own type. The others are `word`, `assignment`, `arithmetic`
   * for `(( ))`, `descriptor` and `variable` for the 2 of `2>` and the `{fd}` of `{fd}>`, and `end`.
   */
  type: string;
  /** For a `word`, its text. */
  text: Bytes;
  word?: Argument;
  /** The other reading of an array's element. */
  keyed?: ArrayElement['keyed'];
  /** The text between `((` and `))`. */
  arithmetic?: WordReader;
}

/** What the next token may be. Bash's grammar is not free of context: `if` and `a[1 2]=x` depend on their place. */
export const Expect = {
  word: 0,
  /** A reserved word, or `((`. */
  reserved: 1,
  /** An assignment, or an alias. */
  assignment: 2,
  time: 4,
  command: 7,
  /** The `((` of a `for`. */
  arithmetic: 8,
  /** The target of `>&`, where `-` is a token by itself. */
  descriptor: 16,
  element: 32,
  /** The right side of `==`, where extended patterns are always on. */
  pattern: 64,
  regex: 128,
  /** After `for x` or `case x`, where only `in` and `do` are reserved. */
  afterName: 256,
} as const;

function classOf({ type, word }: Token): TokenClass {
  if (word) return 'word';
  if (type === '\n') return 'newline';
  // Bash has no name for `{fd}`, and quotes the text before it instead.
  if (type === 'variable') return 'text';
  if (type === 'descriptor' || /[<>]/.test(type)) return 'redirection';
  return RESERVED_WORDS.includes(type) ? 'reserved' : 'operator';
}

export function unexpectedToken(input: Input, token: Token, expected?: string): ShellSyntaxError {
  // dash has counted a newline by the time that it complains of it.
  const counted = token.type === '\n' && input.has.ashErrors;
  if (token.type === 'end' || (counted && input.pastSource)) return input.unexpectedEnd(expected);
  const { text, read } = input.currentText();
  const problem: SyntaxProblem = {
    kind: 'unexpected-token',
    token: token.type === 'variable' ? lastWord(text, read + 1) : nameOf(token),
    class: classOf(token),
    expected,
    open: input.open.at(-1),
    text: text.replace(/\n$/, ''),
  };
  return new ShellSyntaxError([{ line: input.line + Number(counted), problem }], {
    start: token.start,
    end: token.end,
  });
}

export function lastWord(text: Bytes, end: number): Bytes {
  let start = Math.min(end, text.length) - 1;
  while (start > 0 && !' \t\n;|&'.includes(text.charAt(start))) start--;
  return text.slice(Math.max(start, 0), end).trimStart();
}

/** A token as a message names it. */
export function nameOf(token: Token): Bytes {
  if (token.type === '\n') return 'newline';
  if (token.type === 'end') return 'EOF';
  if (token.type === 'descriptor') return String(Number(token.text));
  return token.word ? printWord(token.word) : token.text;
}
