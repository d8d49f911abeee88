import type { Bytes } from './bytes.ts';
import { characters, widen } from './utf8.ts';

const ANSI_C_LETTERS = new Map(
  Array.from("\x07\b\x1b\f\n\r\t\v\\'", (char, index) => [char, `\\${"abEfnrtv\\'"[index]}`]),
);
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]/u;

function isPrintable(text: Bytes, utf8: boolean): boolean {
  return !/[^ -~]/.test(text) || (utf8 && !UNPRINTABLE.test(widen(text)));
}

/** `$'a\nb'` */
export function ansiCQuote(text: Bytes, utf8: boolean): Bytes {
  const octal = (char: Bytes): Bytes =>
    Array.from(char, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`).join('');
  const escaped = characters(text, utf8).map(
    (char) => ANSI_C_LETTERS.get(char) ?? (isPrintable(char, utf8) ? char : octal(char)),
  );
  return `$'${escaped.join('')}'`;
}

/** `'it'\''s'` */
export function singleQuote(text: Bytes): Bytes {
  return text === "'" ? "\\'" : `'${text.replaceAll("'", "'\\''")}'`;
}

/** As `${x@Q}` does. */
export function quoteForReuse(text: Bytes, utf8: boolean): Bytes {
  return isPrintable(text, utf8) ? singleQuote(text) : ansiCQuote(text, utf8);
}

export function plainDoubleQuote(text: Bytes): Bytes {
  return `"${text.replace(/["$`\\]/g, '\\$&')}"`;
}

/** As `declare -p` prints a value. */
export function doubleQuote(text: Bytes, utf8: boolean): Bytes {
  return isPrintable(text, utf8) ? plainDoubleQuote(text) : ansiCQuote(text, utf8);
}

/** As `printf %q` does. */
export function backslashQuote(text: Bytes, utf8: boolean): Bytes {
  if (text === '') return "''";
  if (!isPrintable(text, utf8)) return ansiCQuote(text, utf8);
  return text.replace(/[ !"$&'()*,;<>?[\\\]^`{|}]|^#|(?<=^|[:=])~/g, '\\$&');
}

/** Whether the shell would read the text as anything but one plain word. */
export function hasMetacharacters(text: Bytes): boolean {
  return /[ \t\n!"$&'()*;<>?[\\\]^`{|}]|^#|(?:^|[:=])~/.test(text);
}

/** As `set -x` prints a word. */
export function quoteForTrace(text: Bytes, utf8: boolean): Bytes {
  if (text === '' || hasMetacharacters(text)) return singleQuote(text);
  return quoteUnprintable(text, utf8);
}

/** As `set` prints a value. */
export function quoteIfSpecial(text: Bytes, utf8: boolean): Bytes {
  return isPrintable(text, utf8) && hasMetacharacters(text) ? singleQuote(text) : quoteUnprintable(text, utf8);
}

/** As a message names a command: as it is, unless it has characters that would not show. */
export function quoteUnprintable(text: Bytes, utf8: boolean): Bytes {
  return isPrintable(text, utf8) ? text : ansiCQuote(text, utf8);
}
