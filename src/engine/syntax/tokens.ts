import type { Bytes } from '../text/bytes.ts';
import { quoteUnprintable } from '../text/quoting.ts';
import { ShellSyntaxError } from './errors.ts';
import type { Input } from './input.ts';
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

export function unexpectedToken(input: Input, token: Token): ShellSyntaxError {
  if (token.type === 'end') return input.unexpectedEnd();
  const { text, read } = input.currentText();
  // Bash has no name for `{fd}`, and quotes the text before it instead.
  const name = quoteUnprintable(nameOf(token), input.options.utf8?.() ?? true);
  const near = token.type === 'variable' ? `\`${lastWord(text, read + 1)}'` : `unexpected token \`${name}'`;
  const { line } = input;
  const quoted = text.endsWith('\n') ? text.slice(0, -1) : text;
  const messages = [`syntax error near ${near}`, `\`${quoted}'`].map((message) => ({ line, text: message }));
  return new ShellSyntaxError(messages, { start: token.start, end: token.end });
}

function lastWord(text: Bytes, end: number): Bytes {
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
