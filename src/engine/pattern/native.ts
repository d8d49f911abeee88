import { isAnchored, safeLength } from './analysis.ts';
import type { CharSet } from './char-set.ts';
import { BOTH, type Edge, END, NEITHER, type Node, ONLY_AFTER, ONLY_BEFORE, START } from './tree.ts';

/** The most steps that JavaScript's own matcher may need, since nothing can interrupt it. */
const NATIVE_BUDGET = 100_000_000;
/** After a million steps from one start, WebKit's matcher says that there is no match. Only its errors have a `line`. */
const ATTEMPT_BUDGET = 'line' in new Error() ? 500_000 : NATIVE_BUDGET;

/** The longest text that JavaScript's matcher may be given, or -1. */
export function nativeLength(root: Node, anchored = isAnchored(root)): number {
  const length = safeLength(root, NATIVE_BUDGET, anchored);
  return ATTEMPT_BUDGET < NATIVE_BUDGET ? Math.min(length, safeLength(root, ATTEMPT_BUDGET, true)) : length;
}

/** JavaScript's matcher sees bytes, so such a node needs ASCII text in a UTF-8 locale. */
export function dependsOnEncoding(node: Node): boolean {
  return node.type === 'look' || ((node.type === 'set' || node.type === 'edge') && node.set?.wide === true);
}

function hex(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

/** What a JavaScript pattern is for. */
export interface NativeUse {
  /** The text has many lines, and each is to be searched as if it stood alone. */
  lines: boolean;
  /** Groups capture. */
  groups: boolean;
}

const NEWLINE = 10;

function setSource(set: CharSet, { lines }: NativeUse): string {
  const bytes = lines ? set.bytes.slice().fill(0, NEWLINE, NEWLINE + 1) : set.bytes;
  let source = '';
  for (let first = bytes.indexOf(1); first >= 0; ) {
    const gap = bytes.indexOf(0, first);
    const end = gap < 0 ? 256 : gap;
    source += `${hex(first)}-${hex(end - 1)}`;
    first = bytes.indexOf(1, end);
  }
  return `[${source}]`;
}

function edgeSource({ set, sides }: Edge, use: NativeUse): string {
  const member = set ? setSource(set, use) : use.lines ? '[^\\n]' : '[^]';
  if (sides === START) return set || use.lines ? `(?<!${member})` : '^';
  if (sides === END) return set || use.lines ? `(?!${member})` : '$';
  const cases = [NEITHER, ONLY_AFTER, ONLY_BEFORE, BOTH]
    .filter((side) => sides & side)
    .map(
      (side) => `(?<${side >= ONLY_BEFORE ? '=' : '!'}${member})(?${side & (ONLY_AFTER | BOTH) ? '=' : '!'}${member})`,
    );
  return `(?:${cases.join('|')})`;
}

/** The source of a JavaScript pattern over bytes, for a tree that `safeLength` accepts. */
export function nativeSource(node: Node, use: NativeUse = { lines: false, groups: false }): string {
  const of = (child: Node): string => nativeSource(child, use);
  switch (node.type) {
    case 'text':
      return use.lines && node.text.includes('\n') ? '[]' : node.text.replace(/\W/g, (char) => hex(char.charCodeAt(0)));
    case 'set':
      return setSource(node.set, use);
    case 'sequence':
      return node.items.map(of).join('');
    case 'choice':
      return `(?:${node.options.map(of).join('|')})`;
    case 'group':
      return use.groups ? `(${of(node.body)})` : of(node.body);
    case 'repeat':
      return `(?:${of(node.body)}){${node.min},${node.max < Infinity ? node.max : ''}}${node.lazy ? '?' : ''}`;
    case 'edge':
      return edgeSource(node, use);
    case 'look':
      return `(?${node.behind > 0 ? '<' : ''}${node.negated ? '!' : '='}${of(node.body)})`;
    default:
      return '';
  }
}
