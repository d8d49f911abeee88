import type { Bytes } from './bytes.ts';
import { decodeEscapes } from './escapes.ts';
import type { FormatSpec } from './number-format.ts';

export interface Conversion extends FormatSpec {
  kind: 'conversion';
  widthFromArgument: boolean;
  precisionFromArgument: boolean;
  /** What stands in the parentheses of `%(...)T`. */
  timeFormat: Bytes;
  /** As written, for the trace. */
  written: Bytes;
}

export type PrintfProblem =
  /** `printf %d x`. `partial` started as a number. */
  | { kind: 'printf-number'; word: Bytes; why: 'invalid' | 'partial' | 'range' }
  /** `%z`, `%(...)X`, `\x` without digits, or `%n` with no name. `letter` is the one at fault, if there is one. */
  | { kind: 'printf-format'; written: Bytes; letter: string; why: 'conversion' | 'time' | 'digits' | 'name' };

/** The builtin has problems, which its shell words. The `printf` program has words of its own. */
export type PrintfMessage = PrintfProblem | Bytes;

/** A piece of a `printf` format. `stop` ends all output, with a failure if it has a message. */
export type Directive =
  | Conversion
  | { kind: 'text'; text: Bytes }
  | { kind: 'warning'; message: PrintfMessage }
  | { kind: 'stop'; message?: PrintfMessage }
  /** A conversion that takes its argument but prints only this text. */
  | { kind: 'garbled'; text: Bytes };

/** Makes a conversion from its parts as they are written; an absent precision differs from an empty one. */
export function conversionOf(flags: string, width: string, precision: string | undefined, letter: string): Conversion {
  return {
    kind: 'conversion',
    flags,
    width: width === '' || width === '*' ? undefined : Number(width),
    precision: precision === undefined || precision === '*' ? undefined : Number(precision),
    conversion: letter,
    widthFromArgument: width === '*',
    precisionFromArgument: precision === '*',
    timeFormat: '',
    written: '',
  };
}

export function missingDigits(letter: string): PrintfProblem {
  return { kind: 'printf-format', written: `\\${letter}`, letter, why: 'digits' };
}

function closingParenthesis(format: Bytes, from: number): number {
  let at = from;
  for (let depth = 1; at < format.length; at++) {
    if (format[at] === '(') depth++;
    else if (format[at] === ')' && --depth === 0) break;
  }
  return at;
}

/** Where the shells' `printf` builtins differ. */
export interface PrintfStyle {
  /** The letters that may end a directive. */
  conversions: string;
  /** dash's, which has fewer escapes and flags. */
  ash: boolean;
  unicode: boolean;
  /** Of `3x`, the 3 is printed. */
  partialNumbers: boolean;
  emptyIsNoNumber: boolean;
  overflowFails: boolean;
  /** `%q` and `'c` take text past ASCII as bytes, which are negative. */
  signedBytes: boolean;
}

export const BASH_PRINTF: PrintfStyle = {
  conversions: 'csbqQn(diouxXaAeEfFgG',
  ash: false,
  unicode: true,
  partialNumbers: true,
  emptyIsNoNumber: false,
  overflowFails: false,
  signedBytes: false,
};

/** Splits a format as a shell's `printf` reads it. */
export function parseBashFormat(format: Bytes, utf8: boolean, style = BASH_PRINTF): Directive[] {
  const directives: Directive[] = [];
  const piece = style.ash
    ? /[^%\\]+|\\(?:\d+|[^%])?|%%|%([-#+ 0]*)(\*|\d*)(?:\.(\*|\d*))?(.?)/sy
    : /[^%\\]+|\\(?:[xuU\d][^%\\]*|[^%])?|%%|%([-#'+ 0]*)(\*|\d*)(?:\.(\*|-?\d*))?[hjlLtz]*(.?)/sy;
  for (let match = piece.exec(format); match; match = piece.exec(format)) {
    const [written, flags, width = '', precision, letter = ''] = match;
    if (flags === undefined) {
      const { text, incomplete } = decodeEscapes(
        written === '%%' ? '%' : written,
        style.ash ? 'ash-printf' : 'printf',
        utf8,
        style.unicode,
      );
      for (const name of incomplete) directives.push({ kind: 'warning', message: missingDigits(name) });
      const previous = directives.at(-1);
      if (previous?.kind === 'text') previous.text += text;
      else directives.push({ kind: 'text', text });
      continue;
    }
    if (letter === '' || !style.conversions.includes(letter)) {
      directives.push({ kind: 'stop', message: { kind: 'printf-format', written, letter, why: 'conversion' } });
      break;
    }
    const negative = precision?.startsWith('-');
    const conversion = conversionOf(flags, width, negative ? '' : precision, letter);
    if (letter === 'Q' && precision === '') conversion.conversion = 'q';
    if (/l[sc]$/.test(written) && style.conversions.includes('S')) conversion.conversion = letter.toUpperCase();
    if (letter === '(') {
      const end = closingParenthesis(format, piece.lastIndex);
      if (format[end + 1] === 'T') {
        conversion.timeFormat = format.slice(piece.lastIndex, end) || '%X';
        piece.lastIndex = end + 2;
      } else {
        const message: PrintfProblem = { kind: 'printf-format', written, letter: format[end + 1] ?? '\0', why: 'time' };
        directives.push({ kind: 'warning', message }, { kind: 'text', text: '%' });
        piece.lastIndex = match.index + 1;
        continue;
      }
    }
    // Bash passes a negative precision on to the C library, which prints what it made of the conversion.
    if (negative && !'bqQn('.includes(letter)) {
      const size = 'cs'.includes(letter) ? '' : 'diouxX'.includes(letter) ? 'l' : 'L';
      directives.push({ kind: 'garbled', text: `%${flags}${width}.0${precision}${size}${letter}` });
    } else {
      conversion.written = format.slice(match.index, piece.lastIndex);
      directives.push(conversion);
    }
  }
  return directives;
}
