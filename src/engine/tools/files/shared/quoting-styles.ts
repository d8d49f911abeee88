import type { Bytes } from '../../../text/bytes.ts';
import { characters } from '../../../text/utf8.ts';
import { quoteIfNeeded, quoteName, quoteValue } from '../../support/quote-name.ts';

const CONTROL_LETTERS = 'abtnvfr';

/** Replaces each character that a terminal cannot show. */
export function replaceUnprintable(name: Bytes, utf8: boolean, replace: (char: Bytes) => Bytes): Bytes {
  if (/^[ -~]*$/.test(name)) return name;
  return characters(name, utf8)
    .map((char) => (/^([^ -~]|\xc2[\x80-\x9f])$/.test(char) ? replace(char) : char))
    .join('');
}

export function octalEscape(char: Bytes): Bytes {
  return Array.from(char, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`).join('');
}

function backslashed(name: Bytes, special: RegExp, utf8: boolean): Bytes {
  return replaceUnprintable(name.replace(special, '\\$&'), utf8, (char) => {
    const letter = CONTROL_LETTERS[char.charCodeAt(0) - 7];
    return letter ? `\\${letter}` : octalEscape(char);
  });
}

/** A colon needs quotes before the colon of a message, but not in a listing. */
function needsQuotes(name: Bytes): boolean {
  const plain = name.replaceAll(':', '_');
  return quoteIfNeeded(plain) !== plain;
}

function shellAlways(name: Bytes): Bytes {
  return /[^ -~\x80-\xff]/.test(name) ? `'${name.replaceAll("'", "'\\''")}'` : quoteName(name);
}

/** GNU's ways to show a file's name, by the word for `--quoting-style`. */
export const QUOTING_STYLES: Record<string, (name: Bytes, utf8: boolean) => Bytes> = {
  literal: (name) => name,
  shell: (name) => (needsQuotes(name) ? shellAlways(name) : name),
  'shell-always': shellAlways,
  'shell-escape': (name) => (needsQuotes(name) ? quoteName(name) : name),
  'shell-escape-always': quoteName,
  c: (name, utf8) => `"${backslashed(name, /["\\]/g, utf8)}"`,
  'c-maybe': (name, utf8) => (backslashed(name, /"/g, utf8) === name ? name : `"${backslashed(name, /["\\]/g, utf8)}"`),
  escape: (name, utf8) => backslashed(name, /[ \\]/g, utf8),
  locale: quoteValue,
  clocale: (name, utf8) => (utf8 ? quoteValue(name, utf8) : `"${backslashed(name, /["\\]/g, utf8)}"`),
};
