import type { Bytes } from '../text/bytes.ts';
import { decodeAnsiC } from '../text/escapes.ts';
import { extended } from '../text/short-list.ts';
import { characterTable, isDigit, nameEnd } from './names.ts';
import { readBracedParameter, SPECIAL_PARAMETERS } from './parameter.ts';
import { checkCommands } from './scanner.ts';
import type { ArithmeticExpansion, ArrayElement, Assignment, Word, WordPart } from './tree.ts';
import { ansiCEnd, ashArithmeticEnd, findClose, referenceEnds, skipNested, valueStart, WordText } from './word-text.ts';

/**
 * Where text stands. `quoted-operand` is the word of `"${x:-word}"`, and `inner-quotes` a `"..."` inside it.
 * `kept-quotes` is the replacement of `"${x/a/'b'}"` in Bash 3.2, where only `$'...'` quotes.
 */
export type Quoting =
  'word' | 'double-quoted' | 'here-document' | 'arithmetic' | 'quoted-operand' | 'inner-quotes' | 'kept-quotes';

/** What a backslash escapes. Elsewhere it escapes everything. */
const ESCAPABLE: Partial<Record<Quoting, string>> = {
  'double-quoted': '$`"\\\n',
  'here-document': '$`\\\n',
  arithmetic: '$`"\\\n',
  'kept-quotes': '$`"\\\n',
  'quoted-operand': '$`"\\\n}',
};

