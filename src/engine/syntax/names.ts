import type { Bytes } from '../text/bytes.ts';

/** In the order that `compgen -k` lists them. */
export const RESERVED_WORDS: readonly string[] =
  'if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc'.split(' ');

/** In a function, these make a local variable. */
export const LOCALIZING_BUILTINS: ReadonlySet<Bytes> = new Set(['declare', 'typeset', 'local']);

/** The builtins that declare variables, whose arguments may be assignments: `export a=$b` is not split. */
export const DECLARATION_BUILTINS: ReadonlySet<Bytes> = new Set([...LOCALIZING_BUILTINS, 'export', 'readonly']);

/** In dash and in POSIX mode these come before functions, keep their prefix assignments, and end the shell when misused. */
export const SPECIAL_BUILTINS: ReadonlySet<Bytes> = new Set(
  '. : break continue eval exec exit export readonly return set shift source times trap unset'.split(' '),
);

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

const NAME_BYTES = Uint8Array.from({ length: 256 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

/** Where the name that starts at `from` ends: `from` itself if none starts there. */
export function nameEnd(text: Bytes, from: number): number {
  const { length } = text;
  let at = from;
  while (at < length && NAME_BYTES[text.charCodeAt(at)] === 1) at++;
  return at > from && isDigit(text.charCodeAt(from)) ? from : at;
}

export function isName(text: Bytes): boolean {
  return text !== '' && nameEnd(text, 0) === text.length;
}

/** Whether a name given at run time may have a subscript. */
export function endsInBracket(text: Bytes): boolean {
  return text !== '' && text.charCodeAt(text.length - 1) === 93;
}

/** A table that has 1 at the code of each of the characters. */
export function characterTable(characters: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let at = 0; at < characters.length; at++) table[characters.charCodeAt(at)] = 1;
  return table;
}
