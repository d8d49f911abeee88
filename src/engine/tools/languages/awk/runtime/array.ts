import { checkLimit } from '../../../../limits.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { plainInteger, UNTYPED, type Value } from '../values.ts';
import { ArrayOrder, type Key } from './array-order.ts';

export type Content = Value | AwkArray | Reference;

/** Anything that can be assigned to. */
export interface Assignable {
  content: Content;
}

/** A variable or an element. */
export class Cell implements Assignable {
  constructor(
    public content: Content = UNTYPED,
    readonly origin = 0,
  ) {}
}

/** An untyped argument. If the function uses it as an array, the caller's variable becomes that array. */
export class Reference {
  constructor(
    readonly target: Assignable,
    readonly name: Bytes,
  ) {}
}

export function keyOfText(text: Bytes): Key {
  const first = text.charCodeAt(0);
  if (!(first <= 57 && first >= 45) || text.length > 11) return text;
  const digits = plainInteger(text);
  if (digits >= 0) return digits < 2 ** 31 && (first !== 48 || text.length === 1) ? digits | 0 : text;
  const number = Number(text) | 0;
  return String(number) === text ? number : text;
}

export class AwkArray {
  elements = new Map<Key, Cell>();
  #order = new ArrayOrder();

  /** The name is for messages. */
  constructor(readonly name: Bytes) {}

  /** To mention an element creates it. */
  cell(key: Key): Cell {
    return this.elements.get(key) ?? this.#create(key);
  }

  #create(key: Key): Cell {
    checkLimit('array size', this.elements.size + 1);
    const cell = new Cell(UNTYPED, this.#order.add(key));
    this.elements.set(key, cell);
    return cell;
  }

  set(key: Key, content: Content): void {
    this.cell(key).content = content;
  }

  delete(key: Key): void {
    const cell = this.elements.get(key);
    if (!cell) return;
    this.elements.delete(key);
    this.#order.remove(key, cell.origin);
  }

  clear(): void {
    if (this.elements.size === 0) return;
    this.elements = new Map();
    this.#order = new ArrayOrder();
  }

  keys(): Key[] {
    return this.#order.list(this.elements);
  }
}

/** The array in a place, made if the place is untyped. Gives undefined for a scalar. */
export function arrayIn(place: Assignable, name: () => Bytes): AwkArray | undefined {
  const { content } = place;
  if (content instanceof AwkArray) return content;
  const owner = content instanceof Reference ? content.target : place;
  if (owner.content === UNTYPED) owner.content = new AwkArray(content instanceof Reference ? content.name : name());
  if (!(owner.content instanceof AwkArray)) return undefined;
  place.content = owner.content;
  return owner.content;
}

const CELL_BYTES = 56;
const ARRAY_BYTES = 300;

/** About how much memory the places hold, and in how many cells. */
export function measure(roots: Iterable<Assignable>[]): { bytes: number; cells: number } {
  const arrays = new Set<AwkArray>();
  let bytes = 0;
  let cells = 0;
  const visit = ({ content }: Assignable, key?: Key): void => {
    cells++;
    if (typeof key === 'string') bytes += key.length;
    if (typeof content === 'string') bytes += content.length;
    else if (content instanceof AwkArray) arrays.add(content);
    else if (typeof content === 'object' && 'text' in content) bytes += content.text.length;
  };
  for (const places of roots) for (const place of places) visit(place);
  for (const array of arrays) array.elements.forEach(visit);
  return { bytes: bytes + cells * CELL_BYTES + arrays.size * ARRAY_BYTES, cells };
}
