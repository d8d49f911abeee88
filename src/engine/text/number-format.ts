import { checkLimit } from '../limits.ts';
import { type BinaryFloat, bitLength, divideToNearest, fromDouble, type LongDouble } from './binary-float.ts';
import type { Bytes } from './bytes.ts';

/** One conversion of C's printf: `%-8.2f` is `{ flags: '-', width: 8, precision: 2, conversion: 'f' }`. */
export interface FormatSpec {
  flags: string;
  width: number | undefined;
  precision: number | undefined;
  conversion: string;
}

/** Faster than `includes`, for so few characters. */
function hasFlag(flags: string, flag: string): boolean {
  for (let at = 0; at < flags.length; at++) if (flags[at] === flag) return true;
  return false;
}

const ZEROS = Array.from({ length: 8 }, (_, count) => '0'.repeat(count));

function zeroFilled(digits: string, size: number): string {
  const missing = size - digits.length;
  return missing <= 0 ? digits : missing < ZEROS.length ? ZEROS[missing] + digits : digits.padStart(size, '0');
}

/** Fills the width with spaces, counting bytes. It does not apply the precision. */
export function pad(text: Bytes, { flags, width = 0 }: Pick<FormatSpec, 'flags' | 'width'>): Bytes {
  if (width <= text.length) return text;
  checkLimit('string size', width);
  return hasFlag(flags, '-') ? text.padEnd(width) : text.padStart(width);
}

/** The `0` flag fills between the sign or `0x` and the digits. */
function padNumber(prefix: string, digits: string, spec: FormatSpec, mayZeroFill: boolean): Bytes {
  const { flags, width } = spec;
  if (width === undefined || width <= prefix.length + digits.length) return prefix + digits;
  if (!mayZeroFill || !hasFlag(flags, '0') || hasFlag(flags, '-')) return pad(prefix + digits, spec);
  checkLimit('string size', width);
  return prefix + zeroFilled(digits, width - prefix.length);
}

function signOf(negative: boolean, flags: string): string {
  if (negative) return '-';
  return hasFlag(flags, '+') ? '+' : hasFlag(flags, ' ') ? ' ' : '';
}

/** `d i o u x X`. The last four take a negative value as its 64-bit two's complement. */
export function formatInteger(value: bigint | number, spec: FormatSpec): Bytes {
  const { flags, precision, conversion } = spec;
  const signed = conversion === 'd' || conversion === 'i';
  const radix = signed || conversion === 'u' ? 10 : conversion === 'o' ? 8 : 16;
  const exact = typeof value === 'number' && !Number.isSafeInteger(value) ? BigInt(Math.trunc(value)) : value;
  const magnitude = exact >= 0 ? exact : signed ? -exact : BigInt.asUintN(64, BigInt(exact));
  let digits = radix === 10 ? `${magnitude}` : magnitude.toString(radix);
  let prefix = signed ? signOf(exact < 0, flags) : '';
  if (precision !== undefined) {
    checkLimit('string size', precision);
    digits = zeroFilled(digits === '0' ? '' : digits, precision);
  }
  if (radix !== 10 && hasFlag(flags, '#')) {
    if (radix === 8 && digits[0] !== '0') digits = `0${digits}`;
    if (radix === 16 && magnitude > 0) prefix = `0${conversion}`;
  }
  return padNumber(prefix, conversion === 'X' ? digits.toUpperCase() : digits, spec, precision === undefined);
}

/** A double without its sign, or any finite value held exactly. */
type Magnitude = number | BinaryFloat;

/** JavaScript's own formatting is exact, except that it rounds a tie up where C rounds it to even. */
function mayTie(value: number, decimals: number): boolean {
  return (value * 2 ** (decimals + 1)) % 2 === 1;
}

/** The digits of `value * 10 ** decimals`, rounded to an integer. */
function scaledDigits({ mantissa, exponent }: BinaryFloat, decimals: number): string {
  if (mantissa === 0n) return '0';
  const needed = Math.min(decimals, Math.max(0, -exponent));
  const fives = 5n ** BigInt(Math.abs(needed));
  const twos = BigInt(exponent + needed);
  const top = (needed > 0 ? mantissa * fives : mantissa) << (twos > 0n ? twos : 0n);
  const bottom = (needed < 0 ? fives : 1n) << (twos < 0n ? -twos : 0n);
  return divideToNearest(top, bottom) + '0'.repeat(decimals - needed);
}

