import { systemError } from '../../kernel/errors.ts';
import type { Inode } from '../../kernel/inode.ts';
import { spawn } from '../../kernel/programs.ts';
import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { checkNumber, parseCount, parseSize } from '../support/counts.ts';
import { eachInput } from '../support/inputs.ts';
import { quote, quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { BY_SIZE, chunks } from './split-pieces.ts';

const OPTIONS = {
  lines: ['-l --lines=NUM -NUM', 'put NUM lines into each piece; the default is 1000'],
  bytes: ['-b --bytes=SIZE', 'put SIZE bytes into each piece'],
  lineBytes: ['-C --line-bytes=SIZE', 'put as many whole lines into each piece as fit into SIZE bytes'],
  chunks: ['-n --number=CHUNKS', 'make N pieces; l/N keeps lines whole, r/N deals them out, K/N prints piece K'],
  length: ['-a --suffix-length=NUM', 'give each suffix NUM characters'],
  decimal: ['-d --numeric-suffixes[=FROM]', 'count in digits, not letters'],
  hex: ['-x --hex-suffixes[=FROM]', 'count in hexadecimal'],
  ending: ['--additional-suffix=TEXT', 'end each name with TEXT'],
  elide: ['-e --elide-empty-files', 'with -n, make no empty files'],
  filter: ['--filter=COMMAND', 'give each piece to COMMAND, with its name in $FILE'],
  separator: ['-t --separator=CHAR', 'end lines at CHAR'],
  unbuffered: ['-u --unbuffered', 'accepted, since it changes no result'],
  verbose: ['--verbose', 'name each file as it is made'],
} as const;

type Split = Tool<keyof typeof OPTIONS>;

interface Plan {
  cut(text: Bytes): Iterable<Bytes>;
  /** How many pieces there will be, if that is known. */
  count?: number;
  /** The one piece to print, from 1. */
  only?: number;
}

function planOf(tool: Split): Plan {
  const { options } = tool;
  const ways = options.given.filter(({ name }) => name === 'chunks' || name in BY_SIZE);
  if (ways.length > 1) throw new UsageError('cannot split in more than one way');
  const written = options.value('separator') ?? '\n';
  const separator = written === '\\0' ? '\0' : written;
  if (separator === '') throw new ToolError('empty record separator');
  if (separator.length > 1) throw new ToolError(`multi-character separator ${quote(tool, separator)}`);
  const { name = 'lines', value = '1000' } = ways[0] ?? {};
  const counted = (problem: string, text: Bytes): number => checkNumber(tool, problem, text, parseCount(text), 1);
  if (name !== 'chunks') {
    const size =
      name === 'lines'
        ? counted('invalid number of lines', value)
        : checkNumber(tool, 'invalid number of bytes', value, parseSize(value), 1);
    return { cut: (text) => BY_SIZE[name as keyof typeof BY_SIZE](text, size, separator) };
  }
  const [, kind, index, total = ''] = /^(?:([lr])\/)?(?:([^/]*)\/)?(.*)$/s.exec(value) ?? [];
  const count = counted('invalid number of chunks', total);
  const only = index === undefined ? undefined : Number(index) > count ? 0 : parseCount(index);
  if (index !== undefined) checkNumber(tool, 'invalid chunk number', index, only, 1);
  return { cut: (text) => chunks(text, count, kind, separator), count, only };
}

/** Gives each suffix in turn. Where no length is fixed they grow, and still sort: `yz` is followed by `zaaa`. */
function suffixesOf(tool: Split, count: number | undefined): () => Bytes {
  const { options } = tool;
  const kind = options.last('decimal', 'hex');
  const digits = kind ? '0123456789abcdef'.slice(0, kind === 'hex' ? 16 : 10) : 'abcdefghijklmnopqrstuvwxyz';
  const base = digits.length;
  const from = kind && options.value(kind);
  if (from?.split('').some((digit) => !digits.includes(digit))) {
    throw new UsageError(
      `${quote(tool, from)}: invalid start value for ${kind === 'hex' ? 'hexadecimal' : 'numerical'} suffix`,
    );
  }
  const asked = options.value('length');
  const fixed = asked === undefined ? 0 : checkNumber(tool, 'invalid suffix length', asked, parseCount(asked));
  checkLimit('string size', fixed);
  let next = from ? Number.parseInt(from, base) : 0;
  const needed = count ? (count - 1 + (next < count ? next : 0)).toString(base).length : 0;
  if (fixed && fixed < needed) throw new ToolError(`the suffix length needs to be at least ${needed}`);
  let length = fixed || Math.max(needed, 2);
  if (next >= base ** length) throw new UsageError('numerical suffix start value is too large for the suffix length');
  const grows = !fixed && !from && !count;
  let lead = '';
  return () => {
    if (grows && next === (base - 1) * base ** (length - 1))
      [lead, length, next] = [lead + digits.at(-1), length + 1, 0];
    if (next >= base ** length) throw new ToolError('output file suffixes exhausted');
    const places = Array.from(
      (next++).toString(base).padStart(length, '0'),
      (digit) => digits[Number.parseInt(digit, base)],
    );
    return lead + places.join('');
  };
}

function* filter(tool: Split, command: Bytes, name: Bytes, piece: Bytes): Task<void> {
  const { process } = tool;
  if (tool.options.has('verbose')) tool.out.write(`executing with FILE=${quoteIfNeeded(name)}\n`);
  yield* tool.out.flush();
  const child = spawn(process, ['/bin/sh', '-c', command], new Map(process.env).set('FILE', name));
  child.descriptors.set(0, process.kernel.textInput(piece));
  const status = yield* process.wait(child);
  if (status !== 0)
    throw new ToolError(`with FILE=${quoteIfNeeded(name)}, exit ${status} from command: ${command}`, status);
}

function* save(tool: Split, name: Bytes, piece: Bytes, input: Inode): Task<void> {
  const { process } = tool;
  if (tool.options.has('verbose')) tool.out.write(`creating file ${quoteName(name)}\n`);
  if (process.files.find(name) === input) throw new ToolError(`${quoteName(name)} would overwrite input; aborting`);
  try {
    const descriptor = yield* process.open(name, 'write');
    yield* process.write(descriptor, piece);
    process.descriptors.close(descriptor);
  } catch (error) {
    throw new ToolError(`${quoteIfNeeded(name)}: ${systemError(error).message}`);
  }
}

export const split = defineTool({
  usage: '[OPTION]... [FILE [PREFIX]]',
  summary: 'Cut FILE, or standard input, into pieces named xaa, xab and so on, or with PREFIX in place of x.',
  options: OPTIONS,
  *run(tool) {
    const { options, process } = tool;
    const [file = '-', prefix = 'x', extra] = tool.operands;
    const { cut, count, only } = planOf(tool);
    const ending = options.value('ending') ?? '';
    if (ending.includes('/'))
      throw new UsageError(`invalid suffix ${quote(tool, ending)}, contains directory separator`);
    const nextSuffix = suffixesOf(tool, count);
    if (extra !== undefined) throw new UsageError(`extra operand ${quote(tool, extra)}`);
    const command = options.value('filter');
    function* splitInput(descriptor: number): Task<void> {
      const { inode } = process.descriptors.get(descriptor);
      const pieces = cut(yield* process.readAll(descriptor));
      if (only) return tool.out.write([...pieces][only - 1] ?? '');
      for (const piece of pieces) {
        if (piece === '' && options.has('elide')) continue;
        const name = prefix + nextSuffix() + ending;
        yield* command === undefined ? save(tool, name, piece, inode) : filter(tool, command, name, piece);
      }
    }
    yield* eachInput(tool, [file], splitInput, (name, { message }, opened) =>
      tool.fail(`${opened ? quoteIfNeeded(name) : `cannot open ${quoteName(name)} for reading`}: ${message}`),
    );
  },
});
