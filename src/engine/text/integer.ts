import type { Bytes } from './bytes.ts';

/** A 64-bit integer: a number wherever that is exact, and only otherwise a bigint, so that `===` compares two. */
export type Integer = number | bigint;

const LARGEST = BigInt(Number.MAX_SAFE_INTEGER);
const LEAST = -LARGEST;
const BOUND = 2n ** 63n;

/** For a value that fits in 64 bits. Where `asIntN` stands right around an operation, that runs on machine words. */
export function narrow(value: bigint): Integer {
  return value >= LEAST && value <= LARGEST ? Number(value) : value;
}

/** Wraps to 64 bits. */
export function wrap(value: bigint): Integer {
  return narrow(BigInt.asIntN(64, value));
}

/** Faster than `BigInt`, which is slow even for a bigint. */
export function widen(value: Integer): bigint {
  return typeof value === 'bigint' ? value : BigInt(value);
}

export function add(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (Math.abs(sum) <= Number.MAX_SAFE_INTEGER) return sum;
  }
  return narrow(BigInt.asIntN(64, widen(left) + widen(right)));
}

/** The value of a short run of digits without a leading zero, which means the same in every context; or else -1. */
export function plainNumber(text: Bytes): number {
  const { length } = text;
  if (length === 0 || length > 15 || (length > 1 && text.charCodeAt(0) === 48)) return -1;
  let value = 0;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** The value of a text that is just as arithmetic would print it, and so needs no parser. */
export function printedInteger(text: Bytes): Integer | undefined {
  const plain = plainNumber(text);
  if (plain >= 0) return plain;
  const signed = text.length > 1 && text.charCodeAt(0) === 45;
  if (!(signed || text.length > 15) || !/^-?[1-9]\d{0,18}$/.test(text)) return undefined;
  if (text.length <= 15) return Number(text);
  const value = BigInt(text);
  return value > -BOUND && value < BOUND ? wrap(value) : undefined;
}

/** A builtin's numeric argument: decimal, with an optional sign and blanks around it, that fits in 64 bits. */
export function parseDecimal(text: Bytes): Integer | undefined {
  const plain = plainNumber(text);
  if (plain >= 0) return plain;
  if (!/^[ \t-\r]*[+-]?\d+[ \t]*$/.test(text)) return undefined;
  const value = BigInt(text.trim());
  return value === BigInt.asIntN(64, value) ? wrap(value) : undefined;
}
