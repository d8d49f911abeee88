import { checkLimit } from '../../../limits.ts';
import { compileRegex, type Regex, RegexError } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { lowerCase } from '../../../text/utf8.ts';
import { parseCount } from '../../support/counts.ts';
import { type Tool, ToolError, UsageError } from '../../support/tool.ts';
import type { Matching } from './changes.ts';
import { type Formats, formatsOf, MERGING_OPTIONS } from './formats.ts';

const STYLES = ['normal', 'context', 'unified', 'ed', 'rcs', 'sideBySide', 'merged'] as const;

export interface Settings extends Matching {
  style: (typeof STYLES)[number];
  /** For the style `merged`. */
  formats: Formats | undefined;
  /** How many unchanged lines are shown around a change. */
  context: number;
  width: number;
  tabSize: number;
  color: boolean;
  /** Whether a change of only such lines is left out. */
  isTrivial(line: Bytes): boolean;
  /** Whether a line may be named in the heading of a hunk. */
  isHeading: ((line: Bytes) => boolean) | undefined;
}

export function expandTabs(line: Bytes, tabSize: number): Bytes {
  let added = 0;
  return line.replace(/\t/g, (_, at: number) => {
    const size = tabSize - ((at + added) % tabSize);
    added += size - 1;
    checkLimit('string size', added);
    return ' '.repeat(size);
  });
}

function count(text: Bytes, what: string, least: number): number {
  const value = parseCount(text) ?? -1;
  if (value < least) throw new UsageError(`invalid ${what} '${text}'`);
  return value;
}

function matcherOf({ process }: Tool, sources: Bytes[]): ((line: Bytes) => boolean) | undefined {
  const regexes = sources.map((source): Regex => {
    try {
      return compileRegex(source, { syntax: 'basic', utf8: process.utf8 });
    } catch (error) {
      throw error instanceof RegexError ? new ToolError(`${source}: ${error.message}`) : error;
    }
  });
  return sources.length > 0 ? (line) => regexes.some((regex) => regex.test(line.replace(/\n$/, ''))) : undefined;
}

function keyMaker({ options }: Tool, tabSize: number): Matching['keyOf'] {
  const steps: Matching['keyOf'][] = [];
  if (options.has('allSpace')) steps.push((line) => line.replace(/[ \t-\r]+/g, ''));
  else if (options.has('spaceChange')) steps.push((line) => line.replace(/[ \t-\r]+/g, ' ').replace(/ $/, ''));
  else if (options.has('trailingSpace')) steps.push((line) => line.replace(/(?<![ \t-\r])[ \t-\r]+$/, ''));
  if (options.has('tabExpansion')) steps.push((line) => expandTabs(line, tabSize));
  if (options.has('ignoreCase')) steps.push((line) => lowerCase(line, false));
  return (line) => steps.reduce((key, step) => step(key), line);
}

export function settingsOf(tool: Tool): Settings {
  const { options, process } = tool;
  const given = options.given.map(({ name, value }) => ({
    name: name in MERGING_OPTIONS ? 'merged' : name.replace(/Lines$/, ''),
    value,
  }));
  const [style = options.has('cFunction') ? 'context' : 'normal', rival] = STYLES.filter((each) =>
    given.some(({ name }) => name === each),
  );
  if (rival) throw new UsageError('conflicting output style options');
  const hasContext = style === 'context' || style === 'unified';
  const lengths = given
    .filter(({ name }) => hasContext && name === style)
    .map(({ value = '3' }) => count(value, 'context length', 0));
  const asked = Number(
    options.value('number') ?? lengths.reduce((most, each) => Math.max(most, each), lengths[0] ?? 3),
  );
  const context = hasContext ? asked : 0;
  const tabSize = count(options.value('tabSize') ?? '8', 'tabsize', 1);
  const width = count(options.value('width') ?? '130', 'width', 1);
  checkLimit('string size', Math.max(width, tabSize));
  const when = options.has('color') ? (options.value('color') ?? 'auto') : 'never';
  if (!['never', 'always', 'auto'].includes(when)) throw new UsageError(`invalid color '${when}'`);
  const isIgnored = matcherOf(tool, options.values('ignoreMatching'));
  const blank = options.last('allSpace', 'spaceChange', 'trailingSpace') ? /^[ \t-\r]*$/ : /^\n$/;
  const ignoresBlanks = options.has('blank');
  return {
    style,
    formats: style === 'merged' ? formatsOf(tool) : undefined,
    context,
    width,
    tabSize,
    color: when === 'always' || (when === 'auto' && process.tty(1) !== undefined),
    keyOf: keyMaker(tool, tabSize),
    horizon: Math.max(context, count(options.value('horizon') ?? '0', 'horizon length', 0)),
    minimal: options.has('minimal'),
    isTrivial: (line) => (ignoresBlanks && blank.test(line)) || (isIgnored?.(line) ?? false),
    isHeading: matcherOf(tool, options.values('heading').concat(options.has('cFunction') ? '^[[:alpha:]$_]' : [])),
  };
}
