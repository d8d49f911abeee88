import { compileGlob } from '../../../pattern/glob.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { choose } from '../../support/choice.ts';
import { quoteValue } from '../../support/quote-name.ts';
import { type Tool, ToolError, UsageError } from '../../support/tool.ts';
import { type Palette, paletteOf } from '../shared/colors.ts';
import { FULL_TIME, humanSize, LISTING_TIMES } from '../shared/describe.ts';
import { QUOTING_STYLES, replaceUnprintable } from '../shared/quoting-styles.ts';

export const OPTIONS = {
  all: ['-a --all', 'include names that start with a dot'],
  almostAll: ['-A --almost-all', 'like -a, without . and ..'],
  noBackups: ['-B --ignore-backups', 'leave out names that end in ~'],
  ignore: ['-I --ignore=PATTERN', 'leave out names that match'],
  hide: ['--hide=PATTERN', 'like -I, unless -a or -A is given'],
  directory: ['-d --directory', 'list a directory itself'],
  recursive: ['-R --recursive', 'list subdirectories too'],
  follow: ['-L --dereference', 'describe what symbolic links point to'],
  followOperands: ['-H --dereference-command-line', 'like -L, for the operands only'],
  long: ['-l', 'one line of details for each file'],
  noOwner: ['-g', 'like -l, without the owner'],
  longNoGroup: ['-o', 'like -l, without the group'],
  numeric: ['-n --numeric-uid-gid', 'like -l, with owner and group as numbers'],
  fullTime: ['--full-time', 'like -l --time-style=full-iso'],
  noGroup: ['-G --no-group', 'with -l, leave out the group'],
  author: ['--author', 'with -l, add the author, who is the owner'],
  'single-column': ['-1', 'one name on each line'],
  vertical: ['-C', 'columns, filled downwards'],
  horizontal: ['-x', 'columns, filled across'],
  commas: ['-m', 'names separated by commas'],
  format: ['--format=WORD', 'long, commas, across, vertical or single-column'],
  zero: ['--zero', 'end each line with NUL'],
  width: ['-w --width=COLUMNS', 'fill this width; 0 has no limit'],
  tabs: ['-T --tabsize=COLUMNS', 'take tab stops to be this far apart'],
  inode: ['-i --inode', 'show inode numbers'],
  blocks: ['-s --size', 'show the room that each file takes'],
  human: ['-h --human-readable', 'sizes such as 1.5K'],
  si: ['--si', 'like -h, in powers of 1000'],
  blockSize: ['--block-size=SIZE', 'sizes in this unit, such as M'],
  kibibytes: ['-k --kibibytes', 'room in units of 1024 bytes, which is the default'],
  classify: ['-F --classify[=WHEN]', 'mark directories /, programs *, links @ and pipes |'],
  'file-type': ['--file-type', 'like -F, without *'],
  slash: ['-p', 'mark directories with /'],
  indicator: ['--indicator-style=WORD', 'none, slash, file-type or classify'],
  color: ['--color[=WHEN]', 'colour names always, never, or on a terminal (auto)'],
  time: ['-t', 'newest first'],
  size: ['-S', 'largest first'],
  extension: ['-X', 'sort by extension'],
  version: ['-v', 'sort numbers in names by value'],
  none: ['-U', 'do not sort'],
  raw: ['-f', 'like -aU'],
  sort: ['--sort=WORD', 'none, time, size, extension, version or width'],
  reverse: ['-r --reverse', 'reverse the order'],
  directoriesFirst: ['--group-directories-first', 'directories before files'],
  ctime: ['-c', 'use the time of the last change of status'],
  atime: ['-u', 'use the time of the last access'],
  whichTime: ['--time=WORD', 'use atime, ctime or birth'],
  timeStyle: ['--time-style=STYLE', 'full-iso, long-iso, iso, locale or +FORMAT'],
  escape: ['-b --escape', 'show odd characters with backslashes'],
  c: ['-Q --quote-name', 'put names in double quotes'],
  literal: ['-N --literal', 'never quote names'],
  quoting: ['--quoting-style=WORD', 'literal, shell, shell-escape, c, escape and others'],
  hideControls: ['-q --hide-control-chars', 'show control characters as ?'],
  showControls: ['--show-control-chars', 'show control characters as they are'],
} as const;

