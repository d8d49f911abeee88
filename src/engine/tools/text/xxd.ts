import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { parseCSize } from '../support/counts.ts';
import { expectOperands } from '../support/operands.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { eachBlock, eachLine, orFail, redirectOutput, seekable } from './streams.ts';

type Style = 'bits' | 'littleEndian' | 'include' | 'plain' | 'normal';

const COLUMNS: Record<Style, number> = { bits: 6, littleEndian: 16, include: 12, plain: 30, normal: 16 };

/** `xxd` takes no clusters: a word such as `-ps` or `-cols` is known by its first letter. */
function rewrite(args: Bytes[]): Bytes[] {
  return args.map((arg) => {
    if (/^--?(?:h|help)$/.test(arg)) return '--help';
    if (/^--?(?:v|version)$/.test(arg)) return '--version';
    if (/^--?capitalize$/.test(arg)) return '-C';
    return (
      /^--?([abCdeEipru]|c(?=ols)|g(?=roup)|l(?=en)|n(?=ame)|o(?=ffset)|s(?=eek|kip))/.exec(arg)?.[0].slice(-2) ?? arg
    );
  });
}

function numberOption({ options }: Tool, name: string): number | undefined {
  const [, sign, digits] = /^\+?(-?)(0x[\da-f]+|\d*)/i.exec(options.value(name) ?? '') ?? [];
  return options.has(name) ? (parseCSize(digits ?? '') ?? 0) * (sign ? -1 : 1) : undefined;
}

/** Gives a function from a row's bytes and offset to its line. */
function rowFormatter(tool: Tool, style: Style, columns: number): (bytes: Bytes, offset: number) => Bytes {
  const upper = tool.options.has('upper');
  const digits = Array.from({ length: 256 }, (_, code) => {
    const text = style === 'bits' ? code.toString(2).padStart(8, '0') : code.toString(16).padStart(2, '0');
    return style === 'include' ? `0x${text}` : text;
  }).map((text) => (upper ? text.toUpperCase() : text));
  const cells = (bytes: Bytes): Bytes[] => Array.from(bytes, (byte) => digits[byte.charCodeAt(0)] as Bytes);
  if (style === 'plain') return (bytes) => cells(bytes).join('');
  if (style === 'include') return (bytes) => `  ${cells(bytes).join(', ')}`;
  const asked = numberOption(tool, 'group') ?? (style === 'bits' ? 1 : style === 'littleEndian' ? 4 : 2);
  const group = asked < 1 || asked > columns ? columns : asked;
  if (style === 'littleEndian' && group & (group - 1)) {
    throw new ToolError('number of octets per group must be a power of 2 with -e.', 1);
  }
  const cellWidth = style === 'bits' ? 8 : 2;
  const width = columns * cellWidth + Math.ceil(columns / group) - 1;
  const shift = numberOption(tool, 'offset') ?? 0;
  const radix = tool.options.has('decimal') ? 10 : 16;
  return (bytes, offset) => {
    const groups: Bytes[] = [];
    for (let at = 0; at < bytes.length; at += group) {
      const texts = cells(bytes.slice(at, at + group));
      groups.push(
        style === 'littleEndian'
          ? texts
              .reverse()
              .join('')
              .padStart(2 * group)
          : texts.join(''),
      );
    }
    const address = (offset + shift).toString(radix).padStart(8, '0');
    return `${address}: ${groups.join(' ').padEnd(width)}  ${bytes.replace(/[^ -~]/g, '.')}`;
  };
}

/** Moves to where `-s` says, and gives that offset. */
function* seek(tool: Tool, descriptor: number): Task<number> {
  const offset = numberOption(tool, 'seek') ?? 0;
  const file = seekable(tool, descriptor);
  if (file && tool.options.has('seek')) {
    const relative = tool.options.value('seek')?.startsWith('+');
    const target = offset + (relative ? file.offset : offset < 0 ? file.inode.content.length : 0);
    if (target < 0) throw new ToolError('Sorry, cannot seek.', 4);
    file.offset = target;
    return target;
  }
  let skipped = 0;
  yield* eachBlock(tool, descriptor, (block) => (skipped += block.length), offset);
  if (skipped !== offset) throw new ToolError('Sorry, cannot seek.', 4);
  return offset;
}

