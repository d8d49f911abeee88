import { systemError } from '../kernel/errors.ts';
import { checkLimit } from '../limits.ts';
import { compileGlob, hasGlobCharacters, unescapeGlob } from '../pattern/glob.ts';
import { type Bytes, compareBytes } from '../text/bytes.ts';
import { textOf } from '../variables/namerefs.ts';
import type { Environment } from './environment.ts';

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

class Search {
  readonly #matches: Bytes[] = [];
  readonly #segments: Bytes[];
  #work = 0;

  constructor(
    private readonly env: Environment,
    pattern: Bytes,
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
      const found = dots.filter((name) => glob.matchesFileName(name, false));
      for (const name of found.concat(
        this.#list(base).filter((entry) => glob.matchesFileName(entry, options.dotglob)),
      )) {
        if (last) this.#matches.push(base + name);
        else this.#visit(`${base + name}/`, index + 1, true);
      }
    } else {
      const path = base + unescapeGlob(segment);
      if (!last) this.#visit(segment === '' && matched ? path : `${path}/`, index + 1, matched);
      else if (process.files.find(path, false)) this.#matches.push(path);
    }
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

/** The paths that match a pattern, sorted, without those that GLOBIGNORE names. */
export function matchFiles(env: Environment, pattern: Bytes): Bytes[] {
  const matches = new Search(env, pattern).run().sort(compareBytes);
  const ignore = textOf(env.variables, 'GLOBIGNORE');
  if (!ignore) return matches;
  const options = { extglob: env.options.extglob, nocase: env.options.nocaseglob, utf8: env.utf8 };
  const ignored = cutPattern(ignore, ':').map((whole) => cutPattern(whole, '/'));
  // A wildcard does not match a slash here, except for a `*` at the very end.
  const covers = (segments: Bytes[], names: Bytes[]): boolean =>
    (names.length === segments.length || (names.length > segments.length && /\*$/.test(segments.at(-1) as Bytes))) &&
    segments.every((segment, index) => compileGlob(segment, options).matches(names[index] as Bytes));
  return matches.filter(
    (path) => !/(^|\/)\.\.?$/.test(path) && !ignored.some((segments) => covers(segments, path.split('/'))),
  );
}