/** What follows the `${` of an expansion with a pattern. */
const HAS_PATTERN = /^.[^-=?+}]*[#%/^,]/;

const STARTS_PART = characterTable('\\\'"`$<>(');

/** Splits the text of a word into its parts. */
export class WordReader extends WordText {
  /** Whether the `$'...'` of `"${x:-$'a'}"` is a quote. In a here-document it is not. */
  decodesOperands = true;
  /** The index after the part that was last read. */
  private after = 0;
  /** Set once a subscript is found open, so that no other search runs to the end of the text. */
  private openSubscript = false;

  /** A word whose rewrites are kept, because it is printed by itself. */
  wholeWord(quoting: Quoting, from = 0, to = this.text.length): Word {
    const word = this.word(from, to, quoting);
    const rewrites = this.rewritesIn(from, to);
    if (rewrites) word.rewrites = rewrites;
    return word;
  }

  word(from: number, to: number, quoting: Quoting): Word {
    const start = this.start(from);
    const end = Math.max(start, this.end(to));
    return { start, end, text: this.text.slice(from, to), parts: this.parts(from, to, quoting) };
  }

  /** The reading of the word as `name=value`, if it has that form. */
  assignment(): Assignment | undefined {
    const { text } = this;
    const { name, reference } = referenceEnds(this);
    const value = valueStart(text, reference);
    if (name === 0 || value < 0) return undefined;
    return {
      start: this.start(0),
      end: this.end(text.length),
      text,
      rewrites: this.rewritesIn(0, text.length),
      name: text.slice(0, name),
      subscript: reference > name ? this.fragment(name + 1, reference - 1) : undefined,
      append: value - reference === 2,
      value: this.word(value, text.length, 'word'),
    };
  }

  /** The whole word of `name=value`, from the parts that its value has been split into already. */
  around({ start, end, text, rewrites, value }: Assignment): Word {
    const first = value.parts.length > 0 ? value.parts[0] : undefined;
    const joined = first?.type === 'literal';
    let parts = [this.literal(0, text.length - value.text.length + (joined ? first.text.length : 0))];
    for (let at = joined ? 1 : 0; at < value.parts.length; at++) parts = extended(parts, value.parts[at] as WordPart);
    return rewrites ? { start, end, text, parts, rewrites } : { start, end, text, parts };
  }

  /** The reading of an array's element as `[subscript]=value`, if it has that form. */
  keyed(): ArrayElement['keyed'] {
    if (this.text[0] !== '[') return undefined;
    const { reference } = referenceEnds(this);
    const value = valueStart(this.text, reference);
    if (value < 0) return undefined;
    const subscript = this.fragment(1, reference - 1);
    return { subscript, append: value - reference === 2, value: this.word(value, this.text.length, 'word') };
  }

  private parts(from: number, to: number, quoting: Quoting): WordPart[] {
    const { text } = this;
    let parts: WordPart[] | undefined;
    let literal = from;
    this.input.enter();
    for (let at = from; at < to; ) {
      const part = STARTS_PART[text.charCodeAt(at)] ? this.part(at, to, quoting) : undefined;
      if (!part) {
        at++;
        continue;
      }
      if (at > literal) parts = extended(parts, this.literal(literal, at));
      parts = extended(parts, part);
      literal = at = this.after;
    }
    this.input.leave();
    return to > literal ? extended(parts, this.literal(literal, to)) : (parts ?? []);
  }

  private literal(from: number, to: number): WordPart {
    return { type: 'literal', start: this.start(from), end: this.end(to), text: this.text.slice(from, to) };
  }

  /** Marks the part as read up to `after`, and returns the end of its span. */
  private finish(after: number): number {
    this.after = after;
    return this.end(after);
  }

  private part(at: number, to: number, quoting: Quoting): WordPart | undefined {
    const { text } = this;
    switch (text[at]) {
      case '\\': {
        const escaped = text.charAt(at + 1);
        if (escaped === '}' && quoting === 'quoted-operand' && !this.input.has.escapedBraceInDefault) return undefined;
        if (at + 1 >= to || ESCAPABLE[quoting]?.includes(escaped) === false) return undefined;
        return this.quoted('backslash', escaped === '\n' ? '' : escaped, at, at + 2);
      }
      case "'": {
        if (quoting !== 'word') return undefined;
        const found = text.indexOf("'", at + 1);
        const close = found < 0 || found > to ? to : found;
        return this.quoted('single', text.slice(at + 1, close), at, Math.min(close + 1, to));
      }
      case '"':
        return hasQuotes(quoting) ? this.doubleQuoted(at, at + 1, to, quoting) : undefined;
      case '`':
        return this.backquotes(at, to, quoting);
      case '$':
        return at + 1 < to ? this.dollar(at, to, quoting) : undefined;
      case '(': {
        // With text after it, as in `a=(1)x`, an array is only a string.
        const embedded = quoting === 'word' && text[at - 1] === '=' ? this.embedded(at) : undefined;
        if (embedded?.part.type !== 'array-literal' || at + embedded.length !== text.length) return undefined;
        this.after = to;
        return embedded.part;
      }
      default:
        return quoting === 'word' && text[at + 1] === '(' ? this.substitution(at, to) : undefined;
    }
  }

  private quoted(style: 'backslash' | 'single' | 'ansi-c', text: Bytes, from: number, after: number): WordPart {
    return { type: 'quoted', start: this.start(from), end: this.finish(after), style, text };
  }

  private doubleQuoted(at: number, from: number, to: number, quoting: Quoting): WordPart {
    let close = findClose(this, '"', from, to);
    if (close < 0) close = findClose(this, '"', from, to, true);
    if (close < 0) close = to;
    const parts = this.parts(from, close, quoting === 'quoted-operand' ? 'inner-quotes' : 'double-quoted');
    return { type: 'double-quoted', start: this.start(at), end: this.finish(Math.min(close + 1, to)), parts };
  }

  private backquotes(at: number, to: number, quoting: Quoting): WordPart | undefined {
    const close = findClose(this, '`', at + 1, to);
    if (close < 0) return at + 1 === to ? undefined : this.unclosed(at, to, '`', this.text.slice(at, to));
    const escapes = quoting === 'double-quoted' || quoting === 'inner-quotes' ? /\\([$`\\"])/g : /\\([$`\\])/g;
    return this.late(at, at + 1, close, this.text.slice(at + 1, close).replace(escapes, '$1'));
  }

  private late(at: number, from: number, close: number, text?: Bytes): WordPart {
    const body = this.fragment(from, close, text);
    if (this.input.has.ashGrammar) checkCommands(body.text, this.input, (body.line = 1));
    return { type: 'backquote-substitution', start: this.start(at), end: this.finish(close + 1), body };
  }

  private dollar(at: number, to: number, quoting: Quoting): WordPart | undefined {
    const { text } = this;
    const next = text.charAt(at + 1);
    if (next === '{') return this.embedded(at) ? this.substitution(at, to) : this.braces(at, to, quoting);
    if (next === '(') return this.substitution(at, to);
    const { has } = this.input;
    if (next === '[' && has.bracketArithmetic) {
      const close = findClose(this, ']', at + 2, to);
      if (close < 0) return this.unclosed(at, to, ']', text.slice(0, to));
      return this.arithmetic(at, at + 2, close, close + 1);
    }
    if (next === '"' && has.dollarQuotes && hasQuotes(quoting)) return this.doubleQuoted(at, at + 2, to, quoting);
    if (
      next === "'" &&
      has.dollarQuotes &&
      (hasQuotes(quoting) || quoting === 'kept-quotes') &&
      (this.decodesOperands || quoting === 'word')
    ) {
      const close = ansiCEnd(text, at + 2, to);
      if (close < 0) return undefined;
      const value = decodeAnsiC(text.slice(at + 2, close), this.input.options.utf8?.() ?? true, has.unicodeEscapes);
      return this.quoted('ansi-c', value, at, close + 1);
    }
    const single = isDigit(next.charCodeAt(0)) || SPECIAL_PARAMETERS[next.charCodeAt(0)] === 1;
    const after = single ? at + 2 : Math.min(nameEnd(text, at + 1), to);
    if (after === at + 1) return undefined;
    return {
      type: 'parameter',
      start: this.start(at),
      end: this.finish(after),
      text: text.slice(at, after),
      name: text.slice(at + 1, after),
      braced: false,
      prefix: undefined,
      subscript: undefined,
      operator: undefined,
    };
  }

  private braces(at: number, to: number, quoting: Quoting): WordPart {
    const quoted = quoting !== 'word';
    const { text } = this;
    const literalQuotes = quoted && this.input.has.literalQuotesInDefault && !HAS_PATTERN.test(text.slice(at + 2, to));
    // A subscript may hold a brace: `${a[}]}`.
    const name = nameEnd(text, at + (text[at + 2] === '!' || text[at + 2] === '#' ? 3 : 2));
    const subscripted = text[name] === '[' && this.input.has.arrays && !this.openSubscript;
    const bracket = subscripted ? findClose(this, ']', name + 1, to) : -1;
    let close = bracket < 0 ? -1 : findClose(this, '}', bracket, to, literalQuotes);
    if (close < 0 && subscripted) this.openSubscript = true;
    if (close < 0) close = findClose(this, '}', at + 2, to, literalQuotes);
    if (close < 0) return this.unclosed(at, to, '}', text);
    const parameter = readBracedParameter(this, at, close, quoted);
    const end = this.finish(close + 1);
    return parameter ?? { type: 'bad-substitution', start: this.start(at), end, text: text.slice(at, close + 1) };
  }

  private substitution(at: number, to: number): WordPart | undefined {
    const { text } = this;
    const embedded = this.embedded(at);
    if (embedded && at + embedded.length <= to) {
      this.after = at + embedded.length;
      return embedded.part;
    }
    if (text[at] !== '$') return undefined;
    const last = this.input.has.ashGrammar && text[at + 2] === '(' ? ashArithmeticEnd(text, at + 3) : -1;
    if (last >= 0) return this.arithmetic(at, at + 3, last, last + 2);
    const close = findClose(this, ')', at + 2, to);
    if (close < 0) return this.unclosed(at, to, ')', text.slice(0, to));

    const arithmetic = text[at + 2] === '(' && findClose(this, ')', at + 3, close) === close - 1;
    return arithmetic ? this.arithmetic(at, at + 3, close - 1, close + 1) : this.late(at, at + 2, close);
  }

  private arithmetic(at: number, from: number, to: number, after: number): WordPart {
    const { has } = this.input;
    const expression = this.word(from, to, has.quotesInArithmetic ? 'arithmetic' : 'here-document');
    const part: ArithmeticExpansion = {
      type: 'arithmetic-expansion',
      start: this.start(at),
      end: this.finish(after),
      expression,
    };
    if (!has.arithmeticOperators) part.plain = true;
    return part;
  }

  /** In a script, only an odd word such as `"${x-'`'}"` gets here, and it fails when it is expanded. */
  protected unclosed(at: number, to: number, _close: string, _text: Bytes): WordPart {
    return { type: 'bad-substitution', start: this.start(at), end: this.finish(to), text: this.text.slice(at, to) };
  }

  /** The first `separator` outside quotes and expansions, or `to`. Each `?` hides a `:`, as in `${x:a?b:c:1}`. */
  split(separator: string, from: number, to: number): number {
    const { text } = this;
    let hidden = 0;
    for (let at = from; at < to; at++) {
      const character = text[at];
      if (character === '\\') at++;
      else if (character === separator && hidden-- === 0) return at;
      else if (character === '?' && separator === ':') hidden++;
      else if (character === '(' && separator === ':') at = findClose(this, ')', at + 1, to);
      else at = skipNested(this, at, to, separator);
      if (at < 0) break;
    }
    return to;
  }
}

function hasQuotes(quoting: Quoting): boolean {
  return quoting === 'word' || quoting === 'arithmetic' || quoting === 'quoted-operand';
}
