import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { parseCSize } from '../support/counts.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { caretNotation, eachBlock, openInput, orFail, seekable } from './streams.ts';

interface Input {
  name: Bytes;
  descriptor: number;
  /** Read but not yet compared. */
  block: Bytes;
}

/** The operands of `cmp` or `diff`, whose messages name the last argument even if it is an option. */
export function comparedOperands({ operands, process }: Tool, least: number, most: number): Bytes[] {
  if (operands.length < least) throw new UsageError(`missing operand after '${process.argv.at(-1)}'`);
  if (operands.length > most) throw new UsageError(`extra operand '${operands[most]}'`);
  return operands;
}

function size(flag: string, text: Bytes): number {
  const value = parseCSize(text);
  if (value === undefined) throw new UsageError(`invalid ${flag} value '${text}'`);
  return value;
}

function* compare(tool: Tool, inputs: [Input, Input], limit: number): Task<number> {
  const { options, out, process } = tool;
  const [left, right] = inputs;
  const [lists, silent, showsBytes] = [options.has('list'), options.has('silent'), options.has('bytes')];
  const sizes = inputs
    .map(({ descriptor }) => seekable(tool, descriptor))
    .map((file) => (file ? file.inode.content.length - file.offset : 2 ** 63));
  const width = String(Math.min(limit, ...sizes)).length;
  const describe = (byte: Bytes): Bytes =>
    byte.charCodeAt(0).toString(8).padStart(3) + (showsBytes ? ` ${caretNotation(byte)}` : '');
  let [offset, newlines, atLineStart, status] = [0, 0, true, 0];
  while (offset < limit) {
    for (const input of inputs) input.block ||= yield* orFail(tool, input.name, process.read(input.descriptor));
    const common = Math.min(left.block.length, right.block.length, limit - offset);
    if (common === 0) {
      if (left.block === right.block) break;
      const line = lists ? '' : atLineStart ? `, line ${newlines}` : `, in line ${newlines + 1}`;
      const place = offset === 0 ? 'which is empty' : `after byte ${offset}${line}`;
      if (!silent) tool.warn(`EOF on ${(left.block ? right : left).name} ${place}`);
      return 1;
    }
    for (let at = 0; at < common; at++) {
      const [first, second] = [left.block.charAt(at), right.block.charAt(at)];
      offset++;
      if (first !== second) {
        status = 1;
        if (lists)
          out.write(
            `${String(offset).padStart(width)} ${describe(first).padEnd(showsBytes ? 8 : 0)} ${describe(second)}\n`,
          );
        else {
          const bytes = showsBytes ? ` is ${describe(first)} ${describe(second)}` : '';
          if (!silent) out.write(`${left.name} ${right.name} differ: byte ${offset}, line ${newlines + 1}${bytes}\n`);
          return 1;
        }
      }
      atLineStart = first === '\n';
      if (atLineStart) newlines++;
    }
    for (const input of inputs) input.block = input.block.slice(common);
    yield* out.flush();
  }
  return status;
}

export const cmp = defineTool({
  usage: '[OPTION]... FILE1 [FILE2 [SKIP1 [SKIP2]]]',
  summary: 'Find the first byte at which two files differ. The status is 0 for none, 1 for one, and 2 for trouble.',
  options: {
    bytes: ['-b --print-bytes', 'also print the bytes that differ'],
    skip: ['-i --ignore-initial=N[:N]', 'skip N bytes at the start of each file'],
    list: ['-l --verbose', 'list every byte that differs'],
    limit: ['-n --bytes=N', 'compare at most N bytes'],
    silent: ['-s --quiet --silent', 'only set the status'],
  },
  failureStatus: 2,
  usageHint: "cmp: Try 'cmp --help' for more information.",
  *run(tool) {
    const { options } = tool;
    if (options.has('list') && options.has('silent')) throw new UsageError('options -l and -s are incompatible');
    const limit = options.has('limit') ? size('--bytes', options.value('limit') as Bytes) : Infinity;
    const skips = options.value('skip')?.split(':') ?? ['0'];
    const [first = '', second = '-', firstSkip = skips[0], secondSkip = skips.at(-1)] = comparedOperands(tool, 1, 4);
    const sizes = [firstSkip, secondSkip].map((text = '') => size('--ignore-initial', text));
    const inputs: Input[] = [];
    for (const name of [first, second]) {
      try {
        inputs.push({ name, descriptor: yield* openInput(tool, name, name), block: '' });
      } catch (error) {
        throw error instanceof ToolError && options.has('silent') ? new ToolError('') : error;
      }
    }
    if (first === second && sizes[0] === sizes[1]) return 0;
    for (const [index, { name, descriptor }] of inputs.entries()) {
      yield* orFail(
        tool,
        name,
        eachBlock(tool, descriptor, () => undefined, sizes[index]),
      );
    }
    return yield* compare(tool, inputs as [Input, Input], limit);
  },
});
