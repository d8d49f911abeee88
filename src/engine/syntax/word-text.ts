import type { Feature } from '../dialect/features.ts';
import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Embedded, Input } from './input.ts';
import { characterTable, nameEnd } from './names.ts';
import { countBelow } from './search.ts';
import type { Fragment, Rewrite } from './tree.ts';

const NONE: readonly never[] = [];

/** The text of a word without its line continuations, and the way back from an index in it to the source. */
export class WordText {
  /** The indexes at which continuations were removed. */
  private readonly joinIndexes: readonly number[];

  /** The word starts at the position `origin`. */
  constructor(
    readonly text: Bytes,
    readonly input: Input,
    private readonly origin: number,
    private readonly joins: readonly number[] = NONE,
    private readonly rewrites: readonly Rewrite[] = NONE,
  ) {
    this.joinIndexes = joins.length === 0 ? NONE : joins.map((join, count) => join - origin - 2 * count);
  }

  private position(index: number): number {
    return this.origin + index + (this.joins.length === 0 ? 0 : 2 * countBelow(this.joinIndexes, index + 1));
  }

  private index(position: number): number {
    return position - this.origin - 2 * countBelow(this.joins, position);
  }

  start(index: number): number {
    return this.input.startAt(this.position(index));
  }

  end(index: number): number {
    return this.input.endAt(this.position(index - 1) + 1);
  }

  /** Whether the shell has the syntax that stands between two indexes. */
  allows(feature: Feature, from: number, to: number): boolean {
    return this.input.allows(feature, this.position(from), this.position(to - 1) + 1);
  }

  embedded(index: number): Embedded | undefined {
    return this.input.embedded?.get(this.position(index));
  }

  fragment(from: number, to: number, text = this.text.slice(from, to)): Fragment {
    const start = this.start(from);
    return { start, end: Math.max(start, this.end(to)), text, line: this.input.lineAt(this.position(from)) };
  }

  /** The rewrites between two indexes, counted from the first. */
  rewritesIn(from: number, to: number): Rewrite[] | undefined {
    if (this.rewrites.length === 0) return undefined;
    return this.rewrites
      .map((it) => ({ from: this.index(it.from) - from, to: this.index(it.to) - from, value: it.value }))
      .filter((it) => it.from >= 0 && it.to <= to - from);
  }
}

/** Text in which the end of a quote or expansion can be found. */
export type Searchable = Pick<WordText, 'text' | 'embedded'>;

/** What may open or close something. */
const NESTS = characterTable('\\\'"`$<>()[]}');

/**
 * The index of the first `close` from `from` on that no quote, expansion or bracket of its kind hides, or -1.
 * With `literalQuotes`, single quotes hide nothing.
 */
export function findClose(
  source: Searchable,
  close: string,
  from: number,
  to: number,
  literalQuotes = false,
  depth = 0,
): number {
  checkLimit('syntax depth', depth);
  const { text } = source;
  const open = close === ')' ? '(' : close === ']' ? '[' : '';
  let level = 0;
  for (let at = from; at < to; at++) {
    if (NESTS[text.charCodeAt(at)] !== 1) continue;
    const character = text[at];
    if (character === close) {
      if (level-- === 0) return at;
    } else if (character === open) checkLimit('syntax depth', ++level);
    else if (character === '\\') at++;
    else if (close !== '`' && (at = skipNested(source, at, to, close, literalQuotes, depth)) < 0) break;
  }
  return -1;
}

/** The last index of the quote or expansion that starts at `at`: `at` itself if none does, -1 if it is not closed. */
export function skipNested(
  source: Searchable,
  at: number,
  to: number,
  close: string,
  literalQuotes = false,
  depth = 0,
): number {
  const { text } = source;
  const character = text[at];
  const inQuotes = close === '"';
  if (character === '"' || character === '`') return findClose(source, character, at + 1, to, literalQuotes, depth + 1);
  if (character === "'") return inQuotes || literalQuotes ? at : before(text.indexOf("'", at + 1), to);
  const next = text[at + 1];
  if (character === '$') {
    if (next === '$') return at + 1;
    if (next === "'" && !inQuotes) return ansiCEnd(text, at + 2, to);
    const commands = next === '{' ? source.embedded(at) : undefined;
    if (commands) return before(at + commands.length - 1, to);
    if (next === '{' && close !== ')') return findClose(source, '}', at + 2, to, literalQuotes, depth + 1);
  } else if (close !== '}' || (character !== '<' && character !== '>')) return at;
  if (next !== '(') return at;
  const embedded = source.embedded(at);
  if (embedded) return before(at + embedded.length - 1, to);
  return character === '$' ? findClose(source, ')', at + 2, to, false, depth + 1) : at;
}

/** The index of the `))` that ends arithmetic in dash, which passes over a lone `)` that closes nothing; or -1. */
export function ashArithmeticEnd(text: Bytes, from: number): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && depth > 0) depth--;
    else if (text.startsWith('))', at)) return at;
  }
  return -1;
}

/** The index of the quote that closes a `$'`, or -1. */
export function ansiCEnd(text: Bytes, from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (text[at] === "'") return at;
    if (text[at] === '\\') at++;
  }
  return -1;
}

function before(index: number, limit: number): number {
  return index < limit ? index : -1;
}

/** Where the name and the subscript of `a` or `a[i]` end. The name may be empty. */
export function referenceEnds(source: Searchable): { name: number; reference: number } {
  const name = nameEnd(source.text, 0);
  const close =
    name < source.text.length && source.text[name] === '[' ? findClose(source, ']', name + 1, source.text.length) : -1;
  return { name, reference: close < 0 ? name : close + 1 };
}

/** The index after the `=` or `+=` at `at`, or -1. */
export function valueStart(text: Bytes, at: number): number {
  if (at >= text.length) return -1;
  if (text[at] === '=') return at + 1;
  return text.startsWith('+=', at) ? at + 2 : -1;
}
