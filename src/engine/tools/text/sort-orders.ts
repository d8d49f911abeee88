import { compareLongDoubles, parseLongDouble, toDouble } from '../../text/binary-float.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { compareVersions } from '../support/version-order.ts';

/** A way to order keys. Each is ranked once, so that most comparisons are of two numbers. */
export interface Order {
  /** A lower rank sorts first. */
  rank(key: Bytes): number;
  /** Orders keys of one rank. */
  finerRank?(key: Bytes): number;
  /** Keys no longer than this are equal if their ranks are. */
  decidesUpTo: number;
  /** Orders two keys that the ranks cannot tell apart. */
  breakTie?(left: Bytes, right: Bytes): number;
}

/** How many digits a double holds without loss. */
const EXACT_DIGITS = 15;

/** Six bytes fit in a double, with a value to spare for "past the end". */
function sixBytes(key: Bytes, from: number): number {
  let rank = 0;
  for (let at = from; at < from + 6; at++) rank = rank * 257 + (at < key.length ? key.charCodeAt(at) + 1 : 0);
  return rank;
}

const TEXT: Order = {
  rank: (key) => sixBytes(key, 0),
  finerRank: (key) => sixBytes(key, 6),
  decidesUpTo: 12,
  // JavaScript's `<` is slow on slices of a larger string, which lines are.
  breakTie(left, right) {
    const shorter = Math.min(left.length, right.length);
    let at = 12;
    while (at < shorter && left.charCodeAt(at) === right.charCodeAt(at)) at++;
    return at < shorter ? left.charCodeAt(at) - right.charCodeAt(at) : left.length - right.length;
  },
};

const NUMBER = /^[ \t\n]*(-?)0*(\d*)(?:\.(\d*))?(.?)/s;

function compareLongNumbers(left: Bytes, right: Bytes): number {
  const [, sign, leftWhole = '', leftFraction = ''] = NUMBER.exec(left) ?? [];
  const [, , rightWhole = '', rightFraction = ''] = NUMBER.exec(right) ?? [];
  const places = Math.max(leftFraction.length, rightFraction.length);
  const order =
    leftWhole.length - rightWhole.length ||
    compareBytes(leftWhole + leftFraction.padEnd(places, '0'), rightWhole + rightFraction.padEnd(places, '0'));
  return sign ? -order : order;
}

const NUMERIC: Order = {
  rank: (key) => Number(/^[ \t\n]*-?\d*\.?\d*/.exec(key)?.[0]) || 0,
  decidesUpTo: EXACT_DIGITS,
  breakTie: compareLongNumbers,
};

/** The unit decides before the number does, so 2000K comes before 1M. */
const HUMAN: Order = {
  ...NUMERIC,
  rank(key) {
    const unit = NUMBER.exec(key)?.[4] || ' ';
    return Math.sign(NUMERIC.rank(key)) * ('KMGTPEZY'.indexOf(unit === 'k' ? 'K' : unit) + 1);
  },
  finerRank: NUMERIC.rank,
};

/** What is no number comes first, and NaN next. */
const GENERAL: Order = {
  rank(key) {
    const { value, length } = parseLongDouble(key);
    const rank = toDouble(value);
    return length === 0 || Number.isNaN(rank) ? -Infinity : rank;
  },
  decidesUpTo: 0,
  breakTie(left, right) {
    if (left === right) return 0;
    const [first, second] = [parseLongDouble(left), parseLongDouble(right)];
    const [firstKind = 0, secondKind = 0] = [first, second].map(({ value, length }) =>
      length === 0 ? 0 : Number.isNaN(toDouble(value)) ? 1 : 2,
    );
    return firstKind - secondKind || (firstKind === 2 ? compareLongDoubles(first.value, second.value) : 0);
  },
};

const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

const MONTH: Order = {
  rank: (key) => MONTHS.indexOf(/^[ \t\n]*([a-z]{3})/i.exec(key)?.[1]?.toUpperCase() ?? ''),
  decidesUpTo: Infinity,
};

/** Ranks by a hash, so that equal keys stay together. */
function randomOrder(salt: number): Order {
  return {
    rank(key) {
      let hash = salt;
      for (let at = 0; at < key.length; at++) {
        hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
        hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
        hash ^= hash >>> 13;
      }
      return hash;
    },
    decidesUpTo: 0,
    breakTie: compareBytes,
  };
}

/** The order that a key's letters ask for. `salt` is called only for `R`. */
export function orderFor(letters: string, salt: () => number): Order {
  if (letters.includes('n')) return NUMERIC;
  if (letters.includes('g')) return GENERAL;
  if (letters.includes('h')) return HUMAN;
  if (letters.includes('M')) return MONTH;
  if (letters.includes('R')) return randomOrder(salt());
  return letters.includes('V') ? { rank: () => 0, decidesUpTo: 0, breakTie: compareVersions } : TEXT;
}
