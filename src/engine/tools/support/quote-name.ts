import { type Bytes, encode } from '../../text/bytes.ts';
import type { Tool } from './tool.ts';

const CONTROL_LETTERS = '\x07a\bb\tt\nn\vv\ff\rr';

function escapeControl(char: Bytes): Bytes {
  const at = CONTROL_LETTERS.indexOf(char);
  return `\\${at >= 0 ? CONTROL_LETTERS[at + 1] : char.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

const CONTROLS = /[^ -~\x80-\xff]+/g;

/** A file's name in a GNU message, always quoted: `cannot open 'a b'`. */
export function quoteName(name: Bytes): Bytes {
  if (name.includes("'") && /^[\w %+,./:'@\]\x80-\xff-]*$/.test(name)) return `"${name}"`;
  const quoted = `'${name.replaceAll("'", "'\\''")}'`;
  const escaped = quoted.replace(CONTROLS, (run) => `'$'${Array.from(run, escapeControl).join('')}''`);
  return /[^ -~\x80-\xff]$/.test(name) ? escaped.slice(0, -2) : escaped;
}

/** A file's name before a colon, quoted only if a shell would need that: `cat: 'a b': ...`. */
export function quoteIfNeeded(name: Bytes): Bytes {
  return /^(?![#~]|[{}]$)[\w#%+,./@\]{}~\x80-\xff-]+$/.test(name) ? name : quoteName(name);
}

/** Any other value in a GNU message, in the locale's quotation marks: `invalid number: ‘x’`. */
export function quoteValue(value: Bytes, utf8: boolean): Bytes {
  const text = value.replaceAll('\\', '\\\\').replace(CONTROLS, (run) => Array.from(run, escapeControl).join(''));
  return utf8 ? encode('‘') + text + encode('’') : `'${text.replaceAll("'", "\\'")}'`;
}

/** `quoteValue` in the locale of the tool. */
export function quote(tool: Tool, value: Bytes): Bytes {
  return quoteValue(value, tool.process.utf8);
}
