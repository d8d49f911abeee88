import { add, type Integer, narrow, widen, wrap } from '../../text/integer.ts';

type Operation = (left: Integer, right: Integer) => Integer;

const isSmall = (value: Integer): value is number => typeof value === 'number' && (value | 0) === value;

export function subtract(left: Integer, right: Integer): Integer {
  return add(left, -right);
}

export function multiply(left: Integer, right: Integer): Integer {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    // Adding 0 turns -0 into 0.
    if (Math.abs(product) <= Number.MAX_SAFE_INTEGER) return product + 0;
  }
  return narrow(BigInt.asIntN(64, widen(left) * widen(right)));
}

export function remainder(left: Integer, right: Integer): Integer {
  if (typeof left !== 'number' || typeof right !== 'number') return narrow(widen(left) % widen(right));
  // A site of its own for 32 bits stays an integer division, which is far faster than that of doubles.
  return isSmall(left) && isSmall(right) && left >= 0 ? (left | 0) % (right | 0) : (left % right) + 0;
}

function power(base: Integer, exponent: Integer): Integer {
  let result: Integer = 1;
  let square = base;
  for (let rest = BigInt(exponent); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = multiply(result, square);
    square = multiply(square, square);
  }
  return result;
}

/** The processor uses the low six bits of a shift count. */
const shiftCount = (count: Integer): number => (isSmall(count) ? count & 63 : Number(widen(count) & 63n));

const POWERS_OF_TWO = Array.from({ length: 64 }, (_, count) => 2 ** count);
const WIDE_COUNTS = POWERS_OF_TWO.map((_, count) => BigInt(count));

function shiftLeft(left: Integer, right: Integer): Integer {
  const count = shiftCount(right);
  const product = typeof left === 'number' ? left * (POWERS_OF_TWO[count] as number) : Infinity;
  return Math.abs(product) <= Number.MAX_SAFE_INTEGER ? product : wrap(widen(left) << (WIDE_COUNTS[count] as bigint));
}

function shiftRight(left: Integer, right: Integer): Integer {
  const count = shiftCount(right);
  if (typeof left === 'number') return Math.floor(left / (POWERS_OF_TWO[count] as number));
  return narrow(left >> (WIDE_COUNTS[count] as bigint));
}

const TWO_TO_32 = 2 ** 32;

/** Works on the two halves of a number, since JavaScript's own operators stop at 32 bits. */
function bitwise(
  small: (left: number, right: number) => number,
  big: (left: bigint, right: bigint) => bigint,
): Operation {
  return (left, right) => {
    if (typeof left !== 'number' || typeof right !== 'number') return narrow(big(widen(left), widen(right)));
    const high = small(Math.floor(left / TWO_TO_32), Math.floor(right / TWO_TO_32));
    const result = high * TWO_TO_32 + (small(left, right) >>> 0);
    return result < -Number.MAX_SAFE_INTEGER ? BigInt(result) : result;
  };
}

/** Division, remainder and power expect their right operand to have been checked. */
export const OPERATIONS: Record<string, Operation> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': (left, right) =>
    typeof left === 'number' && typeof right === 'number'
      ? (left - (left % right)) / right + 0
      : wrap(widen(left) / widen(right)),
  '%': remainder,
  '**': power,
  '<<': shiftLeft,
  '>>': shiftRight,
  '&': bitwise(
    (left, right) => left & right,
    (left, right) => left & right,
  ),
  '|': bitwise(
    (left, right) => left | right,
    (left, right) => left | right,
  ),
  '^': bitwise(
    (left, right) => left ^ right,
    (left, right) => left ^ right,
  ),
  '<': (left, right) => (left < right ? 1 : 0),
  '>': (left, right) => (left > right ? 1 : 0),
  '<=': (left, right) => (left <= right ? 1 : 0),
  '>=': (left, right) => (left >= right ? 1 : 0),
  '==': (left, right) => (left === right ? 1 : 0),
  '!=': (left, right) => (left !== right ? 1 : 0),
};
