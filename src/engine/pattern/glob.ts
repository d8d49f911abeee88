import type { Bytes } from '../text/bytes.ts';
import { PatternCache } from './cache.ts';
import { isValidUtf8, rememberLast } from './characters.ts';
import { ExtendedGlob } from './extended-glob.ts';
import { type GlobOptions, parseGlob } from './glob-syntax.ts';
import { type GlobMatcher, SimpleGlob } from './simple-glob.ts';
import type { Node } from './tree.ts';

export type { GlobOptions };

const isValidText = rememberLast(isValidUtf8);

function isSimple(node: Node): boolean {
  return node.type === 'text' || node.type === 'set' || node.type === 'repeat';
}

/** A compiled shell pattern. As in Bash, a pattern or text that is not valid UTF-8 is matched byte by byte. */
export class Glob implements GlobMatcher {
  readonly #matcher: GlobMatcher;
  readonly #utf8: boolean;
  /** Whether bytes and characters can give different answers. */
  readonly #readsCharacters: boolean;
  readonly #mustReachEnd: boolean;
  #forHiddenNames: Glob | undefined;
  #bytewise: GlobMatcher | undefined;

  constructor(
    private readonly pattern: Bytes,
    private readonly options: GlobOptions,
    private readonly hidden = false,
  ) {
    this.#utf8 = options.utf8 && isValidUtf8(pattern);
    const nodes = this.#parse(this.#utf8);
    this.#mustReachEnd = nodes[0]?.type === 'repeat' && nodes.at(-1)?.type === 'text' && pattern.endsWith('*');
    this.#readsCharacters = this.#utf8 && nodes.some((node) => (node.type === 'set' ? node.set.wide : !isSimple(node)));
    this.#matcher = nodes.every(isSimple) ? new SimpleGlob(nodes, this.#utf8) : new ExtendedGlob(nodes, this.#utf8);
  }

  #parse(utf8: boolean): Node[] {
    return parseGlob(this.pattern, { ...this.options, utf8 }, this.hidden);
  }

  #for(text: Bytes): GlobMatcher {
    if (!this.#readsCharacters || isValidText(text)) return this.#matcher;
    this.#bytewise ??= new Glob(this.pattern, { ...this.options, utf8: false }, this.hidden);
    return this.#bytewise;
  }

  matches(text: Bytes): boolean {
    return this.#for(text).matches(text);
  }

  /** Only a dot in the pattern matches a leading dot. With `dotglob` that holds for `.` and `..` alone. */
  matchesFileName(name: Bytes, dotglob: boolean): boolean {
    if (name[0] !== '.' || (dotglob && name !== '.' && name !== '..')) return this.matches(name);
    this.#forHiddenNames ??= new Glob(this.pattern, this.options, true);
    return this.#forHiddenNames.matches(name);
  }

  matchPrefix(text: Bytes, longest: boolean): number {
    return this.#for(text).matchPrefix(text, longest);
  }

  matchSuffix(text: Bytes, longest: boolean): number {
    return this.#for(text).matchSuffix(text, longest);
  }

  find(text: Bytes, from: number): [start: number, end: number] | undefined {
    // Bash first checks that `*pattern*` matches, but adds no star to a pattern such as `*a\*`.
    if (this.#mustReachEnd && !this.matches(text.slice(from))) return undefined;
    return this.#for(text).find(text, from);
  }
}

const cache = new PatternCache<Glob>();

/** In the pattern, a backslash quotes the next character. */
export function compileGlob(pattern: Bytes, options: GlobOptions): Glob {
  const variant = (options.extglob ? 4 : 0) + (options.nocase ? 2 : 0) + (options.utf8 ? 1 : 0);
  return cache.get(pattern, variant) ?? cache.add(pattern, variant, new Glob(pattern, { ...options }));
}

/** Whether a word is a pattern for pathname expansion. A `[` counts only with a `]` before the next slash. */
export function hasGlobCharacters(pattern: Bytes, extglob: boolean): boolean {
  let bracket = false;
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at];
    if (char === '*' || char === '?' || (char === ']' && bracket)) return true;
    if (char === '\\') at++;
    else if (char === '[' || char === '/') bracket = char === '[';
    else if (extglob && (char === '+' || char === '@' || char === '!') && pattern[at + 1] === '(') return true;
  }
  return false;
}

const SPECIAL = /[\\*?[\]()|+@!^-]/;
const EACH_SPECIAL = new RegExp(SPECIAL, 'g');

/** Makes text stand for itself in a pattern, inside brackets too. */
export function escapeGlob(text: Bytes): Bytes {
  return text !== '' && SPECIAL.test(text) ? text.replace(EACH_SPECIAL, '\\$&') : text;
}

export function unescapeGlob(pattern: Bytes): Bytes {
  return pattern.includes('\\') ? pattern.replace(/\\(.)/gs, '$1') : pattern;
}
