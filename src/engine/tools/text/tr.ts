import { checkLimit } from '../../limits.ts';
import { type Bytes, fromArray, toArray } from '../../text/bytes.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { eachBlock, orFail } from './streams.ts';
import { ALL_BYTES, type Element, parseSet } from './tr-sets.ts';

const DELETED = -1;

const isCase = ({ kind }: Element): boolean => kind === 'lower' || kind === 'upper';
const isClass = (element: Element): boolean => isCase(element) || element.kind === 'class';
const isFill = ({ kind }: Element): boolean => kind === 'fill';

function bytesOf(set: Element[]): Bytes {
  return set.reduce((all, { bytes }) => {
    checkLimit('string size', all.length + bytes.length);
    return all + bytes;
  }, '');
}

/** The offsets at which `[:lower:]` or `[:upper:]` start. */
function caseOffsets(set: Element[]): number[] {
  let end = 0;
  return set.flatMap((element) => {
    end += element.bytes.length;
    return isCase(element) ? [end - element.bytes.length] : [];
  });
}

function checkOperands(tool: Tool, deletes: boolean, squeezes: boolean): void {
  const { operands } = tool;
  const [least, most] = [deletes === squeezes ? 2 : 1, deletes && !squeezes ? 1 : 2];
  if (operands[0] === undefined) throw new UsageError('missing operand');
  if (operands.length < least) {
    const task = squeezes ? 'both deleting and squeezing repeats' : 'translating';
    throw new UsageError(`missing operand after ${quote(tool, operands[0])}\nTwo strings must be given when ${task}.`);
  }
  if (operands.length > most) {
    const note = operands.length === 2 ? '\nOnly one string may be given when deleting without squeezing repeats.' : '';
    throw new UsageError(`extra operand ${quote(tool, operands[most] as Bytes)}${note}`);
  }
}

/** The bytes that those of `from` become, in the same order. */
function replacements({ options }: Tool, from: Bytes, first: Element[], second: Element[]): Bytes {
  const complements = options.has('complement');
  if (second.some(({ kind }) => kind === 'equivalence')) {
    throw new ToolError('[=c=] expressions may not appear in string2 when translating');
  }
  if (second.some(({ kind }) => kind === 'class')) {
    throw new ToolError(
      "when translating, the only character classes that may appear in\nstring2 are 'upper' and 'lower'",
    );
  }
  const fill = second.find(isFill);
  if (fill) fill.bytes = fill.bytes.repeat(Math.max(0, from.length - bytesOf(second).length + 1));
  const aligned = caseOffsets(first);
  if (!complements && caseOffsets(second).some((offset) => offset <= from.length && !aligned.includes(offset))) {
    throw new ToolError('misaligned [:upper:] and/or [:lower:] construct');
  }
  let to = bytesOf(second);
  if (to.length < from.length && !options.has('truncate')) {
    if (to === '') throw new ToolError('when not truncating set1, string2 must be non-empty');
    if (isClass(second.at(-1) as Element)) {
      throw new ToolError(
        'when translating with string1 longer than string2,\nthe latter string must not end with a character class',
      );
    }
    to = to.padEnd(from.length, to.slice(-1));
  }
  if (complements && first.some(isClass) && (to.length !== from.length || new Set(to).size !== 1)) {
    throw new ToolError(
      'when translating with complemented character classes,\nstring2 must map all characters in the domain to one',
    );
  }
  return to;
}

/** Gives the size of the result. `before` is the byte that was printed last. */
function translateInPlace(bytes: Uint8Array, table: Int16Array, squeezed: Uint8Array, before: number): number {
  let previous = before;
  let size = 0;
  for (let at = 0; at < bytes.length; at++) {
    const code = table[bytes[at] as number] as number;
    if (code === DELETED || (code === previous && squeezed[code])) continue;
    bytes[size++] = code;
    previous = code;
  }
  return size;
}

export const tr = defineTool({
  usage: '[OPTION]... SET1 [SET2]',
  summary:
    'Replace, delete or squeeze bytes of standard input.\nA SET has bytes, escapes, ranges (a-z), classes ([:alpha:]) and repeats ([x*3], [x*]).',
  options: {
    complement: ['-c -C --complement', 'use every byte that is not in SET1'],
    delete: ['-d --delete', 'delete the bytes of SET1'],
    squeeze: ['-s --squeeze-repeats', 'print one byte for a run of a byte in the last SET'],
    truncate: ['-t --truncate-set1', 'cut SET1 to the length of SET2'],
  },
  stopAtOperand: true,
  *run(tool) {
    const { options } = tool;
    const [deletes, squeezes] = [options.has('delete'), options.has('squeeze')];
    checkOperands(tool, deletes, squeezes);
    const [first = [], second] = tool.operands.map((set) => parseSet(tool, set));
    if (first.some(isFill)) throw new ToolError('the [c*] repeat construct may not appear in string1');
    const fills = second?.filter(isFill).length ?? 0;
    if (fills > 1) throw new ToolError('only one [c*] repeat construct may appear in string2');
    if (fills && deletes) throw new ToolError('the [c*] construct may appear in string2 only when translating');
    const listed = bytesOf(first);
    const from = options.has('complement') ? ALL_BYTES.filter((byte) => !listed.includes(byte)).join('') : listed;
    const to = !second ? from : deletes ? bytesOf(second) : replacements(tool, from, first, second);

    const table = new Int16Array(256);
    const squeezed = new Uint8Array(256);
    for (let code = 0; code < 256; code++) table[code] = code;
    for (let at = 0; at < (deletes ? from.length : Math.min(from.length, to.length)); at++) {
      table[from.charCodeAt(at)] = deletes ? DELETED : to.charCodeAt(at);
    }
    for (let at = 0; squeezes && at < to.length; at++) squeezed[to.charCodeAt(at)] = 1;
    let previous = DELETED;
    const translate = (block: Bytes): void => {
      const bytes = toArray(block);
      const size = translateInPlace(bytes, table, squeezed, previous);
      previous = bytes[size - 1] ?? previous;
      tool.out.write(fromArray(bytes.subarray(0, size)));
    };
    yield* orFail(tool, 'read error', eachBlock(tool, 0, translate));
  },
});
