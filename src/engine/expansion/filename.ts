import { systemError } from '../kernel/errors.ts';
import { checkLimit } from '../limits.ts';
import { compileGlob, type Glob, hasGlobCharacters, unescapeGlob } from '../pattern/glob.ts';
import type { Bytes } from '../text/bytes.ts';
import type { NearMiss } from '../trace/reasons.ts';
import { textOf } from '../variables/namerefs.ts';
import type { Environment } from './environment.ts';
import { sortMatches } from './glob-order.ts';

/** Cuts at a separator, except inside `[ ]` and `( )`. */
function cutPattern(pattern: Bytes, separator: '/' | ':'): Bytes[] {
  const parts = [''];
  const tokens = separator === ':' ? /\\.|\[(?:\[:\w+:\]|[^\]])+\]|[?*+@!]\([^)]*\)|./gs : /\\.|[?*+@!]\([^)]*\)|./gs;
  for (const [token] of pattern.matchAll(tokens)) {
    if (token === separator || (separator === '/' && token === '\\/')) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts;
}

const MISSES_TRACED = 6;
/** Near misses are looked for among this many names of a directory. */
const NAMES_TRACED = 200;

class Search {
  readonly #matches: Bytes[] = [];
  readonly #segments: Bytes[];
  #work = 0;

  constructor(
    private readonly env: Environment,
    pattern: Bytes,
    private readonly misses: NearMiss[] | undefined,
  ) {
    this.#segments = cutPattern(pattern, '/').filter(
      (segment, at, all) => !this.#isGlobstar(segment) || all[at + 1] !== '**',
    );
  }

  run(): Bytes[] {
    this.#visit('', 0, false);
    return this.#matches;
  }

  #isGlobstar(segment: Bytes): boolean {
    return segment === '**' && this.env.options.globstar;
  }

  #list(directory: Bytes): Bytes[] {
    try {
      const names = this.env.process.files.list(directory || '.');
      // Looking at a file costs about as much as a hundred steps of matching.
      this.#work += 100 * (names.length + 1);
      checkLimit('pattern work', this.#work);
      return names;
    } catch (error) {
      systemError(error);
      return [];
    }
  }

  #isDirectory(path: Bytes, follow: boolean): boolean {
    return this.env.process.files.find(path || '.', follow)?.kind === 'directory';
  }

  /** `base` is empty or ends in a slash. `matched` tells whether a pattern has contributed to it. */
  #visit(base: Bytes, index: number, matched: boolean): void {
    const { options, process, utf8 } = this.env;
    const segment = this.#segments[index] as Bytes;
    const last = index === this.#segments.length - 1;
    if (this.#isGlobstar(segment)) {
      if (last && base !== '' && this.#isDirectory(base, true)) this.#matches.push(matched ? base.slice(0, -1) : base);
      this.#descend(base, index, last);
    } else if (hasGlobCharacters(segment, options.extglob)) {
      const glob = compileGlob(segment, { extglob: options.extglob, nocase: options.nocaseglob, utf8 });
      const dots = options.globskipdots || !this.#isDirectory(base, true) ? [] : ['.', '..'];
      if (this.env.step && segment[0] === '.' && glob.matchesFileName('..', false)) this.env.uses('skipsDots');
      const found = dots.filter((name) => glob.matchesFileName(name, false));
      const names = this.#list(base);
      if (this.misses) this.#noteMisses(this.misses, base, index, names);
      for (const name of found.concat(names.filter((entry) => glob.matchesFileName(entry, options.dotglob)))) {
        if (last) this.#matches.push(base + name);
        else this.#visit(`${base + name}/`, index + 1, true);
      }
    } else {
      const path = base + unescapeGlob(segment);
      if (!last) this.#visit(segment === '' && matched ? path : `${path}/`, index + 1, matched);
      else if (process.files.find(path, false)) this.#matches.push(path);
    }
  }

  /** Only for the trace, so it counts no work and changes nothing. */
  #noteMisses(misses: NearMiss[], base: Bytes, index: number, names: readonly Bytes[]): void {
    const { options, process, utf8 } = this.env;
    const globOf = (nocase: boolean): Glob =>
      compileGlob(this.#segments[index] as Bytes, { extglob: options.extglob, nocase, utf8 });
    const [glob, caseless] = [globOf(options.nocaseglob), globOf(true)];
    const rest = this.#segments.slice(index + 1);
    const nested: NearMiss[] = [];
    let matched = false;
    for (const name of names.slice(0, NAMES_TRACED)) {
      if (misses.length >= MISSES_TRACED) return;
      const path = base + name;
      const inode = process.files.find(path);
      const directory = inode?.kind === 'directory' ? inode : undefined;
      if (glob.matchesFileName(name, options.dotglob)) {
        matched = true;
        if (rest.join('/') === '' && rest.length > 0 && !directory) misses.push({ path, by: 'not-directory' });
      } else if (rest.length > 0 && !directory) continue;
      else if (glob.matchesFileName(name, true)) misses.push({ path, by: 'dot' });
      else if (caseless.matchesFileName(name, options.dotglob)) misses.push({ path, by: 'case' });
      else if (directory && rest.length === 0 && !this.#segments.includes('**')) {
        const inner = [...directory.entries.keys()]
          .slice(0, NAMES_TRACED)
          .find((next) => glob.matchesFileName(next, false));
        if (inner) nested.push({ path: `${path}/${inner}`, by: 'in-directory' });
      }
    }
    if (!matched) misses.push(...nested.slice(0, MISSES_TRACED - misses.length));
  }

  /** `**` stands for any number of directories, and does not go through symbolic links. */
  #descend(base: Bytes, index: number, last: boolean): void {
    if (!last) this.#visit(base, index + 1, true);
    for (const name of this.#list(base)) {
      if (name[0] === '.' && !this.env.options.dotglob) continue;
      const path = base + name;
      if (last) this.#matches.push(path);
      if (this.#isDirectory(path, false)) this.#descend(`${path}/`, index, last);
      else if (!last && this.#segments[index + 1] === '') this.#visit(`${path}/`, index + 1, true);
    }
  }
}

