import type { Feature } from '../dialect/features.ts';
import type { SyntaxProblem } from '../dialect/syntax-problems.ts';
import type { Bytes } from '../text/bytes.ts';
import { ShellSyntaxError } from './errors.ts';
import { parseFragment } from './fragment.ts';
import { readHereDocument } from './here-documents.ts';
import type { Input } from './input.ts';
import { characterTable } from './names.ts';
import { Scanner } from './scanner.ts';
import { Expect, type Token, unexpectedToken } from './tokens.ts';
import type { Argument, Assignment, List, Redirection } from './tree.ts';
import { isDescriptorVariable, type Keyword, mayBeReserved, OPERATORS, RESERVED, TAKES_ARRAYS } from './vocabulary.ts';
import { endsWord, scanWord } from './word-extent.ts';
import { WordReader } from './words.ts';

const CONTINUES_OPERATOR = characterTable('&|;<>-');

/** Reads tokens on demand, so that nothing after a command's newline is touched. */
export class Lexer {
  /** Set after each token. The grammar changes it before a `peek` where it knows better. */
  expect: number = Expect.command;
  /** The here-documents whose bodies follow the next newline. */
  pending: Redirection[] = [];
  /** The position of the `$(` being read, or -1. */
  substitutionStart = -1;
  /** What ends the substitution being read. */
  private closer = ')';
  /** Whether the command being read is one like `declare`. */
  takesArrays = false;
  readonly scanner: Scanner;
  private token: Token | undefined;
  /** After an alias that ends in a blank, the next word may be an alias too. */
  private aliasNext = false;
  /** The `((` found to be subshells, by distance from the end, so that nested ones are not tried again and again. */
  private subshells: Set<number> | undefined;

  constructor(
    readonly input: Input,
    parseList: () => List,
  ) {
    this.scanner = new Scanner(input, (start, close) => this.substitution(start, close, parseList));
  }

  startCommand(): void {
    this.input.startCommand();
    if (this.pending.length > 0) this.pending = [];
    this.token = this.subshells = undefined;
    this.expect = Expect.command;
    this.substitutionStart = -1;
    this.closer = ')';
    this.takesArrays = false;
  }

  peek(): Token {
    return (this.token ??= this.read());
  }

  take(): Token {
    const token = this.peek();
    this.token = undefined;
    return token;
  }

  accept(type: string): boolean {
    if (this.peek().type !== type) return false;
    this.token = undefined;
    return true;
  }

  require(type: string): Token {
    if (this.peek().type !== type) throw this.unexpected(type);
    return this.take();
  }

  /** Skips newlines, reading each token as `expect` says. */
  skipNewlines(expect: number = Expect.command): Token {
    do {
      if (!this.token) this.expect = expect;
    } while (this.accept('\n'));
    return this.peek();
  }

  unexpected(expected?: string): ShellSyntaxError {
    const token = this.peek();
    const { input, substitutionStart } = this;
    if (token.type !== 'end' || substitutionStart < 0 || input.has.ashErrors)
      return unexpectedToken(input, token, expected);
    const error = input.unmatched(this.closer, substitutionStart, input.position);
    error.keepsFailure = false;
    return error;
  }

  /** Bash reads the here-documents of a whole command before it complains of the token after it. */
  skipToHereDocuments(): void {
    const stop = this.input.text.indexOf('\n', this.input.position);
    if (this.pending.length === 0 || stop < 0) return;
    this.input.position = stop;
    this.newline();
  }

  private substitution(start: number, close: ')' | '}', parseList: () => List): List {
    const { expect, pending, substitutionStart, takesArrays, input, closer } = this;
    this.closer = close;
    this.expect = Expect.command;
    this.pending = [];
    this.substitutionStart = start;
    let body: List;
    try {
      body = parseList();
      this.require(close);
    } catch (error) {
      if (error instanceof ShellSyntaxError) error.inSubstitution();
      throw error;
    }
    const open = this.pending.length;
    if (open > 0) input.options.warn?.({ kind: 'outlying-here-documents', count: open }, input.line);
    this.expect = expect;
    this.pending = open > 0 ? this.pending.concat(pending) : pending;
    this.substitutionStart = substitutionStart;
    this.closer = closer;
    this.takesArrays = takesArrays;
    return body;
  }

