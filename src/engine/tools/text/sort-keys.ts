import type { Bytes } from '../../text/bytes.ts';
import { upperCase } from '../../text/utf8.ts';
import { quote } from '../support/quote-name.ts';
import { type Tool, ToolError } from '../support/tool.ts';

/** Where a key starts or ends. Fields count from 0. An end with no `offset` is the end of its field. */
interface Position {
  field: number;
  offset: number;
  skipsBlanks: boolean;
}

export interface Key {
  start: Position;
  /** Absent: the end of the line. */
  end: Position | undefined;
  /** The letters of the ordering options that apply. */
  letters: string;
}

/** A key with no letters of its own takes the global ones. */
export function parseKey(tool: Tool, written: Bytes, globalLetters: string): Key {
  let rest = written;
  const take = (pattern: RegExp): Bytes => {
    const taken = pattern.exec(rest)?.[0] ?? '';
    rest = rest.slice(taken.length);
    return taken;
  };
  const invalid = (problem: string): ToolError =>
    new ToolError(`${problem}: invalid field specification ${quote(tool, written)}`);
  const count = (place: string): number => {
    const digits = take(/^\s*\+?\d+/);
    if (!digits) throw new ToolError(`invalid number ${place}: invalid count at start of ${quote(tool, rest)}`);
    return Number(digits);
  };
  let letters = '';
  const position = (place: string, first: number): Position => {
    const field = count(place) - 1;
    if (field < 0) throw invalid('field number is zero');
    const offset = take(/^\./) ? count("after '.'") - first : 0;
    if (offset < 0) throw invalid('character offset is zero');
    const own = take(/^[bdfghiMnRrV]*/);
    letters += own;
    return { field, offset, skipsBlanks: own.includes('b') };
  };
  const start = position('at field start', 1);
  const end = take(/^,/) ? position("after ','", 0) : undefined;
  if (rest) throw invalid('stray character in field spec');
  if (!letters) {
    letters = globalLetters;
    for (const side of end ? [start, end] : [start]) side.skipsBlanks = letters.includes('b');
  }
  const kinds = ['g', 'h', 'M', 'n', 'diRV'].filter((kind) => [...kind].some((letter) => letters.includes(letter)));
  if (kinds.length > 1) {
    const shown = [...'dfghiMnRV'].filter((letter) => letters.includes(letter)).join('');
    throw new ToolError(`options '-${shown.includes('d') ? shown.replace('i', '') : shown}' are incompatible`);
  }
  return { start, end, letters };
}

function isBlank(code: number): boolean {
  return code === 0x20 || code === 0x09 || code === 0x0a;
}

function skipBlanks(line: Bytes, from: number): number {
  let at = from;
  while (at < line.length && isBlank(line.charCodeAt(at))) at++;
  return at;
}

/** The end of the first `count` fields. Without a separator, a field includes the blanks before it. */
function endOfFields(line: Bytes, count: number, separator: Bytes | undefined): number {
  let at = 0;
  for (let field = 0; field < count && at < line.length; field++) {
    if (separator === undefined) {
      at = skipBlanks(line, at);
      while (at < line.length && !isBlank(line.charCodeAt(at))) at++;
    } else {
      at = line.indexOf(separator, field === 0 ? 0 : at + 1);
      if (at < 0) return line.length;
    }
  }
  return at;
}

function locate(line: Bytes, { field, offset, skipsBlanks }: Position, separator: Bytes | undefined): number {
  const start = endOfFields(line, field, separator) + (separator !== undefined && field > 0 ? 1 : 0);
  return (skipsBlanks ? skipBlanks(line, start) : start) + offset;
}

/** Gives a function from a line to the text that the key compares. */
export function keyReader({ start, end, letters }: Key, separator: Bytes | undefined): (line: Bytes) => Bytes {
  const ignored = letters.includes('d') ? /[^A-Za-z\d \t\n]+/g : letters.includes('i') ? /[^ -~]+/g : undefined;
  const folds = letters.includes('f');
  return (line) => {
    const to = !end
      ? line.length
      : end.offset
        ? locate(line, end, separator)
        : endOfFields(line, end.field + 1, separator);
    const text = line.slice(locate(line, start, separator), to);
    const kept = ignored ? text.replace(ignored, '') : text;
    return folds ? upperCase(kept, false) : kept;
  };
}

const OLD_POSITION = /^([-+])(\d+)(?:\.(\d+))?([bdfghiMnRrV]*)$/;

/** Turns the obsolete `+1 -2`, which counts from 0 and names the field after the key, into `-k2,2`. */
export function rewriteOldKeys(args: Bytes[]): Bytes[] {
  const result: Bytes[] = [];
  for (let at = 0; at < args.length; at++) {
    const argument = args[at] as Bytes;
    if (argument === '--') return result.concat(args.slice(at));
    const [, sign, field, char = 0, letters] = OLD_POSITION.exec(argument) ?? [];
    if (sign !== '+' || /^-[a-zA-Z]*[kotST]$/.test(args[at - 1] ?? '')) {
      result.push(argument);
      continue;
    }
    const [, endSign, endField, endChar = 0, endLetters] = OLD_POSITION.exec(args[at + 1] ?? '') ?? [];
    const end = Number(endChar) > 0 ? `${Number(endField) + 1}.${endChar}` : Math.max(1, Number(endField));
    result.push(`-k${Number(field) + 1}.${Number(char) + 1}${letters}${endSign === '-' ? `,${end}${endLetters}` : ''}`);
    if (endSign === '-') at++;
  }
  return result;
}
