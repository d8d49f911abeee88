import type { Bytes } from '../../text/bytes.ts';
import { quote } from './quote-name.ts';
import { type Tool, ToolError } from './tool.ts';

/** A count without a sign or a unit. */
export function parseCount(text: Bytes): number | undefined {
  return /^\s*\+?\d+$/.test(text) ? Number(text) : undefined;
}

/** A count with an optional unit: `b` is 512, `K` or `KiB` 1024, `KB` 1000, and so on up. */
export function parseSize(text: Bytes): number | undefined {
  const [, digits, unit, base] = /^(?:\s*\+?(\d+))?(?:(b|[kKmMGTPEZY])(iB|B)?)?$/.exec(text) ?? [];
  if (unit === undefined) return digits === undefined ? undefined : Number(digits);
  const factor = unit === 'b' ? 512 : (base === 'B' ? 1000 : 1024) ** ' KMGTPEZY'.indexOf(unit.toUpperCase());
  return Number(digits ?? 1) * factor;
}

/** Gives the number that was parsed from `text`, or fails as `problem: ‘text’` if there is none or it is out of range. */
export function checkNumber(tool: Tool, problem: string, text: Bytes, value: number | undefined, least = 0): number {
  if (value !== undefined && value >= least && value <= 2 ** 64) return value;
  const range = value !== undefined && value < least;
  const reason = range ? ': Numerical result out of range' : value ? ': Value too large for defined data type' : '';
  throw new ToolError(
    `${problem}: ${quote(tool, text)}${reason}`,
    undefined,
    value === undefined ? { kind: 'number', word: text } : undefined,
  );
}

/** Like `parseSize`, but as in C a leading `0x` means hexadecimal and a leading `0` octal. */
export function parseCSize(text: Bytes): number | undefined {
  return parseSize(
    text.replace(/^0(?:x[\da-f]+|[0-7]+)/i, (digits) => String(Number(digits.replace(/^0(?=\d)/, '0o')))),
  );
}
