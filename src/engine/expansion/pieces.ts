import { checkLimit } from '../limits.ts';
import type { WordPart } from '../syntax/tree.ts';
import { extendBounded } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Piece } from '../trace/events.ts';
import type { Variable } from '../variables/variable.ts';
import type { Environment } from './environment.ts';
import type { Part } from './parts.ts';

/** What `@` and `*` give. */
export class Items {
  constructor(
    readonly values: readonly Bytes[],
    /** `*`: where the items make one word, the first character of IFS joins them. */
    readonly star: boolean,
    /** Where they came from, for operators that care about indexes or attributes. */
    readonly source?: Variable | 'positional',
  ) {}

  map(change: (value: Bytes, index: number) => Bytes): Items {
    return new Items(this.values.map(change), this.star);
  }

  join(env: Environment): Bytes {
    return joinBounded(this.values, this.star || env.has.ashParameters ? env.separators.first : ' ');
  }
}

/** What one part of a word expands to: text, a list, or the pieces of a word inside it, as in `${x:-"a b" c}`. */
export type Yield = Bytes | Items | Piece[];

export function joinBounded(texts: readonly Bytes[], separator: Bytes): Bytes {
  if (texts.length === 1) return texts[0] as Bytes;
  let size = 0;
  for (const text of texts) size += text.length + separator.length;
  checkLimit('string size', size - separator.length);
  return texts.join(separator);
}

export function piece(text: Bytes, quoted: boolean, splittable: boolean, part: WordPart, breaks = false): Piece {
  return { text, quoted, splittable, breaks, part };
}

/** Adds a part's result to a word's pieces. Without `fields` the word stays one word, so a list is joined. */
export function toPieces(env: Environment, part: Part, value: Yield, fields: boolean, pieces: Piece[] = []): Piece[] {
  const { quoted, splittable, node } = part;
  if (typeof value === 'string') pieces.push(piece(value, quoted, splittable, node));
  else if (!(value instanceof Items)) for (const inner of value) pieces.push(inner);
  else if (!fields && !quoted && typeof value.source === 'object' && env.has.spacesUnquotedArrays)
    pieces.push(piece(joinBounded(value.values.filter(Boolean), ' '), quoted, splittable, node));
  else if (!fields || (value.star && quoted)) pieces.push(piece(value.join(env), quoted, splittable, node));
  else {
    const { values } = value;
    checkLimit('array size', pieces.length + values.length);
    for (let index = 0; index < values.length; index++) {
      pieces.push(piece(values[index] as Bytes, quoted, splittable, node, index > 0));
    }
  }
  return pieces;
}

/** Escapes quoted text for a pattern that must take it literally. `before` is the pattern so far. */
export type Protect = (text: Bytes, before: Bytes) => Bytes;

/** Quote removal. */
export function joinPieces(pieces: readonly Piece[], protect?: Protect): Bytes {
  let text = '';
  for (const next of pieces) text = extendBounded(text, protect && next.quoted ? protect(next.text, text) : next.text);
  return text;
}
