import type { CharSet } from './char-set.ts';
import { BOTH, type Edge, END, NEITHER, type Node, ONLY_AFTER, ONLY_BEFORE, START } from './tree.ts';

function hex(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, '0')}`;
}

function setSource({ bytes }: CharSet): string {
  let source = '';
  for (let first = bytes.indexOf(1); first >= 0; ) {
    const gap = bytes.indexOf(0, first);
    const end = gap < 0 ? 256 : gap;
    source += `${hex(first)}-${hex(end - 1)}`;
    first = bytes.indexOf(1, end);
  }
  return `[${source}]`;
}

function edgeSource({ set, sides }: Edge): string {
  const member = set ? setSource(set) : '[^]';
  if (sides === START) return set ? `(?<!${member})` : '^';
  if (sides === END) return set ? `(?!${member})` : '$';
  const cases = [NEITHER, ONLY_AFTER, ONLY_BEFORE, BOTH]
    .filter((side) => sides & side)
    .map(
      (side) => `(?<${side >= ONLY_BEFORE ? '=' : '!'}${member})(?${side & (ONLY_AFTER | BOTH) ? '=' : '!'}${member})`,
    );
  return `(?:${cases.join('|')})`;
}

/** The source of a JavaScript pattern over bytes, without groups, for a tree that `safeLength` accepts. */
export function nativeSource(node: Node): string {
  switch (node.type) {
    case 'text':
      return node.text.replace(/\W/g, (char) => hex(char.charCodeAt(0)));
    case 'set':
      return setSource(node.set);
    case 'sequence':
      return node.items.map(nativeSource).join('');
    case 'choice':
      return `(?:${node.options.map(nativeSource).join('|')})`;
    case 'group':
      return nativeSource(node.body);
    case 'repeat':
      return `(?:${nativeSource(node.body)}){${node.min},${node.max < Infinity ? node.max : ''}}${node.lazy ? '?' : ''}`;
    case 'edge':
      return edgeSource(node);
    case 'look':
      return `(?${node.behind > 0 ? '<' : ''}${node.negated ? '!' : '='}${nativeSource(node.body)})`;
    default:
      return '';
  }
}