function withPoint(digits: string, decimals: number): string {
  if (decimals === 0) return digits;
  const padded = zeroFilled(digits, decimals + 1);
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

const TENS = [1, 10, 100, 1000, 1e4, 1e5, 1e6];

function fixed(value: Magnitude, decimals: number): string {
  if (typeof value !== 'number') return withPoint(scaledDigits(value, decimals), decimals);
  // The product is off by less than 2^-13 here, so away from a tie it rounds as the exact one does.
  const scale = TENS[decimals] ?? Infinity;
  const scaled = value * scale;
  const nearest = Math.round(scaled);
  if (scaled < 2 ** 40 && Math.abs(scaled - nearest) < 0.499) {
    const whole = Math.floor(nearest / scale);
    return decimals === 0 ? `${whole}` : `${whole}.${zeroFilled(`${nearest - whole * scale}`, decimals)}`;
  }
  const native = value < 1e21 && decimals <= 100 && !mayTie(value, decimals);
  return native ? value.toFixed(decimals) : fixed(fromDouble(value), decimals);
}

/** The first `count` digits, rounded, and the power of ten of the first. */
function significant(value: Magnitude, count: number): [digits: string, power: number] {
  if (typeof value === 'number') {
    if (count > 100) return significant(fromDouble(value), count);
    const text = value.toExponential(count - 1);
    const power = Number(text.slice(text.indexOf('e') + 1));
    if (mayTie(value, count - 1 - power)) return significant(fromDouble(value), count);
    return [text[0] + text.slice(2, count + 1), power];
  }
  if (value.mantissa === 0n) return ['0'.repeat(count), 0];
  for (let power = Math.floor((bitLength(value.mantissa) - 1 + value.exponent) * Math.log10(2)); ; power++) {
    const digits = scaledDigits(value, count - 1 - power);
    if (digits.length <= count) return [digits, power];
  }
}

function tens(power: number): string {
  return `e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

/** glibc puts one bit of a double before the point, but four of a long double: 1 is `0x1p+0` or `0x8p-3`. */
function hexadecimal(value: Magnitude, precision: number | undefined): [body: string, suffix: string] {
  const { mantissa, exponent } = typeof value === 'number' ? fromDouble(value) : value;
  const places = typeof value === 'number' ? 13 : 15;
  const kept = Math.min(precision ?? places, places);
  let power = mantissa === 0n ? 0 : exponent + 4 * places;
  let digits = divideToNearest(mantissa, 1n << BigInt(4 * (places - kept))).toString(16);
  if (digits.length > kept + 1) {
    digits = digits.slice(0, -1);
    power += 4;
  }
  const body = withPoint(digits, kept);
  const suffix = `p${power < 0 ? '' : '+'}${power}`;
  return [precision === undefined ? trimFraction(body) : body + '0'.repeat(precision - kept), suffix];
}

function trimFraction(text: string): string {
  if (!text.includes('.')) return text;
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}

function formatFinite(value: Magnitude, negative: boolean, spec: FormatSpec): Bytes {
  const { flags, precision = 6, conversion } = spec;
  checkLimit('string size', precision);
  const style = conversion.charCodeAt(0) < 0x61 ? conversion.toLowerCase() : conversion;
  const alternate = hasFlag(flags, '#');
  let body: string;
  let suffix = '';
  if (style === 'f') body = fixed(value, precision);
  else if (style === 'a') [body, suffix] = hexadecimal(value, spec.precision);
  else {
    const count = style === 'e' ? precision + 1 : precision || 1;
    const [digits, power] = significant(value, count);
    const plain = style === 'g' && power >= -4 && power < count;
    body = withPoint(digits, count - 1 - (plain ? power : 0));
    if (!plain) suffix = tens(power);
    if (style === 'g' && !alternate) body = trimFraction(body);
  }
  if (alternate && !body.includes('.')) body += '.';
  const text = padNumber(signOf(negative, flags) + (style === 'a' ? '0x' : ''), body + suffix, spec, true);
  return style === conversion ? text : text.toUpperCase();
}

/** `a e f g` and their capitals, for a long double. */
export function formatLongDouble(value: LongDouble, spec: FormatSpec): Bytes {
  if (!('special' in value)) return formatFinite(value, value.negative, spec);
  const name = spec.conversion < 'a' ? value.special.toUpperCase() : value.special;
  return pad(signOf(value.negative, spec.flags) + name, spec);
}

/** `a e f g` and their capitals, for a double. */
export function formatFloat(value: number, spec: FormatSpec): Bytes {
  if (Number.isFinite(value)) return formatFinite(Math.abs(value), value < 0 || Object.is(value, -0), spec);
  return formatLongDouble({ negative: value < 0, special: Number.isNaN(value) ? 'nan' : 'inf' }, spec);
}
