import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { eachInput } from '../support/inputs.ts';
import { defineTool, type Tool, UsageError } from '../support/tool.ts';
import {
  type Amount,
  amountOf,
  EXCERPT_OPTIONS,
  headerWriter,
  reportUnreadable,
  splitOffLast,
  takeFirst,
} from './excerpt.ts';
import { seekable } from './streams.ts';

/** What GNU's `head` reads at a time. The rest of a pipe is left to the next reader: `seq 9999 | { head; tail; }`. */
const BLOCK_SIZE = 8192;

/** Gives how many bytes were read but not printed. */
function* printFirst(tool: Tool, descriptor: number, left: Amount): Task<number> {
  while (left.count > 0) {
    const block = yield* tool.process.read(descriptor, left.delimiter ? BLOCK_SIZE : Math.min(left.count, 65536));
    const end = takeFirst(block, left);
    tool.out.write(block.slice(0, end));
    yield* tool.out.flush();
    if (block === '' || end < block.length) return block.length - end;
  }
  return 0;
}

/** `head -5` and `head -5c`. */
function rewrite(args: Bytes[]): Bytes[] {
  const [, count, letters = ''] = /^-(\d+)(.*)$/s.exec(args[0] ?? '') ?? [];
  if (count === undefined) return args;
  const invalid = /[^cbkmlqvz]/.exec(letters);
  if (invalid) throw new UsageError(`invalid trailing option -- ${invalid[0]}`);
  const unit = letters.replace(/[qvz]/g, '').at(-1) ?? 'l';
  const flags = Array.from(letters.replace(/[^qvz]/g, ''), (letter) => `-${letter}`);
  return [unit === 'l' ? `-n${count}` : `-c${count}${unit === 'c' ? '' : unit}`].concat(flags, args.slice(1));
}

export const head = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Print the first 10 lines of each FILE, or of standard input.',
  options: {
    bytes: ['-c --bytes=NUM', 'print the first NUM bytes; with -NUM, all but the last NUM'],
    lines: ['-n --lines=NUM', 'print the first NUM lines; with -NUM, all but the last NUM'],
    number: ['-NUM', 'as the first argument, the same as -n NUM'],
    ...EXCERPT_OPTIONS,
  },
  rewrite,
  *run(tool) {
    const misplaced = tool.options.value('number');
    if (misplaced) throw new UsageError(`invalid trailing option -- ${misplaced[0]}`);
    const amount = amountOf(tool);
    const allButLast = tool.options.value(amount.delimiter ? 'lines' : 'bytes')?.startsWith('-');
    const writeHeader = headerWriter(tool);
    function* print(descriptor: number, name: Bytes): Task<void> {
      writeHeader(name);
      const unused = allButLast
        ? (yield* splitOffLast(tool, descriptor, amount, (text) => tool.out.write(text))).length
        : yield* printFirst(tool, descriptor, { ...amount });
      const file = seekable(tool, descriptor);
      if (file) file.offset -= unused;
    }
    yield* eachInput(tool, tool.operands, print, (name, error, opened) => reportUnreadable(tool, name, error, opened));
  },
});
