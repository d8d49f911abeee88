import { Decimal, ONE, ZERO } from './decimal.ts';

/** Yields after each round of its work. */
type Calculation = Generator<undefined, Decimal, undefined>;

const TWO = Decimal.of(2);
const FOUR = Decimal.of(4);
const HALF = new Decimal(5n, 1);
const FIFTH = new Decimal(2n, 1);

/** Adds terms to `first` until one is too small to show. */
function* series(first: Decimal, term: (index: number) => Decimal): Calculation {
  for (let sum = first, index = 1; ; index++) {
    const next = term(index);
    if (next.isZero) return sum;
    sum = sum.plus(next);
    yield;
  }
}

/** x + x·r/3 + x·r²/5 + ... */
function oddSeries(x: Decimal, ratio: Decimal, scale: number): Calculation {
  let power = x;
  return series(x, (index) => {
    power = power.times(ratio, scale);
    return power.over(Decimal.of(2 * index + 1), scale);
  });
}

function* exponential(scale: number, argument: Decimal): Calculation {
  let x = argument.absolute();
  const working = 6 + scale + Number(x.times(new Decimal(44n, 2), scale).whole);
  let halvings = 0;
  for (; x.compare(ONE) > 0; halvings++) {
    x = x.over(TWO, x.scale + 1);
    yield;
  }
  let power = x;
  let factorial = ONE;
  let result = yield* series(ONE.plus(x), (index) => {
    power = power.times(x, working);
    factorial = factorial.times(Decimal.of(index + 1), 0);
    return power.over(factorial, working);
  });
  for (; halvings > 0; halvings--) {
    result = result.times(result, working);
    yield;
  }
  return argument.isNegative ? ONE.over(result, scale) : result.cut(scale);
}

function* logarithm(scale: number, argument: Decimal): Calculation {
  if (argument.compare(ZERO) <= 0) return ONE.minus(Decimal.of(10).power(BigInt(scale), 0)).cut(scale);
  const working = scale + 6;
  let x = argument;
  let factor = TWO;
  for (; x.compare(TWO) >= 0 || x.compare(HALF) <= 0; factor = factor.plus(factor)) {
    x = x.squareRoot(working);
    yield;
  }
  const ratio = x.minus(ONE).over(x.plus(ONE), working);
  return factor.times(yield* oddSeries(ratio, ratio.times(ratio, working), working), working).cut(scale);
}

function* arctangent(scale: number, argument: Decimal): Calculation {
  let x = argument.absolute();
  // The two values that other functions build on are exact to 60 places.
  const exact = scale <= 60 && (x.compare(ONE) === 0 || x.compare(FIFTH) === 0);
  const working = exact ? scale + 12 : scale + 3;
  const stride = x.compare(FIFTH) > 0 ? yield* arctangent(working + 2, FIFTH) : ZERO;
  let strides = ZERO;
  for (; x.compare(FIFTH) > 0; strides = strides.plus(stride)) {
    x = x.minus(FIFTH).over(ONE.plus(x.times(FIFTH, working)), working);
  }
  const result = strides.plus(yield* oddSeries(x, x.times(x, working).negated(), working)).cut(scale);
  return argument.isNegative ? result.negated() : result;
}

function* sine(scale: number, argument: Decimal): Calculation {
  const eighthTurn = yield* arctangent(Math.floor((11 * scale) / 10) + 2, ONE);
  const halfTurns = argument.absolute().over(eighthTurn, 0).plus(TWO).over(FOUR, 0);
  const x = argument.absolute().minus(FOUR.times(halfTurns, 0).times(eighthTurn, 0));
  const working = scale + 2;
  const ratio = x.times(x, working).negated();
  let term = x;
  const result = yield* series(x, (index) => {
    term = term.times(ratio.over(Decimal.of(2 * index * (2 * index + 1)), working), working);
    return term;
  });
  return (argument.isNegative === (halfTurns.units % 2n === 1n) ? result : result.negated()).cut(scale);
}

function* cosine(scale: number, x: Decimal): Calculation {
  const working = Math.floor((12 * scale) / 10);
  const quarterTurn = (yield* arctangent(working, ONE)).times(TWO, working);
  return (yield* sine(working, x.plus(quarterTurn))).cut(scale);
}

function* bessel(scale: number, degree: Decimal, x: Decimal): Calculation {
  const order = degree.absolute().whole;
  let factorial = ONE;
  for (let factor = 2n; factor <= order; factor++) {
    factorial = factorial.times(new Decimal(factor), 0);
    yield;
  }
  const wide = Math.floor(1.5 * scale);
  const leading = x.power(order, wide).over(TWO.power(order, 0), wide).over(factorial, wide);
  const ratio = x.times(x, wide).negated().over(FOUR, wide);
  const working = wide + leading.length - leading.scale;
  let term = ONE;
  const sum = yield* series(ONE, (index) => {
    term = term
      .times(ratio, working)
      .over(Decimal.of(index), working)
      .over(new Decimal(order + BigInt(index)), working);
    return term;
  });
  const result = leading.times(sum, scale).cut(scale);
  return degree.isNegative && order % 2n === 1n ? result.negated() : result;
}

export type MathFunction = (scale: number, first: Decimal, second: Decimal) => Calculation;

/** The functions of `-l`. Each works with as many extra digits as GNU bc does, so that even the last digit agrees. */
export const MATH_LIBRARY = new Map<string, MathFunction>([
  ['a', arctangent],
  ['c', cosine],
  ['e', exponential],
  ['j', bessel],
  ['l', logarithm],
  ['s', sine],
]);
