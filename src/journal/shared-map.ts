/**
 * An ordered map, kept as a B-tree whose versions share nodes. A write changes in place the nodes that its owner made
 * and copies the others, so taking a new owner is all that a checkpoint or a fork has to do. The empty map is undefined.
 */
export type SharedMap<K extends Key, V> = Node<K, V> | undefined;

/** Shorter strings come first, which puts decimal indexes in numeric order. */
type Key = string | number;

interface Node<K, V> {
  owner: number;
  leaf: boolean;
  size: number;
  /** In a branch, a lower bound of each child's keys. */
  keys: K[];
  items: (V | Node<K, V>)[];
}

const WIDTH = 32;
let owners = 0;

export function newOwner(): number {
  return ++owners;
}

function before(left: Key, right: Key): boolean {
  if (typeof left === 'number' || left.length === (right as string).length) return left < right;
  return left.length < (right as string).length;
}

/** The position of the last key that is not after `key`, or -1. */
function locate(keys: readonly Key[], key: Key): number {
  let low = -1;
  let high = keys.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const found = keys[middle] as Key;
    if (found === key) return middle;
    if (before(key, found)) high = middle - 1;
    else low = middle;
  }
  return low;
}

function owned<K, V>(node: Node<K, V>, owner: number): Node<K, V> {
  if (node.owner === owner) return node;
  return { owner, leaf: node.leaf, size: node.size, keys: node.keys.slice(), items: node.items.slice() };
}

export function get<K extends Key, V>(map: SharedMap<K, V>, key: K): V | undefined {
  for (let node = map; node; ) {
    const at = locate(node.keys, key);
    if (at < 0) return undefined;
    if (node.leaf) return node.keys[at] === key ? (node.items[at] as V) : undefined;
    node = node.items[at] as Node<K, V>;
  }
  return undefined;
}

/** Moves the upper half of a full node into a new one. */
function split<K, V>(node: Node<K, V>): Node<K, V> {
  const keys = node.keys.slice(WIDTH / 2);
  const items = node.items.slice(WIDTH / 2);
  node.keys = node.keys.slice(0, WIDTH / 2);
  node.items = node.items.slice(0, WIDTH / 2);
  const size = node.leaf ? items.length : (items as Node<K, V>[]).reduce((sum, child) => sum + child.size, 0);
  node.size -= size;
  return { owner: node.owner, leaf: node.leaf, size, keys, items };
}

function insert<K, V>(node: Node<K, V>, at: number, key: K, item: V | Node<K, V>): void {
  if (at === node.keys.length) {
    node.keys.push(key);
    node.items.push(item);
  } else {
    node.keys.splice(at, 0, key);
    node.items.splice(at, 0, item);
  }
}

/** Gives the number of keys added. */
function store<K extends Key, V>(node: Node<K, V>, key: K, value: V): number {
  // Arrays mostly grow at their end.
  let at = node.keys.length - 1;
  if (!before(node.keys[at] as K, key)) at = locate(node.keys, key);
  let added = 1;
  if (!node.leaf) {
    if (at < 0) node.keys[++at] = key;
    const child = (node.items[at] = owned(node.items[at] as Node<K, V>, node.owner));
    added = store(child, key, value);
    if (child.keys.length > WIDTH) {
      const upper = split(child);
      insert(node, at + 1, upper.keys[0] as K, upper);
    }
  } else if (at >= 0 && node.keys[at] === key) {
    node.items[at] = value;
    added = 0;
  } else insert(node, at + 1, key, value);
  node.size += added;
  return added;
}

export function put<K extends Key, V>(map: SharedMap<K, V>, key: K, value: V, owner: number): SharedMap<K, V> {
  if (!map) return { owner, leaf: true, size: 1, keys: [key], items: [value] };
  const root = owned(map, owner);
  store(root, key, value);
  return narrowed(root);
}

function narrowed<K, V>(root: Node<K, V>): Node<K, V> {
  const { owner } = root;
  if (root.keys.length <= WIDTH) return root;
  const { size } = root;
  const upper = split(root);
  return { owner, leaf: false, size, keys: [root.keys[0] as K, upper.keys[0] as K], items: [root, upper] };
}

