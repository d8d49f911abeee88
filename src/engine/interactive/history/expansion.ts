import type { HistoryFault, Problem } from '../../dialect/problems.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { singleQuote } from '../../text/quoting.ts';
import type { History } from './history.ts';
import { historyWordRanges, historyWords } from './words.ts';

export class HistoryError {
  constructor(readonly problem: Problem) {}
}

export interface Expanded {
  text: Bytes;
  /** Whether the line had anything to expand. */
  changed: boolean;
  /** `:p` shows the line without running it. */
  printOnly: boolean;
}

export interface ExpansionContext {
  /** The quote that an earlier line of the command left open. */
  quote: string | undefined;
  extglob: boolean;
  /** Leaves out the last entries, which hold the command itself. */
  skip: number;
}

/** One pass over one line. */
class Expander {
  at = 0;
  output: Bytes = '';
  printOnly = false;
  readonly #lines: Bytes[];

  constructor(
    readonly line: Bytes,
    private readonly history: History,
    skip: number,
  ) {
    this.#lines = history.lines.slice(0, history.entries.length - skip);
  }

  #take(pattern: RegExp): Bytes | undefined {
    const text = pattern.exec(this.line.slice(this.at))?.[0];
    this.at += text?.length ?? 0;
    return text;
  }

  #fail(start: number, why: HistoryFault): never {
    throw new HistoryError({ kind: 'history-expansion', word: this.line.slice(start, this.at), why });
  }

  /** Expands the reference whose `!` is at `at`. */
  reference(inDoubleQuotes: boolean): Bytes {
    const start = this.at++;
    const event = this.#event(inDoubleQuotes) ?? this.#fail(start, 'event');
    let text = this.#words(event);
    let quoting: Bytes | undefined;
    for (let from = this.at; this.#take(/^:/); from = this.at) {
      const scope = this.#take(/^[gaG]/);
      const letter = this.#take(/^./s) ?? '';
      if (letter === 'p') this.printOnly = true;
      else if (letter === 'q' || letter === 'x') quoting = letter;
      else if (letter === 'h') text = text.replace(/\/[^/]*$/, '');
      else if (letter === 't') text = text.slice(text.lastIndexOf('/') + 1);
      else if (letter === 'r') text = text.replace(/\.[^.]*$/, '');
      else if (letter === 'e') text = text.slice(Math.max(text.lastIndexOf('.'), 0));
      else if (letter === 's' || letter === '&') text = this.#substitute(text, letter, scope, from);
      else this.#fail(this.at - letter.length, 'modifier');
    }
    if (quoting === 'x') return singleQuote(text).replace(/[ \t\n]/g, "'$&'");
    return quoting ? singleQuote(text) : text;
  }

  #event(inDoubleQuotes: boolean): Bytes | undefined {
    const { history } = this;
    if (this.#take(/^#/)) return this.output;
    if (this.#take(/^(?:!|(?=[:$*%^]))/) !== undefined) return this.#lines.at(-1);
    const number = this.#take(/^-?\d+/);
    if (number) return this.#lines[Number(number) + (number.startsWith('-') ? this.#lines.length : -history.base)];
    const search = this.#take(/^\?[^?\n]*\??/);
    if (!search) {
      const prefix = this.#take(inDoubleQuotes ? /^-?[^\s:^$*%;&()|<>"-]*/ : /^-?[^\s:^$*%;&()|<>-]*/);
      return prefix ? this.#lines.findLast((line) => line.startsWith(prefix)) : undefined;
    }
    const text = search.replaceAll('?', '') || history.lastSearch?.text;
    const found = text && this.#lines.findLast((line) => line.includes(text));
    if (!found) return undefined;
    const at = found.lastIndexOf(text);
    const range = historyWordRanges(found).find(([start, end]) => start <= at && at < end);
    history.lastSearch = { text, word: range ? found.slice(...range) : '' };
    return found;
  }

  #words(event: Bytes): Bytes {
    const start = this.at;
    const designator = this.#take(/^(?::?[%*$]|(?::\d+|:?\^|:?(?=-))(?:[*^]|-(?:\d+|[$^])?)?)/)?.replace(':', '');
    if (designator === undefined) return event;
    if (designator === '%') return this.history.lastSearch?.word ?? '';
    const words = historyWords(event);
    if (designator === '*') return words.slice(1).join(' ');
    const final = words.length - 1;
    const [, from = '', range, to = ''] = /^(\d+|[$^])?([-*^])?(.*)$/.exec(designator) as string[];
    const index = (text: string): number => (text === '$' ? final : text === '^' ? 1 : Number(text));
    const first = index(from);
    const last = range === '*' ? final : range === '^' ? 1 : !range ? first : to ? index(to) : final - 1;
    if (first < 0 || first > final || last > final || last < first - Number(range === '-' && !to)) {
      this.#fail(start, 'word');
    }
    return words.slice(first, last + 1).join(' ');
  }

  #delimited(delimiter: Bytes): Bytes {
    let text = '';
    for (; this.at < this.line.length && this.line[this.at] !== delimiter; this.at++) {
      if (this.line[this.at] === '\\' && this.line[this.at + 1] === delimiter) this.at++;
      text += this.line[this.at];
    }
    this.at = Math.min(this.at + 1, this.line.length);
    return text;
  }

  #substitute(text: Bytes, letter: Bytes, scope: Bytes | undefined, start: number): Bytes {
    const { history } = this;
    if (letter === 's') {
      const delimiter = this.#take(/^./s);
      if (delimiter === undefined) return text;
      const old = this.#delimited(delimiter) || history.lastSubstitution?.old || history.lastSearch?.text;
      const replacement = this.#delimited(delimiter).replace(/\\?&/g, (mark) => (mark === '&' ? (old ?? '') : '&'));
      if (old) history.lastSubstitution = { old, replacement };
    }
    const { old, replacement } = history.lastSubstitution ?? this.#fail(start, 'no-substitution');
    if (!text.includes(old)) this.#fail(start, 'substitution');
    checkLimit('string size', text.length + (scope ? text.split(old).length : 1) * replacement.length);
    const once = (part: Bytes): Bytes => part.replace(old, () => replacement);
    return scope === 'G' ? text.replace(/\S+/g, once) : scope ? text.split(old).join(replacement) : once(text);
  }
}

