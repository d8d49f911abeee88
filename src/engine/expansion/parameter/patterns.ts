import { type Eventually, later } from '../../kernel/task.ts';
import { compileGlob, type Glob } from '../../pattern/glob.ts';
import type { ParameterOperator, Word } from '../../syntax/tree.ts';
import { extendBounded, replaceBounded } from '../../text/bounded.ts';
import type { Bytes } from '../../text/bytes.ts';
import { shortList } from '../../text/short-list.ts';
import { characters, charSize, lowerCase, upperCase } from '../../text/utf8.ts';
import type { ParameterTrace } from '../../trace/events.ts';
import type { Range } from '../../trace/reasons.ts';
import type { Environment } from '../environment.ts';
import { withCarets } from '../filename.ts';
import type { Items, Yield } from '../pieces.ts';
import { compileText, type TextExpander } from '../word.ts';
import type { Operator } from './parameter.ts';

const TRACED_MATCHES = 200;

type OperatorOf<Type> = Extract<ParameterOperator, { type: Type }>;

/** Compiles the pattern that one place in a script uses, which is nearly always the same as last time. */
export class GlobCache {
  private pattern: Bytes = '';
  private variant = -1;
  private glob: Glob | undefined = undefined;

  get(pattern: Bytes, extglob: boolean, nocase: boolean, utf8: boolean): Glob {
    const variant = (extglob ? 4 : 0) + (nocase ? 2 : 0) + (utf8 ? 1 : 0);
    if (this.glob && this.variant === variant && this.pattern === pattern) return this.glob;
    this.glob = compileGlob(pattern, { extglob, nocase, utf8 });
    this.pattern = pattern;
    this.variant = variant;
    return this.glob;
  }
}

/** Changes one string. It notes what it matched in `ranges`. */
type Edit<How> = (text: Bytes, how: How, ranges: Range[] | undefined) => Bytes;

function editItems<How>(items: Items, edit: Edit<How>, how: How, matches: Range[][] | undefined): Items {
  return items.map((text, index) => edit(text, how, matches && (matches[index] = [])));
}

/** Applies an edit to a scalar or to each item. */
function editEach<How>(value: Bytes | Items, trace: ParameterTrace | undefined, edit: Edit<How>, how: How): Yield {
  if (typeof value !== 'string') return editItems(value, edit, how, trace && (trace.matches = []));
  if (!trace) return edit(value, how, undefined);
  const ranges = shortList<Range>();
  trace.matches = [ranges];
  return edit(value, how, ranges);
}

function withPattern(
  word: Word,
  operate: (
    pattern: Bytes,
    env: Environment,
    value: Bytes | Items,
    trace: ParameterTrace | undefined,
  ) => Eventually<Yield>,
): Operator {
  const expand = compileText(word, 'pattern');
  return (env, value, _subject, trace) => {
    if (value === undefined) return '';
    const pattern = expand(env, trace?.operands);
    return typeof pattern === 'string'
      ? operate(pattern, env, value, trace)
      : later(pattern, operate, env, value, trace);
  };
}

/** `${x#pattern}`, `${x##pattern}`, `${x%pattern}` and `${x%%pattern}`. */
export function compileRemove({ symbol, pattern: word }: OperatorOf<'remove'>): Operator {
  const globs = new GlobCache();
  const longest = symbol.length === 2;
  const prefix = symbol[0] === '#';
  const remove: Edit<Glob> = (text, glob, ranges) => {
    const at = prefix ? glob.matchPrefix(text, longest) : glob.matchSuffix(text, longest);
    if (at < 0) return text;
    ranges?.push(prefix ? [0, at] : [at, text.length]);
    return prefix ? text.slice(at) : text.slice(0, at);
  };
  return withPattern(word, (pattern, env, given, trace) => {
    const value = typeof given !== 'string' && given.star && env.has.ashParameters ? given.join(env) : given;
    const glob = globs.get(withCarets(env, pattern), env.options.extglob, false, env.utf8);
    return editEach(value, trace, remove, glob);
  });
}

function findMatch(glob: Glob, symbol: string, text: Bytes, from: number): Range | undefined {
  if (symbol === '/' || symbol === '//') return glob.find(text, from);
  const at = symbol === '/#' ? glob.matchPrefix(text, true) : glob.matchSuffix(text, true);
  return at < 0 ? undefined : symbol === '/#' ? [0, at] : [at, text.length];
}

