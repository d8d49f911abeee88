import { compareLongDoubles, parseLongDouble, toDouble } from '../../text/binary-float.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { compareVersions } from '../support/version-order.ts';

/** A way to order keys. Each is ranked once, so that most comparisons are of two numbers. */
export interface Order {
  /** A lower rank sorts first. */
  rank(key: Bytes): number;
  /** Orders two different keys of one rank. */
  breakTie(left: Bytes, right: Bytes): number;
}

/** How many digits a double holds without loss. */
const EXACT_DIGITS = 15;

const TEXT: Order = {
  rank(key) {
    let rank = 0;
    for (let at = 0; at < 6; at++) rank = rank * 256 + (at < key.length ? key.charCodeAt(at) : 0);
    return rank;
  },
  breakTie: (left, right) => (left < right ? -1 : 1),
};

const NUMBER = /^[ \t\n]*(-?)0*(\d*)(?:\.(\d*))?(.?)/s;

function compareLongNumbers(left: Bytes, right: Bytes): number {
  const [[, sign, leftWhole = '', leftFraction = ''], [, , rightWhole = '', rightFraction = '']] = [
    NUMBER.exec(left) ?? [],
    NUMBER.exec(right) ?? [],
  ];
  const places = Math.max(leftFraction.length, rightFraction.length);
  const order =
    leftWhole.length - rightWhole.length ||
    compareBytes(leftWhole + leftFraction.padEnd(places, '0'), rightWhole + rightFraction.padEnd(places, '0'));
  return sign ? -order : order;
}

const NUMERIC: Order = {
  rank: (key) => Number(/^[ \t\n]*-?\d*\.?\d*/.exec(key)?.[0]) || 0,
  breakTie: (left, right) =>
    left.length <= EXACT_DIGITS && right.length <= EXACT_DIGITS ? 0 : compareLongNumbers(left, right),
};

/** The unit decides before the number does, so 2000K comes before 1M. */
const HUMAN: Order = {
  rank(key) {
    const unit = NUMBER.exec(key)?.[4] || ' ';
    return Math.sign(NUMERIC.rank(key)) * ('KMGTPEZY'.indexOf(unit === 'k' ? 'K' : unit) + 1);
  },
  breakTie: (left, right) => NUMERIC.rank(left) - NUMERIC.rank(right) || NUMERIC.breakTie(left, right),
};

/** What is no number comes first, and NaN next. */
const GENERAL: Order = {
  rank(key) {
    const { value, length } = parseLongDouble(key);
    const rank = toDouble(value);
    return length === 0 || Number.isNaN(rank) ? -Infinity : rank;
  },
  breakTie(left, right) {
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
  breakTie: () => 0,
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
    breakTie: TEXT.breakTie,
  };
}

/** The order that a key's letters ask for. `salt` is called only for `R`. */
export function orderFor(letters: string, salt: () => number): Order {
  if (letters.includes('n')) return NUMERIC;
  if (letters.includes('g')) return GENERAL;
  if (letters.includes('h')) return HUMAN;
  if (letters.includes('M')) return MONTH;
  if (letters.includes('R')) return randomOrder(salt());
  return letters.includes('V') ? { rank: () => 0, breakTie: compareVersions } : TEXT;
}
