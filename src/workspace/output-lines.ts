import type { Bytes } from '../engine/text/bytes.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: it finds escape sequences
export const SEQUENCES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*\x07?|[ -/]*.)/gs;
const UNDRAWN = new RegExp(`${SEQUENCES.source}|[\\0- \\x7f]`, 'gs');

/** A place on the screen, told by its text, since a display wraps and scrolls lines as it likes. */
export interface ScreenPoint {
  line: Bytes;
  /** The part of the line before the place. */
  before: Bytes;
  /** How many later lines have the same text. */
  twinsBelow: number;
}

/** What a line draws, without blanks: a tab's width is the display's business. */
export function ink(line: Bytes): Bytes {
  return line.replace(UNDRAWN, '');
}

/** The offset in `output` of the byte that is drawn at a point. Absent where the line was drawn with cursor moves. */
export function offsetOf(output: Bytes, { line, before, twinsBelow }: ScreenPoint): number | undefined {
  const wanted = ink(line);
  let twins = twinsBelow;
  for (let end = output.length; end > 0 && wanted !== ''; ) {
    const start = output.lastIndexOf('\n', end - 1) + 1;
    // A carriage return starts the line afresh.
    const from = start + output.slice(start, end).replace(/\r+$/, '').lastIndexOf('\r') + 1;
    const raw = output.slice(from, end);
    if (ink(raw) === wanted && twins-- === 0) {
      let offset = Math.min(ink(before).length, wanted.length - 1);
      for (const { index, 0: undrawn } of raw.matchAll(UNDRAWN)) if (index <= offset) offset += undrawn.length;
      return from + offset;
    }
    end = start - 1;
  }
  return undefined;
}
