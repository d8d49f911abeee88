import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { charSize } from '../../../text/utf8.ts';
import { displayWidth } from '../../../text/width.ts';
import type { Change } from './changes.ts';
import { COLORS, type Report } from './report.ts';

/** The columns that a mark needs, with a space on each side. */
const GUTTER = 3;

/** Gives a function that lays out one row. */
function rowFormatter({
  settings,
  tool,
}: Report): (left: Bytes | undefined, mark: Bytes, right: Bytes | undefined) => Bytes {
  const { width, tabSize, color } = settings;
  const { utf8 } = tool.process;
  const expands = tool.options.has('expandTabs');
  const step = expands ? 1 : tabSize;
  const offset = Math.floor((width + step + GUTTER) / (2 * step)) * step;
  const half = Math.max(0, Math.min(offset - GUTTER, width - offset));
  const rightStart = half > 0 ? offset : width;
  const markColumn = Math.floor((half + rightStart - 1) / 2);
  const move = (from: number, to: number): Bytes => {
    const tabs = expands ? 0 : Math.floor(to / tabSize) - Math.floor(from / tabSize);
    return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % tabSize) : ' '.repeat(Math.max(0, to - from));
  };
  /** As much of a line as fits in its half, and the columns that this takes. */
  const clip = (line: Bytes, indent: number): [Bytes, number] => {
    let [text, wanted, used] = ['', 0, 0];
    for (let at = 0; at < line.length && line[at] !== '\n'; ) {
      const char = line.slice(at, at + (utf8 ? charSize(line, at) : 1));
      at += char.length;
      if (char === '\r') [text, wanted, used] = [`${text}\r${move(0, indent)}`, 0, 0];
      else if (char === '\t') {
        const stop = wanted + tabSize - (wanted % tabSize);
        if (wanted === used && (expands || stop < half)) {
          text += expands ? move(used, Math.min(stop, half)) : char;
          used = Math.min(stop, half);
        }
        wanted = stop;
      } else {
        wanted += displayWidth(char, utf8);
        if (wanted <= half) [text, used] = [text + char, wanted];
        // Nothing more of the line can show, unless a carriage return starts it over.
        else at = (line.indexOf('\r', at) + 1 || line.length + 1) - 1;
      }
    }
    return [text, used];
  };
  return (left, mark, right) => {
    const [leftEnds, rightEnds] = [left?.endsWith('\n'), right?.endsWith('\n')];
    let [row, column] = clip(left ?? '', 0);
    if (mark !== ' ') {
      row += move(column, markColumn) + (mark === '|' && leftEnds !== rightEnds ? (leftEnds ? '/' : '\\') : mark);
      column = markColumn + 1;
    }
    if (right !== undefined && right !== '\n') row += move(column, rightStart) + clip(right, rightStart)[0];
    if (leftEnds || rightEnds) row += '\n';
    return color && (mark === '<' || mark === '>') ? `\x1b[${COLORS[mark === '<' ? 0 : 1]}m${row}\x1b[0m` : row;
  };
}

export function* printSideBySide(report: Report): Task<void> {
  const { options, out } = report.tool;
  const [olds, news] = report.lines;
  const format = rowFormatter(report);
  const [hidesCommon, leftOnly] = [options.has('suppressCommon'), options.has('leftColumn')];
  const last: Change = [
    { start: olds.length, end: olds.length },
    { start: news.length, end: news.length },
  ];
  let [x, y] = [0, 0];
  for (const [deleted, inserted] of [...report.changes.filter((change) => report.matters(change)), last]) {
    if (leftOnly || hidesCommon) y = inserted.start;
    if (hidesCommon) x = deleted.start;
    while (x < deleted.start || y < inserted.start) {
      const [left, right] = [x < deleted.start ? olds[x++] : undefined, y < inserted.start ? news[y++] : undefined];
      out.write(format(left, left === undefined ? ')' : right === undefined ? '(' : ' ', right));
      if (out.full) yield* out.flush();
    }
    while (x < deleted.end || y < inserted.end) {
      const [left, right] = [x < deleted.end ? olds[x++] : undefined, y < inserted.end ? news[y++] : undefined];
      out.write(format(left, left === undefined ? '>' : right === undefined ? '<' : '|', right));
      if (out.full) yield* out.flush();
    }
  }
}
