import type { Bytes } from '../../text/bytes.ts';

const OPERATOR = /[()]|\d*(?:<<[-<]?|[<>]&\d*-?|>>|>\||[<>](?!\())|&>|;;|&&|\|\||[;&|]/y;
const BLANK = /[ \t\n]/;
const DELIMITER = /[ \t\n;&()|<>]/;

function wordEnd(line: Bytes, start: number): number {
  OPERATOR.lastIndex = start;
  if (OPERATOR.test(line)) return OPERATOR.lastIndex;
  let quote = '';
  let depth = 0;
  for (let at = start; at < line.length; at++) {
    const char = line[at] as string;
    if (char === '\\' && quote !== "'") at++;
    else if (depth > 0) depth += Number(char === '(') - Number(char === ')');
    else if (quote) quote = char === quote ? '' : quote;
    else if (line[at + 1] === '(' && '<>$!@?+*'.includes(char)) {
      at++;
      depth = 1;
    } else if (DELIMITER.test(char)) return at;
    else if ('\'"`'.includes(char)) quote = char;
  }
  return line.length;
}

/** Where each word of a line is, as history counts them: quotes stay on, and an operator is a word. */
export function historyWordRanges(line: Bytes): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let at = 0; at < line.length && line[at] !== '#'; ) {
    const end = BLANK.test(line[at] as string) ? at + 1 : wordEnd(line, at);
    if (!BLANK.test(line[at] as string)) ranges.push([at, end]);
    at = end;
  }
  return ranges;
}

export function historyWords(line: Bytes): Bytes[] {
  return historyWordRanges(line).map((range) => line.slice(...range));
}
