import type { Traits } from '../dialect/dialect.ts';
import { traitsOf } from '../dialect/dialect.ts';
import type { Feature } from '../dialect/features.ts';
import { DEFAULT_SHELL } from '../dialect/shells.ts';
import type { OpenCommand, SyntaxProblem } from '../dialect/syntax-problems.ts';
import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { ShellSyntaxError } from './errors.ts';
import type { ParserOptions } from './options.ts';
import { countBelow } from './search.ts';
import type { ArrayLiteral, CommandSubstitution, ProcessSubstitution, Rewrite, SimpleCommand, Span } from './tree.ts';

/** A part of a word that had to be parsed to find its end. `length` leaves out line continuations. */
export interface Embedded {
  part: CommandSubstitution | ProcessSubstitution | ArrayLiteral;
  length: number;
}

/** An alias whose value is being read. */
interface OpenAlias {
  name: Bytes;
  value: Bytes;
  end: number;
}

/** The stretch of `text` that stands for an alias's name in the source. */
interface Splice extends Span {
  name: Span;
  alias: SimpleCommand['alias'];
}

/** About the memory that the tree of one byte of an alias's value takes. */
const TREE_BYTES = 64;

/**
 * The text being read, with the values of aliases spliced in, and the way back from a position in it to the source.
 * A position is an index into `text`; an offset is one into the source.
 */
export class Input {
  text: Bytes;
  has: Traits;
  position = 0;
  /** The positions of the line continuations read so far. */
  joins: number[] = [];
  /** Those of the words being read, by position. */
  rewrites: Rewrite[] = [];
  /** The substitutions and arrays that have been parsed in this command, by position. */
  embedded: Map<number, Embedded> | undefined = undefined;
  /** Where the innermost open alias ends, which also ends a word. */
  aliasEnd = -1;
  /** Whether the end of the input has been read. */
  ended = false;
  /** The position after the last newline token, where Bash has not yet counted the next line. */
  lineEnd = -1;
  /** The same, but before any here-documents. */
  newlineEnd = -1;
  /** The part of a `((` that is being read again as subshells. */
  reread: Span | undefined;
  /** The offsets of what may hold other commands, in the command's words and here-documents. */
  substitutions: number[] | undefined = undefined;
  /** The compound commands that are being read, innermost last. */
  open: OpenCommand[] = [];
  private readonly padded: Bytes;
  private aliases: OpenAlias[] = [];
  private splices: Splice[] = [];
  private spliceStarts: number[] = [];
  private depth = 0;
  private work = 0;
  /** `countedLine` is the line of the offsets from `lineStart` up to and including `lineStop`. */
  private countedLine: number;
  private lineStart = 0;
  private lineStop: number;

  /** `base` is added to every span. */
  constructor(
    private readonly source: Bytes,
    readonly options: ParserOptions,
    private readonly base = 0,
  ) {
    this.text = this.padded = withFinalNewline(source, options);
    this.countedLine = options.line ?? 1;
    this.has = options.has?.() ?? traitsOf(DEFAULT_SHELL);
    this.lineStop = this.stopOfLine(0);
  }

  /** Forgets what the previous command needed. */
  startCommand(): void {
    this.has = this.options.has?.() ?? this.has;
    this.depth = 0;
    this.reread = this.embedded = this.substitutions = undefined;
    if (this.open.length > 0) this.open = [];
    if (this.joins.length > 0) this.joins = [];
    if (this.rewrites.length > 0) this.rewrites = [];
    if (this.splices.length === 0 || this.position < (this.aliases[0]?.end ?? 0)) return;
    this.forgetAliases();
    this.lineEnd = this.position;
  }

  /** Goes back to reading the source itself, from the same place. */
  forgetAliases(): void {
    this.position = this.sourceOffset(this.position, true);
    this.text = this.padded;
    this.splices = [];
    this.spliceStarts = [];
    this.aliases = [];
    this.aliasEnd = -1;
    this.work = 0;
  }

  /** The next character after any line continuations, or '' at the end. */
  peek(): string {
    const { text } = this;
    if (this.position >= text.length) return '';
    const character = text[this.position] as string;
    return character === '\\' ? this.peekPastContinuations() : character;
  }

  private peekPastContinuations(): string {
    const { text } = this;
    while (text.charCodeAt(this.position) === 92 && text.charCodeAt(this.position + 1) === 10) {
      this.joins.push(this.position);
      this.position += 2;
      if (this.position === text.length && this.options.moreInput) throw this.unexpectedEnd();
    }
    return text.charAt(this.position);
  }

