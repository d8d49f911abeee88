import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { checkNumber, parseCount } from '../support/counts.ts';
import { expectOperands } from '../support/operands.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { lineEnd, openInput, orFail, readLines, redirectOutput, ZERO_TERMINATED } from './streams.ts';

interface Items {
  length: number;
  at(index: number): Bytes | undefined;
}

function rangeItems(tool: Tool, range: Bytes): Items {
  const invalid = new ToolError(`invalid input range: ${quote(tool, range)}`);
  const dash = range.indexOf('-');
  if (dash < 0) throw invalid;
  const [low = 0n, high = 0n] = [range.slice(0, dash), range.slice(dash + 1)].map((text) => {
    checkNumber(tool, 'invalid input range', text, parseCount(text));
    return BigInt(text);
  });
  if (high + 1n < low) throw invalid;
  return { length: Number(high - low + 1n), at: (index) => String(low + BigInt(index)) };
}

function* itemsOf(tool: Tool): Task<Items> {
  const [range, another] = tool.options.values('range');
  if (another !== undefined) throw new ToolError('multiple -i options specified');
  if (tool.options.has('echo')) {
    if (range !== undefined) throw new UsageError('cannot combine -e and -i options');
    return tool.operands;
  }
  const [name = '-'] = expectOperands(tool, 0, range === undefined ? 1 : 0);
  if (range !== undefined) return rangeItems(tool, range);
  return yield* orFail(tool, 'read error', readLines(tool, yield* openInput(tool, name), lineEnd(tool)));
}

export const shuf = defineTool({
  usage: '[OPTION]... [FILE]',
  summary: 'Print the lines of FILE, or of standard input, in a random order.',
  options: {
    echo: ['-e --echo', 'shuffle the operands instead'],
    range: ['-i --input-range=LOW-HIGH', 'shuffle these numbers instead'],
    count: ['-n --head-count=N', 'print at most N lines'],
    output: ['-o --output=FILE', 'write to FILE'],
    repeat: ['-r --repeat', 'choose each line afresh, without end unless -n is given'],
    zero: ZERO_TERMINATED,
  },
  unsupported: '--random-source=',
  *run(tool) {
    const { options, out } = tool;
    const { random } = tool.process.kernel;
    const counts = options
      .values('count')
      .map((text) => checkNumber(tool, 'invalid line count', text, parseCount(text)));
    const most = counts.reduce((least, count) => Math.min(least, count), Infinity);
    const items = most === 0 ? [] : yield* itemsOf(tool);
    const [output, repeats, end] = [options.value('output'), options.has('repeat'), lineEnd(tool)];
    if (output !== undefined) yield* redirectOutput(tool, output);
    if (repeats && most > 0 && items.length === 0) throw new ToolError('no lines to repeat');
    const below = (bound: number): number =>
      Math.floor(((random.next() * 2 ** 21 + (random.next() >>> 11)) / 2 ** 53) * bound);
    // A Fisher-Yates shuffle that records only the places that changed, so that a vast range costs nothing.
    const count = repeats ? most : Math.min(most, items.length);
    if (!repeats) checkLimit('variable memory', 8 * count);
    const moved = new Map<number, number>();
    for (let done = 0; done < count; done++) {
      const place = repeats ? below(items.length) : done + below(items.length - done);
      out.write(items.at(moved.get(place) ?? place) + end);
      if (!repeats) {
        moved.set(place, moved.get(done) ?? done).delete(done);
        checkLimit('array size', moved.size);
      }
      if (out.full) yield* out.flush();
    }
  },
});
