import type { Bytes } from '../../../../text/bytes.ts';

/** A subscript. One that spells a 32-bit integer is always held as that number. */
export type Key = number | Bytes;

const TABLE_SIZES = [13, 127, 1021, 8191, 131071, 1048573, 8388593];
const MAX_CHAIN = 2;
/** How many unused slots the tree of integers may have. */
const MAX_WASTE = 2048;
const SMALL_KEYS = 1024;
const SMALL_LEAF = 32;

/** An element's origin is TREE, or one of the others plus the index of the size that its table then had. */
const TREE = 0;
const INTEGERS = 8;
const STRINGS = 16;

function leafSize(key: number): number {
  let bits = Math.max(31 - Math.clz32(key), 10);
  do bits = (bits + 1) >> 1;
  while (bits > 10);
  return 1 << bits;
}

function hashString(key: Key): number {
  const text = String(key);
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 65599) + ((text.charCodeAt(at) << 24) >> 24)) | 0;
  return hash >>> 0;
}

function hashInteger(key: Key): number {
  let hash = key as number;
  hash ^= hash << 3;
  hash += hash >>> 5;
  hash ^= hash << 4;
  hash += hash >>> 17;
  hash ^= hash << 25;
  return (hash + (hash >>> 6)) >>> 0;
}

/** Fills a chained hash table again, size by size. A chain lists its newest link first; a link holds `width` keys. */
function replay(generations: (Key[] | undefined)[], hash: (key: Key) => number, width: number): Key[] {
  let order: Key[] = [];
  for (const [generation, size] of TABLE_SIZES.slice(0, generations.length).entries()) {
    const keys = order.concat(generations[generation] ?? []);
    const newest = new Int32Array(size).fill(-1);
    const lengths = new Int32Array(size);
    const older = new Int32Array(keys.length);
    keys.forEach((key, index) => {
      const chain = hash(key) % size;
      older[index] = newest[chain] as number;
      newest[chain] = index;
      lengths[chain] = (lengths[chain] as number) + 1;
    });
    order = [];
    for (let chain = 0; chain < size; chain++) {
      for (let index = newest[chain] as number, left = lengths[chain] as number; left > 0; ) {
        const previous = older[index] as number;
        const paired = width === 2 && left % 2 === 0;
        if (paired) order.push(keys[previous] as Key);
        order.push(keys[index] as Key);
        index = paired ? (older[previous] as number) : previous;
        left -= paired ? 2 : 1;
      }
    }
  }
  return order;
}

/**
 * The order of `for (key in array)`. gawk lists a hash table of strings, then one of integers, then a sorted tree of
 * dense non-negative integers. Which of them takes a key depends on the keys so far. Only that choice is kept for each
 * element, and the tables are built when a loop asks.
 */
export class ArrayOrder {
  #inTree = 0;
  #capacity = 0;
  #smallLeaves = 0;
  #leaves: Map<number, number> | undefined;
  #integers = 0;
  #integerGeneration = 0;
  #strings = 0;
  #stringGeneration = 0;

  /** Gives the origin of a new element. */
  add(key: Key): number {
    if (typeof key === 'number') {
      const treeIsOpen = this.#inTree > 0 || this.#integers + this.#strings === 0;
      if (key >= 0 && treeIsOpen && this.#addToTree(key)) return TREE;
      if (this.#integers > 0 || this.#strings === 0) {
        if (isCrowded(++this.#integers, this.#integerGeneration)) this.#integerGeneration++;
        return INTEGERS + this.#integerGeneration;
      }
    }
    if (isCrowded(++this.#strings, this.#stringGeneration)) this.#stringGeneration++;
    return STRINGS + this.#stringGeneration;
  }

  #addToTree(key: number): boolean {
    const size = key < SMALL_KEYS ? SMALL_LEAF : leafSize(key);
    // gawk takes a leaf of 1,024 slots for one of 32 when it decides.
    if (this.#capacity + (size < SMALL_KEYS ? size : SMALL_LEAF) - this.#inTree > MAX_WASTE) return false;
    this.#inTree++;
    if (key < SMALL_KEYS) {
      const bit = 1 << (key / SMALL_LEAF);
      if (!(this.#smallLeaves & bit)) this.#capacity += size;
      this.#smallLeaves |= bit;
    } else this.#countInLeaf(key, 1);
    return true;
  }

  #countInLeaf(key: number, change: 1 | -1): void {
    this.#leaves ??= new Map();
    const size = leafSize(key);
    const leaf = key & -size;
    const before = this.#leaves.get(leaf) ?? 0;
    if (before === 0 || before + change === 0) this.#capacity += change * size;
    if (before + change === 0) this.#leaves.delete(leaf);
    else this.#leaves.set(leaf, before + change);
  }

  remove(key: Key, origin: number): void {
    if (origin >= STRINGS) {
      if (--this.#strings === 0) this.#stringGeneration = 0;
    } else if (origin >= INTEGERS) {
      if (--this.#integers === 0) this.#integerGeneration = 0;
    } else {
      if ((key as number) >= SMALL_KEYS) this.#countInLeaf(key as number, -1);
      if (--this.#inTree === 0) this.#capacity = this.#smallLeaves = 0;
    }
  }

  /** The elements must be in the order of their creation. */
  list(elements: Map<Key, { origin: number }>): Key[] {
    const tree = new Int32Array(this.#inTree);
    const integers: Key[][] = Array.from({ length: this.#integerGeneration + 1 }, () => []);
    const strings: Key[][] = Array.from({ length: this.#stringGeneration + 1 }, () => []);
    let count = 0;
    elements.forEach(({ origin }, key) => {
      if (origin === TREE) tree[count++] = key as number;
      else (origin >= STRINGS ? strings[origin - STRINGS] : integers[origin - INTEGERS])?.push(key);
    });
    const hashed = this.#strings > 0 ? replay(strings, hashString, 1) : [];
    return hashed.concat(this.#integers > 0 ? replay(integers, hashInteger, 2) : [], Array.from(tree.sort()));
  }
}

function isCrowded(count: number, generation: number): boolean {
  return count >= (MAX_CHAIN + 1) * (TABLE_SIZES[generation] as number);
}
