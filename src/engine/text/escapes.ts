import type { Bytes } from './bytes.ts';
import { fromCodePoint } from './utf8.ts';

/**
 * Who reads the backslashes. They differ in octal (`echo` wants `\0101`, `printf` wants `\101`, `%b` takes both),
 * in `\c` (a control character in `$'...'`, the end of output for `echo` and `%b`), and in `\'`, `\"` and `\?`.
 * `coreutils` is the `echo` program, which has no `\u`, and dash has no `\x` either.
 */
export type EscapeDialect = 'ansi-c' | 'echo' | 'printf' | 'printf-b' | 'coreutils' | 'ash-printf' | 'ash-echo';

export interface Unescaped {
  text: Bytes;
  /** A `\c` ended the output. */
  stopped: boolean;
  /** The letter of each `\x`, `\u` or `\U` that had no digits, which `printf` warns of. */
  incomplete: string[];
}

const LETTERS: Record<string, Bytes> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};

const HEX = String.raw`x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}`;
const ESCAPES: Record<EscapeDialect, RegExp> = {
  'ansi-c': new RegExp(String.raw`\\([0-7]{1,3}|x\{[\da-fA-F]*\}?|${HEX}|c\\\\|c.|['"?abeEfnrtv\\])`, 'gs'),
  echo: new RegExp(String.raw`\\(0[0-7]{0,3}|${HEX}|[cabeEfnrtv\\])`, 'g'),
  printf: new RegExp(String.raw`\\([0-7]{1,3}|${HEX}|['"?abeEfnrtv\\])`, 'g'),
  'printf-b': new RegExp(String.raw`\\(0[0-7]{0,3}|[1-7][0-7]{0,2}|${HEX}|[cabeEfnrtv\\])`, 'g'),
  'ash-printf': /\\([0-7]{1,3}|[abefnrtv\\])/g,
  'ash-echo': /\\(0[0-7]{0,3}|[1-7][0-7]{0,2}|[cabefnrtv\\])/g,
  coreutils: /\\(0[0-7]{0,3}|[1-7][0-7]{0,2}|x[\da-fA-F]{1,2}|[cabefnrtv\\])/g,
};

function unicodeCharacter(code: number, utf8: boolean): Bytes {
  if (code >= 2 ** 31) return '';
  if (utf8 || code < 0x80) return fromCodePoint(code);
  const digits = code.toString(16).toUpperCase();
  return code > 0xffff ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

/** Decodes backslash escapes. One that the dialect lacks stays as it is, and so does `\u` without `unicode`. */
export function decodeEscapes(source: Bytes, dialect: EscapeDialect, utf8: boolean, unicode = true): Unescaped {
  const result: Unescaped = { text: '', stopped: false, incomplete: [] };
  let done = 0;
  for (const match of source.includes('\\') ? source.matchAll(ESCAPES[dialect]) : []) {
    const body = match[1] as string;
    const letter = body[0] as string;
    result.text += source.slice(done, match.index);
    done = match.index + match[0].length;
    if (body === 'c') return { ...result, stopped: true };
    if (letter === 'c') result.text += body[1] === '?' ? '\x7f' : String.fromCharCode(body.charCodeAt(1) & 0x1f);
    else if (letter >= '0' && letter <= '7') result.text += String.fromCharCode(Number.parseInt(body, 8) & 0xff);
    else if (!'xuU'.includes(letter)) result.text += LETTERS[letter] ?? letter;
    else if (!unicode && letter !== 'x') result.text += match[0];
    else if (body.length === 1) {
      result.text += match[0];
      result.incomplete.push(letter);
    } else if (letter === 'x') {
      result.text += String.fromCharCode(Number.parseInt(`0${body.replace(/[x{}]/g, '')}`.slice(-2), 16));
    } else result.text += unicodeCharacter(Number.parseInt(body.slice(1), 16), utf8);
  }
  result.text += source.slice(done);
  return result;
}

/** The value of `$'...'`, which a NUL ends. */
export function decodeAnsiC(source: Bytes, utf8: boolean, unicode = true): Bytes {
  return decodeEscapes(source, 'ansi-c', utf8, unicode).text.split('\0', 1)[0] as Bytes;
}
