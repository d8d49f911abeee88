import { checkLimit } from '../limits.ts';
import { type Bytes, isAscii } from '../text/bytes.ts';
import { characters, charSize } from '../text/utf8.ts';
import { firstBytes, greedyIsLongest, isAnchored, withoutLead } from './analysis.ts';
import { PatternCache } from './cache.ts';
import { rememberLast } from './characters.ts';
import { REGEX_DIALECTS, type RegexDialect } from './dialects.ts';
import { type Goal, Matcher } from './matcher.ts';
import { dependsOnEncoding, nativeLength, nativeSource } from './native.ts';
import { parsePosix } from './posix-syntax.ts';
import { NODE_WORK } from './scanner.ts';
import { contains, literal, type Pattern, sequence } from './tree.ts';

export { RegexError } from './tree.ts';

const SYNTAXES = ['basic', 'extended', 'awk', 'fixed'] as const;
const DIALECTS: (string | undefined)[] = [undefined, ...Object.keys(REGEX_DIALECTS)];

export interface RegexOptions {
  syntax: (typeof SYNTAXES)[number];
  dialect?: RegexDialect;
  ignoreCase?: boolean;
  /** `^` and `$` match at each line, and `.` and `[^a]` match no newline. */
  multiline?: boolean;
  utf8: boolean;
}

const COSTLY_WORK = 50_000;

const isAsciiText = rememberLast(isAscii);

/**
 * A compiled regular expression. Where JavaScript's matcher is sure to be quick it finds the start of a match, and its
 * end too if that must be the longest. The rest is left to our own matcher.
 */
export class Regex {
  readonly groupCount: number;
  readonly #matcher: Matcher;
  readonly #goal: Goal;
  readonly #anchored: boolean;
  readonly #native: RegExp | undefined;
  #nativeLength: number;
  readonly #nativeNeedsAscii: boolean;
  readonly #movesStart: boolean;
  /** The whole pattern, if it is plain text. */
  readonly #text: Bytes | undefined;
  /** What `test` asks instead, if a simpler pattern gives the same answer. */
  readonly #simpler: Regex | undefined;
  #first: { bytes: Uint8Array | undefined } | undefined;

