import { systemError } from '../../kernel/errors.ts';
import type { OpenRegularFile } from '../../kernel/open-file.ts';
import { SIGPIPE } from '../../kernel/signals.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { checkNumber, parseCount } from '../support/counts.ts';
import { eachInput } from '../support/inputs.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { amountOf, EXCERPT_OPTIONS, headerWriter, reportUnreadable, splitOffLast, takeFirst } from './excerpt.ts';
import { eachBlock, seekable } from './streams.ts';

/** GNU's `tail` hears of a change at once, so this looks often whatever `-s` says. */
const POLL_MILLISECONDS = 20;

interface Followed {
  name: Bytes;
  /** Absent while no file has the name. */
  file: OpenRegularFile | undefined;
}

/** `tail -5`, `tail +2` and `tail -5f`, which are understood only before at most one file. */
function rewrite(args: Bytes[]): Bytes[] {
  const [first = '', ...rest] = args;
  const [, sign, count, unit, follows] = /^([+-])(\d*)([bcl]?)(f?)$/.exec(first) ?? [];
  const oneFile = rest[0] === '--' ? rest.length <= 2 : rest.length <= 1 && !/^-./.test(rest[0] ?? '');
  if (!sign || !oneFile || first === '-' || first === '-c') return args;
  const amount = `${unit === 'b' || unit === 'c' ? '-c' : '-n'}${sign}${count || 10}${unit === 'b' ? 'b' : ''}`;
  return [amount].concat(follows ? ['-f'] : [], rest);
}

/** Moves on to the file that has the name now. */
function* reopen(tool: Tool, followed: Followed): Task<void> {
  const { process } = tool;
  const { name, file } = followed;
  try {
    if (name === '-' || process.files.stat(name) === file?.inode || process.files.stat(name).kind !== 'file') return;
    const descriptor = yield* process.open(name);
    followed.file = seekable(tool, descriptor);
    process.descriptors.close(descriptor);
    tool.warn(`${quoteName(name)} has ${file ? 'been replaced' : 'appeared'};  following new file`);
  } catch (error) {
    const { message } = systemError(error);
    if (file) tool.warn(`${quoteName(name)} has become inaccessible: ${message}`);
    followed.file = undefined;
  }
}

function* follow(tool: Tool, files: Followed[], byName: boolean, writeHeader: (name: Bytes) => void): Task<void> {
  const { process, options, out } = tool;
  const pid = Number(options.value('pid') ?? 0);
  const retries = options.has('retry') || options.has('F');
  let current = files.at(-1);
  for (let writerLives = true; writerLives; ) {
    if (!retries && files.every(({ file }) => !file)) throw new ToolError('no files remaining');
    yield* out.flush();
    yield* process.sleep(POLL_MILLISECONDS);
    writerLives = pid === 0 || process.kernel.processes.has(pid);
    // It ends as soon as its reader has gone, without waiting for more to write: `tail -f log | head -1`.
    const output = process.descriptors.find(1)?.inode;
    if (output?.kind === 'fifo' && output.pipe.readers === 0) {
      process.signal(SIGPIPE);
      throw new ToolError('');
    }
    for (const followed of files) {
      if (byName || (retries && !followed.file)) yield* reopen(tool, followed);
      const { name, file } = followed;
      if (!file) continue;
      const { content } = file.inode;
      if (content.length < file.offset) {
        tool.warn(`${quoteIfNeeded(name)}: file truncated`);
        file.offset = 0;
      }
      if (content.length === file.offset) continue;
      if (followed !== current) writeHeader(name);
      current = followed;
      out.write(content.slice(file.offset));
      file.offset = content.length;
    }
  }
}

export const tail = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Print the last 10 lines of each FILE, or of standard input.',
  options: {
    bytes: ['-c --bytes=NUM', 'print the last NUM bytes; with +NUM, from byte NUM on'],
    lines: ['-n --lines=NUM', 'print the last NUM lines; with +NUM, from line NUM on'],
    follow: ['-f --follow[=HOW]', 'keep printing what is added; HOW is name or descriptor'],
    F: ['-F', 'the same as --follow=name --retry'],
    pid: ['--pid=PID', 'stop following when process PID has ended'],
    retry: ['--retry', 'wait for a file that does not exist yet'],
    interval: ['-s --sleep-interval=N', 'look for changes at least every N seconds'],
    number: ['-NUM', 'as the first argument and with one FILE, the same as -n NUM'],
    ...EXCERPT_OPTIONS,
  },
  unsupported: '--max-unchanged-stats=',
  rewrite,
  *run(tool) {
    const { options, out } = tool;
    const misplaced = options.value('number');
    if (misplaced) throw new ToolError(`option used in invalid context -- ${misplaced[0]}`);
    const amount = amountOf(tool);
    const fromStart = [...options.values('bytes'), ...options.values('lines')].some((value) => value[0] === '+');
    const how = choose(tool, '--follow', options.value('follow') ?? 'descriptor', ['descriptor', 'name']);
    for (const pid of options.values('pid')) checkNumber(tool, 'invalid PID', pid, parseCount(pid));
    for (const seconds of options.values('interval')) {
      checkNumber(tool, 'invalid number of seconds', seconds, Number(seconds) >= 0 ? 0 : undefined);
    }
    const writeHeader = headerWriter(tool);
    const files: Followed[] = [];
    function* print(descriptor: number, name: Bytes): Task<void> {
      writeHeader(name);
      if (fromStart) {
        const skipped = { ...amount, count: Math.max(0, amount.count - 1) };
        yield* eachBlock(tool, descriptor, (block) => out.write(block.slice(takeFirst(block, skipped))));
      } else out.write(yield* splitOffLast(tool, descriptor, amount));
      const file = seekable(tool, descriptor);
      if (file || name !== '-') files.push({ name, file });
    }
    const follows = options.has('follow') || options.has('F');
    if (amount.count === 0 && !fromStart && !follows) return;
    yield* eachInput(tool, tool.operands, print, (name, error, opened) => {
      reportUnreadable(tool, name, error, opened);
      files.push({ name, file: undefined });
    });
    if (follows && files.length > 0) yield* follow(tool, files, how === 'name' || options.has('F'), writeHeader);
  },
});
