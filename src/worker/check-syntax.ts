import { LimitError } from '../engine/limits.ts';
import { ShellSyntaxError } from '../engine/syntax/errors.ts';
import { Parser } from '../engine/syntax/parser.ts';
import type { Span } from '../engine/syntax/tree.ts';
import type { Bytes } from '../engine/text/bytes.ts';

export interface SyntaxProblem extends Span {
  line: number;
  message: Bytes;
}

/** An error at the end of a line or of the file has no text of its own, so it takes the word before it. */
function visibleSpan(source: Bytes, { start, end }: Span): Span {
  if (source.slice(start, end).trim() !== '') return { start, end };
  const before = source.slice(Math.max(0, start - 200), start);
  const word = /[^ \t\n]+(?=[ \t\n]*$)/.exec(before);
  const from = start - before.length + (word?.index ?? 0);
  return { start: from, end: from + (word?.[0].length ?? 0) };
}

/** The first syntax error of a script, found without running it. */
export function checkSyntax(source: Bytes): SyntaxProblem | undefined {
  const extglobAt = source.search(/\bshopt\b.*\bextglob\b/);
  let read = 0;
  const parser = new Parser(source, { file: true, extglob: () => extglobAt >= 0 && extglobAt < read });
  try {
    while (parser.next()) read = parser.offset;
    return undefined;
  } catch (error) {
    // Only a run can tell what aliases make of the text, and a run reports a limit itself.
    if (error instanceof LimitError || source.slice(0, read).includes('expand_aliases')) return undefined;
    if (!(error instanceof ShellSyntaxError)) throw error;
    return { ...visibleSpan(source, error.span), line: error.messages[0]?.line ?? parser.line, message: error.message };
  }
}
