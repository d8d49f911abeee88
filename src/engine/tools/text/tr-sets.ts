import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { decodeEscapes } from '../../text/escapes.ts';
import { quote } from '../support/quote-name.ts';
import { type Tool, ToolError } from '../support/tool.ts';

export const ALL_BYTES: Bytes[] = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));

const CLASSES = new Map(
  Object.entries({
    alnum: /[A-Za-z\d]/,
    alpha: /[A-Za-z]/,
    blank: /[ \t]/,
    cntrl: /[^ -~\x80-\xff]/,
    digit: /\d/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /[ \t-\r]/,
    upper: /[A-Z]/,
    xdigit: /[\dA-Fa-f]/,
  }),
);

/** One construct of a set, and the bytes that it stands for. A `fill`, `[c*]`, repeats its byte as often as needed. */
export interface Element {
  kind: 'bytes' | 'equivalence' | 'fill' | 'class' | 'lower' | 'upper';
  bytes: Bytes;
}

/** The set's bytes, and beside them its syntax, in which an escaped byte is `_` and so has no special meaning. */
function unescapeSet(tool: Tool, set: Bytes): [bytes: Bytes, syntax: Bytes] {
  let bytes = '';
  let syntax = '';
  for (const [token, digits] of set.matchAll(/\\([4-7][0-7]{2})|\\[0-7]{1,3}|\\?./gs)) {
    if (token === '\\') tool.warn('warning: an unescaped backslash at end of string is not portable');
    if (digits) {
      const [first, last] = [digits.slice(0, 2), digits.slice(2)];
      tool.warn(
        `warning: the ambiguous octal escape ${token} is being\n\tinterpreted as the 2-byte sequence \\0${first}, ${last}`,
      );
      bytes += String.fromCharCode(Number.parseInt(first, 8)) + last;
      syntax += `_${last}`;
    } else {
      bytes += /^\\[0-7abfnrtv]/.test(token) ? decodeEscapes(token, 'printf', false).text : token.slice(-1);
      syntax += token.length > 1 ? '_' : token;
    }
  }
  return [bytes, syntax];
}

function printable(bytes: Bytes): Bytes {
  return bytes.replace(/[^ -~]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
}

function repeated(tool: Tool, byte: Bytes, count: Bytes): Element {
  if (!/^(?:0[0-7]*|(?!0)\s*\+?\d+)?$/.test(count)) {
    throw new ToolError(`invalid repeat count ${quote(tool, printable(count))} in [c*n] construct`);
  }
  const times = Number.parseInt(count || '0', count[0] === '0' ? 8 : 10);
  checkLimit('string size', times);
  return times === 0 ? { kind: 'fill', bytes: byte } : { kind: 'bytes', bytes: byte.repeat(times) };
}

/** The element for `[:name:]` or `[=name=]`, or the error if there is none. */
function named(tool: Tool, mark: string, name: Bytes): Element | Bytes {
  if (mark === '=') {
    if (name.length === 1) return { kind: 'equivalence', bytes: name };
    if (name === '') return "missing equivalence class character '[==]'";
    return `${printable(name)}: equivalence class operand must be a single character`;
  }
  const members = CLASSES.get(name);
  if (name === '') return "missing character class name '[::]'";
  if (!members) return `invalid character class ${quote(tool, printable(name))}`;
  const bytes = ALL_BYTES.filter((byte) => members.test(byte)).join('');
  return { kind: name === 'lower' ? 'lower' : name === 'upper' ? 'upper' : 'class', bytes };
}

export function parseSet(tool: Tool, set: Bytes): Element[] {
  const [bytes, syntax] = unescapeSet(tool, set);
  const elements: Element[] = [];
  let at = 0;
  const add = (element: Element, size: number): void => {
    elements.push(element);
    at += size;
  };
  while (at < bytes.length) {
    const rest = syntax.slice(at);
    const [bracket, mark = ''] = /^\[([:=]).*?\1\]/s.exec(rest) ?? [];
    const element = bracket && named(tool, mark, bytes.slice(at + 2, at + bracket.length - 2));
    const repeat = /^\[.\*([^\]_]*)\]/s.exec(rest);
    if (typeof element === 'object') add(element, (bracket as string).length);
    else if (element && !/^\[.\*\d*\]/.test(rest)) throw new ToolError(element);
    else if (repeat) add(repeated(tool, bytes.charAt(at + 1), repeat[1] as Bytes), repeat[0].length);
    else if (rest[1] === '-' && rest.length > 2) {
      const [low, high] = [bytes.charCodeAt(at), bytes.charCodeAt(at + 2)];
      const range = printable(bytes.slice(at, at + 3));
      if (high < low) throw new ToolError(`range-endpoints of '${range}' are in reverse collating sequence order`);
      add({ kind: 'bytes', bytes: ALL_BYTES.slice(low, high + 1).join('') }, 3);
    } else add({ kind: 'bytes', bytes: bytes.charAt(at) }, 1);
  }
  return elements;
}