type Name = keyof typeof OPTIONS;
export type Ls = Tool<Name>;

export interface Settings {
  format: string;
  sort: string;
  time: 'modified' | 'accessed' | 'changed' | 'born';
  timeFormats: readonly Bytes[];
  indicator: string;
  width: number;
  tabSize: number;
  lineEnd: Bytes;
  palette: Palette | undefined;
  /** Whether names without quotes move right, to line up with those that have them. */
  alignQuotes: boolean;
  quote(name: Bytes): Bytes;
  shows(name: Bytes): boolean;
  /** `unit` holds unless an option names another. */
  formatSize(size: number, unit: number): Bytes;
}

/** The last of some options, each named as the word that `option` takes for the same effect. */
function lastWord(tool: Ls, names: Name[], option: Name, flag: string, words: string[]): string | undefined {
  const last = tool.options.last(option, ...names);
  return last === option ? choose(tool, flag, tool.options.value(option) ?? '', words) : last;
}

function applies(tool: Ls, option: 'color' | 'classify'): boolean {
  if (!tool.options.has(option)) return false;
  const words = ['always yes force', 'never no none', 'auto tty if-tty'];
  const when = choose(tool, `--${option}`, tool.options.value(option) ?? 'always', words);
  return when === 'always' || (when === 'auto' && tool.process.tty(1) !== undefined);
}

function chooseFormat(tool: Ls): string {
  const words = ['verbose long', 'commas', 'horizontal across', 'vertical', 'single-column'];
  let format = tool.process.tty(1) && !tool.options.has('zero') ? 'vertical' : 'single-column';
  for (const { name, value = '' } of tool.options.given) {
    if (name === 'format') format = choose(tool, '--format', value, words);
    else if (['long', 'noOwner', 'longNoGroup', 'numeric', 'fullTime'].includes(name)) format = 'verbose';
    else if (['vertical', 'horizontal', 'commas'].includes(name)) format = name;
    else if (name === 'single-column' && format !== 'verbose') format = name;
  }
  return format;
}

const TIME_STYLES: Record<string, readonly Bytes[]> = {
  'full-iso': [FULL_TIME],
  'long-iso': ['%Y-%m-%d %H:%M'],
  iso: ['%Y-%m-%d ', '%m-%d %H:%M'],
  locale: LISTING_TIMES,
};

function chooseTimeFormats({ options, process }: Ls): readonly Bytes[] {
  const full = options.last('fullTime', 'timeStyle') === 'fullTime';
  const asked = full ? 'full-iso' : (options.value('timeStyle') ?? process.env.get('TIME_STYLE') ?? 'locale');
  const style = asked.replace(/^posix-/, '');
  if (style.startsWith('+')) return style.slice(1).split('\n');
  const matches = Object.entries(TIME_STYLES).filter(([name]) => name.startsWith(style));
  if (matches[0] && matches.length === 1) return matches[0][1];
  const valid = Object.keys(TIME_STYLES).map((name) => `  - [posix-]${name}\n`);
  throw new UsageError(
    `${matches[0] ? 'ambiguous' : 'invalid'} argument ${quoteValue(style, process.utf8)} for ${quoteValue('time style', process.utf8)}\n` +
      `Valid arguments are:\n${valid.join('')}  - +FORMAT (e.g., +%H:%M) for a 'date'-style format`,
  );
}

function chooseSizes({ options }: Ls): Settings['formatSize'] {
  const last = options.last('human', 'si', 'blockSize');
  const text = last === 'blockSize' ? (options.value(last) ?? '') : last;
  if (text === undefined) return (size, unit) => String(Math.ceil(size / unit));
  if (/^(human|si$)/.test(text)) return (size) => humanSize(size, text === 'si' ? 1000 : 1024);
  const [valid, count, letter = '', tail = ''] = /^'?([1-9]\d*)?(?:([kKmMgGtT])(i?B)?)?$/.exec(text) ?? [];
  if (!valid) throw new ToolError(`invalid --block-size argument '${text}'`);
  const power = letter ? 'KMGT'.indexOf(letter.toUpperCase()) + 1 : 0;
  const unit = Number(count ?? 1) * (tail === 'B' ? 1000 : 1024) ** power;
  const suffix = count ? '' : (letter.toUpperCase() + tail).replace('KB', 'kB');
  return (size) => Math.ceil(size / unit) + suffix;
}

