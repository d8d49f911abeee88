import { checkLimit, LIMITS, LimitError } from '../../../limits.ts';

/** Compared by shifting, since Firefox and WebKit cannot hold a number of this many bits. */
const MOST_BITS = BigInt(Math.ceil(LIMITS['number length'] * Math.log2(10)));
const SURELY_SHORT = 1n << 1024n;
const SMALL_POWERS = Array.from({ length: 128 }, (_, exponent) => 10n ** BigInt(exponent));
let recentPower = { exponent: 0, power: 1n };

function tenTo(exponent: number): bigint {
  const small = SMALL_POWERS[exponent];
  if (small) return small;
  checkLimit('number length', exponent / 2);
  if (recentPower.exponent !== exponent) recentPower = { exponent, power: 10n ** BigInt(exponent) };
  return recentPower.power;
}

function shift(units: bigint, places: number): bigint {
  return places === 0 ? units : places > 0 ? units * tenTo(places) : units / tenTo(-places);
}

function bitLength(units: bigint): number {
  const hex = units.toString(16);
  return 4 * hex.length - Math.clz32(Number.parseInt(hex[0] as string, 16)) + 28;
}

function integerRoot(square: bigint): bigint {
  if (square < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(square))));
  // The root of the upper half of the bits is a start from which Newton's method needs few rounds.
  const quarter = BigInt(bitLength(square) >> 2);
  for (let root = (integerRoot(square >> (2n * quarter)) + 1n) << quarter; ; ) {
    const better = (root + square / root) >> 1n;
    if (better >= root) return root;
    root = better;
  }
}

/** `units` × 10^-`scale`. Where a method takes `scale`, that is the variable of bc. Results are cut off, not rounded. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {
    const size = units < 0n ? -units : units;
    if (size > SURELY_SHORT && size >> MOST_BITS !== 0n) throw new LimitError('number length');
  }

  static of(integer: number | boolean): Decimal {
    return new Decimal(BigInt(integer));
  }

  get isZero(): boolean {
    return this.units === 0n;
  }

  get isNegative(): boolean {
    return this.units < 0n;
  }

  get whole(): bigint {
    return shift(this.units, -this.scale);
  }

  /** The number of significant digits. */
  get length(): number {
    return Math.max(this.absolute().units.toString().length, this.scale);
  }

  /** About how much memory it takes. */
  get bytes(): number {
    return BigInt.asIntN(256, this.units) === this.units ? 64 : bitLength(this.absolute().units) / 8;
  }

  cut(scale: number): Decimal {
    return new Decimal(shift(this.units, scale - this.scale), scale);
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  absolute(): Decimal {
    return this.isNegative ? this.negated() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(shift(this.units, scale - this.scale) + shift(other.units, scale - other.scale), scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  compare(other: Decimal): number {
    const { units } = this.minus(other);
    return units < 0n ? -1 : units > 0n ? 1 : 0;
  }

  times(other: Decimal, scale: number): Decimal {
    const exact = this.scale + other.scale;
    const kept = Math.min(exact, Math.max(scale, this.scale, other.scale));
    return new Decimal(shift(this.units * other.units, kept - exact), kept);
  }

  over(other: Decimal, scale: number): Decimal {
    return new Decimal(shift(this.units, scale + other.scale - this.scale) / other.units, scale);
  }

  modulo(other: Decimal, scale: number): Decimal {
    return this.minus(this.over(other, scale).times(other, scale + other.scale));
  }

  power(exponent: bigint, scale: number): Decimal {
    const count = exponent < 0n ? -exponent : exponent;
    const { units } = this.absolute();
    const digits = units < 2n ** 1000n ? Math.log10(Number(units)) : bitLength(units) * Math.log10(2);
    checkLimit('number length', Math.max(digits, this.scale) * Number(count));
    const exact = new Decimal(
      this.units ** (units > 1n || count === 0n ? count : 2n - (count % 2n)),
      this.scale * Number(count),
    );
    if (exponent < 0n) return ONE.over(exact, scale);
    return exact.cut(Math.min(exact.scale, Math.max(scale, this.scale)));
  }

  squareRoot(scale: number): Decimal {
    if (this.isZero) return ZERO;
    if (this.compare(ONE) === 0) return ONE;
    const kept = Math.max(scale, this.scale);
    return new Decimal(integerRoot(shift(this.units, 2 * kept - this.scale)), kept);
  }
}

export const ZERO = Decimal.of(0);
export const ONE = Decimal.of(1);

/** A digit that is too large for the base counts as the largest, unless it stands alone: `ibase=A` always means ten. */
export function parseDecimal(text: string, base: number): Decimal {
  checkLimit('number length', text.length);
  const [whole = '', fraction = ''] = text.split('.');
  if (whole.length === 1 && (fraction === '' || base !== 10)) {
    const alone = Decimal.of(Number.parseInt(whole, 36));
    return fraction === '' ? alone : alone.plus(parseDecimal(`.${fraction}`, base));
  }
  if (base === 10) return new Decimal(BigInt((whole + fraction).replace(/[A-Z]/g, '9')), fraction.length);
  const weight = (digits: string): bigint => BigInt(base) ** BigInt(digits.length);
  const read = (digits: string): bigint => {
    if (digits.length < 2) return BigInt(Math.min(Number.parseInt(digits || '0', 36), base - 1));
    const low = digits.slice(digits.length >> 1);
    return read(digits.slice(0, -low.length)) * weight(low) + read(low);
  };
  const part = new Decimal(read(fraction)).over(new Decimal(weight(fraction)), fraction.length);
  return new Decimal(read(whole)).plus(part);
}

/** Exactly `count` digits. Above base 16, each is a space and a decimal number. */
function digitsOf(units: bigint, base: number, count: number): string {
  if (count === 0) return '';
  if (base <= 16) return units.toString(base).toUpperCase().padStart(count, '0');
  if (count === 1) return ` ${units.toString().padStart(String(base - 1).length, '0')}`;
  const low = count >> 1;
  const weight = BigInt(base) ** BigInt(low);
  return digitsOf(units / weight, base, count - low) + digitsOf(units % weight, base, low);
}

/** The least number of digits that can tell `values` values apart. */
function digitCount(values: bigint, base: number): number {
  let count = Math.max(0, Math.floor((bitLength(values) - 1) / Math.log2(base)) - 1);
  for (let reach = BigInt(base) ** BigInt(count); reach < values; reach *= BigInt(base)) count++;
  return count;
}

export function formatDecimal(number: Decimal, base: number): string {
  if (number.isZero) return '0';
  const sign = number.isNegative ? '-' : '';
  const { units, whole, scale } = number.absolute();
  if (base === 10) {
    const digits = units.toString().padStart(scale, '0');
    return scale === 0 ? sign + digits : `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  }
  const start = sign + digitsOf(whole, base, digitCount(whole + 1n, base));
  if (scale === 0) return start;
  const places = digitCount(tenTo(scale), base);
  const fraction = shift((units % tenTo(scale)) * BigInt(base) ** BigInt(places), -scale);
  return `${start}.${digitsOf(fraction, base, places).trimStart()}`;
}