function* dump(tool: Tool, descriptor: number, style: Style, columns: number): Task<void> {
  const { options, out } = tool;
  const format = rowFormatter(tool, style, columns);
  const source = options.value('name') ?? (descriptor === 0 ? undefined : tool.operands[0]);
  const identifier = style === 'include' && source?.replace(/[^A-Za-z\d]/g, '_').replace(/^\d/, '__$&');
  const declare = (suffix: string): Bytes =>
    options.has('capitalize') ? `${identifier}${suffix}`.toUpperCase() : `${identifier}${suffix}`;
  const skipsZeros = options.has('autoskip') && style !== 'plain' && style !== 'include';
  const start = yield* seek(tool, descriptor);
  const separator = style === 'include' ? ',\n' : '\n';
  const limit = numberOption(tool, 'length') ?? -1;
  let size = 0;
  let pending = '';
  let zeroRows = 0;
  const write = (line: Bytes): void =>
    out.write(style === 'include' ? (size > 0 ? separator : '') + line : `${line}\n`);
  /** Of a run of rows of zeros the first is shown, and a star stands for the others if there are several. */
  const endZeros = (hidden: number): void => {
    if (hidden === 1) write(format('\0'.repeat(columns), start + size - (zeroRows - 1) * columns));
    else if (hidden > 1) write('*');
  };
  const print = (bytes: Bytes): void => {
    const zeros = skipsZeros && bytes.length === columns && !/[^\0]/.test(bytes);
    if (!zeros) endZeros(zeroRows - 1);
    zeroRows = zeros ? zeroRows + 1 : 0;
    if (zeroRows <= 1) write(format(bytes, start + size));
    size += bytes.length;
  };
  const take = (block: Bytes): void => {
    checkLimit('array size', pending.length);
    for (pending += block; pending.length >= columns; pending = pending.slice(columns))
      print(pending.slice(0, columns));
  };
  if (identifier) out.write(`unsigned char ${declare('')}[] = {\n`);
  yield* eachBlock(tool, descriptor, take, limit < 0 ? Infinity : limit);
  if (pending) print(pending);
  if (zeroRows > 1) {
    endZeros(zeroRows - 2);
    write(format('\0'.repeat(columns), start + size - columns));
  }
  if (style === 'include' && size > 0) out.write('\n');
  if (identifier) out.write(`};\nunsigned int ${declare('_len')} = ${size};\n`);
}

function* revert(tool: Tool, descriptor: number, style: Style, columns: number): Task<void> {
  const { out } = tool;
  const file = seekable(tool, 1);
  const shift = numberOption(tool, 'seek') ?? 0;
  let position = 0;
  const writeAt = (offset: number, hex: Bytes): void => {
    if (file && offset !== position) {
      checkLimit('file system size', offset);
      out.release();
      file.offset = Math.max(0, offset);
    } else if (offset < position) throw new ToolError('Sorry, cannot seek backwards.', 5);
    else {
      checkLimit('string size', offset - position);
      out.write('\0'.repeat(offset - position));
    }
    out.write(hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))));
    position = offset + hex.length / 2;
  };
  let odd = '';
  if (style === 'plain') writeAt(shift, '');
  yield* eachLine(tool, descriptor, '\n', (line) => {
    if (style === 'plain') {
      const text = odd + line.replace(/[ \t\r]/g, '');
      const pairs = text.match(/[\da-f]{2}|[\da-f]$/gi) ?? [];
      odd = pairs.at(-1)?.length === 1 ? (pairs.pop() as Bytes) : '';
      writeAt(position, pairs.join(''));
      return;
    }
    // Two bytes in a row that are not digits end the data, and so part it from the text beside it.
    const [, address, data = ''] = /^[^\da-f]*([\da-f]+)[^\da-f]{1,2}(.*?)(?:[^\da-f]{2}|$)/i.exec(line) ?? [];
    if (address)
      writeAt(Number.parseInt(address, 16) + shift, (data.match(/[\da-f]{2}/gi) ?? []).slice(0, columns).join(''));
  });
}

export const xxd = defineTool({
  usage: '[OPTION]... [INPUT [OUTPUT]]',
  summary: 'Show bytes in hexadecimal beside their text, or turn such a dump back into bytes.',
  options: {
    autoskip: ['-a', 'print * for a run of rows of zeros'],
    bits: ['-b', 'show bits instead'],
    capitalize: ['-C', 'with -i: write the names in capitals'],
    columns: ['-c=N', 'show N bytes in a row'],
    decimal: ['-d', 'show offsets in decimal'],
    littleEndian: ['-e', 'show each group as a little-endian number'],
    group: ['-g=N', 'put a space after every N bytes'],
    include: ['-i', 'write an array for a C program'],
    length: ['-l=N', 'stop after N bytes'],
    name: ['-n=NAME', 'with -i: the name of the array'],
    offset: ['-o=N', 'add N to the offsets shown'],
    plain: ['-p', 'print only the digits'],
    revert: ['-r', 'turn a dump back into bytes'],
    seek: ['-s=N', 'start at offset N; with -N, that far from the end'],
    upper: ['-u', 'use capital letters for digits'],
  },
  unsupported: '-E',
  stopAtOperand: true,
  rewrite,
  *run(tool) {
    const { options } = tool;
    const style = options.last('bits', 'littleEndian', 'include', 'plain') ?? 'normal';
    const asked = numberOption(tool, 'columns');
    const columns = asked === 0 && style === 'plain' ? Infinity : asked || COLUMNS[style];
    if (columns < 1 || (columns > 256 && style !== 'plain' && style !== 'include')) {
      throw new ToolError('invalid number of columns (max. 256).');
    }
    const [input = '-', output = '-'] = expectOperands(tool, 0, 2);
    const reverts = options.has('revert');
    if (reverts && style !== 'plain' && style !== 'normal')
      throw new ToolError('Sorry, cannot revert this type of hexdump', 255);
    const descriptor = input === '-' ? 0 : yield* orFail(tool, input, tool.process.open(input), 2);
    // Reverting patches the output file rather than replacing it.
    if (output !== '-') yield* redirectOutput(tool, output, output, reverts ? 'read-write' : 'write');
    yield* orFail(tool, '', (reverts ? revert : dump)(tool, descriptor, style, columns), 2);
  },
});