  constructor(readonly pattern: Pattern) {
    const { root, groupCount, longest, utf8 } = pattern;
    this.groupCount = groupCount;
    this.#matcher = new Matcher(pattern);
    this.#goal = longest && !greedyIsLongest(root) ? 'longest' : 'first';
    this.#anchored = isAnchored(root);
    this.#nativeLength = nativeLength(root);
    this.#nativeNeedsAscii = utf8 && contains(root, dependsOnEncoding);
    this.#movesStart = contains(root, (node) => node.type === 'keep');
    this.#text = root.type === 'text' ? root.text : undefined;
    const simpler = withoutLead(pattern);
    this.#simpler = simpler === pattern ? undefined : new Regex(simpler);
    try {
      if (this.#nativeLength >= 0) this.#native = new RegExp(nativeSource(root), 'g');
    } catch {
      this.#nativeLength = -1;
    }
  }

  #nativeFor(text: Bytes, from: number): RegExp | undefined {
    if (text.length - from > this.#nativeLength || (this.#nativeNeedsAscii && !isAsciiText(text))) return undefined;
    if (this.#native) this.#native.lastIndex = from;
    return this.#native;
  }

  /** Whether searching such a text may take so long that the caller should look at the clock after each. */
  isCostly(text: Bytes): boolean {
    if (this.#simpler?.isCostly(text)) return true;
    return this.#matcher.work > COSTLY_WORK || (this.#nativeLength > 0 && 4 * text.length > this.#nativeLength);
  }

  test(text: Bytes): boolean {
    if (this.#simpler) return this.#simpler.test(text);
    if (this.#text !== undefined) return text.includes(this.#text);
    try {
      const native = this.#nativeFor(text, 0);
      if (native) return native.test(text);
    } catch {
      // JavaScript's matcher has limits of its own, on the size of a pattern and on its stack.
      this.#nativeLength = -1;
    }
    return this.#search(text, 0, 'first') !== undefined;
  }

  /** The leftmost match from `from` on, as `[start0, end0, start1, end1, ...]`. A group that took no part has -1. */
  exec(text: Bytes, from = 0): number[] | undefined {
    return this.#match(text, from, this.groupCount > 0);
  }

  /** Like `exec`, but it may leave out the groups, which is faster. */
  find(text: Bytes, from: number): number[] | undefined {
    return this.#match(text, from, false);
  }

  /** The end of the match that starts at `at`, or -1. Anchors see what stands before it. */
  endFrom(text: Bytes, at: number): number {
    this.#matcher.begin(text, at);
    return this.#matcher.attempt(at, this.#goal) < 0 ? -1 : (this.#matcher.groups[1] as number);
  }

  #match(text: Bytes, from: number, needsGroups: boolean): number[] | undefined {
    if (this.#text !== undefined) {
      const at = text.indexOf(this.#text, from);
      return at < 0 ? undefined : [at, at + this.#text.length];
    }
    let start = from;
    try {
      const match = this.#nativeFor(text, from)?.exec(text);
      if (match === null) return undefined;
      if (match) {
        start = match.index;
        const end = start + match[0].length;
        if (!needsGroups && !this.#movesStart && (this.#goal === 'first' || end === text.length)) return [start, end];
      }
    } catch {
      this.#nativeLength = -1;
    }
    return this.#search(text, start, this.#goal);
  }

  #search(text: Bytes, from: number, goal: Goal): number[] | undefined {
    this.#first ??= { bytes: firstBytes(this.pattern.root) };
    const first = this.#first.bytes;
    const matcher = this.#matcher;
    const { utf8 } = this.pattern;
    const last = this.#anchored ? 0 : first ? text.length - 1 : text.length;
    matcher.begin(text, from);
    for (let start = from; start <= last; ) {
      const byte = start < text.length ? text.charCodeAt(start) : 0;
      if ((!first || first[byte]) && matcher.attempt(start, goal) >= 0) return matcher.groups;
      start = Math.max(start + (byte >= 0x80 && utf8 ? charSize(text, start) : 1), matcher.skipTo);
    }
    return undefined;
  }
}

/** A pattern in which every character stands for itself. */
export function parseFixed(source: Bytes, ignoreCase: boolean, utf8: boolean): Pattern {
  if (ignoreCase) checkLimit('pattern work', source.length * NODE_WORK);
  const pieces = ignoreCase || source === '' ? characters(source, utf8) : [source];
  const root = sequence(pieces.map((piece) => literal(piece, ignoreCase, utf8)));
  return { root, groupCount: 0, utf8, longest: true };
}

const cache = new PatternCache<Regex>();

/** Throws a RegexError with the C library's message for a pattern that is not valid. */
export function compileRegex(source: Bytes, options: RegexOptions): Regex {
  const { syntax, dialect = syntax === 'awk' ? syntax : undefined, ignoreCase = false, multiline, utf8 } = options;
  const variant =
    32 * DIALECTS.indexOf(dialect) +
    8 * SYNTAXES.indexOf(syntax) +
    (ignoreCase ? 4 : 0) +
    (multiline ? 2 : 0) +
    (utf8 ? 1 : 0);
  const known = cache.get(source, variant);
  if (known) return known;
  const pattern =
    syntax === 'fixed'
      ? parseFixed(source, ignoreCase, utf8)
      : parsePosix(source, {
          extended: syntax !== 'basic',
          utf8,
          ignoreCase,
          lineEnd: multiline ? 10 : undefined,
          dialect,
        });
  return cache.add(source, variant, new Regex(pattern));
}

/** Makes text stand for itself in an extended regular expression. */
export function escapeRegex(text: Bytes): Bytes {
  return text.replace(/[$()*+.?[\\^{|]/g, '\\$&');
}
