import { checkLimit } from '../../../../limits.ts';
import type { Regex } from '../../../../pattern/regex.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { shortList } from '../../../../text/short-list.ts';
import { advance, characters, charSize } from '../../../../text/utf8.ts';
import { fatal } from '../values.ts';

/** Cuts text into fields. `separators[n]` gets what follows field n, and `separators[0]` what precedes the first. */
export type Splitter = (text: Bytes, separators?: Bytes[]) => Bytes[];

function add(fields: Bytes[], field: Bytes): void {
  checkLimit('array size', fields.push(field));
}

function isBlank(code: number): boolean {
  return code <= 32 && (code === 32 || code === 9 || code === 10);
}

export const splitAtBlanks: Splitter = (text, separators) => {
  const fields: Bytes[] = shortList();
  const { length } = text;
  for (let at = 0; at < length; ) {
    const gap = at;
    while (at < length && isBlank(text.charCodeAt(at))) at++;
    if (separators && at > gap) separators[fields.length] = text.slice(gap, at);
    const start = at;
    while (at < length && !isBlank(text.charCodeAt(at))) at++;
    if (at > start) add(fields, text.slice(start, at));
  }
  return fields;
};

export function splitAtByte(byte: Bytes): Splitter {
  return (text, separators) => {
    const fields: Bytes[] = shortList();
    if (text === '') return fields;
    let start = 0;
    for (let end = text.indexOf(byte); end >= 0; end = text.indexOf(byte, start)) {
      add(fields, text.slice(start, end));
      if (separators) separators[fields.length] = byte;
      start = end + 1;
    }
    add(fields, text.slice(start));
    return fields;
  };
}

export function splitIntoCharacters(utf8: boolean): Splitter {
  return (text, separators) => {
    checkLimit('array size', text.length);
    const fields = characters(text, utf8);
    if (separators) for (let index = 1; index < fields.length; index++) separators[index] = '';
    return fields;
  };
}

/** The next match that is not empty. */
export function findSeparator(regex: Regex, text: Bytes, from: number, utf8: boolean): [number, number] | undefined {
  for (let at = from; at < text.length; ) {
    const match = regex.exec(text, at) as [number, number] | undefined;
    if (!match || match[1] > match[0]) return match;
    at = match[0] + (utf8 ? charSize(text, match[0]) : 1);
  }
  return undefined;
}

export function splitAtRegex(regex: Regex, utf8: boolean): Splitter {
  return (text, separators) => {
    const fields: Bytes[] = shortList();
    if (text === '') return fields;
    let start = 0;
    for (let match: [number, number] | undefined; (match = findSeparator(regex, text, start, utf8)); start = match[1]) {
      add(fields, text.slice(start, match[0]));
      if (separators) separators[fields.length] = text.slice(match[0], match[1]);
    }
    add(fields, text.slice(start));
    return fields;
  };
}

/** FPAT: the regex describes the fields. An empty match directly after a field is no field. */
export function splitByContent(regex: Regex, utf8: boolean): Splitter {
  return (text, separators) => {
    const fields: Bytes[] = shortList();
    let end = 0;
    while (end < text.length) {
      let match = regex.exec(text, end) as [number, number] | undefined;
      if (match && fields.length > 0 && match[1] === end) {
        match = regex.exec(text, end + (utf8 ? charSize(text, end) : 1)) as [number, number] | undefined;
      }
      if (!match) break;
      if (separators) separators[fields.length] = text.slice(end, match[0]);
      add(fields, text.slice(match[0], match[1]));
      end = match[1];
    }
    if (separators && text !== '') separators[fields.length] = text.slice(end);
    return fields;
  };
}

/** FIELDWIDTHS: `2 1:3 *` takes two characters, skips one and takes three, then takes the rest. */
export function splitByWidths(description: Bytes, utf8: boolean): Splitter {
  const columns = splitAtBlanks(description).map((column, index, all) => {
    const [, skip = '0', width] = /^(?:\+?(0*[1-9]\d*):)?(\+?0*[1-9]\d*|\*)$/.exec(column) ?? [];
    if (!width) fatal(`invalid FIELDWIDTHS value, for field ${index + 1}, near \`${all.slice(index).join(' ')}'`);
    if (width === '*' && index < all.length - 1) fatal("`*' must be the last designator in FIELDWIDTHS");
    return { skip: Number(skip), width: width === '*' ? Number.POSITIVE_INFINITY : Number(width) };
  });
  return (text) => {
    const move = (from: number, count: number): number => (utf8 ? advance(text, from, count) : from + count);
    const fields: Bytes[] = shortList();
    let end = 0;
    for (const { skip, width } of columns) {
      if (end >= text.length) break;
      const start = move(end, skip);
      end = move(start, width);
      fields.push(text.slice(start, end));
    }
    return fields;
  };
}
