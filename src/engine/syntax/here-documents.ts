import type { Bytes } from '../text/bytes.ts';
import type { Input } from './input.ts';
import { printWord } from './print-words.ts';
import type { Redirection } from './tree.ts';

/** Gives a `<<` redirection an empty body, to be read after the next newline. */
export function openHereDocument(redirection: Redirection, line: number): void {
  const text = printWord(redirection.target);
  const quoted = redirection.target.parts.some(({ type }) => type === 'quoted' || type === 'double-quoted');
  const body = { start: redirection.end, end: redirection.end, text: '', line };
  redirection.hereDocument = { body, quoted, delimiter: quoted ? removeQuotes(text) : text };
}

function removeQuotes(text: Bytes): Bytes {
  let result = '';
  let quote = '';
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const escapes = quote === '' || (quote === '"' && '$`"\\'.includes(text.charAt(at + 1)));
    if (character === '\\' && escapes) result += text.charAt(++at);
    else if (character === quote) quote = '';
    else if (quote === '' && (character === '"' || character === "'")) quote = character;
    else result += character;
  }
  return result;
}

/** Reads a body from the start of a line. Inside `$( )`, the line `EOF)` ends it too, with a warning. */
export function readHereDocument(input: Input, { operator, hereDocument }: Redirection, inSubstitution: boolean): void {
  if (!hereDocument) return;
  const { body, quoted, delimiter = '' } = hereDocument;
  const { text } = input;
  const openingLine = input.line;
  body.start = body.end = input.startAt(input.position);
  body.line = input.lineAt(input.position);
  while (input.position < text.length) {
    const start = input.position;
    const whole = readLine(input, !quoted);
    const line = operator === '<<-' ? whole.replace(/^\t+/, '') : whole;
    input.lineEnd = input.position;
    if (line === delimiter || whole === delimiter) return;
    if (inSubstitution && line.startsWith(delimiter) && line.includes(')', delimiter.length)) {
      input.position = start + whole.length - line.length + delimiter.length;
      input.lineEnd = -1;
      break;
    }
    body.text += `${line}\n`;
    body.end = Math.max(body.start, input.endAt(input.position));
  }
  if (input.position >= text.length && input.options.moreInput) throw input.unexpectedEnd();
  input.options.warn?.({ kind: 'unended-here-document', delimiter, line: openingLine }, input.line);
}

function readLine(input: Input, joinLines: boolean): Bytes {
  const { text } = input;
  let line = '';
  while (input.position < text.length) {
    const start = input.position;
    const stop = text.indexOf('\n', start);
    input.position = stop + 1;
    let backslashes = 0;
    while (joinLines && text[stop - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return line + text.slice(start, stop);
    line += text.slice(start, stop - 1);
  }
  return line;
}