interface Replacement {
  symbol: string;
  glob: Glob;
  template: Bytes;
  /** The template has an `&` or a backslash to interpret. */
  refers: boolean;
  utf8: boolean;
}

function fillIn(template: Bytes, match: Bytes): Bytes {
  return replaceBounded<[string | undefined]>(template, /\\([&\\])|&/g, (_, char) => char ?? match);
}

function replace(
  text: Bytes,
  { symbol, glob, template, refers, utf8 }: Replacement,
  ranges: Range[] | undefined,
): Bytes {
  let result = '';
  let done = 0;
  do {
    const range = findMatch(glob, symbol, text, done);
    if (!range) break;
    const start = range[0];
    const end = range[1];
    if (ranges && ranges.length < TRACED_MATCHES) ranges.push(range);
    result = extendBounded(
      result,
      text.slice(done, start) + (refers ? fillIn(template, text.slice(start, end)) : template),
    );
    // After an empty match, the next character is passed over.
    done = end > start ? end : end + (utf8 ? charSize(text, end) : 1);
    if (done > end) result += text.slice(end, done);
  } while (symbol === '//' && done < text.length);
  return result + text.slice(done);
}

/** `${x/pattern/text}` and its kin. An unquoted `&` in the text stands for the match. */
export function compileReplace({ symbol: written, pattern: word, replacement }: OperatorOf<'replace'>): Operator {
  const globs = new GlobCache();
  let expandSpecial: TextExpander | undefined;
  let expandPlain: TextExpander | undefined;
  const finish = (
    template: Bytes,
    expanded: Bytes,
    env: Environment,
    value: Bytes | Items,
    trace: ParameterTrace | undefined,
  ): Yield => {
    const { options, utf8 } = env;
    // The anchor may come from an expansion: `p='#a'; ${x/$p}`.
    const anchored = written === '/' && word.parts[0]?.type === 'parameter' && /^[#%]/.test(expanded);
    const symbol = anchored ? `/${expanded[0]}` : written;
    const pattern = anchored ? expanded.slice(1) : expanded;
    if (pattern === '' && (symbol === '/' || symbol === '//')) return value;
    const glob = globs.get(pattern, options.extglob, options.nocasematch, utf8);
    if (env.step && template.includes('&') && /(?<!\\)&/.test(template)) env.uses('ampersandReplacement');
    const refers = options.patsub_replacement && (template.includes('&') || template.includes('\\'));
    return editEach(value, trace, replace, { symbol, glob, template, refers, utf8 });
  };
  return withPattern(word, (pattern, env, value, trace) => {
    const expand =
      replacement &&
      (env.options.patsub_replacement
        ? (expandSpecial ??= compileText(replacement, 'replacement'))
        : (expandPlain ??= compileText(replacement, 'default')));
    const template = expand?.(env, trace?.operands) ?? '';
    return typeof template === 'string'
      ? finish(template, pattern, env, value, trace)
      : later(template, finish, pattern, env, value, trace);
  });
}

function toggleCase(char: Bytes, utf8: boolean): Bytes {
  const upper = upperCase(char, utf8);
  return upper === char ? lowerCase(char, utf8) : upper;
}

/** `${x^}`, `${x^^}`, `${x,}` and `${x,,}`, for the characters that match the pattern. */
export function compileCase({ symbol, pattern: word }: OperatorOf<'case'>): Operator {
  const globs = new GlobCache();
  const convert = symbol[0] === '^' ? upperCase : symbol[0] === ',' ? lowerCase : toggleCase;
  const all = symbol.length === 2;
  const emptyMeansAny = word.parts.every((part) => part.type === 'parameter');
  const convertFirst: Edit<boolean> = (text, utf8) => {
    const size = utf8 ? charSize(text, 0) : 1;
    return convert(text.slice(0, size), utf8) + text.slice(size);
  };
  const convertMatching: Edit<{ glob: Glob; utf8: boolean }> = (text, { glob, utf8 }) =>
    characters(text, utf8)
      .map((char, index) => ((all || index === 0) && glob.matches(char) ? convert(char, utf8) : char))
      .join('');
  return withPattern(word, (pattern, env, value) => {
    const { utf8 } = env;
    const everything = pattern === '' && emptyMeansAny;
    if (everything && convert !== toggleCase) return editEach(value, undefined, all ? convert : convertFirst, utf8);
    return editEach(value, undefined, convertMatching, {
      glob: globs.get(everything ? '?' : pattern, env.options.extglob, false, utf8),
      utf8,
    });
  });
}