  /** Moves on to the next character that is in the table, which must have the backslash. Gives whether it moved. */
  skipTo(table: Uint8Array): boolean {
    const { text, position } = this;
    let at = position;
    while (at < text.length && table[text.charCodeAt(at)] === 0) at++;
    this.position = at;
    return at > position;
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  /** The character after the next one. */
  peekSecond(): string {
    let at = this.position + 1;
    while (this.text.startsWith('\\\n', at)) at += 2;
    return this.text.charAt(at);
  }

  /** The next character that is not a blank. */
  nextAfterBlanks(): string {
    let next = this.peek();
    for (; next === ' ' || next === '\t'; next = this.peek()) this.position++;
    return next;
  }

  /** The text from `start` to here, without the continuations from number `firstJoin` on. */
  textSince(start: number, firstJoin: number): Bytes {
    if (firstJoin === this.joins.length) return this.text.slice(start, this.position);
    let text = '';
    let from = start;
    for (let index = firstJoin; index < this.joins.length; index++) {
      const join = this.joins[index] as number;
      text += this.text.slice(from, join);
      from = join + 2;
    }
    return text + this.text.slice(from, this.position);
  }

  /** Whether the shell has the syntax that stands between two positions. */
  allows(feature: Feature, from: number, to = this.position): boolean {
    this.options.uses?.(feature, { start: this.startAt(from), end: this.endAt(to) });
    return this.has[feature];
  }

  noteSubstitution(offset: number): void {
    (this.substitutions ??= []).push(offset);
  }

  enter(): void {
    checkLimit('syntax depth', ++this.depth);
  }

  leave(): void {
    this.depth--;
  }

  /** Returns a function that goes back to this point. */
  mark(): () => void {
    const { text, position, aliasEnd, lineEnd } = this;
    const aliases = this.aliases.map((alias) => ({ ...alias }));
    const [joins, rewrites, splices] = [this.joins.length, this.rewrites.length, this.splices.length];
    const last = this.splices.at(-1);
    const lastEnd = last?.end ?? 0;
    return () => {
      if (aliases.length > 0) this.spend((this.position - position) * TREE_BYTES);
      Object.assign(this, { text, position, aliasEnd, lineEnd, aliases });
      this.joins.length = joins;
      this.rewrites.length = rewrites;
      this.splices.length = this.spliceStarts.length = splices;
      if (last) last.end = lastEnd;
    };
  }

  /** Replaces the word from `start` to here by its alias's value, unless that alias is being read. */
  expandAlias(name: Bytes, start: number, firstJoin: number): boolean {
    const value = this.options.alias?.(name);
    if (value === undefined || this.aliases.some((alias) => alias.name === name)) return false;
    checkLimit('syntax depth', this.aliases.length + 1);
    this.spend((value.length + 16) * TREE_BYTES + this.text.length / 16);
    const end = start + value.length;
    const growth = end - this.position;
    const outer = this.splices.at(-1);
    if (outer && start < outer.end) {
      outer.name.end += Math.max(0, this.position - outer.end);
      outer.end = Math.max(end, outer.end + growth);
    } else {
      const span = { start: this.sourceOffset(start, false), end: this.sourceOffset(this.position, true) };
      this.splices.push({ start, end, name: span, alias: { name, value } });
      this.spliceStarts.push(start);
    }
    for (const alias of this.aliases) alias.end = Math.max(end, alias.end + growth);
    this.aliases.push({ name, value, end });
    this.text = this.text.slice(0, start) + value + this.text.slice(this.position);
    this.position = start;
    this.joins.length = firstJoin;
    this.aliasEnd = end;
    return true;
  }

  /** Closes the aliases that have been read. Returns whether the last ended in a blank. */
  closeAliases(): boolean {
    let blank = false;
    while (this.aliasEnd >= 0 && this.aliasEnd <= this.position) {
      blank = /[ \t]$/.test(this.aliases.pop()?.value ?? '');
      this.aliasEnd = this.aliases.at(-1)?.end ?? -1;
    }
    return blank;
  }

  /** Aliases that name each other twice over grow without bound. */
  private spend(bytes: number): void {
    checkLimit('string size', (this.work += bytes));
  }

  private sourceOffset(position: number, isEnd: boolean): number {
    if (this.splices.length === 0) return position;
    const splice = this.splices[countBelow(this.spliceStarts, isEnd ? position : position + 1) - 1];
    if (!splice) return position;
    if (position >= splice.end) return splice.name.end + position - splice.end;
    return isEnd ? splice.name.end : splice.name.start;
  }

  /** The alias whose name stands at this offset of a span. */
  aliasAt(offset: number): SimpleCommand['alias'] {
    if (this.splices.length === 0) return undefined;
    const splice = this.splices.findLast(({ name }) => this.base + name.start <= offset);
    return splice && this.base + splice.name.start === offset ? splice.alias : undefined;
  }

  /** The offset of a span that starts at `position`. */
  startAt(position: number): number {
    return this.base + Math.min(this.sourceOffset(position, false), this.source.length);
  }

  /** The offset of a span that ends at `position`. */
  endAt(position: number): number {
    return this.base + Math.min(this.sourceOffset(position, true), this.source.length);
  }

  /** The line that Bash's reader is on. */
  get line(): number {
    return this.lineAt(this.lastSeen);
  }

  private get lastSeen(): number {
    return this.position === this.lineEnd && !this.ended ? this.position - 1 : this.position;
  }

  lineAt(position: number): number {
    const offset = this.sourceOffset(position, false);
    while (offset > this.lineStop) {
      this.lineStart = this.lineStop + 1;
      this.lineStop = this.stopOfLine(this.lineStart);
      this.countedLine++;
    }
    while (offset < this.lineStart) {
      this.lineStop = this.lineStart - 1;
      this.lineStart = this.lineStop === 0 ? 0 : this.padded.lastIndexOf('\n', this.lineStop - 1) + 1;
      this.countedLine--;
    }
    return this.countedLine;
  }

  private stopOfLine(from: number): number {
    const stop = this.padded.indexOf('\n', from);
    return stop < 0 ? Number.MAX_SAFE_INTEGER : stop;
  }

  /** The line being read, or the alias or `((` being read in its place, and how much of it has been read. */
  currentText(): { text: Bytes; read: number } {
    const { position, reread, text } = this;
    const alias = this.aliases.at(-1);
    if (alias) return { text: alias.value, read: position - alias.end + alias.value.length };
    if (reread && position > reread.start && position <= reread.end) {
      return { text: text.slice(reread.start, reread.end), read: position - reread.start };
    }
    this.lineAt(position === this.lineEnd ? this.newlineEnd - 1 : position);
    const read = this.sourceOffset(position, true) - this.lineStart;
    return { text: this.source.slice(this.lineStart, this.lineStop), read };
  }

  skipLine(): void {
    const stop = this.text.indexOf('\n', Math.max(this.lastSeen, this.aliases[0]?.end ?? 0));
    this.lineEnd = this.position = stop < 0 ? this.text.length : stop + 1;
  }

  /** Makes the lines from here on count as so many more. */
  shiftLines(count: number): void {
    this.countedLine += count;
  }

  /** Whether the newline that was just read is one that the source lacked. */
  get pastSource(): boolean {
    return this.position === this.text.length && this.padded !== this.source;
  }

  unexpectedEnd(expected?: string): ShellSyntaxError {
    const { length } = this.text;
    const error = this.endError({ kind: 'unexpected-end', expected, open: this.open.at(-1) }, length, length - 1);
    // After a last continuation, Bash counts a line that is not there.
    if (this.joins.at(-1) === length - 2 && !this.has.ashErrors) error.problems[0].line++;
    return error;
  }

  /** The input ended inside something that opened at `start`. Bash blames the line of `blamed`. */
  unmatched(close: string, start: number, blamed = start): ShellSyntaxError {
    const error = this.endError({ kind: 'unclosed', close }, blamed, start);
    error.keepsFailure = !this.has.ashErrors;
    if (this.has.endAfterUnclosed) error.problems.push(...this.unexpectedEnd().problems);
    return error;
  }

  private endError(problem: SyntaxProblem, blamed: number, start: number): ShellSyntaxError {
    this.position = this.text.length;
    this.ended = true;
    const span = { start: this.startAt(start), end: this.endAt(this.position) };
    const error = new ShellSyntaxError(
      [
        {
          line: this.has.ashErrors
            ? this.lineAt(this.text.length - this.padded.length + this.source.length)
            : this.lineAt(blamed),
          problem,
        },
      ],
      span,
    );
    error.incomplete = true;
    return error;
  }
}

function withFinalNewline(source: Bytes, { file, moreInput }: ParserOptions): Bytes {
  if (source === '' || source.endsWith('\n')) return source;
  let backslashes = 0;
  while (source[source.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1 && !file && !moreInput ? `${source}\\\n` : `${source}\n`;
}
