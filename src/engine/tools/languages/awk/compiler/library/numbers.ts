import type { Expression } from '../../grammar/tree.ts';
import { formatNumber } from '../../runtime/format.ts';
import { fatal, parseConstant, toNumber } from '../../values.ts';
import type { Builtin } from './catalog.ts';
import { systime } from './time.ts';

const short = (number: number): string => formatNumber(number, '%g');

/** `complain` gives the warning for an argument, if it deserves one. */
function unary(
  apply: (x: number) => number,
  complain?: (x: number, result: number) => string | false,
): Builtin<number> {
  return (compile, [operand]) => {
    const argument = compile.number(operand as Expression);
    return () => {
      const x = argument();
      const result = apply(x);
      const warning = complain?.(x, result);
      if (warning) compile.runtime.warn(warning);
      return result;
    };
  };
}

function variadic(apply: (numbers: number[]) => number): Builtin<number> {
  return (compile, operands) => {
    const numbers = operands.map((operand) => compile.number(operand));
    return () => apply(numbers.map((number) => number()));
  };
}

function toBits(number: number): bigint {
  return Number.isFinite(number) ? BigInt.asUintN(64, BigInt(Math.trunc(number))) : 0n;
}

/** A result that a double cannot hold loses its leading bits. */
function fromBits(bits: bigint): number {
  const value = BigInt.asUintN(64, bits);
  const lowest = value & -value;
  return value === 0n ? 0 : Number(BigInt.asUintN(53, value / lowest) * lowest);
}

function bitwise(name: string, combine: (left: bigint, right: bigint) => bigint): Builtin<number> {
  return variadic((numbers) => {
    if (numbers.length < 2) fatal(`${name}: called with less than two arguments`);
    const at = numbers.findLastIndex((number) => number < 0);
    if (at >= 0) fatal(`${name}: argument ${at + 1} negative value ${short(numbers[at] as number)} is not allowed`);
    return fromBits(numbers.map(toBits).reduce(combine));
  });
}

function shift(name: string, move: (bits: bigint, count: bigint) => bigint): Builtin<number> {
  return variadic(([value = 0, count = 0]) => {
    if (value < 0 || count < 0) {
      fatal(`${name}(${value.toFixed(6)}, ${count.toFixed(6)}): negative values are not allowed`);
    }
    return fromBits(move(toBits(value), toBits(count) % 64n));
  });
}

export const MATHEMATICS = {
  and: bitwise('and', (left, right) => left & right),
  atan2: variadic(([y = 0, x = 0]) => Math.atan2(y, x)),
  compl: unary((x) => (x < 0 ? fatal(`compl(${x.toFixed(6)}): negative value is not allowed`) : fromBits(~toBits(x)))),
  cos: unary(Math.cos),
  exp: unary(
    Math.exp,
    (x, result) =>
      Number.isFinite(x) && (result === 0 || result === Infinity) && `exp: argument ${short(x)} is out of range`,
  ),
  int: unary(Math.trunc),
  log: unary(Math.log, (x) => x < 0 && `log: received negative argument ${short(x)}`),
  lshift: shift('lshift', (bits, count) => bits << count),
  or: bitwise('or', (left, right) => left | right),
  rand: ({ runtime }) => {
    return () => runtime.random.next();
  },
  rshift: shift('rshift', (bits, count) => bits >> count),
  sin: unary(Math.sin),
  sqrt: unary(Math.sqrt, (x) => x < 0 && `sqrt: received negative argument ${short(x)}`),
  srand: (compile, [operand]) => {
    const seed = operand ? compile.number(operand) : systime(compile, []);
    return () => compile.runtime.random.reseed(Math.trunc(seed()));
  },
  strtonum: (compile, [operand]) => {
    const argument = compile.value(operand as Expression);
    return () => {
      const value = argument();
      return typeof value === 'string' ? parseConstant(value) : toNumber(value);
    };
  },
  xor: bitwise('xor', (left, right) => left ^ right),
} satisfies Record<string, Builtin<number>>;
