import { type Bytes, toArray } from '../../text/bytes.ts';
import { formatFloat } from '../../text/number-format.ts';
import { quote } from '../support/quote-name.ts';
import { type Tool, ToolError } from '../support/tool.ts';

/** One way to show the input: a row of items of `size` bytes, each at most `width` characters. */
export interface DumpType {
  size: number;
  width: number;
  /** The item's bytes come most significant first. */
  format(item: Bytes): Bytes;
  /** Whether the row ends with its bytes as text. */
  showsText: boolean;
}

const NAMES = `nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si
  dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us sp`.split(/\s+/);
const SIZES: Record<string, number> = { C: 1, S: 2, I: 4, L: 8, F: 4, D: 8 };

function namedByte(byte: Bytes): Bytes {
  const code = byte.charCodeAt(0) & 0x7f;
  return NAMES[code] ?? (code === 0x7f ? 'del' : String.fromCharCode(code));
}

function escapedByte(byte: Bytes): Bytes {
  if (byte >= ' ' && byte <= '~') return byte;
  const letter = '0abtnvfr'['\0\x07\b\t\n\v\f\r'.indexOf(byte)];
  return letter ? `\\${letter}` : byte.charCodeAt(0).toString(8).padStart(3, '0');
}

function integerType(letter: string, size: number): Omit<DumpType, 'showsText'> {
  const radix = letter === 'o' ? 8 : letter === 'x' ? 16 : 10;
  const bits = 8 * size;
  const width = (letter === 'd' ? -(1n << BigInt(bits - 1)) : (1n << BigInt(bits)) - 1n).toString(radix).length;
  const format = (item: Bytes): Bytes => {
    let value = 0n;
    for (let at = 0; at < size; at++) value = (value << 8n) | BigInt(item.charCodeAt(at));
    const digits = (letter === 'd' ? BigInt.asIntN(bits, value) : value).toString(radix);
    return radix === 10 ? digits : digits.padStart(width, '0');
  };
  return { size, width, format };
}

/** With the fewest digits that read back as the same value. */
function shortestFloat(item: Bytes): Bytes {
  const view = new DataView(toArray(item).buffer);
  const single = item.length === 4;
  const value = single ? view.getFloat32(0) : view.getFloat64(0);
  if (Number.isNaN(value)) return item >= '\x80' ? '-nan' : 'nan';
  const subnormal = Math.abs(value) < (single ? 2 ** -126 : 2 ** -1022);
  for (let precision = subnormal ? 1 : single ? 6 : 15; ; precision++) {
    const text = formatFloat(value, { flags: '', width: undefined, precision, conversion: 'g' });
    if (!Number.isFinite(value) || (single ? Math.fround(Number(text)) : Number(text)) === value) return text;
  }
}

/** Reads the value of `-t`, such as `x1z` or `cd2`. */
export function parseTypes(tool: Tool, written: Bytes): DumpType[] {
  const items = written.matchAll(/(?:([ac])|([doux])([CSIL]|\d*)|f([FDL]|\d*))(z?)|./gs);
  return Array.from(items, ([item, character, integer, integerSize, floatSize, z]) => {
    if (z === undefined) throw new ToolError(`invalid character '${item}' in type string ${quote(tool, written)}`);
    const showsText = z !== '';
    if (character) return { size: 1, width: 3, format: character === 'a' ? namedByte : escapedByte, showsText };
    if (floatSize === 'L' || floatSize === '16')
      throw new ToolError(`type 'f${floatSize}' is not supported in Shellscope`);
    const sizeText = integer ? integerSize || 'I' : floatSize || 'D';
    const size = SIZES[sizeText] ?? Number(sizeText);
    if (!(integer ? [1, 2, 4, 8] : [4, 8]).includes(size)) {
      const lacking = `this system doesn't provide a ${size}-byte ${integer ? 'integral' : 'floating point'} type`;
      throw new ToolError(`invalid type string ${quote(tool, written)};\n${lacking}`);
    }
    if (integer) return { ...integerType(integer, size), showsText };
    return { size, width: size === 4 ? 15 : 24, format: shortestFloat, showsText };
  });
}