  private read(): Token {
    const { input } = this;
    for (;;) {
      let character = input.nextAfterBlanks();
      if (input.closeAliases()) this.aliasNext = true;
      if (character === '#' && (input.options.comments?.() ?? true)) {
        input.position = input.text.indexOf('\n', input.position);
        character = '\n';
      }
      const start = input.position;
      if (character === '') {
        input.ended = true;
        return this.simple('end', start, Expect.word);
      }
      if (character === '\n') return this.newline();
      // The brace that ends `${ list; }` may have more of the word after it.
      if (character === '}' && this.closer === '}' && this.expect & Expect.reserved)
        return this.simple('}', input.position++, Expect.command);
      if (character === '-' && this.expect === Expect.descriptor) return this.wordOf('-', start, ++input.position);
      // After `=~`, an operator is taken to follow an empty word.
      if (this.expect !== Expect.regex && endsWord(this, character)) return this.operator(character);
      const token = this.word();
      if (token) return token;
    }
  }

  private simple(type: string, start: number, expect: number, text = type): Token {
    const { input } = this;
    this.expect = expect;
    this.takesArrays = this.aliasNext = false;
    return { type, start: input.startAt(start), end: input.endAt(input.position), text, word: undefined };
  }

  private newline(): Token {
    const { input, pending } = this;
    const token = this.simple('\n', input.position++, Expect.command);
    input.lineEnd = input.newlineEnd = input.position;
    if (pending.length > 0) this.pending = [];
    for (const redirection of pending) {
      readHereDocument(input, redirection, this.substitutionStart >= 0);
      const { body, quoted } = redirection.hereDocument ?? {};
      if (body && !quoted && input.has.ashGrammar) parseFragment(body, 'here-document', input.options);
    }
    return token;
  }

  private operator(first: string): Token {
    const { input } = this;
    const start = input.position++;
    if (
      first === '(' &&
      this.expect & (Expect.reserved | Expect.arithmetic) &&
      input.peek() === '(' &&
      input.has.arithmeticCommand
    ) {
      const token = this.arithmetic(start);
      if (token) return token;
    }
    let operator = OPERATORS.get(first) as Keyword;
    while (first !== ')' && CONTINUES_OPERATOR[input.peek().charCodeAt(0) || 0]) {
      const longer = OPERATORS.get(operator.type + input.peek());
      if (!longer || !this.knows(longer, start)) break;
      operator = longer;
      input.position++;
    }
    return this.simple(operator.type, start, operator.follows);
  }

  private knows({ type, feature }: Keyword, start: number): boolean {
    const { input } = this;
    return feature ? input.allows(feature, start, start + type.length) : type !== ']]' || input.has.doubleBrackets;
  }

  /** Whether the shell takes the word as an assignment. It matters to the script only where it `assigns`. */
  private knowsAssignment({ subscript, append }: Assignment, start: number, assigns: boolean): boolean {
    const { input } = this;
    const knows = (feature: Feature): boolean => (assigns ? input.allows(feature, start) : input.has[feature]);
    return (!subscript || knows('arrays')) && (!append || knows('appendAssignment'));
  }

  /** `((a) | b)` turns out to be two subshells, and is read again. */
  private arithmetic(start: number): Token | undefined {
    const { input, expect } = this;
    const key = input.aliasEnd < 0 ? input.text.length - start : -1;
    if (key >= 0 && this.subshells?.has(key)) return undefined;
    const rewind = input.mark();
    const pending = this.pending.slice();
    const from = ++input.position;
    const joins = input.joins.length;
    const rewrites = input.rewrites.length;
    this.scanner.pair('(', ')', false);
    const reader = this.reader(input.textSince(from, joins).slice(0, -1), from, joins, rewrites);
    if (input.accept(')') && input.allows(expect === Expect.arithmetic ? 'arithmeticFor' : 'arithmeticCommand', start))
      return { ...this.simple('arithmetic', start, Expect.command, reader.text), arithmetic: reader };
    if (expect === Expect.arithmetic) {
      const problem: SyntaxProblem = { kind: 'bad-arithmetic-for', count: undefined, text: reader.text };
      const error = new ShellSyntaxError([{ line: input.line, problem }], {
        start: input.startAt(start),
        end: input.endAt(input.position),
      });
      error.keepsStatus = input.has.quietConditionalErrors;
      throw error;
    }
    (this.subshells ??= new Set()).add(key);
    const end = input.position + 1;
    rewind();
    input.reread = { start: start + 1, end };
    this.pending = pending;
    return undefined;
  }

