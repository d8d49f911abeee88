import type { Bytes } from './bytes.ts';

/** A finite floating-point value, held exactly: `mantissa * 2 ** exponent`. */
export interface BinaryFloat {
  negative: boolean;
  mantissa: bigint;
  exponent: number;
}

/** C's `long double` on x86-64, which has 64 bits of mantissa. Bash's `printf`, `seq` and `sort -g` compute in it. */
export type LongDouble = BinaryFloat | { negative: boolean; special: 'inf' | 'nan' };

const PRECISION = 64;
const LEAST_EXPONENT = -16445;
const GREATEST_EXPONENT = 16320;

export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0] as string, 16));
}

/** Divides, rounding a tie to the even result. */
export function divideToNearest(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend - quotient * divisor) * 2n;
  return twiceRest > divisor || (twiceRest === divisor && quotient & 1n) ? quotient + 1n : quotient;
}

/** The long double nearest to `top / bottom * 2 ** scale`. */
function nearestLongDouble(negative: boolean, top: bigint, bottom = 1n, scale = 0): LongDouble {
  if (top === 0n) return { negative, mantissa: 0n, exponent: 0 };
  const gap = bitLength(top) - bitLength(bottom);
  const reaches = gap >= 0 ? top >= bottom << BigInt(gap) : top << BigInt(-gap) >= bottom;
  const magnitude = gap + (reaches ? 1 : 0) + scale;
  if (magnitude < LEAST_EXPONENT) return { negative, mantissa: 0n, exponent: 0 };
  if (magnitude > GREATEST_EXPONENT + PRECISION) return { negative, special: 'inf' };
  let exponent = Math.max(magnitude - PRECISION, LEAST_EXPONENT);
  const shift = BigInt(scale - exponent);
  let mantissa = shift >= 0n ? divideToNearest(top << shift, bottom) : divideToNearest(top, bottom << -shift);
  if (mantissa >> 64n) {
    mantissa >>= 1n;
    exponent++;
  }
  return exponent > GREATEST_EXPONENT ? { negative, special: 'inf' } : { negative, mantissa, exponent };
}

const view = new DataView(new ArrayBuffer(8));

/** The exact value of a finite double. */
export function fromDouble(value: number): BinaryFloat {
  view.setFloat64(0, value);
  const bits = view.getBigUint64(0);
  const biased = Number((bits >> 52n) & 0x7ffn);
  const mantissa = BigInt.asUintN(52, bits) | (biased > 0 ? 1n << 52n : 0n);
  return { negative: bits >> 63n === 1n, mantissa, exponent: Math.max(biased, 1) - 1075 };
}

export interface ParsedFloat {
  value: LongDouble;
  /** How many bytes were read: 0 if there was no number. */
  length: number;
  outOfRange: boolean;
}

const FLOAT =
  /^[ \t-\r]*([+-]?)(?:(inf(?:inity)?|nan(?:\(\w*\))?)|0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?)/i;

/** No long double, and no tie between two, has more significant digits. Of the rest it matters only that they exist. */
const MAX_DIGITS = 12_000;

/** The digits that decide a value, and how many places their last one stands left of the point. */
function significand(whole: string, fraction: string): [digits: string, places: number] {
  const digits = (whole + fraction).replace(/^0+/, '');
  if (digits.length <= MAX_DIGITS) return [digits, -fraction.length];
  const sticky = /[^0]/.test(digits.slice(MAX_DIGITS)) ? '1' : '0';
  return [digits.slice(0, MAX_DIGITS) + sticky, digits.length - MAX_DIGITS - 1 - fraction.length];
}

/** Reads the number that the text starts with, as C's `strtold` does. */
export function parseLongDouble(text: Bytes): ParsedFloat {
  const [read = '', sign, name, hex, hexFraction = '', twos = '0', whole = '', fraction = '', tens = '0'] =
    FLOAT.exec(text) ?? [];
  const negative = sign === '-';
  const { length } = read;
  if (name) return { value: { negative, special: /^i/i.test(name) ? 'inf' : 'nan' }, length, outOfRange: false };
  const [digits, places] = hex === undefined ? significand(whole, fraction) : significand(hex, hexFraction);
  let value: LongDouble;
  if (hex === undefined) {
    const power = Math.max(-5000 - digits.length, Math.min(5000, Number(tens) + places));
    const fives = 5n ** BigInt(Math.abs(power));
    value = nearestLongDouble(negative, BigInt(digits) * (power > 0 ? fives : 1n), power > 0 ? 1n : fives, power);
  } else value = nearestLongDouble(negative, BigInt(`0x0${digits}`), 1n, Number(twos) + 4 * places);
  return { value, length, outOfRange: digits !== '' && ('special' in value || value.mantissa >> 63n === 0n) };
}

export function toDouble(value: LongDouble): number {
  if ('special' in value) return value.special === 'nan' ? Number.NaN : value.negative ? -Infinity : Infinity;
  // In two steps, because the power alone may underflow where the product does not.
  const magnitude = (Number(value.mantissa) / 2 ** PRECISION) * 2 ** (value.exponent + PRECISION);
  return value.negative ? -magnitude : magnitude;
}

/** The exact sum, as a multiple of `2 ** exponent`. */
function exactSum(left: BinaryFloat, right: BinaryFloat): [sum: bigint, exponent: number] {
  const exponent = Math.min(left.exponent, right.exponent);
  const scaled = (value: BinaryFloat): bigint =>
    (value.negative ? -value.mantissa : value.mantissa) << BigInt(value.exponent - exponent);
  return [scaled(left) + scaled(right), exponent];
}

/** Orders two values, neither of which is NaN. */
export function compareLongDoubles(left: LongDouble, right: LongDouble): number {
  const infinity = (value: LongDouble): number => ('special' in value ? Math.sign(toDouble(value)) : 0);
  if ('special' in left || 'special' in right) return infinity(left) - infinity(right);
  return Math.sign(Number(exactSum(left, { ...right, negative: !right.negative })[0]));
}

/** `start + times * step`, rounded after each operation as C rounds it. */
export function addMultiple(start: LongDouble, times: number, step: LongDouble): LongDouble {
  if ('special' in start) return start;
  const product =
    'special' in step ? step : nearestLongDouble(step.negative, step.mantissa * BigInt(times), 1n, step.exponent);
  if ('special' in product) return product;
  const [sum, exponent] = exactSum(start, product);
  return nearestLongDouble(sum < 0n, sum < 0n ? -sum : sum, 1n, exponent);
}
