import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { decodeAnsiC } from '../text/escapes.ts';
import { singleQuote } from '../text/quoting.ts';
import { ShellSyntaxError } from './errors.ts';
import { Grammar } from './grammar.ts';
import { type Embedded, Input } from './input.ts';
import { characterTable } from './names.ts';
import type { List } from './tree.ts';
import { ashArithmeticEnd } from './word-text.ts';

/** The value of the `$'...'` between two positions. */
export function decodeQuote(input: Input, text: Bytes, from: number, to: number): Bytes {
  const unicode = /\\[uU]/.test(text) && input.allows('unicodeEscapes', from, to);
  return decodeAnsiC(text, input.options.utf8?.() ?? true, unicode);
}

/** Reads every command of a text that will be parsed again when it runs. */
export function checkCommands(text: Bytes, { options }: Input, line = 1): void {
  const grammar = new Grammar(new Input(text, { ...options, line, moreInput: false, file: false, warn: undefined }));
  while (grammar.completeCommand());
}

function parses(text: Bytes, input: Input): boolean {
  try {
    checkCommands(text, input);
    return true;
  } catch (error) {
    if (error instanceof ShellSyntaxError) return false;
    throw error;
  }
}

/** What can open or close anything, or change what quotes mean inside `${ }`. */
const MEANINGFUL = characterTable('\\\'"`$<>()[]}#%^,~:-=?+/');

/** How far a `${ }` has got, which decides what quotes mean in it. */
type BraceState = 'parameter' | 'word' | 'pattern';

/**
 * Finds where the quotes and expansions of a word end. Like Bash, we read a word twice: this pass knows only what
 * nests in what, and `WordReader` gives the text its meaning. Each method starts after the opening characters.
 */
export class Scanner {
  /** Inside `countParentheses`, nothing is parsed. */
  private counting = false;

  /** `parseBody` reads the commands of a substitution and its last bracket. */
  constructor(
    private readonly input: Input,
    private readonly parseBody: (start: number, close: ')' | '}') => List,
  ) {}

  backslash(): void {
    if (this.input.position < this.input.text.length) this.input.position++;
  }

  singleQuotes(): void {
    const { input } = this;
    const close = input.text.indexOf("'", input.position);
    if (close < 0) throw input.unmatched("'", input.position - 1);
    input.position = close + 1;
  }

  backquotes(): void {
    const start = this.input.position - 1;
    this.input.noteSubstitution(this.input.startAt(start));
    for (let character = this.next('`', start); character !== '`'; character = this.next('`', start)) {
      if (character === '\\') this.backslash();
    }
  }

  doubleQuotes(): void {
    const start = this.input.position - 1;
    for (let character = this.next('"', start); character !== '"'; character = this.next('"', start)) {
      if (character === '\\') this.backslash();
      else if (character === '`') this.backquotes();
      else if (character === '$') this.expansion(true);
    }
  }

  /** After a `$` where `$'...'` and `$"..."` are quotes. With `bare`, the value of `$'...'` is kept without quotes. */
  dollar(quoted: boolean, bare = false): void {
    const { input } = this;
    const from = input.position - 1;
    const quote = input.peek();
    if ((quote === "'" || quote === '"') && !input.allows('dollarQuotes', from, from + 2)) return;
    if (input.accept("'")) {
      const start = input.position;
      for (let character = ''; character !== "'"; ) {
        character = input.text.charAt(input.position++);
        if (character === '') throw input.unmatched("'", start - 1);
        if (character === '\\') this.backslash();
      }
      const value = decodeQuote(input, input.text.slice(start, input.position - 1), from, input.position);
      input.rewrites.push({ from, to: input.position, value: bare ? value : singleQuote(value) });
    } else if (input.accept('"')) {
      input.rewrites.push({ from, to: from + 1, value: '' });
      this.doubleQuotes();
    } else this.expansion(quoted, from);
  }

  private expansion(quoted: boolean, start = this.input.position - 1): void {
    const { input } = this;
    if (input.accept('(')) this.substitution(start);
    else if (input.accept('{')) {
      if (!this.sameShellSubstitution(start)) this.braces(quoted);
    } else if (input.peek() === '[' && input.allows('bracketArithmetic', start, start + 2) && input.accept('['))
      this.pair('[', ']', false);
    else input.accept('$');
  }

  /** After the `${` at `start`, which a blank or a `|` makes the start of commands. */
  sameShellSubstitution(start: number): boolean {
    const { input } = this;
    const next = input.peek();
    if (next !== ' ' && next !== '\t' && next !== '\n' && next !== '|') return false;
    const reply = next === '|';
    if (!input.allows(reply ? 'replySubstitution' : 'sameShellSubstitution', start, start + 3)) return false;
    if (reply) input.position++;
    input.noteSubstitution(input.startAt(start));
    this.embed(start, () => {
      const body = this.parseBody(start, '}');
      const span = { start: input.startAt(start), end: input.endAt(input.position) };
      return { type: 'command-substitution', ...span, body, sameShell: reply ? 'reply' : 'output' };
    });
    return true;
  }

