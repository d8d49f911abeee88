import type { Task } from '../../kernel/task.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { LineReader } from '../support/line-reader.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool, ToolError } from '../support/tool.ts';
import { ORDER_OPTIONS, OrderCheck } from './order-check.ts';
import { lineEnd, openInput, orFail, ZERO_TERMINATED } from './streams.ts';

interface Side {
  number: number;
  name: Bytes;
  reader: LineReader;
  line?: Bytes;
  previous?: Bytes;
}

export const comm = defineTool({
  usage: '[OPTION]... FILE1 FILE2',
  summary: 'Compare two sorted files in three columns: lines only in FILE1, only in FILE2, and in both.',
  options: {
    first: ['-1', 'leave out the lines only in FILE1'],
    second: ['-2', 'leave out the lines only in FILE2'],
    both: ['-3', 'leave out the lines in both'],
    ...ORDER_OPTIONS,
    delimiter: ['--output-delimiter=TEXT', 'put TEXT between columns, not a tab'],
    total: ['--total', 'end with the size of each column'],
    zero: ZERO_TERMINATED,
  },
  *run(tool) {
    const { options, out, process } = tool;
    if (new Set(options.values('delimiter')).size > 1) throw new ToolError('multiple output delimiters specified');
    const delimiter = (options.value('delimiter') ?? '\t') || '\0';
    const end = lineEnd(tool);
    const check = new OrderCheck(tool);
    const shown = [!options.has('first'), !options.has('second'), !options.has('both')];
    const indents = shown.map((_, column) => delimiter.repeat(shown.slice(0, column).filter(Boolean).length));
    const totals: [number, number, number] = [0, 0, 0];
    function* advance(side: Side): Task<void> {
      const { reader, line, previous } = side;
      side.previous = line;
      side.line = reader.take() ?? (yield* orFail(tool, quoteIfNeeded(side.name), reader.next()));
      // At the end the last two lines are checked again, since a line without a partner may have come to light since.
      const [earlier, later] = side.line === undefined ? [previous, line] : [line, side.line];
      if (earlier !== undefined && later !== undefined && earlier > later) {
        check.report(side.number, `file ${side.number} is not in sorted order`);
      }
    }
    const sides: Side[] = [];
    for (const name of expectOperands(tool, 2, 2)) {
      const reader = new LineReader(process, yield* openInput(tool, name), out, end);
      sides.push({ number: sides.length + 1, name, reader });
      yield* advance(sides.at(-1) as Side);
    }
    const [left, right] = sides as [Side, Side];
    while (left.line !== undefined || right.line !== undefined) {
      const order = left.line === undefined ? 1 : right.line === undefined ? -1 : compareBytes(left.line, right.line);
      const column = order < 0 ? 0 : order > 0 ? 1 : 2;
      totals[column]++;
      check.sawUnpaired ||= order !== 0;
      if (shown[column]) out.write(`${indents[column]}${order < 0 ? left.line : right.line}${end}`);
      if (order <= 0) yield* advance(left);
      if (order >= 0) yield* advance(right);
    }
    if (options.has('total')) out.write([...totals, 'total'].join(delimiter) + end);
    check.finish();
  },
});
