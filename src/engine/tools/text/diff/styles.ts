import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { Change, Pair, Span } from './changes.ts';
import { isEmpty, type Report, type Side } from './report.ts';

/** `3,5`, or `3` for one line; for no line, the one before the place. */
function range({ start, end }: Span): string {
  return end > start + 1 ? `${start + 1},${end}` : `${end}`;
}

function letterOf([olds, news]: Change): string {
  return isEmpty(olds) ? 'a' : isEmpty(news) ? 'd' : 'c';
}

export function* printNormal(report: Report): Task<void> {
  const { out } = report.tool;
  for (const change of report.changes.filter((each) => report.matters(each))) {
    const [olds, news] = change;
    out.write(`${report.paint(range(olds) + letterOf(change) + range(news), 'numbers')}\n`);
    yield* report.print(0, olds, '<');
    if (letterOf(change) === 'c') out.write('---\n');
    yield* report.print(1, news, '>');
  }
}

/** Commands for `ed`, last first so that the line numbers hold. */
export function* printEd(report: Report): Task<void> {
  const { out } = report.tool;
  for (const change of report.changes.filter((each) => report.matters(each)).reverse()) {
    const [olds, { start, end }] = change;
    out.write(`${range(olds)}${letterOf(change)}\n`);
    for (let at = start; at < end; at++) {
      // A lone dot would end the input, so it is written as two and then mended.
      if (report.lines[1][at] === '.\n') out.write(`..\n.\ns/.//\n${at + 1 < end ? 'a\n' : ''}`);
      else {
        yield* report.print(1, { start: at, end: at + 1 });
        if (at + 1 === end) out.write('.\n');
      }
    }
  }
}

export function* printRcs(report: Report): Task<void> {
  const { out } = report.tool;
  for (const [olds, news] of report.changes.filter((each) => report.matters(each))) {
    if (!isEmpty(olds)) out.write(`d${olds.start + 1} ${olds.end - olds.start}\n`);
    if (!isEmpty(news)) out.write(`a${olds.end} ${news.end - news.start}\n`);
    yield* report.print(1, news);
  }
}

/** Changes that are close enough to share their context. */
interface Hunk {
  changes: Change[];
  spans: Pair<Span>;
  heading: Bytes;
}

function hunksOf(report: Report): Hunk[] {
  const { context, isHeading } = report.settings;
  const groups: Change[][] = [];
  for (const change of report.changes) {
    const group = groups.at(-1);
    const gap = change[0].start - (group?.at(-1)?.[0].end ?? -Infinity);
    if (group && gap < (report.matters(change) ? 2 * context + 1 : context)) group.push(change);
    else groups.push([change]);
  }
  let searched = 0;
  let heading = '';
  return groups
    .filter((changes) => changes.some((change) => report.matters(change)))
    .map((changes) => {
      const spanOf = (side: Side): Span => ({
        start: Math.max(0, (changes[0] as Change)[side].start - context),
        end: Math.min(report.lines[side].length, (changes.at(-1) as Change)[side].end + context),
      });
      const spans: Pair<Span> = [spanOf(0), spanOf(1)];
      const found = isHeading && report.lines[0].slice(searched, spans[0].start).findLast(isHeading);
      searched = spans[0].start;
      if (found)
        heading = ` ${found
          .replace(/^[ \t-\r]+/, '')
          .slice(0, 40)
          .replace(/[ \t-\r]+$/, '')}`;
      return { changes, spans, heading };
    });
}

/** Prints one side of a hunk: its unchanged lines, and what `printChange` makes of each change. */
function* printAround(report: Report, hunk: Hunk, side: Side, printChange: (change: Change) => Task<void>): Task<void> {
  const colored = report.settings.style === 'context';
  let { start } = hunk.spans[side];
  for (const change of hunk.changes) {
    yield* report.print(side, { start, end: change[side].start }, ' ', colored);
    yield* printChange(change);
    start = change[side].end;
  }
  yield* report.print(side, { start, end: hunk.spans[side].end }, ' ', colored);
}

export function* printUnified(report: Report, labels: Pair<Bytes>): Task<void> {
  const { out } = report.tool;
  const extent = ({ start, end }: Span): string =>
    end === start + 1 ? `${end}` : `${Math.min(start + 1, end)},${end - start}`;
  out.write(`${report.paint(`--- ${labels[0]}`, 'names')}\n${report.paint(`+++ ${labels[1]}`, 'names')}\n`);
  for (const hunk of hunksOf(report)) {
    out.write(
      `${report.paint(`@@ -${extent(hunk.spans[0])} +${extent(hunk.spans[1])} @@`, 'numbers')}${hunk.heading}\n`,
    );
    yield* printAround(report, hunk, 0, function* ([olds, news]) {
      yield* report.print(0, olds, '-');
      yield* report.print(1, news, '+');
    });
  }
}

export function* printContext(report: Report, labels: Pair<Bytes>): Task<void> {
  const { out } = report.tool;
  out.write(`${report.paint(`*** ${labels[0]}`, 'names')}\n${report.paint(`--- ${labels[1]}`, 'names')}\n`);
  for (const hunk of hunksOf(report)) {
    out.write(`***************${hunk.heading}\n`);
    for (const side of [0, 1] as const) {
      const lines = range(hunk.spans[side]);
      out.write(`${report.paint(side ? `--- ${lines} ----` : `*** ${lines} ****`, 'numbers')}\n`);
      if (hunk.changes.every((change) => isEmpty(change[side]))) continue;
      const markOf = (change: Change): Bytes => (letterOf(change) === 'c' ? '!' : side ? '+' : '-');
      yield* printAround(report, hunk, side, (change) => report.print(side, change[side], markOf(change)));
    }
  }
}
