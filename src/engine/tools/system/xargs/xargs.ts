import { systemError } from '../../../kernel/errors.ts';
import { PAUSE, type Task } from '../../../kernel/task.ts';
import { replaceBounded } from '../../../text/bounded.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { decodeAnsiC } from '../../../text/escapes.ts';
import { quoteValue } from '../../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../../support/tool.ts';
import { ItemReader } from './item-reader.ts';
import { Runner } from './runner.ts';

const OPTIONS = {
  null: ['-0 --null', 'items end with NUL; quotes and blanks are not special'],
  file: ['-a --arg-file=FILE', 'read the items from FILE'],
  delimiter: ['-d --delimiter=CHAR', 'items end with CHAR; quotes and blanks are not special'],
  end: ['-E=WORD', 'stop reading at WORD'],
  optionalEnd: ['-e[=WORD] --eof[=WORD]', 'like -E'],
  replace: ['-I=MARK', 'run once for each line, with the line in place of MARK'],
  optionalReplace: ['-i[=MARK] --replace[=MARK]', 'like -I; MARK is {} unless given'],
  lines: ['-L=COUNT', 'at most COUNT lines for each command'],
  optionalLines: ['-l[=COUNT] --max-lines[=COUNT]', 'like -L; COUNT is 1 unless given'],
  count: ['-n --max-args=COUNT', 'at most COUNT items for each command'],
  terminal: ['-o --open-tty', 'let the commands read the terminal'],
  parallel: ['-P --max-procs=COUNT', 'run COUNT commands at a time; 0 is as many as possible'],
  interactive: ['-p --interactive', 'ask before each command'],
  slot: ['--process-slot-var=NAME', 'number the parallel commands in this variable'],
  skipEmpty: ['-r --no-run-if-empty', 'run nothing when there are no items'],
  size: ['-s --max-chars=SIZE', 'at most SIZE bytes for each command'],
  verbose: ['-t --verbose', 'print each command before it runs'],
  exit: ['-x --exit', 'fail where a command would pass the size of -s'],
} as const;

type Xargs = Tool<keyof typeof OPTIONS>;

const DEFAULT_SIZE = 131072;
/** What `-P 0` means, well within the machine's limit on processes. */
const MOST_PARALLEL = 200;

/** How items make up commands. At most one of `mark`, `lines` and `count` is set. */
interface Batching {
  mark?: Bytes;
  lines?: number;
  count?: number;
}

function parseNumber(text: Bytes, letter: string, least: number): number {
  if (!/^\s*[-+]?\d+$/.test(text)) throw new UsageError(`invalid number "${text}" for -${letter} option`);
  if (Number(text) < least) throw new UsageError(`value ${text} for -${letter} option should be >= ${least}`);
  return Number(text);
}

function parseBatching(tool: Xargs): Batching {
  let batching: Batching = {};
  const replaceWith = (next: Batching, option: string): void => {
    const [previous] = Object.keys(batching);
    const rival = previous === 'mark' ? '--replace' : previous === 'lines' ? '--max-lines' : '--max-args';
    if (previous && !(previous in next)) {
      tool.warn(`warning: options ${rival} and ${option} are mutually exclusive, ignoring previous ${rival} value`);
    }
    batching = next;
  };
  for (const { name, value } of tool.options.given) {
    if (name === 'replace' || name === 'optionalReplace') replaceWith({ mark: value ?? '{}' }, '--replace/-I/-i');
    else if (name === 'lines') replaceWith({ lines: parseNumber(value ?? '', 'L', 1) }, '-L');
    else if (name === 'optionalLines') replaceWith({ lines: parseNumber(value ?? '1', 'l', 1) }, '--max-lines/-l');
    else if (name === 'count') {
      const count = parseNumber(value ?? '', 'n', 1);
      if (count > 1 || batching.mark === undefined) replaceWith({ count }, '--max-args/-n');
    }
  }
  return batching;
}

