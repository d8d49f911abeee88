import type { Span } from '../engine/syntax/tree.ts';
import { decode, encode, isAscii } from '../engine/text/bytes.ts';

/** Offsets into a file's JavaScript string. The engine's spans count bytes instead. */
export interface TextRange {
  from: number;
  to: number;
}

/** Where a span of the engine's lies in the text that it was made from. */
export function spanToRange(text: string, { start, end }: Span): TextRange {
  if (isAscii(text)) return { from: start, to: end };
  const bytes = encode(text);
  const from = decode(bytes.slice(0, start)).length;
  return { from, to: from + decode(bytes.slice(start, end)).length };
}

/** A line without its newline, counting from 1. Past the last line, the end of the text. */
export function lineRange(text: string, line: number): TextRange {
  let from = 0;
  for (let at = 1; at < line; at++) {
    const newline = text.indexOf('\n', from);
    if (newline < 0) return { from: text.length, to: text.length };
    from = newline + 1;
  }
  const to = text.indexOf('\n', from);
  return { from, to: to < 0 ? text.length : to };
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
