import type { Bytes } from '../../engine/text/bytes.ts';
import { characters } from '../../engine/text/utf8.ts';
import type { Piece, WordTrace } from '../../engine/trace/events.ts';

export interface Alignment {
  /** For each of the first fields, the positions in `pieces` of what it was cut from. */
  sources: number[][];
  /** The characters that splitting dropped. */
  separators: Bytes[];
  /** The pieces that it dropped them from. */
  cut: Piece[];
  /** How many characters that was, and whether some whitespace went together with another separator. */
  dropped: number;
  runs: boolean;
}

const FIELDS_ALIGNED = 200;

/** Lays the fields that the engine made beside the pieces that it made them from, to see what lay between them. */
export function align({ pieces, split }: WordTrace): Alignment {
  const separators = new Set<Bytes>();
  const cut = new Set<Piece>();
  let at = 0;
  let total = 0;
  let runs = false;
  let offset = 0;
  const drop = (end?: number): void => {
    const piece = pieces[at] as Piece;
    const dropped = piece.splittable ? piece.text.slice(offset, end) : '';
    if (dropped) cut.add(piece);
    const chars = characters(dropped.slice(0, 100), true);
    for (const char of chars) separators.add(char);
    total += chars.length;
    runs ||= chars.length > 1 && /[ \t\n]/.test(dropped.slice(0, 100));
  };
  const locate = (wanted: Piece): number => {
    for (; at < pieces.length; at++, offset = 0) {
      const piece = pieces[at] as Piece;
      const same = piece === wanted && offset === 0;
      const start = same
        ? 0
        : piece.splittable && piece.part === wanted.part && wanted.text
          ? piece.text.indexOf(wanted.text, offset)
          : -1;
      drop(start < 0 ? undefined : start);
      if (start < 0) continue;
      offset = start + wanted.text.length;
      break;
    }
    return at;
  };
  const fields = split?.fields ?? [];
  const sources = fields.slice(0, FIELDS_ALIGNED).map((field) => (field.length > 0 ? field.map(locate) : [at]));
  for (; split && fields.length <= FIELDS_ALIGNED && at < pieces.length; at++, offset = 0) drop();
  return { sources, separators: [...separators], cut: [...cut], dropped: total, runs };
}