/** To dash, the `^` of `[^a]` is one of the characters. */
export function withCarets(env: Environment, pattern: Bytes): Bytes {
  if ((env.has.caretNegation && !env.step) || !pattern.includes('[^') || env.uses('caretNegation')) return pattern;
  return pattern.replace(/\\.|\[\^/gs, (found) => (found === '[^' ? '[\\^' : found));
}

/** The paths that match a pattern, sorted, without those that GLOBIGNORE names. It adds to `misses`. */
export function matchFiles(env: Environment, pattern: Bytes, misses?: NearMiss[]): Bytes[] {
  const matches = sortMatches(env, new Search(env, withCarets(env, pattern), misses).run());
  const ignore = env.has.bashSettings && textOf(env.variables, 'GLOBIGNORE');
  if (!ignore) return matches;
  const options = { extglob: env.options.extglob, nocase: env.options.nocaseglob, utf8: env.utf8 };
  const ignored = cutPattern(ignore, ':').map((whole) => cutPattern(whole, '/'));
  // A wildcard does not match a slash here, except for a `*` at the very end.
  const covers = (segments: Bytes[], names: Bytes[]): boolean =>
    (names.length === segments.length || (names.length > segments.length && /\*$/.test(segments.at(-1) as Bytes))) &&
    segments.every((segment, index) => compileGlob(segment, options).matches(names[index] as Bytes));
  return matches.filter((path) => {
    if (/(^|\/)\.\.?$/.test(path)) return false;
    const covered = ignored.some((segments) => covers(segments, path.split('/')));
    if (covered && misses && misses.length < MISSES_TRACED) misses.push({ path, by: 'GLOBIGNORE' });
    return !covered;
  });
}
