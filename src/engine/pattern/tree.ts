import type { Bytes } from '../text/bytes.ts';
import { codePointAt } from '../text/utf8.ts';
import { type CharSet, eitherCase } from './char-set.ts';

/** What globs and all kinds of regular expression are parsed into. */
export type Node =
  | { type: 'text'; text: Bytes }
  | { type: 'set'; set: CharSet }
  | { type: 'sequence'; items: Node[] }
  | { type: 'choice'; options: Node[] }
  | { type: 'repeat'; body: Node; min: number; max: number; lazy?: boolean }
  | { type: 'group'; index: number; body: Node }
  | Edge
  | { type: 'reference'; index: number; ignoreCase: boolean }
  /** The glob `!(body)`. */
  | { type: 'except'; body: Node }
  /** Looks ahead, or behind by that many characters. */
  | { type: 'look'; body: Node; negated: boolean; behind: number }
  | { type: 'atomic'; body: Node }
  /** Matches the pattern of a group again: `(?1)`. */
  | { type: 'call'; index: number }
  /** Holds if the group has taken part. */
  | { type: 'captured'; index: number }
  /** `\K`, `\G` and `(*SKIP)`. */
  | { type: 'keep' | 'origin' | 'skip' };

/** An anchor. It asks whether the characters on either side are in `set`; without a set, whether there are any. */
export interface Edge {
  type: 'edge';
  set: CharSet | undefined;
  /** The answers that it accepts, as a sum of the four below. */
  sides: number;
}

export const NEITHER = 1;
export const ONLY_AFTER = 2;
export const ONLY_BEFORE = 4;
export const BOTH = 8;
export const START = NEITHER | ONLY_AFTER;
export const END = NEITHER | ONLY_BEFORE;

/** A parsed pattern. */
export interface Pattern {
  root: Node;
  groupCount: number;
  utf8: boolean;
  /** POSIX takes the longest match at a place, Perl the first that it finds. */
  longest: boolean;
}

/** A pattern that is not valid. The message is the C library's, or PCRE's. */
export class RegexError extends Error {}

export function edge(sides: number, set?: CharSet): Edge {
  return { type: 'edge', set, sides };
}

/** Joins neighbouring text. */
export function sequence(nodes: Node[]): Node {
  const items: Node[] = [];
  for (const node of nodes) {
    const last = items.at(-1);
    if (node.type === 'text' && last?.type === 'text')
      items[items.length - 1] = { type: 'text', text: last.text + node.text };
    else items.push(node);
  }
  return items.length === 1 ? (items[0] as Node) : { type: 'sequence', items };
}

export function choice(options: Node[]): Node {
  return options.length === 1 ? (options[0] as Node) : { type: 'choice', options };
}

/** One character that stands for itself. */
export function literal(char: Bytes, ignoreCase: boolean, utf8: boolean): Node {
  const set = ignoreCase && eitherCase(codePointAt(char, 0), utf8 && (char.length > 1 || char < '\x80'));
  return set ? { type: 'set', set } : { type: 'text', text: char };
}

export function childrenOf(node: Node): Node[] {
  if (node.type === 'sequence') return node.items;
  if (node.type === 'choice') return node.options;
  return 'body' in node ? [node.body] : [];
}

export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

export function canBeEmpty(node: Node): boolean {
  if (node.type === 'text' || node.type === 'set') return false;
  if (node.type === 'choice') return node.options.some(canBeEmpty);
  if (node.type === 'sequence' || node.type === 'group') return childrenOf(node).every(canBeEmpty);
  return node.type !== 'repeat' || node.min === 0 || canBeEmpty(node.body);
}
