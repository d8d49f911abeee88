import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { parseCSize } from '../support/counts.ts';
import { eachInput } from '../support/inputs.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { type DumpType, parseTypes } from './od-types.ts';
import { eachBlock } from './streams.ts';

const SHORTHANDS: Record<string, Bytes> = {
  a: 'a',
  b: 'o1',
  c: 'c',
  d: 'u2',
  f: 'fF',
  h: 'x2',
  i: 'dI',
  l: 'dL',
  o: 'o2',
  s: 'd2',
  x: 'x2',
};
const RADIXES: Record<string, number> = { d: 10, o: 8, x: 16, n: 0 };

function sizeOption({ options }: Tool, name: string, flag: string): number | undefined {
  const text = options.value(name);
  const size = text === undefined ? undefined : parseCSize(text);
  if (text === undefined || size !== undefined) return size;
  throw new ToolError(`invalid ${/^\d/.test(text) ? 'suffix in ' : ''}${flag} argument '${text}'`);
}

function addressFormatter({ options }: Tool): (address: number) => Bytes {
  const letter = (options.value('radix') ?? 'o').slice(0, 1);
  const radix = RADIXES[letter];
  if (radix === undefined) {
    throw new ToolError(`invalid output address radix '${letter}'; it must be one character from [doxn]`);
  }
  return (address) => (radix === 0 ? '' : address.toString(radix).padStart(radix === 16 ? 6 : 7, '0'));
}

function rowSize(tool: Tool, types: DumpType[]): number {
  const unit = types.reduce((most, { size }) => Math.max(most, size), 1);
  const size = sizeOption(tool, 'width', '-w') ?? (tool.options.has('width') ? 32 : 16);
  checkLimit('array size', size);
  if (size > 0 && size % unit === 0) return size;
  tool.warn(`warning: invalid width ${size}; using ${unit} instead`);
  return unit;
}

/** Shows the bytes as one type. Spare columns are spread between the items, so that all types line up. */
function formatRow(bytes: Bytes, type: DumpType, size: number, columns: number, bigEndian: boolean): Bytes {
  const count = size / type.size;
  const spare = columns - type.width * count;
  const spareFrom = (index: number): number => Math.floor((spare * (count - index)) / count);
  let row = '';
  let index = 0;
  for (; index * type.size < bytes.length; index++) {
    const item = bytes.slice(index * type.size, (index + 1) * type.size).padEnd(type.size, '\0');
    const text = type.format(bigEndian || type.size === 1 ? item : [...item].reverse().join(''));
    row += text.padStart(type.width + spareFrom(index) - spareFrom(index + 1));
  }
  return type.showsText ? `${row.padEnd(columns)}  >${bytes.replace(/[^ -~]/g, '.')}<` : row;
}

export const od = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary:
    'Show the bytes of the FILEs, by default as octal pairs.\nA TYPE is a, c, or one of d f o u x with a size in bytes; z after it adds the text.',
  options: {
    radix: ['-A --address-radix=RADIX', 'show offsets in d, o or x, or not at all with n'],
    endian: ['--endian=ORDER', 'read numbers as big or little endian'],
    skip: ['-j --skip-bytes=N', 'skip the first N bytes'],
    limit: ['-N --read-bytes=N', 'show at most N bytes'],
    type: ['-t --format=TYPE', 'add a row of this type'],
    duplicates: ['-v --output-duplicates', 'do not print * for repeated rows'],
    width: ['-w[=N] --width[=N]', 'show N bytes in a row, or 32'],
    ...Object.fromEntries(
      Object.entries(SHORTHANDS).map(([letter, type]) => [letter, [`-${letter}`, `the same as -t ${type}`] as const]),
    ),
  },
  unsupported: '-S= --strings[=N] --traditional',
  *run(tool: Tool) {
    const { options, out } = tool;
    const offset = tool.operands.at(-1) ?? '';
    if (/^\+\d/.test(offset) && tool.operands.length <= 2)
      throw new ToolError(`the offset '${offset}' as an operand is not supported in Shellscope: use -j`);
    const written = options.given.flatMap(({ name, value }) => (name === 'type' ? value : SHORTHANDS[name]) ?? []);
    const types = (written.length > 0 ? written : ['o2']).flatMap((text) => parseTypes(tool, text));
    const formatAddress = addressFormatter(tool);
    const bigEndian = choose(tool, '--endian', options.value('endian') ?? 'little', ['little', 'big']) === 'big';
    const skip = sizeOption(tool, 'skip', '-j') ?? 0;
    const end = skip + (sizeOption(tool, 'limit', '-N') ?? Infinity);
    const size = rowSize(tool, types);
    const columns = types.reduce((most, type) => Math.max(most, ((type.width + 1) * size) / type.size), 0);
    const showsDuplicates = options.has('duplicates');
    let address = skip;
    let previous: Bytes | undefined;
    let starred = false;
    const print = (bytes: Bytes): void => {
      const repeats = bytes === previous && !showsDuplicates;
      if (!repeats) {
        const label = formatAddress(address);
        const rows = types.map((type) => formatRow(bytes, type, size, columns, bigEndian));
        out.write(`${label}${rows.join(`\n${' '.repeat(formatAddress(0).length)}`)}\n`);
      } else if (!starred) out.write('*\n');
      starred = repeats;
      previous = bytes;
      address += bytes.length;
    };
    let read = 0;
    let pending = '';
    let anyOpened = false;
    const take = (block: Bytes): void => {
      pending += block.slice(Math.max(0, skip - read));
      read += block.length;
      for (; pending.length >= size; pending = pending.slice(size)) print(pending.slice(0, size));
    };
    yield* eachInput(tool, tool.operands, (descriptor) => {
      anyOpened = true;
      return eachBlock(tool, descriptor, take, end - read);
    });
    if (!anyOpened) return;
    if (read < skip) throw new ToolError('cannot skip past end of combined input');
    if (pending) print(pending);
    if (formatAddress(address)) out.write(`${formatAddress(address)}\n`);
  },
});
