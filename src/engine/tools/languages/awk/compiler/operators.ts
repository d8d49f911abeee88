import type { Arithmetic, Comparison } from '../grammar/tree.ts';
import { fatal } from '../values.ts';

/** gawk multiplies out an integer exponent, which rounds differently from `pow`. */
function power(base: number, exponent: number): number {
  if (!Number.isSafeInteger(exponent)) return base === 1 ? 1 : base ** exponent;
  if (exponent === 0) return 1;
  let result = 1;
  let square = base;
  for (let left = Math.abs(exponent); left > 1; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result *= square;
    square *= square;
  }
  return exponent < 0 ? 1 / (result * square) : result * square;
}

/** A site of its own for 32 bits stays an integer division, which is far faster than that of doubles. */
function remainder(left: number, right: number): number {
  return left > 0 && (left | 0) === left && (right | 0) === right ? (left | 0) % (right | 0) : left % right;
}

/** `written` is the operator as a message names it: `/` or `/=`. */
export function operation(operator: Arithmetic, written: string): (left: number, right: number) => number {
  const byZero = `division by zero attempted${written === '/' ? '' : ` in \`${written}'`}`;
  switch (operator) {
    case '+':
      return (left, right) => left + right;
    case '-':
      return (left, right) => left - right;
    case '*':
      return (left, right) => left * right;
    case '/':
      return (left, right) => (right === 0 ? fatal(byZero) : left / right);
    case '%':
      return (left, right) => (right === 0 ? fatal(byZero) : remainder(left, right));
    case '^':
      return power;
  }
}

export function arithmetic(operator: Arithmetic, left: () => number, right: () => number): () => number {
  if (operator === '+') return () => left() + right();
  if (operator === '-') return () => left() - right();
  if (operator === '*') return () => left() * right();
  const operate = operation(operator, operator);
  return () => operate(left(), right());
}

export function comparison(operator: Comparison, left: () => number, right: () => number): () => boolean {
  switch (operator) {
    case '<':
      return () => left() < right();
    case '<=':
      return () => left() <= right();
    case '==':
      return () => left() === right();
    case '!=':
      return () => left() !== right();
    case '>=':
      return () => left() >= right();
    case '>':
      return () => left() > right();
  }
}

/** Whether the operator holds for a left side that is less than, equal to, greater than or unordered with the right. */
export function outcomes(operator: Comparison): [less: boolean, equal: boolean, greater: boolean, unordered: boolean] {
  const unequal = operator === '!=';
  return [unequal || operator[0] === '<', !unequal && operator[1] === '=', unequal || operator[0] === '>', unequal];
}
