import { PAUSE, type Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { formatInteger } from '../../../text/number-format.ts';
import { conversionOf } from '../../../text/printf-format.ts';
import type { Change } from './changes.ts';
import type { Formats, GroupKind } from './formats.ts';
import { isEmpty, type Report } from './report.ts';
import { expandTabs } from './settings.ts';

const CHARACTER = String.raw`c'(?:\\(?<octal>[0-7]{1,3})|(?<char>[^\\]))'`;
const NUMBER = String.raw`(?<flags>[-'0]*)(?<width>\d*)(?:\.(?<precision>\d*))?(?<conversion>[doxX])`;
const LINE_DIRECTIVE = new RegExp(`%(?:(?<simple>[%lL])|${CHARACTER}|${NUMBER}n)`, 'g');
const OPERAND = String.raw`(?:\d+|[eflmnEFLMN])`;
const GROUP_TOKEN = new RegExp(
  `%(?:(?<simple>[%<>=])|${CHARACTER}|${NUMBER}(?<letter>[eflmnEFLMN])|\\((?<left>${OPERAND})=(?<right>${OPERAND})\\?)|[^]`,
  'g',
);

type Directive = Partial<Record<string, Bytes>>;

/** What `%%`, `%c'x'` and a number's directive print. */
function plainText(
  { simple, octal, char, flags = '', width = '', precision, conversion }: Directive,
  number: number,
): Bytes {
  if (conversion) return formatInteger(number, conversionOf(flags, width, precision, conversion));
  return simple ?? char ?? String.fromCharCode(Number.parseInt(octal ?? '', 8) & 0xff);
}

function* printLines(report: Report, format: Bytes, side: 0 | 1, { start, end }: Change[0]): Task<void> {
  const { out, options, process } = report.tool;
  for (let at = start; at < end; at++) {
    const written = report.lines[side][at] as Bytes;
    const line = options.has('expandTabs') ? expandTabs(written, report.settings.tabSize) : written;
    let done = 0;
    for (const { 0: whole, index, groups = {} } of format.matchAll(LINE_DIRECTIVE)) {
      out.write(format.slice(done, index));
      out.write(
        groups.simple === 'L' ? line : groups.simple === 'l' ? line.replace(/\n$/, '') : plainText(groups, at + 1),
      );
      done = index + whole.length;
    }
    out.write(format.slice(done));
    if (out.full) yield* out.flush();
    else if (process.tick()) yield PAUSE;
  }
}

/** A small letter is about the old lines: the one before, the first, the last, the one after, and their number. */
function numberFor(operand: Bytes, change: Change): number {
  const { start, end } = change[operand < 'a' ? 1 : 0];
  return [start, start + 1, end, end + 1, end - start]['eflmn'.indexOf(operand.toLowerCase())] ?? Number(operand);
}

function* printGroup(report: Report, { lines, groups }: Formats, kind: GroupKind, change: Change): Task<void> {
  /** Each open `%(A=B?THEN:ELSE)`: the character that ends its present branch, and whether that branch is taken. */
  const open: { end: ':' | ')'; taken: boolean }[] = [];
  for (const { 0: token, groups: directive = {} } of groups[kind].matchAll(GROUP_TOKEN)) {
    const { simple, left, right = '', letter = '0' } = directive;
    const innermost = open.at(-1);
    if (left) open.push({ end: ':', taken: numberFor(left, change) === numberFor(right, change) });
    else if (token === innermost?.end) {
      open.pop();
      if (token === ':') open.push({ end: ')', taken: !innermost.taken });
    } else if (!open.every(({ taken }) => taken)) continue;
    else if (simple === '<') yield* printLines(report, lines.old, 0, change[0]);
    else if (simple === '>') yield* printLines(report, lines.new, 1, change[1]);
    else if (simple === '=') yield* printLines(report, lines.unchanged, 0, change[0]);
    else report.tool.out.write(token.length === 1 ? token : plainText(directive, numberFor(letter, change)));
  }
}

/** Prints both files as one, each group of lines in its format. */
export function* printMerged(report: Report): Task<void> {
  const formats = report.settings.formats as Formats;
  let [oldAt, newAt] = [0, 0];
  function* printUnchanged(oldEnd: number, newEnd: number): Task<void> {
    const between: Change = [
      { start: oldAt, end: oldEnd },
      { start: newAt, end: newEnd },
    ];
    if (!between.every(isEmpty)) yield* printGroup(report, formats, 'unchanged', between);
  }
  for (const change of report.changes.filter((each) => report.matters(each))) {
    const [olds, news] = change;
    yield* printUnchanged(olds.start, news.start);
    yield* printGroup(report, formats, isEmpty(news) ? 'old' : isEmpty(olds) ? 'new' : 'changed', change);
    [oldAt, newAt] = [olds.end, news.end];
  }
  yield* printUnchanged(report.lines[0].length, report.lines[1].length);
}
