import { joinBounded } from '../../expansion/pieces.ts';
import { print } from '../../interpreter/builtin-call.ts';
import type { Builtin } from '../../interpreter/control.ts';
import type { Bytes } from '../../text/bytes.ts';
import { decodeEscapes } from '../../text/escapes.ts';

/** It always reads backslashes, and its one option is a first `-n`. */
export const echo: Builtin = (shell, argv) => {
  const bare = argv[1] === '-n';
  if (/^-[neE]*[eE][neE]*$/.test(argv[1] ?? '')) shell.uses('echoOptions');
  const written = joinBounded(argv.slice(bare ? 2 : 1), ' ');
  const { text, stopped } = decodeEscapes(written, 'ash-echo', false);
  if (text !== written) shell.uses('literalBackslashes');
  return print(shell, bare || stopped ? text : `${text}\n`);
};

/** `'it'"'"'s'` */
export function quote(text: Bytes): Bytes {
  return `'${text.replace(/'+/g, `'"$&"'`)}'`.replace(/(?<=")''$/, '');
}
