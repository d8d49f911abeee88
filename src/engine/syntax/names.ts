import type { Bytes } from '../text/bytes.ts';

/** In the order that `compgen -k` lists them. */
export const RESERVED_WORDS: readonly string[] =
  'if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc'.split(' ');

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isNameStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

/** Where the name that starts at `from` ends: `from` itself if none starts there. */
export function nameEnd(text: Bytes, from: number): number {
  if (!isNameStart(text.charCodeAt(from))) return from;
  let at = from + 1;
  while (at < text.length && (isNameStart(text.charCodeAt(at)) || isDigit(text.charCodeAt(at)))) at++;
  return at;
}

export function isName(text: Bytes): boolean {
  return text !== '' && nameEnd(text, 0) === text.length;
}
