import type { Bytes } from '../text/bytes.ts';
import { Layout } from './layout.ts';
import { RESERVED_WORDS } from './names.ts';
import type { Command } from './tree.ts';

export { printWord } from './print-words.ts';

/** A function as `declare -f` and `type` show it, without the last newline. */
export function printFunction(name: Bytes, body: Command): Bytes {
  const layout = new Layout(4);
  layout.text = `${RESERVED_WORDS.includes(name) ? 'function ' : ''}${name} () \n{ \n`;
  layout.functionBody(body, 4);
  return layout.text;
}

/** A function as the environment holds it, in `BASH_FUNC_name%%`. */
export function printExportedFunction(body: Command): Bytes {
  const layout = new Layout(0);
  layout.text = '() { ';
  layout.functionBody(body, 1, 0);
  return layout.text;
}

/** A command as `jobs` and `$BASH_COMMAND` show it. */
export function printCommand(command: Command): Bytes {
  const layout = new Layout(4);
  layout.command(command);
  return layout.text;
}