function parseDelimiter({ options }: Xargs): Bytes | undefined {
  if (options.last('null', 'delimiter') === 'null') return '\0';
  const text = options.value('delimiter');
  if (text === undefined || text.length === 1) return text;
  if (/^\\([abfnrtv\\]|[0-7]{1,3}|x[\da-fA-F]{1,2})$/.test(text)) return decodeAnsiC(text, false) || '\0';
  throw new ToolError(
    text[0] === '\\'
      ? `Invalid escape sequence ${text} in input delimiter specification.`
      : `Invalid input delimiter specification ${text}: the delimiter must be either a single character or an escape sequence starting with \\.`,
  );
}

function* openItems({ process }: Xargs, path: Bytes): Task<number> {
  try {
    return path === '-' ? 0 : yield* process.open(path);
  } catch (error) {
    throw new ToolError(`Cannot open input file ${quoteValue(path, process.utf8)}: ${systemError(error).message}`);
  }
}

function sizeOf(words: Bytes[]): number {
  return words.reduce((size, word) => size + word.length + 1, 0);
}

function* feed(tool: Xargs, runner: Runner, path: Bytes): Task<void> {
  const { process, options } = tool;
  const { mark, lines, count } = parseBatching(tool);
  const delimiter = parseDelimiter(tool);
  const endWord = (delimiter === undefined && options.value(options.last('end', 'optionalEnd') ?? 'end')) || undefined;
  const command = tool.operands.length > 0 ? tool.operands : ['echo'];
  const limit = parseNumber(options.value('size') ?? String(DEFAULT_SIZE), 's', 1);
  const room = limit - sizeOf(command);
  if (room < 0) throw new ToolError('cannot fit single argument within argument list size limit');
  const reader = new ItemReader(tool, yield* openItems(tool, path), { delimiter, wholeLines: mark !== undefined });

  let batch: Bytes[] = [];
  let size = 0;
  let linesRead = 0;
  const flush = (): Task<void> => {
    const argv = command.concat(batch);
    [batch, size, linesRead] = [[], 0, 0];
    return runner.run(argv);
  };
  let error: ToolError | undefined;
  for (let ended = false; !ended && !error; ) {
    const line = yield* reader.next();
    if (!line) break;
    error = line.error;
    for (const item of line.items) {
      ended = item === endWord;
      if (item.length >= (mark === undefined ? room : limit)) error = new ToolError('argument line too long');
      if (ended || error !== line.error) break;
      if (mark !== undefined) {
        const argv = command.map((word, index) => (index > 0 ? replaceBounded(word, mark, () => item) : word));
        if (sizeOf(argv) > limit) throw new ToolError('argument list too long');
        yield* runner.run(argv);
        continue;
      }
      if (size + item.length >= room) {
        if (lines || (count && options.has('exit'))) throw new ToolError('argument list too long');
        yield* flush();
      }
      size += item.length + 1;
      if (batch.push(item) === count) yield* flush();
    }
    if (line.complete && ++linesRead === lines) yield* flush();
    if (process.tick()) yield PAUSE;
  }
  const runAnyway = !runner.ran && !error && mark === undefined && !options.has('skipEmpty');
  if (runAnyway || (batch.length > 0 && !(error && lines))) yield* flush();
  if (error) throw error;
}

export const xargs = defineTool({
  usage: '[OPTION]... [COMMAND [ARG]...]',
  summary: 'Run COMMAND, by default echo, with further arguments read from standard input.',
  options: OPTIONS,
  unsupported: '--show-limits',
  stopAtOperand: true,
  *run(tool: Xargs): Task<void> {
    const { options } = tool;
    const path = options.value('file') ?? '-';
    const runner = new Runner(tool, {
      parallel: parseNumber(options.value('parallel') ?? '1', 'P', 0) || MOST_PARALLEL,
      verbose: options.has('verbose'),
      interactive: options.has('interactive'),
      input: options.has('terminal') ? '/dev/tty' : path === '-' ? '/dev/null' : undefined,
      slotVariable: options.value('slot'),
    });
    try {
      yield* feed(tool, runner, path);
    } catch (error) {
      if (!(error instanceof ToolError) || error instanceof UsageError) throw error;
      tool.warn(error.message);
      yield* runner.wait(0);
      throw new ToolError('', error.status);
    }
    yield* runner.wait(0);
  },
});