function chooseFilter({ options, process }: Ls): Settings['shows'] {
  const dots = options.last('all', 'almostAll', 'raw');
  const patterns = options
    .values('ignore')
    .concat(dots ? [] : options.values('hide'), options.has('noBackups') ? ['*~', '.*~'] : []);
  const globs = patterns.map((pattern) => compileGlob(pattern, { extglob: false, nocase: false, utf8: process.utf8 }));
  return (name) => {
    if (name[0] === '.' && (!dots || (dots === 'almostAll' && /^\.\.?$/.test(name)))) return false;
    return !globs.some((glob) => glob.matchesFileName(name, false));
  };
}

function count(tool: Ls, option: 'width' | 'tabs', what: string): number | undefined {
  const text = tool.options.value(option);
  if (text === undefined || /^\d+$/.test(text)) return text === undefined ? text : Number(text);
  throw new ToolError(`invalid ${what}: ${quoteValue(text, tool.process.utf8)}`);
}

export function readSettings(tool: Ls): Settings {
  const { options, process } = tool;
  const { env, utf8 } = process;
  const tty = process.tty(1);
  const format = chooseFormat(tool);
  const time = lastWord(tool, ['atime', 'ctime'], 'whichTime', '--time', [
    'atime access use',
    'ctime status',
    'birth creation',
  ]);
  const sorts: Name[] = ['none', 'time', 'size', 'extension', 'version'];
  const sort = lastWord(tool, [...sorts, 'raw'], 'sort', '--sort', [...sorts, 'width']);
  const marks: Name[] = ['slash', 'file-type', 'classify'];
  const indicator = lastWord(tool, marks, 'indicator', '--indicator-style', ['none', ...marks]) ?? 'none';
  const styles = Object.keys(QUOTING_STYLES);
  const style =
    lastWord(tool, ['escape', 'c', 'literal'], 'quoting', '--quoting-style', styles) ??
    styles.find((name) => name === env.get('QUOTING_STYLE')) ??
    (tty ? 'shell-escape' : 'literal');
  const quote = QUOTING_STYLES[style] as (name: Bytes, utf8: boolean) => Bytes;
  const hideControls = (options.last('hideControls', 'showControls') ?? (tty && 'hideControls')) === 'hideControls';
  const palette = applies(tool, 'color') ? paletteOf(env) : undefined;
  const width = count(tool, 'width', 'line width') ?? tty?.columns ?? (Number(env.get('COLUMNS')) || 80);
  return {
    format,
    sort: sort === 'raw' ? 'none' : (sort ?? (time && format !== 'verbose' ? 'time' : 'name')),
    time: time === 'atime' ? 'accessed' : time === 'ctime' ? 'changed' : time ? 'born' : 'modified',
    timeFormats: format === 'verbose' ? chooseTimeFormats(tool) : LISTING_TIMES,
    indicator: options.last('indicator', ...marks) === 'classify' && !applies(tool, 'classify') ? 'none' : indicator,
    width: width > 0 ? width : Number.POSITIVE_INFINITY,
    tabSize: palette ? 0 : (count(tool, 'tabs', 'tab size') ?? 8),
    lineEnd: options.has('zero') ? '\0' : '\n',
    palette,
    alignQuotes: /^(shell|shell-escape|c-maybe)$/.test(style) && format !== 'commas' && format !== 'single-column',
    quote: (name) => (hideControls ? replaceUnprintable(quote(name, utf8), utf8, () => '?') : quote(name, utf8)),
    shows: chooseFilter(tool),
    formatSize: chooseSizes(tool),
  };
}