/** A node that makes its entries when they are first read. Nobody owns it, so it never changes. */
class Unmade<K, V> implements Node<K, V> {
  readonly owner = 0;
  readonly leaf: boolean;
  #made: Pick<Node<K, V>, 'keys' | 'items'> | undefined;

  constructor(
    private readonly from: number,
    readonly size: number,
    private readonly keyAt: (at: number) => K,
    private readonly valueAt: (at: number) => V,
  ) {
    this.leaf = size <= WIDTH;
  }

  #make(): Pick<Node<K, V>, 'keys' | 'items'> {
    const { from, size, keyAt, valueAt } = this;
    const each = this.leaf ? 1 : Math.max(WIDTH, Math.ceil(size / WIDTH));
    const starts = Array.from({ length: Math.ceil(size / each) }, (_, at) => from + at * each);
    const itemAt = (at: number): V | Node<K, V> =>
      this.leaf ? valueAt(at) : new Unmade(at, Math.min(each, from + size - at), keyAt, valueAt);
    return { keys: starts.map(keyAt), items: starts.map(itemAt) };
  }

  get keys(): K[] {
    return (this.#made ??= this.#make()).keys;
  }

  get items(): (V | Node<K, V>)[] {
    return (this.#made ??= this.#make()).items;
  }
}

/** Adds `count` entries, at least one, whose keys ascend and come after all that are there. It takes no time for each. */
export function append<K extends Key, V>(
  map: SharedMap<K, V>,
  count: number,
  keyAt: (at: number) => K,
  valueAt: (at: number) => V,
  owner: number,
): SharedMap<K, V> {
  const run = new Unmade(0, count, keyAt, valueAt);
  if (!map) return run;
  const root: Node<K, V> = map.leaf
    ? { owner, leaf: false, size: map.size, keys: [map.keys[0] as K], items: [map] }
    : owned(map, owner);
  insert(root, root.keys.length, keyAt(0), run);
  root.size += count;
  return narrowed(root);
}

function erase<K extends Key, V>(from: Node<K, V>, key: K, owner: number): SharedMap<K, V> {
  if (from.size === 1) return undefined;
  const node = owned(from, owner);
  const at = locate(node.keys, key);
  const child = node.leaf ? undefined : erase(node.items[at] as Node<K, V>, key, owner);
  node.size--;
  if (child) node.items[at] = child;
  else {
    node.keys.splice(at, 1);
    node.items.splice(at, 1);
  }
  return node;
}

export function remove<K extends Key, V>(map: SharedMap<K, V>, key: K, owner: number): SharedMap<K, V> {
  return map && get(map, key) !== undefined ? erase(map, key, owner) : map;
}

export function sizeOf(map: SharedMap<Key, unknown>): number {
  return map?.size ?? 0;
}

/** Up to `count` entries in order, from the one at position `from`. */
export function entries<K extends Key, V>(map: SharedMap<K, V>, from = 0, count = Infinity): [K, V][] {
  const found: [K, V][] = [];
  let skip = from;
  const visit = (node: Node<K, V>): void => {
    for (let at = 0; at < node.items.length && found.length < count; at++) {
      const size = node.leaf ? 1 : (node.items[at] as Node<K, V>).size;
      if (skip >= size) skip -= size;
      else if (node.leaf) found.push([node.keys[at] as K, node.items[at] as V]);
      else visit(node.items[at] as Node<K, V>);
    }
  };
  if (map) visit(map);
  return found;
}

/** The number of keys before `key`. */
export function positionOf<K extends Key>(map: SharedMap<K, unknown>, key: K): number {
  let position = 0;
  for (let node = map; node; ) {
    const at = locate(node.keys, key);
    if (at < 0) break;
    if (node.leaf) return position + at + (node.keys[at] === key ? 0 : 1);
    for (let child = 0; child < at; child++) position += (node.items[child] as Node<K, unknown>).size;
    node = node.items[at] as Node<K, unknown>;
  }
  return position;
}
