import type { Bytes } from '../../../text/bytes.ts';
import { type Tool, ToolError } from '../../support/tool.ts';

export const OPTIONS = {
  extended: ['-E --extended-regexp', 'patterns are extended regular expressions'],
  fixed: ['-F --fixed-strings --fixed-regexp', 'patterns are plain text'],
  basic: ['-G --basic-regexp', 'patterns are basic regular expressions (the default)'],
  perl: ['-P --perl-regexp', 'the pattern is a Perl regular expression'],
  pattern: ['-e --regexp=PATTERNS', 'search for PATTERNS, one on each line'],
  patternFile: ['-f --file=FILE', 'read the patterns from FILE'],
  ignoreCase: ['-i -y --ignore-case', 'let upper and lower case match each other'],
  matchCase: ['--no-ignore-case', 'undo -i'],
  word: ['-w --word-regexp', 'a match must be a whole word'],
  line: ['-x --line-regexp', 'a match must be a whole line'],
  nullData: ['-z --null-data', 'lines end in NUL'],
  noMessages: ['-s --no-messages', 'say nothing of files that cannot be read'],
  invert: ['-v --invert-match', 'select the lines without a match'],
  maxCount: ['-m --max-count=NUM', 'leave a file after NUM selected lines'],
  byteOffset: ['-b --byte-offset', 'put the offset in bytes before each line'],
  lineNumber: ['-n --line-number', 'put its number before each line'],
  lineBuffered: ['--line-buffered', 'write each line at once'],
  withName: ['-H --with-filename', "put the file's name before each line"],
  noName: ['-h --no-filename', "never put the file's name before a line"],
  label: ['--label=LABEL', 'call standard input LABEL'],
  only: ['-o --only-matching', 'print each match alone on a line'],
  quiet: ['-q --quiet --silent', 'print nothing, and stop at the first selected line'],
  binaryFiles: ['--binary-files=TYPE', 'treat binary files as binary, text or without-match'],
  text: ['-a --text', 'treat binary files as text'],
  skipBinary: ['-I', 'find nothing in binary files'],
  directories: ['-d --directories=ACTION', 'read, recurse into or skip directories'],
  devices: ['-D --devices=ACTION', 'read or skip devices and FIFOs'],
  recursive: ['-r --recursive', 'search everything under each directory'],
  dereference: ['-R --dereference-recursive', 'the same, through symbolic links too'],
  include: ['--include=GLOB', 'search only files whose names match GLOB'],
  exclude: ['--exclude=GLOB', 'pass over files whose names match GLOB'],
  excludeFrom: ['--exclude-from=FILE', 'read globs for --exclude from FILE'],
  excludeDirectory: ['--exclude-dir=GLOB', 'pass over directories whose names match GLOB'],
  listOthers: ['-L --files-without-match', 'only name the files without a selected line'],
  list: ['-l --files-with-matches', 'only name the files with a selected line'],
  count: ['-c --count', 'only count the selected lines of each file'],
  initialTab: ['-T --initial-tab', 'align the lines with a tab after their prefixes'],
  nullAfterName: ['-Z --null', "end each file's name with NUL"],
  before: ['-B --before-context=NUM', 'also print NUM lines before each selected line'],
  after: ['-A --after-context=NUM', 'also print NUM lines after each selected line'],
  context: ['-C --context=NUM', 'both of these; -NUM says the same'],
  separator: ['--group-separator=TEXT', 'print TEXT between groups of lines, in place of --'],
  noSeparator: ['--no-group-separator', 'print nothing between groups of lines'],
  color: ['--color[=WHEN] --colour[=WHEN]', 'highlight matches: always, never or auto'],
  binary: ['-U --binary', 'has no effect on this system'],
  obsolete: ['-u --unix-byte-offsets', 'is obsolete'],
} as const;

export type Grep = Tool<keyof typeof OPTIONS>;

/** Turns `-3` and `-n3` into `-C3`, and `-V` into `--version`. */
export function rewriteArguments(args: Bytes[]): Bytes[] {
  let isValue = false;
  let ended = false;
  return args.flatMap((argument) => {
    const isOption = !isValue && !ended;
    const [, flags, rest] = (isOption && /^-(?!-)([^ABCDdefm]*)(.*)$/s.exec(argument)) || [];
    ended ||= isOption && argument === '--';
    isValue = isOption && (rest?.length === 1 || /^--(regexp|file|label|max-count|.*context)$/.test(argument));
    if (flags?.includes('V')) return ['--version'];
    const digits = flags?.match(/\d+/g)?.at(-1);
    if (!flags || !digits) return [argument];
    const others = flags.replace(/\d/g, '') + rest;
    return others ? [`-C${digits}`, `-${others}`] : [`-C${digits}`];
  });
}

/** What the options say about selecting and printing lines. */
export interface Settings {
  utf8: boolean;
  delimiter: Bytes;
  invert: boolean;
  only: boolean;
  maxCount: number;
  before: number;
  after: number;
  /** What stands between groups of lines, if context was asked for. */
  separator: Bytes | undefined;
  report: 'lines' | 'count' | 'list' | 'listOthers' | 'quiet';
  binaryFiles: Bytes;
}

const INTEGER = /^\s*[+-]?\d+$/;

export function readSettings({ options, process }: Grep): Settings {
  let binaryFiles = 'binary';
  for (const { name, value = '' } of options.given) {
    if ((name === 'before' || name === 'after' || name === 'context') && !(INTEGER.test(value) && Number(value) >= 0)) {
      throw new ToolError(`${value}: invalid context length argument`);
    }
    if (name === 'maxCount' && !INTEGER.test(value)) throw new ToolError('invalid max count');
    if (name === 'binaryFiles' && !/^(binary|text|without-match)$/.test(value))
      throw new ToolError('unknown binary-files type');
    if (name === 'binaryFiles') binaryFiles = value;
    if (name === 'text' || name === 'skipBinary') binaryFiles = name === 'text' ? 'text' : 'without-match';
  }
  const before = options.value('before') ?? options.value('context');
  const after = options.value('after') ?? options.value('context');
  const separated = (before ?? after) !== undefined && options.last('separator', 'noSeparator') !== 'noSeparator';
  const maxCount = Number(options.value('maxCount') ?? -1);
  const report = options.last('quiet') ?? options.last('list', 'listOthers') ?? options.last('count') ?? 'lines';
  return {
    utf8: process.utf8,
    delimiter: options.has('nullData') ? '\0' : '\n',
    invert: options.has('invert'),
    only: options.has('only'),
    maxCount: maxCount < 0 ? Infinity : maxCount,
    before: report === 'lines' ? Number(before ?? 0) : 0,
    after: report === 'lines' ? Number(after ?? 0) : 0,
    separator: separated ? (options.value('separator') ?? '--') : undefined,
    report,
    binaryFiles,
  };
}
