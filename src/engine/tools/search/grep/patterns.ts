import { systemError } from '../../../kernel/errors.ts';
import type { Task } from '../../../kernel/task.ts';
import { PatternCache } from '../../../pattern/cache.ts';
import { CharSet, classSet } from '../../../pattern/char-set.ts';
import type { LineFinder } from '../../../pattern/lines.ts';
import { parsePerl } from '../../../pattern/perl-syntax.ts';
import { parsePosix } from '../../../pattern/posix-syntax.ts';
import { parseFixed, Regex, RegexError } from '../../../pattern/regex.ts';
import { childrenOf, choice, END, edge, type Node, type Pattern, START, sequence } from '../../../pattern/tree.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { SearchNote } from '../../../trace/reasons.ts';
import { ToolError, UsageError } from '../../support/tool.ts';
import { watchSearch } from '../watch.ts';
import type { Grep } from './options.ts';

/** Each pattern, with the file and line that messages name for it. */
export type Sources = Map<Bytes, Bytes>;

export interface Search {
  regex: Regex;
  /** Text that every match contains, or ''. */
  required: Bytes;
  warnings: Bytes[];
  /** Made when there is enough text for it. */
  finder?: LineFinder;
}

/** The lines of a file that an option names. */
export function* readLines({ process }: Grep, name: Bytes): Task<Bytes[]> {
  try {
    const text = yield* name === '-' ? process.readAll(0) : process.readFile(name);
    return text === '' ? [] : text.replace(/\n$/, '').split('\n');
  } catch (error) {
    throw new ToolError(`${name}: ${systemError(error).message}`);
  }
}

/** Without `-e` or `-f`, this takes the first operand. */
export function* readSources(tool: Grep): Task<Sources> {
  const sources: Sources = new Map();
  const given = tool.options.given.filter(({ name }) => name === 'pattern' || name === 'patternFile');
  if (given.length === 0) given.push({ name: 'pattern', value: tool.operands.shift() });
  for (const { name, value } of given) {
    if (value === undefined) throw new UsageError('');
    const lines = name === 'pattern' ? value.split('\n') : yield* readLines(tool, value);
    for (const [index, line] of lines.entries()) {
      if (!sources.has(line)) sources.set(line, name === 'pattern' ? '' : `${value}:${index + 1}: `);
    }
  }
  return sources;
}

function requiredText(node: Node): Bytes {
  if (node.type === 'text') return node.text;
  const always = node.type === 'sequence' || node.type === 'group' || (node.type === 'repeat' && node.min > 0);
  const texts = always ? childrenOf(node).map(requiredText) : [];
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), '');
}

const MAX_SHARED_DEPTH = 24;

/** A choice in which alternatives share their common beginnings, so that a long list of words is quick to try. */
function sharePrefixes(alternatives: Node[][], depth: number): Node {
  if (alternatives.length === 1 || depth === MAX_SHARED_DEPTH) return choice(alternatives.map(sequence));
  const branches = new Map<unknown, { head: Node | undefined; tails: Node[][] }>();
  for (const items of alternatives) {
    const first = items[0];
    const tail = items.slice(1);
    const head: Node | undefined = first?.type === 'text' ? { type: 'text', text: first.text.slice(0, 1) } : first;
    if (first?.type === 'text' && first.text.length > 1) tail.unshift({ type: 'text', text: first.text.slice(1) });
    const key = head?.type === 'text' ? head.text : head?.type === 'set' ? head.set : head;
    if (!branches.has(key)) branches.set(key, { head, tails: [] });
    branches.get(key)?.tails.push(tail);
  }
  return choice(
    Array.from(branches.values(), ({ head, tails }) => sequence(head ? [head, sharePrefixes(tails, depth + 1)] : [])),
  );
}

const SYNTAXES = ['basic', 'extended', 'fixed', 'perl'] as const;
const cache = new PatternCache<Search>();

/** The patterns past this many are not taken apart. */
const SOURCES_TRACED = 4;

export function watchPatterns(
  tool: Grep,
  sources: Sources,
  { regex }: Search,
  invert: boolean,
): SearchNote | undefined {
  const { options, process } = tool;
  if (!process.step) return undefined;
  const syntax = SYNTAXES.find((name) => options.has(name)) ?? 'basic';
  const read = { utf8: regex.pattern.utf8, ignoreCase: ignoresCase(tool), dialect: 'grep' as const };
  return watchSearch(process, {
    tool: 'grep',
    sources: [...sources.keys()].slice(0, SOURCES_TRACED).map((source) => ({ source, syntax, options: read })),
    regex,
    extent: options.has('line') ? 'line' : options.has('word') ? 'word' : undefined,
    invert,
  });
}

function ignoresCase({ options }: Grep): boolean {
  return options.last('ignoreCase', 'matchCase') === 'ignoreCase';
}

/** Joins all patterns into one. */
export function compileSearch(tool: Grep, sources: Sources, utf8: boolean): Search {
  const { options } = tool;
  const [syntax = 'basic', rival] = SYNTAXES.filter((name) => options.has(name));
  if (rival) throw new ToolError('conflicting matchers specified');
  if (syntax === 'perl' && sources.size > 1) throw new ToolError('the -P option only supports a single pattern');
  const ignoreCase = ignoresCase(tool);
  const extent = options.has('line') ? 2 : options.has('word') ? 1 : 0;
  const variant = 16 * extent + 4 * SYNTAXES.indexOf(syntax) + (ignoreCase ? 2 : 0) + (utf8 ? 1 : 0);
  const key = [...sources.keys(), ''].join('\n');
  const known = cache.get(key, variant);
  if (known) return known;

  const warnings: Bytes[] = [];
  const warn = (message: Bytes): void => void warnings.push(message);
  const parse = (source: Bytes): Pattern => {
    if (syntax === 'perl') return parsePerl(source, ignoreCase, utf8);
    if (syntax === 'fixed') return parseFixed(source, ignoreCase, utf8);
    return parsePosix(source, { extended: syntax === 'extended', utf8, ignoreCase, dialect: 'grep', warn });
  };
  const alternatives: Node[][] = [];
  let groupCount = 0;
  for (const [source, place] of sources) {
    try {
      const pattern = parse(source);
      groupCount = Math.max(groupCount, pattern.groupCount);
      alternatives.push(pattern.root.type === 'sequence' ? pattern.root.items : [pattern.root]);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      tool.fail((syntax === 'perl' ? '' : place) + error.message);
    }
  }
  if (tool.status !== 0) throw new ToolError('');

  let root: Node = sources.size > 0 ? sharePrefixes(alternatives, 0) : { type: 'set', set: new CharSet({}, utf8) };
  const word = extent === 1 ? classSet('word', false, utf8 && syntax !== 'perl') : undefined;
  if (extent > 0) root = sequence([edge(START, word), root, edge(END, word)]);
  try {
    const regex = new Regex({ root, groupCount, utf8, longest: syntax !== 'perl' });
    return cache.add(key, variant, { regex, required: requiredText(root), warnings });
  } catch (error) {
    throw error instanceof RegexError
      ? new ToolError(error.message, undefined, { kind: 'script', language: 'regex' })
      : error;
  }
}
