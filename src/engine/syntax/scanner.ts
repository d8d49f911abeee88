import { checkLimit } from '../limits.ts';
import { decodeAnsiC } from '../text/escapes.ts';
import { singleQuote } from '../text/quoting.ts';
import type { Input } from './input.ts';
import type { ArrayLiteral, CommandSubstitution, List, ProcessSubstitution } from './tree.ts';

/** A part of a word that had to be parsed to find its end. `length` leaves out line continuations. */
export interface Embedded {
  part: CommandSubstitution | ProcessSubstitution | ArrayLiteral;
  length: number;
}

/** How far a `${ }` has got, which decides what quotes mean in it. */
type BraceState = 'parameter' | 'word' | 'pattern';

/**
 * Finds where the quotes and expansions of a word end. Like Bash, we read a word twice: this pass knows only what
 * nests in what, and `WordReader` gives the text its meaning. Each method starts after the opening characters.
 */
export class Scanner {
  /** By position. */
  readonly embedded = new Map<number, Embedded>();

  /** `parseBody` reads the commands of a substitution and its `)`. */
  constructor(
    private readonly input: Input,
    private readonly parseBody: (start: number) => List,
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
    this.input.hasSubstitutions = true;
    const start = this.input.position - 1;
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
    if (input.accept("'")) {
      const start = input.position;
      for (let character = ''; character !== "'"; ) {
        character = input.text.charAt(input.position++);
        if (character === '') throw input.unmatched("'", start - 1);
        if (character === '\\') this.backslash();
      }
      const value = decodeAnsiC(input.text.slice(start, input.position - 1), input.options.utf8?.() ?? true);
      input.rewrites.push({ from, to: input.position, value: bare ? value : singleQuote(value) });
    } else if (input.accept('"')) {
      input.rewrites.push({ from, to: from + 1, value: '' });
      this.doubleQuotes();
    } else this.expansion(quoted, from);
  }

  private expansion(quoted: boolean, start = this.input.position - 1): void {
    const { input } = this;
    if (input.accept('(')) this.substitution(start);
    else if (input.accept('{')) this.braces(quoted);
    else if (input.accept('[')) this.pair('[', ']', false);
    else input.accept('$');
  }

  /** After the `$(`, `<(` or `>(` at `start`. A `$((` that is not arithmetic is parsed when it runs. */
  substitution(start: number): void {
    const { input } = this;
    const direction = input.text[start];
    const doubled = input.peek() === '(';
    input.hasSubstitutions = true;
    if (doubled && direction === '$') {
      this.pair('(', ')', false);
      return;
    }
    this.embed(start, () => {
      const body = this.parseBody(start);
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
    this.embedded.set(start, { part, length: input.position - start - 2 * (input.joins.length - joins) });
  }

  /** Balanced brackets. In a subscript every expansion nests; in arithmetic and patterns only `$( )` does. */
  pair(open: '(' | '[', close: ')' | ']', subscript: boolean): void {
    const { input } = this;
    const start = input.position - 1;
    input.enter();
    for (let depth = 1; depth > 0; ) {
      const character = this.next(close, start);
      if (character === close) depth--;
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
    for (let first = true, character = this.next('}', start); character !== '}'; character = this.next('}', start)) {
      if (state === 'parameter' && !first && '%#/^,'.includes(character)) state = 'pattern';
      else if (state === 'parameter' && '#%^,~:-=?+/'.includes(character)) state = 'word';
      first = false;
      const asText = quoted && state !== 'pattern';
      // POSIX gives single quotes no meaning in "${x:-'}".
      if (character === "'" && asText && input.options.posix?.()) continue;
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
      if (this.input.accept('(')) this.substitution(start);
      else if (!this.input.accept('<')) this.input.accept('>');
    }
  }

  private next(close: string, start: number): string {
    const character = this.input.peek();
    if (character === '') throw this.input.unmatched(close, start);
    this.input.position++;
    return character;
  }
}