  /** Finds the end of a `$( )` as Bash 3.2 does, by its parentheses alone. */
  private countParentheses(): void {
    const { counting } = this;
    this.counting = true;
    try {
      this.pair('(', ')', false, true);
    } finally {
      this.counting = counting;
    }
  }

  /** Bash 3.2 parses what it has counted only when it runs. Gives false where parsing it now would differ. */
  private parsesAsCounted(start: number): boolean {
    const { input } = this;
    const rewind = input.mark();
    this.countParentheses();
    const end = input.position;
    if (this.counting) return false;
    const text = input.text.slice(start + 2, end - 1);
    if (input.text[start] === '$' && !parses(text, input)) return false;
    rewind();
    return true;
  }

  /** After the `$(`, `<(` or `>(` at `start`. A `$((` that is not arithmetic is parsed when it runs. */
  substitution(start: number): void {
    const { input } = this;
    const direction = input.text[start];
    const doubled = input.peek() === '(';
    if (doubled && input.has.ashGrammar) {
      const end = ashArithmeticEnd(input.text, input.position + 1);
      if (end < 0) throw input.unmatched('))', start);
      input.position = end + 2;
      return;
    }
    if (doubled && direction === '$') {
      this.pair('(', ')', false);
      if (input.text.indexOf(')', start) < input.position - 2) input.noteSubstitution(input.startAt(start));
      return;
    }
    input.noteSubstitution(input.startAt(start));
    if (!input.has.caseInSubstitution && !this.parsesAsCounted(start)) return;
    this.embed(start, () => {
      const body = this.parseBody(start, ')');
      const span = { start: input.startAt(start), end: input.endAt(input.position) };
      if (direction === '<' || direction === '>') return { type: 'process-substitution', ...span, direction, body };
      return { type: 'command-substitution', ...span, body };
    });
    // Bash keeps `<((a); b)` as it was written.
    if (doubled) input.rewrites.pop();
  }

  embed(start: number, parse: () => Embedded['part']): void {
    const { input } = this;
    let joins = input.joins.length;
    while (joins > 0 && (input.joins[joins - 1] as number) > start) joins--;
    const rewrites = input.rewrites.length;
    input.enter();
    const part = parse();
    input.leave();
    input.rewrites.length = rewrites;
    input.rewrites.push({ from: start, to: input.position, value: part });
    (input.embedded ??= new Map()).set(start, {
      part,
      length: input.position - start - 2 * (input.joins.length - joins),
    });
  }

  /** Balanced brackets. In a subscript every expansion nests; in arithmetic and patterns only `$( )` does. */
  pair(open: '(' | '[', close: ')' | ']', subscript: boolean, comments = false): void {
    const { input } = this;
    const start = input.position - 1;
    input.enter();
    for (let depth = 1; depth > 0; ) {
      const character = this.next(close, start);
      if (character === close) depth--;
      else if (comments && character === '#' && /[ \t\n(]/.test(input.text.charAt(input.position - 2)))
        input.position = input.text.indexOf('\n', input.position);
      else if (character === open) checkLimit('syntax depth', ++depth);
      else if (subscript || (character !== '<' && character !== '>' && !this.opensBraces(character))) {
        this.nested(character, false, false);
      }
    }
    input.leave();
  }

  private opensBraces(character: string): boolean {
    return character === '$' && (this.input.peek() === '{' || this.input.peek() === '[');
  }

  private braces(quoted: boolean): void {
    const { input } = this;
    const start = input.position - 1;
    let state: BraceState = 'parameter';
    input.enter();
    for (let first = !input.skipTo(MEANINGFUL); ; first = false) {
      const character = this.next('}', start);
      if (character === '}') break;
      if (state === 'parameter' && !first && '%#/^,'.includes(character)) state = 'pattern';
      else if (state === 'parameter' && '#%^,~:-=?+/'.includes(character)) state = 'word';
      const asText = quoted && state !== 'pattern';
      // POSIX gives single quotes no meaning in "${x:-'}".
      if (character === "'" && asText && input.has.literalQuotesInDefault) continue;
      this.nested(character, quoted, asText);
    }
    input.leave();
  }

  private nested(character: string, quoted: boolean, bare: boolean): void {
    if (character === '\\') this.backslash();
    else if (character === "'") this.singleQuotes();
    else if (character === '"') this.doubleQuotes();
    else if (character === '`') this.backquotes();
    else if (character === '$') this.dollar(quoted, bare);
    else if (character === '<' || character === '>') {
      const start = this.input.position - 1;
      if (this.input.has.processSubstitution && this.input.accept('(')) this.substitution(start);
      else if (!this.input.accept('<')) this.input.accept('>');
    }
  }

  /** The next character that may matter. */
  private next(close: string, start: number): string {
    this.input.skipTo(MEANINGFUL);
    const character = this.input.peek();
    if (character === '') throw this.input.unmatched(close, start);
    this.input.position++;
    return character;
  }
}