  /** A reader of the word at `start`, which has the continuations and rewrites from these numbers on. */
  reader(text: Bytes, start: number, joins: number, rewrites: number): WordReader {
    const { input } = this;
    return new WordReader(text, input, start, tail(input.joins, joins), tail(input.rewrites, rewrites));
  }

  private wordOf(text: Bytes, from: number, to: number): Token {
    const start = this.input.startAt(from);
    const end = this.input.endAt(to);
    this.expect = Expect.word;
    return {
      type: 'word',
      start,
      end,
      text,
      word: { start, end, text, parts: [{ type: 'literal', start, end, text }] },
    };
  }

  /** In POSIX mode a reserved word is never an alias. In any other, those inside `$( )` wait until that runs. */
  private expandsAliases(reserved: boolean): boolean {
    return this.input.has.aliasesWhenRead ? !reserved : this.substitutionStart < 0;
  }

  /** Returns nothing after an alias, whose value is then read. */
  private word(): Token | undefined {
    const { input, expect } = this;
    const start = input.position;
    const joins = input.joins.length;
    const rewrites = input.rewrites.length;
    const form = scanWord(this);
    const plain = form !== 'compound';
    const text = input.textSince(start, joins);
    const next = input.position === input.aliasEnd ? ' ' : input.text[input.position];
    const redirects = (next === '<' || next === '>') && expect !== Expect.descriptor;
    if (
      redirects &&
      /^\d+$/.test(text) &&
      Number(text) < 2 ** 31 &&
      (text.length === 1 || input.allows('highDescriptors', start))
    )
      return this.simple('descriptor', start, Expect.word, text);

    const listed = form === 'literal' && mayBeReserved(text, expect) ? RESERVED.get(text) : undefined;
    const reserved = listed && this.knows(listed, start) ? listed : undefined;
    const mayBeAlias = input.options.alias && plain && (expect & Expect.assignment || this.aliasNext);
    if (mayBeAlias && this.expandsAliases(reserved !== undefined) && input.expandAlias(text, start, joins))
      return undefined;
    this.aliasNext = false;
    if (reserved) return this.simple(reserved.type, start, reserved.follows);
    if (redirects && text[0] === '{' && isDescriptorVariable(text) && input.allows('namedDescriptors', start))
      return this.simple('variable', start, Expect.word, text);
    if (form === 'literal' && expect & Expect.assignment && TAKES_ARRAYS.has(text)) this.takesArrays = true;
    if (form === 'literal') return this.wordOf(text, start, input.position);

    const reader = this.reader(text, start, joins, rewrites);
    const written = reader.assignment();
    const assigns = (expect & Expect.assignment) !== 0 || this.takesArrays;
    const assignment = written && this.knowsAssignment(written, start, assigns) ? written : undefined;
    const isAssignment = assignment !== undefined && (expect & Expect.assignment) !== 0;
    const word: Argument = assignment && !assignment.subscript ? reader.around(assignment) : reader.wholeWord('word');
    if (assignment) word.assignment = assignment;
    this.expect = isAssignment ? Expect.assignment : Expect.word;
    const token: Token = { type: isAssignment ? 'assignment' : 'word', start: word.start, end: word.end, text, word };
    if (expect === Expect.element) token.keyed = reader.keyed();
    return token;
  }
}

function tail<Item>(items: readonly Item[], first: number): Item[] | undefined {
  return first < items.length ? items.slice(first) : undefined;
}
