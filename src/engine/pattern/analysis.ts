import type { CharSet } from './char-set.ts';
import { childrenOf, type Node, type Pattern, START, sequence } from './tree.ts';

/** Sets of first bytes are bit masks. This further bit means that no byte is needed. */
const EMPTY = 1n << 256n;
const ANYTHING = 2n * EMPTY - 1n;
const HIGH_BYTES = EMPTY - (1n << 128n);

const masks = new WeakMap<CharSet, bigint>();

function maskOf(set: CharSet): bigint {
  const mask = masks.get(set) ?? BigInt(`0b${set.bytes.slice().reverse().join('')}`) | (set.wide ? HIGH_BYTES : 0n);
  masks.set(set, mask);
  return mask;
}

function firstOf(node: Node): bigint {
  switch (node.type) {
    case 'text':
      return 1n << BigInt(node.text.charCodeAt(0));
    case 'set':
      return maskOf(node.set);
    case 'choice':
      return node.options.reduce((mask, option) => mask | firstOf(option), 0n);
    case 'repeat':
      return firstOf(node.body) | (node.min === 0 ? EMPTY : 0n);
    case 'sequence':
    case 'group':
    case 'atomic': {
      let mask = EMPTY;
      for (const item of childrenOf(node)) if (mask & EMPTY) mask = (mask ^ EMPTY) | firstOf(item);
      return mask;
    }
    case 'edge':
    case 'look':
    case 'keep':
      return EMPTY;
    default:
      return ANYTHING;
  }
}

/** A table of the bytes that a match can begin with, unless it can be empty. */
export function firstBytes(node: Node): Uint8Array | undefined {
  const mask = firstOf(node);
  return mask & EMPTY ? undefined : Uint8Array.from([...mask.toString(2).padStart(256, '0')].reverse(), Number);
}

/** Whether a match can begin only at the start of the text. */
export function isAnchored(node: Node): boolean {
  if (node.type === 'edge') return !node.set && node.sides === START;
  if (node.type === 'choice') return node.options.every(isAnchored);
  const first = node.type === 'sequence' || node.type === 'group' ? childrenOf(node)[0] : undefined;
  return first !== undefined && isAnchored(first);
}

/**
 * Whether greedy backtracking finds the longest match first. It does where only single characters are repeated:
 * a longer match would overtake the greedy one inside some repetition, which the greedy one could then have extended.
 */
export function greedyIsLongest(node: Node): boolean {
  if (node.type === 'repeat')
    return node.body.type === 'set' || (node.body.type === 'text' && node.body.text.length === 1);
  return node.type !== 'choice' && node.type !== 'reference' && childrenOf(node).every(greedyIsLongest);
}

/** A POSIX pattern without a leading `.*` or the like, which changes where it matches but not whether. */
export function withoutLead(pattern: Pattern): Pattern {
  const { root, longest } = pattern;
  if (!longest || root.type !== 'sequence') return pattern;
  const start = root.items.findIndex((item) => !(item.type === 'repeat' && item.min === 0 && item.body.type === 'set'));
  return start > 0 ? { ...pattern, root: sequence(root.items.slice(start)) } : pattern;
}

/** Plain backtracking over the rest of a pattern takes at most `steps * length ** degree` steps. */
interface Cost {
  first: bigint;
  steps: number;
  degree: number;
  /** Whether the next byte ever leaves more than one way open. */
  ambiguous: boolean;
  /** Whether it always matches, so that the search ends and nothing before it is tried again. */
  certain: boolean;
}

const PART_DONE: Cost = { first: EMPTY, steps: 1, degree: 0, ambiguous: false, certain: false };
const UNBOUNDED: Cost = { first: ANYTHING, steps: Infinity, degree: 0, ambiguous: true, certain: false };

function eitherCost(left: Cost, right: Cost): Cost {
  const overlap = (left.first & right.first) !== 0n;
  return {
    first: left.first | right.first,
    steps: overlap ? left.steps + right.steps : Math.max(left.steps, right.steps) + 1,
    degree: Math.max(left.degree, right.degree),
    ambiguous: overlap || left.ambiguous || right.ambiguous,
    certain: left.certain || right.certain,
  };
}

function repeatCost({ body, min, max }: Node & { type: 'repeat' }, rest: Cost): Cost {
  const first = firstOf(body);
  // JavaScript has its own rule for a round that matches nothing.
  if (first & EMPTY) return UNBOUNDED;
  if (max <= 1) return min === 1 ? costOf(body, rest) : eitherCost(costOf(body, rest), rest);
  const round = costOf(body, { ...PART_DONE, first: first | rest.first });
  if (round.ambiguous) return UNBOUNDED;
  const overlap = !rest.certain && min < max && (first & rest.first) !== 0n;
  const bounded = max < Infinity;
  return {
    first: min === 0 ? first | rest.first : first,
    steps: round.steps * (bounded ? max : min + 1) + rest.steps * (overlap && bounded ? max - min + 1 : 1),
    degree: Math.max(bounded || rest.certain ? round.degree : 1, rest.degree + (overlap && !bounded ? 1 : 0)),
    ambiguous: overlap || rest.ambiguous,
    certain: min === 0 && rest.certain,
  };
}

function costOf(node: Node, rest: Cost): Cost {
  switch (node.type) {
    case 'text':
    case 'set':
      return {
        ...rest,
        certain: false,
        first: firstOf(node),
        steps: rest.steps + (node.type === 'text' ? node.text.length : 1),
      };
    case 'sequence':
    case 'group':
      return childrenOf(node).reduceRight((cost, item) => costOf(item, cost), rest);
    case 'choice':
      return node.options.map((option) => costOf(option, rest)).reduce(eitherCost);
    case 'repeat':
      return repeatCost(node, rest);
    case 'edge':
      return { ...rest, certain: false };
    case 'keep':
      return rest;
    case 'look':
      return { ...eitherCost({ ...costOf(node.body, PART_DONE), first: ANYTHING }, rest), certain: false };
    default:
      return UNBOUNDED;
  }
}

/** The longest text that plain backtracking surely searches within `budget` steps, or -1. */
export function safeLength(node: Node, budget: number, anchored = isAnchored(node)): number {
  const { steps, degree } = costOf(node, { ...PART_DONE, certain: true });
  if (steps > budget) return -1;
  const power = degree + (anchored ? 0 : 1);
  return power === 0 ? Infinity : (budget / steps) ** (1 / power);
}
