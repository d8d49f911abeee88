import type { Inode } from '../../../kernel/inode.ts';
import type { Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { formatInstant, instantOf } from '../../support/date/instant.ts';
import type { Tool } from '../../support/tool.ts';
import { orFail } from '../streams.ts';
import { findChanges, type Pair } from './changes.ts';
import { printMerged } from './merged.ts';
import { Report } from './report.ts';
import type { Settings } from './settings.ts';
import { printSideBySide } from './side-by-side.ts';
import { printContext, printEd, printNormal, printRcs, printUnified } from './styles.ts';

/** A file to compare. One without an inode is absent, and counts as empty. */
export interface Entry {
  path: Bytes;
  inode: Inode | undefined;
}

const PRINTERS = {
  normal: printNormal,
  context: printContext,
  unified: printUnified,
  ed: printEd,
  rcs: printRcs,
  sideBySide: printSideBySide,
  merged: printMerged,
};

/** A NUL within so many bytes of its start makes a file binary. */
const SNIFFED = 4096;

/** A name in a heading, in C's quotes if `patch` could misread it. */
function quotePath(path: Bytes): Bytes {
  const escaped = path.replace(/["\\]|[^ -\x7f]/g, (char) => {
    const letter = '"\\abtnvfr'['"\\\x07\b\t\n\v\f\r'.indexOf(char)];
    return `\\${letter ?? char.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
  return escaped !== path || path.includes(' ') ? `"${escaped}"` : path;
}

/** The options as they were typed, for the line that starts each comparison within directories. */
function typedOptions({ operands, process }: Tool): Bytes {
  const words = process.argv.slice(1);
  for (const operand of operands) words.splice(words.lastIndexOf(operand), 1);
  return words
    .map((word) => (/^[\w%+,./:@-]+$/.test(word) ? ` ${word}` : ` '${word.replaceAll("'", "'\\''")}'`))
    .join('');
}

function* contentOf(tool: Tool, { path, inode }: Entry): Task<Bytes> {
  if (!inode) return '';
  return yield* orFail(tool, path, path === '-' ? tool.process.readAll(0) : tool.process.readFile(path));
}

function linesOf({ options }: Tool, content: Bytes): Bytes[] {
  const text = options.has('stripReturns') ? content.replaceAll('\r\n', '\n') : content;
  const lines: Bytes[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf('\n', start) + 1 || text.length;
    checkLimit('array size', lines.push(text.slice(start, end)));
  }
  return lines;
}

/** Prints how two files differ, and gives the status. */
export function* compareFiles(tool: Tool, settings: Settings, entries: Pair<Entry>, nested: boolean): Task<number> {
  const { options, out, process } = tool;
  const { style } = settings;
  const labels = options.values('label');
  const both = entries.map(({ path }, side) => labels[side] ?? path).join(' and ');
  const first = yield* contentOf(tool, entries[0]);
  const contents = [first, entries[0].inode === entries[1].inode ? first : yield* contentOf(tool, entries[1])];
  const binary = !options.has('text') && contents.some((content) => content.slice(0, SNIFFED).includes('\0'));
  let differ = contents[0] !== contents[1];
  let trouble = false;
  const showsCommon = style === 'merged' || (style === 'sideBySide' && !options.has('suppressCommon'));
  if (!binary && (differ || showsCommon || style === 'ed')) {
    const incomplete = style === 'ed' ? contents.map((content) => /[^\n]/.test(content.slice(-1))) : [];
    const lines = contents.map((content, side) => linesOf(tool, incomplete[side] ? `${content}\n` : content)) as Pair<
      Bytes[]
    >;
    const report = new Report(tool, settings, lines, yield* findChanges(process, lines, settings));
    differ = report.changes.some((change) => report.matters(change));
    if (!options.has('brief') && (differ || showsCommon)) {
      const names = entries.map(({ path }, side) => labels[side] ?? quotePath(path));
      const locale = process.env.get('LC_ALL') || process.env.get('LC_TIME') || process.env.get('LANG') || 'C';
      const format = style === 'context' && /^(?:C|POSIX)$/.test(locale) ? '%a %b %e %T %Y' : '%Y-%m-%d %H:%M:%S.%N %z';
      const timeOf = ({ path, inode }: Entry): Bytes =>
        formatInstant(
          format,
          instantOf(path === '-' ? process.kernel.now() : (inode?.modified ?? 0)),
          process.env.get('TZ'),
        );
      const headings = entries.map((entry, side) => labels[side] ?? `${names[side]}\t${timeOf(entry)}`);
      if (nested) out.write(`diff${typedOptions(tool)} ${names.join(' ')}\n`);
      yield* PRINTERS[style](report, headings as Pair<Bytes>);
    }
    for (const [side, { path }] of entries.entries()) {
      if (!incomplete[side] || options.has('brief')) continue;
      tool.warn(`${labels[side] ?? path}: No newline at end of file\n`);
      trouble = true;
    }
  }
  if (differ && (binary || options.has('brief')))
    out.write(`${options.has('brief') ? 'Files' : 'Binary files'} ${both} differ\n`);
  if (!differ && !trouble && options.has('reportSame')) out.write(`Files ${both} are identical\n`);
  return trouble ? 2 : Number(differ);
}
