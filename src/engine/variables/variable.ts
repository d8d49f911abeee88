import type { Bytes } from '../text/bytes.ts';
import type { CharacterIndex } from '../text/character-index.ts';
import type { Integer } from '../text/integer.ts';
import { AssociativeArray, type Key, type ShellArray } from './arrays.ts';

export const INDEXED = 1 << 0;
export const ASSOCIATIVE = 1 << 1;
export const INTEGER = 1 << 2;
export const NAMEREF = 1 << 3;
export const READONLY = 1 << 4;
// Bit 5 is `declare -t`, which means nothing for a variable.
export const EXPORT = 1 << 6;
export const CAPITALIZE = 1 << 7;
export const LOWERCASE = 1 << 8;
export const UPPERCASE = 1 << 9;
/** An array that was declared but never assigned. */
export const UNASSIGNED = 1 << 10;
/** The shell computes its value on each use, as for RANDOM. */
export const DYNAMIC = 1 << 11;
/** The shell must hear of its changes, as for PATH. */
export const WATCHED = 1 << 12;
/** A prefix assignment that outlives its command, as in `x=1 export x`. */
export const PROPAGATE = 1 << 13;

/** A local that took over a prefix assignment. It stays exported even after `unset`. */
export const FROM_PREFIX = 1 << 14;

export const ARRAY = INDEXED | ASSOCIATIVE;
export const CASE = CAPITALIZE | LOWERCASE | UPPERCASE;

/** In the order of the bits above, which is also the order in which `declare -p` prints them. */
const LETTERS = 'aAinrtxclu';
export const ATTRIBUTES = (1 << LETTERS.length) - 1;

export function attributeLetters(flags: number): string {
  let letters = '';
  for (let bit = 0; (flags & ATTRIBUTES) >> bit; bit++) if (flags & (1 << bit)) letters += LETTERS[bit];
  return letters;
}

export function attributeFlags(letters: string): number {
  let flags = 0;
  for (let at = 0; at < letters.length; at++) {
    const bit = LETTERS.indexOf(letters[at] as string);
    if (bit >= 0) flags |= 1 << bit;
  }
  return flags;
}

export interface Scope {
  readonly id: number;
  readonly kind: 'global' | 'function' | 'temporary';
  /** The function, or the command that a temporary scope is for. */
  readonly name: Bytes;
  /** Its place in the stack of scopes. */
  readonly level: number;
  /** Names that may have a variable here. Subshells share the list, so it can hold more than there are. */
  readonly names: Bytes[];
}

/** Arithmetic leaves a number, which is only turned into text when text is wanted. */
export type Value = Bytes | Integer | ShellArray | undefined;

/** A cell with attributes. Only `Variables` changes one, because subshells may share it. */
export class Variable {
  /** Where a scalar's characters are, once that has been asked. */
  characters: 'ascii' | CharacterIndex | undefined = undefined;

  constructor(
    readonly name: Bytes,
    public flags: number,
    public value: Value,
    readonly scope: Scope,
    /** The variable of the same name that this one hides. */
    public hidden: Variable | undefined,
    readonly epoch: number,
  ) {}

  get array(): ShellArray | undefined {
    return typeof this.value === 'object' ? this.value : undefined;
  }

  /** Where an array keeps what `$a` stands for. */
  get firstKey(): Key {
    return this.value instanceof AssociativeArray ? '0' : 0;
  }

  /** What `$name` gives. */
  get text(): Bytes | undefined {
    const { value } = this;
    if (typeof value === 'string' || value === undefined) return value;
    return typeof value === 'object' ? value.get(this.firstKey) : `${value}`;
  }

  get assigned(): boolean {
    return this.value !== undefined && !(this.flags & UNASSIGNED);
  }
}