/** A `!` that belongs to the shell's own syntax: `$!`, `${!name}`, `[!a]`, `!(pattern)`. */
function isSyntax(line: Bytes, at: number, extglob: boolean): boolean {
  const closedBy = (char: string): boolean => line.includes(char, at + 1);
  if (line[at - 1] === '$' || (line[at - 1] === '[' && closedBy(']'))) return true;
  return (
    (line.startsWith('${', at - 2) && at >= 2 && closedBy('}')) || (extglob && line[at + 1] === '(' && closedBy(')'))
  );
}

/** Replaces `!!`, `!$`, `^old^new` and the like. Throws a HistoryError. */
export function expandHistory(typed: Bytes, history: History, context: ExpansionContext): Expanded {
  let { quote } = context;
  const line = typed.startsWith('^') && quote !== "'" ? `!!:s${typed}` : typed;
  if (!line.includes('!')) return { text: line, changed: false, printOnly: false };
  const expander = new Expander(line, history, context.skip);
  /** The quote around each open parenthesis: inside `"$( )"`, single quotes count again. */
  const outer: (string | undefined)[] = [];
  let changed = false;
  while (expander.at < line.length) {
    const { at } = expander;
    const char = line[at] as string;
    let end = at + 1;
    if (quote === "'") quote = char === "'" ? undefined : quote;
    else if (char === '\\') end++;
    else if (char === '"') quote = quote ? undefined : char;
    else if (char === "'" && !quote) quote = char;
    else if (char === '(' && (!quote || line[at - 1] === '$')) {
      outer.push(quote);
      quote = undefined;
    } else if (char === ')' && !quote) quote = outer.pop();
    else if (char === '#' && !quote && /[\s;&()|<>]/.test(line[at - 1] ?? ' ')) end = line.length;
    else if (char === '!' && /[^\s=]/.test(line[end] ?? '') && !(quote && line[end] === '"')) {
      if (!isSyntax(line, at, context.extglob)) {
        const text = expander.reference(quote !== undefined);
        checkLimit('string size', expander.output.length + text.length);
        expander.output += text;
        changed = true;
        continue;
      }
    }
    expander.output += line.slice(at, end);
    expander.at = end;
  }
  return { text: expander.output, changed, printOnly: expander.printOnly };
}
