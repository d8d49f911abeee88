import { type Bytes, isAscii } from '../text/bytes.ts';
import { greedyIsLongest, isAnchored, withoutLead } from './analysis.ts';
import { dependsOnEncoding, nativeLength, nativeSource } from './native.ts';
import { canBeEmpty, contains, END, type Pattern } from './tree.ts';

/** A pattern is worth compiling for many lines at once only when there is this much text. */
export const MANY_LINES = 2048;
const LONGEST_BLOCK = 32768;
/** Keeps the result of a replacement in a whole block far below the limit of a string's size. */
const LONGEST_REPLACEMENT = 256;
/** A template names a group by two digits. */
const MOST_GROUPS = 90;

/** The end of the whole lines of `text` that lie within `size` bytes of `start`, or `start` if there are none. */
export function endOfLines(text: Bytes, start: number, size: number): number {
  return Math.max(start, text.lastIndexOf('\n', start + size - 1) + 1);
}

/**
 * A pattern that JavaScript's matcher applies to a block of whole lines in one call, with the result that each line
 * would give alone. Where a method gives undefined, the lines must be searched one by one.
 */
class BlockPattern {
  /** The size of the largest block. */
  reach: number;
  readonly #needsAscii: boolean;
  #native: RegExp | undefined;

  constructor(
    { root, utf8 }: Pattern,
    private readonly source: () => string,
  ) {
    this.reach = Math.min(LONGEST_BLOCK, Math.floor(nativeLength(root, false)));
    this.#needsAscii = utf8 && contains(root, dependsOnEncoding);
  }

  protected attempt<T>(block: Bytes, search: (native: RegExp) => T): T | undefined {
    if (block.length > this.reach || (this.#needsAscii && !isAscii(block))) return undefined;
    try {
      this.#native ??= new RegExp(this.source(), 'g');
      this.#native.lastIndex = 0;
      return search(this.#native);
    } catch {
      // JavaScript's matcher has limits of its own, on the size of a pattern and on its stack.
      this.reach = 0;
      return undefined;
    }
  }
}

export class LineFinder extends BlockPattern {
  constructor(written: Pattern) {
    const pattern = withoutLead(written);
    super(pattern, () => `${nativeSource(pattern.root, { lines: true, groups: false })}[^\\n]*\\n`);
  }

  /** The end of each line that matches. */
  find(block: Bytes): number[] | undefined {
    return this.attempt(block, (native) => {
      const ends: number[] = [];
      while (native.test(block)) ends.push(native.lastIndex);
      return ends;
    });
  }
}

export class LineReplacer extends BlockPattern {
  readonly #template: string;

  /** `parts` are texts and the numbers of groups. */
  constructor(pattern: Pattern, parts: readonly (Bytes | number)[], global: boolean) {
    const { root, groupCount } = pattern;
    const source = (): string => nativeSource(root, { lines: true, groups: true });
    const items = root.type === 'sequence' ? root.items : [];
    const last = items.at(-1);
    const anchored = isAnchored(root) || (last?.type === 'edge' && !last.set && last.sides === END);
    // Where a line could match again, one more group takes the rest of it, to be put back. So `$&` needs a group too.
    const takesRest = !global && (!anchored || canBeEmpty(root));
    super(pattern, takesRest ? () => `(${source()})([^\\n]*\\n)` : source);
    const group = (number: number): string => (number === 0 ? '$&' : `$${`${number}`.padStart(2, '0')}`);
    this.#template =
      parts
        .map((part) => (typeof part === 'number' ? group(takesRest ? part + 1 : part) : part.replaceAll('$', '$$$$')))
        .join('') + (takesRest ? group(groupCount + 2) : '');
    // JavaScript takes the first match rather than the longest, and has its own rule for an empty one after another.
    const agrees = greedyIsLongest(root) && !(global && canBeEmpty(root));
    if (!agrees || groupCount > MOST_GROUPS || this.#template.length > LONGEST_REPLACEMENT) this.reach = 0;
  }

  replace(block: Bytes): Bytes | undefined {
    return this.attempt(block, (native) => block.replace(native, this.#template));
  }
}
