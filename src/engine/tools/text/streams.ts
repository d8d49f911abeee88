import { systemError } from '../../kernel/errors.ts';
import type { OpenMode } from '../../kernel/file-system.ts';
import { OpenRegularFile } from '../../kernel/open-file.ts';
import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { LineReader } from '../support/line-reader.ts';
import { quote, quoteIfNeeded } from '../support/quote-name.ts';
import { type Tool, ToolError } from '../support/tool.ts';

export const ZERO_TERMINATED = ['-z --zero-terminated', 'lines end in NUL, not in a newline'] as const;

/** The end of a line for a tool whose `zero` option is ZERO_TERMINATED. */
export function lineEnd(tool: Tool): Bytes {
  return tool.options.has('zero') ? '\0' : '\n';
}

/** The byte that the `separator` option of `sort` or `join` names, or '' if it is empty. */
export function fieldSeparator(tool: Tool): Bytes | undefined {
  const separators = tool.options.values('separator').map((written) => (written === '\\0' ? '\0' : written));
  for (const separator of separators) {
    if (separator.length > 1)
      throw new ToolError(`multi-character tab ${quote(tool, separator)}`, undefined, {
        kind: 'delimiter',
        word: separator,
      });
    if (separator !== separators[0]) throw new ToolError('incompatible tabs');
  }
  return separators[0];
}

/** Hands each line to `use`, which writes to the tool's output. */
export function* eachLine(
  tool: Tool,
  descriptor: number,
  delimiter: Bytes,
  use: (line: Bytes, terminated: boolean) => void,
): Task<void> {
  const { out } = tool;
  const reader = new LineReader(tool.process, descriptor, out, delimiter);
  for (let line: Bytes | undefined; (line = reader.take() ?? (yield* reader.next())) !== undefined; ) {
    use(line, reader.terminated);
    if (out.full) yield* out.flush();
  }
}

/** Hands the input to `use` as it arrives, up to `limit` bytes of it, and sends on what that writes. */
export function* eachBlock(tool: Tool, descriptor: number, use: (block: Bytes) => void, limit = Infinity): Task<void> {
  for (let left = limit; left > 0; ) {
    const block = yield* tool.process.read(descriptor, Math.min(left, 65536));
    if (block === '') return;
    left -= block.length;
    use(block);
    yield* tool.out.flush();
  }
}

/** Adds all lines of the input to `lines`, whose `push` gives their number so far. */
export function* readLinesInto(
  tool: Tool,
  descriptor: number,
  delimiter: Bytes,
  lines: { push(line: Bytes): number },
): Task<void> {
  let size = 0;
  yield* eachLine(tool, descriptor, delimiter, (line) => {
    size += line.length;
    checkLimit('file system size', size);
    checkLimit('array size', lines.push(line));
  });
}

export function* readLines(tool: Tool, descriptor: number, delimiter: Bytes): Task<Bytes[]> {
  const lines: Bytes[] = [];
  yield* readLinesInto(tool, descriptor, delimiter, lines);
  return lines;
}

/** Runs a task whose failed system call ends the tool with `context: reason`. */
export function* orFail<T>(tool: Tool, context: Bytes, task: Task<T>, status?: number): Task<T> {
  try {
    return yield* task;
  } catch (error) {
    if (tool.out.failed) throw error;
    throw new ToolError((context && `${context}: `) + systemError(error).message, status);
  }
}

/** Opens a file that the tool cannot do without. `-` is standard input. */
export function* openInput(tool: Tool, name: Bytes, context = quoteIfNeeded(name)): Task<number> {
  return name === '-' ? 0 : yield* orFail(tool, context, tool.process.open(name));
}

/** Sends the tool's output to a file from now on. */
export function* redirectOutput(
  tool: Tool,
  name: Bytes,
  context = quoteIfNeeded(name),
  mode: OpenMode = 'write',
): Task<void> {
  const { descriptors } = tool.process;
  descriptors.set(1, descriptors.get(yield* orFail(tool, context, tool.process.open(name, mode))));
}

/** The file behind a descriptor, if it is one whose offset can be moved. */
export function seekable(tool: Tool, descriptor: number): OpenRegularFile | undefined {
  const file = tool.process.descriptors.find(descriptor);
  return file instanceof OpenRegularFile ? file : undefined;
}

/** The names in a `--files0-from` file. */
export function* readNames(tool: Tool, list: Bytes, context: Bytes): Task<Bytes[]> {
  return yield* orFail(tool, context, readLines(tool, yield* openInput(tool, list, context), '\0'));
}

/** Shows a byte as `cat -v` does: `^A`, `M-a`. */
export function caretNotation(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0);
  const low = code & 0x7f;
  const shown = low < 0x20 || low === 0x7f ? `^${String.fromCharCode(low ^ 0x40)}` : String.fromCharCode(low);
  return code < 0x80 ? shown : `M-${shown}`;
}
