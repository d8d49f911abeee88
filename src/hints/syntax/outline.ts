import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { lastWhere } from '../../journal/change-log.ts';

export interface Line extends Span {
  number: number;
  text: Bytes;
  /** The same without what is quoted or a comment. */
  bare: Bytes;
  indent: Bytes;
}

/** A rough reading of a script that does not parse. It only proposes repairs; the parser judges them. */
export interface Outline {
  text: Bytes;
  /** As long as `text`, with `_` for each quoted character and blanks for comments and here-documents. */
  bare: Bytes;
  lines: Line[];
  /** How many line ends stand inside quotes. */
  quotedLineEnds: number;
}

const SKIPPED =
  /\\[^\n]|\$'(?:\\.|[^'\\])*'|'[^']*'?|"(?:\\.|\$\((?:[^()"\n]|"[^"\n]*")*\)|[^"\\])*"?|(?<=^|[\s;])#[^\n]*|(?<!<)<<-?[ \t]*["'\\]?([A-Za-z_][\w-]*)["']?|\n/gs;

/** Where the here-document that starts at `from` ends. It takes an end marker with blanks around it too. */
function bodyEnd(text: Bytes, from: number, delimiter: Bytes): number {
  const marker = new RegExp(`^[ \\t]*${delimiter}\\b.*`, 'gm');
  marker.lastIndex = from;
  return marker.test(text) ? marker.lastIndex : from - 1;
}

export function outlineOf(text: Bytes): Outline {
  let bare = '';
  let quotedLineEnds = 0;
  const delimiters: Bytes[] = [];
  const skipped = new RegExp(SKIPPED);
  for (let match = skipped.exec(text); match; match = skipped.exec(text)) {
    const [found, delimiter] = match;
    bare += text.slice(bare.length, match.index);
    if (delimiter) delimiters.push(delimiter);
    else if (found === '\n') {
      let end = match.index;
      for (const waiting of delimiters.splice(0)) end = bodyEnd(text, end + 1, waiting);
      bare += text.slice(match.index, end).replace(/[^\n]/g, ' ');
      skipped.lastIndex = Math.max(end, skipped.lastIndex);
    } else if (found[0] === '#') bare += ' '.repeat(found.length);
    else {
      bare += '_'.repeat(found.length);
      quotedLineEnds += found.split('\n').length - 1;
    }
  }
  bare += text.slice(bare.length);
  let start = 0;
  const lines = text.split('\n').map((line, index): Line => {
    const span = { start, end: start + line.length };
    start = span.end + 1;
    const indent = line.slice(0, line.search(/[^ \t]|$/));
    return { ...span, number: index + 1, text: line, bare: bare.slice(span.start, span.end), indent };
  });
  return { text, bare, lines, quotedLineEnds };
}

export function lineAt({ lines }: Pick<Outline, 'lines'>, offset: number): Line {
  return lines[
    Math.max(
      lastWhere(lines, ({ start }) => start <= offset),
      0,
    )
  ] as Line;
}

/** Just past the last thing on a line that is neither blank nor a comment. */
export function codeEnd({ start, bare }: Line): number {
  return start + bare.trimEnd().length;
}

/** The start of a regular expression that matches only where a command may begin. */
export const AT_COMMAND = String.raw`(?<=(?:^|[;&|({)]|\b(?:then|do|else)[ \t])[ \t]{0,80})`;
