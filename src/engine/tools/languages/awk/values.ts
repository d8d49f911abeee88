import type { Bytes } from '../../../text/bytes.ts';

/** Input that looks like a number: it compares as one, and prints as it was written. */
export class NumericString {
  constructor(
    readonly text: Bytes,
    readonly number: number,
  ) {}
}

/** `@/.../` */
export class RegexValue {
  readonly number = 0;
  constructor(readonly text: Bytes) {}
}

export type Value = number | Bytes | NumericString | RegexValue;

/** A scalar that nothing was assigned to: both "" and 0. */
export const UNASSIGNED = new NumericString('', 0);
/** The same before its first use, when it may still become an array. */
export const UNTYPED = new NumericString('', 0);

/** Ends awk with `fatal: message` and status 2. */
export class Fatal {
  constructor(readonly message: Bytes) {}
}

export function fatal(message: Bytes): never {
  throw new Fatal(message);
}

const NUMBER_PREFIX = /^[ \t-\r]*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)/;
const NOT_FINITE = /^[ \t-\r]*([-+])(?:(inf)|nan)[ \t-\r]*$/i;
const BLANK = /^[ \t-\r]*$/;
const MAX_EXACT_DIGITS = 15;

/** The value of a string of digits alone, or else -1. */
export function plainInteger(text: Bytes): number {
  if (text.length === 0 || text.length > MAX_EXACT_DIGITS) return -1;
  let number = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** Infinity and NaN count only with a sign. */
function notFinite(text: Bytes): number | undefined {
  const match = NOT_FINITE.exec(text);
  return match ? Number(`${match[1]}${match[2] ? 'Infinity' : 'NaN'}`) : undefined;
}

/** The number that a string starts with, or 0. */
export function parseNumber(text: Bytes): number {
  const integer = plainInteger(text);
  if (integer >= 0) return integer;
  const match = NUMBER_PREFIX.exec(text);
  return match ? Number(match[1]) : (notFinite(text) ?? 0);
}

/** As `parseNumber`, but `0x1f` is hexadecimal and `017` octal. */
export function parseConstant(text: Bytes): number {
  if (/^0x[\da-f]/i.test(text)) return Number.parseInt(text, 16);
  return /^0[0-7]+(?![\d.eE])/.test(text) ? Number.parseInt(text, 8) : parseNumber(text);
}

/** The value of a field or any other text from outside the program. */
export function fromInput(text: Bytes): Value {
  if (!(text.charCodeAt(0) <= 57)) return text;
  const integer = plainInteger(text);
  if (integer >= 0) return new NumericString(text, integer);
  const match = NUMBER_PREFIX.exec(text);
  const number = match ? (BLANK.test(text.slice(match[0].length)) ? Number(match[1]) : undefined) : notFinite(text);
  return number === undefined ? text : new NumericString(text, number);
}

export function toNumber(value: Value): number {
  return typeof value === 'number' ? value : typeof value === 'string' ? parseNumber(value) : value.number;
}

export function isNumeric(value: Value): value is number | NumericString {
  return typeof value === 'number' || value instanceof NumericString;
}

export function isTrue(value: Value): boolean {
  if (typeof value === 'number') return value !== 0;
  if (typeof value === 'string') return value !== '';
  return value instanceof NumericString ? value.number !== 0 : value.text !== '';
}
