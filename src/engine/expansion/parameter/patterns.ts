import { after, type Eventually } from '../../kernel/task.ts';
import { compileGlob, type Glob } from '../../pattern/glob.ts';
import type { ParameterOperator, Word } from '../../syntax/tree.ts';
import { extendBounded, replaceBounded } from '../../text/bounded.ts';
import type { Bytes } from '../../text/bytes.ts';
import { characters, charSize, lowerCase, upperCase } from '../../text/utf8.ts';
import type { ParameterTrace, Range } from '../../trace/events.ts';
import type { Environment } from '../environment.ts';
import { Items, type Yield } from '../pieces.ts';
import { compileText } from '../word.ts';
import type { Operator } from './parameter.ts';

const TRACED_MATCHES = 200;

type OperatorOf<Type> = Extract<ParameterOperator, { type: Type }>;

/** Compiles the pattern that one place in a script uses, which is nearly always the same as last time. */
export function globCache(): (pattern: Bytes, extglob: boolean, nocase: boolean, utf8: boolean) => Glob {
  let last: { pattern: Bytes; extglob: boolean; nocase: boolean; utf8: boolean; glob: Glob } | undefined;
  return (pattern, extglob, nocase, utf8) => {
    if (!(last?.pattern === pattern && last.extglob === extglob && last.nocase === nocase && last.utf8 === utf8)) {
      last = { pattern, extglob, nocase, utf8, glob: compileGlob(pattern, { extglob, nocase, utf8 }) };
    }
    return last.glob;
  };
}

/** Applies an edit to a scalar or to each item. `ranges` is where it notes what it matched. */
function editEach(
  value: Bytes | Items,
  trace: ParameterTrace | undefined,
  edit: (text: Bytes, ranges: Range[] | undefined) => Bytes,
): Yield {
  if (!trace) return value instanceof Items ? value.map((text) => edit(text, undefined)) : edit(value, undefined);
  const matches: Range[][] = [];
  trace.matches = matches;
  return editEach(value, undefined, (text) => edit(text, (matches[matches.length] = [])));
}

function withPattern(
  word: Word,
  operate: (
    env: Environment,
    value: Bytes | Items,
    pattern: Bytes,
    trace: ParameterTrace | undefined,
  ) => Eventually<Yield>,
): Operator {
  const expand = compileText(word, 'pattern');
  return (env, value, _subject, trace) => {
    if (value === undefined) return '';
    const pattern = expand(env, trace?.operands);
    if (typeof pattern === 'string') return operate(env, value, pattern, trace);
    return after(pattern, (ready) => operate(env, value, ready, trace));
  };
}

/** `${x#pattern}`, `${x##pattern}`, `${x%pattern}` and `${x%%pattern}`. */
export function compileRemove({ symbol, pattern: word }: OperatorOf<'remove'>): Operator {
  const globFor = globCache();
  const longest = symbol.length === 2;
  const prefix = symbol[0] === '#';
  return withPattern(word, (env, value, pattern, trace) => {
    const glob = globFor(pattern, env.options.extglob, false, env.utf8);
    return editEach(value, trace, (text, ranges) => {
      const at = prefix ? glob.matchPrefix(text, longest) : glob.matchSuffix(text, longest);
      if (at < 0) return text;
      ranges?.push(prefix ? [0, at] : [at, text.length]);
      return prefix ? text.slice(at) : text.slice(0, at);
    });
  });
}

function findMatch(glob: Glob, symbol: string, text: Bytes, from: number): Range | undefined {
  if (symbol === '/' || symbol === '//') return glob.find(text, from);
  const at = symbol === '/#' ? glob.matchPrefix(text, true) : glob.matchSuffix(text, true);
  return at < 0 ? undefined : symbol === '/#' ? [0, at] : [at, text.length];
}

/** `${x/pattern/text}` and its kin. An unquoted `&` in the text stands for the match. */
export function compileReplace({ symbol: written, pattern: word, replacement }: OperatorOf<'replace'>): Operator {
  const globFor = globCache();
  const expandSpecial = replacement && compileText(replacement, 'replacement');
  const expandPlain = replacement && compileText(replacement, 'default');
  return withPattern(word, (env, value, expanded, trace) => {
    const { extglob, nocasematch, patsub_replacement: special } = env.options;
    // The anchor may come from an expansion: `p='#a'; ${x/$p}`.
    const anchored = written === '/' && word.parts[0]?.type === 'parameter' && /^[#%]/.test(expanded);
    const symbol = anchored ? `/${expanded[0]}` : written;
    const pattern = anchored ? expanded.slice(1) : expanded;
    const glob = globFor(pattern, extglob, nocasematch, env.utf8);
    return after((special ? expandSpecial : expandPlain)?.(env, trace?.operands) ?? '', (template) => {
      if (pattern === '' && (symbol === '/' || symbol === '//')) return value;
      const refers = special && /[&\\]/.test(template);
      return editEach(value, trace, (text, ranges) => {
        let result = '';
        let done = 0;
        do {
          const range = findMatch(glob, symbol, text, done);
          if (!range) break;
          const [start, end] = range;
          if (ranges && ranges.length < TRACED_MATCHES) ranges.push(range);
          const inserted = refers
            ? replaceBounded<[string | undefined]>(
                template,
                /\\([&\\])|&/g,
                (_, char) => char ?? text.slice(start, end),
              )
            : template;
          result = extendBounded(result, text.slice(done, start) + inserted);
          // After an empty match, the next character is passed over.
          done = end > start ? end : end + (env.utf8 ? charSize(text, end) : 1);
          result += text.slice(end, done);
        } while (symbol === '//' && done < text.length);
        return result + text.slice(done);
      });
    });
  });
}

function toggleCase(char: Bytes, utf8: boolean): Bytes {
  const upper = upperCase(char, utf8);
  return upper === char ? lowerCase(char, utf8) : upper;
}

/** `${x^}`, `${x^^}`, `${x,}` and `${x,,}`, for the characters that match the pattern. */
export function compileCase({ symbol, pattern: word }: OperatorOf<'case'>): Operator {
  const globFor = globCache();
  const convert = symbol[0] === '^' ? upperCase : symbol[0] === ',' ? lowerCase : toggleCase;
  const all = symbol.length === 2;
  return withPattern(word, (env, value, pattern) => {
    const { utf8 } = env;
    const everything = pattern === '' && !word.parts.some((part) => part.type !== 'parameter');
    if (all && everything && convert !== toggleCase) return editEach(value, undefined, (text) => convert(text, utf8));
    const glob = globFor(everything ? '?' : pattern, env.options.extglob, false, utf8);
    const change = (char: Bytes, index: number): Bytes =>
      (all || index === 0) && glob.matches(char) ? convert(char, utf8) : char;
    return editEach(value, undefined, (text) => characters(text, utf8).map(change).join(''));
  });
}
