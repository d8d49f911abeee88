import type { Bytes } from '../../text/bytes.ts';
import { eachInput } from '../support/inputs.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, UsageError } from '../support/tool.ts';
import { eachLine, lineEnd, ZERO_TERMINATED } from './streams.ts';

/** Counted from 0, without its end. */
interface Range {
  start: number;
  end: number;
}

/** The ranges in order, with those that overlap made one. */
function parseList(tool: Tool, list: Bytes, fields: boolean): Range[] {
  const numbered = `${fields ? 'fields' : 'byte/character positions'} are numbered from 1`;
  const ranges = Array.from(list.matchAll(/(?<=^|[, \t])(\d*)(-?)(\d*)([^, \t]?)/g), (match): Range => {
    const [item, low = '', dash, high = '', stray] = match;
    const huge = [low, high].find((digits) => BigInt(digits.slice(0, 100)) >= 2n ** 64n - 1n);
    if (huge)
      throw new UsageError(`${fields ? 'field number' : 'byte/character offset'} ${quote(tool, huge)} is too large`);
    if (low && dash && Number(low) === 0) throw new UsageError(numbered);
    if (stray === '-') throw new UsageError(`invalid ${fields ? 'field' : 'byte or character'} range`);
    if (stray) {
      const rest = quote(tool, list.slice(match.index + item.length - 1));
      throw new UsageError(`invalid ${fields ? 'field value' : 'byte/character position'} ${rest}`);
    }
    if (item === '-') throw new UsageError('invalid range with no endpoint: -');
    if (!dash && Number(low) === 0) throw new UsageError(numbered);
    const range = { start: Number(low || 1) - 1, end: dash ? Number(high || Infinity) : Number(low) };
    if (range.end <= range.start) throw new UsageError('invalid decreasing range');
    return range;
  });
  const merged: Range[] = [];
  for (const range of ranges.sort((left, right) => left.start - right.start)) {
    const last = merged.at(-1);
    if (last && range.start < last.end) last.end = Math.max(last.end, range.end);
    else merged.push(range);
  }
  return merged;
}

function complement(ranges: Range[]): Range[] {
  return [{ end: 0 }, ...ranges]
    .map(({ end }, index) => ({ start: end, end: ranges[index]?.start ?? Infinity }))
    .filter(({ start, end }) => start < end);
}

function cutBytes(line: Bytes, ranges: Range[], joiner: Bytes): Bytes {
  let result = '';
  for (const { start, end } of ranges) {
    if (start >= line.length) break;
    result += (result && joiner) + line.slice(start, end);
  }
  return result;
}

function cutFields(line: Bytes, ranges: Range[], delimiter: Bytes, joiner: Bytes): Bytes {
  let result: Bytes | undefined;
  let field = 0;
  let from = 0;
  for (const { start, end } of ranges) {
    for (; field < end; field++) {
      const to = line.indexOf(delimiter, from);
      if (field >= start) {
        const text = line.slice(from, to < 0 ? line.length : to);
        result = result === undefined ? text : result + joiner + text;
      }
      if (to < 0) return result ?? '';
      from = to + 1;
    }
  }
  return result ?? '';
}

export const cut = defineTool({
  usage: 'OPTION... [FILE]...',
  summary: 'Print chosen parts of each line. A LIST has ranges such as 1,3-5,8- and counts from 1.',
  options: {
    bytes: ['-b --bytes=LIST', 'choose these bytes'],
    characters: ['-c --characters=LIST', 'the same as -b: GNU cut counts bytes here too'],
    delimiter: ['-d --delimiter=CHAR', 'fields end in CHAR, not in a tab'],
    fields: ['-f --fields=LIST', 'choose these fields'],
    n: ['-n', 'has no effect, as in GNU cut'],
    complement: ['--complement', 'choose what LIST leaves out'],
    delimited: ['-s --only-delimited', 'skip lines that have no delimiter'],
    joiner: ['--output-delimiter=TEXT', 'put TEXT between the chosen parts'],
    zero: ZERO_TERMINATED,
  },
  *run(tool) {
    const { options, out } = tool;
    const [list, another] = [options.values('bytes'), options.values('characters'), options.values('fields')].flat();
    const fields = options.has('fields');
    const delimitedOnly = options.has('delimited');
    const delimiter = (options.value('delimiter') ?? '\t') || '\0';
    if (another !== undefined) throw new UsageError('only one list may be specified');
    if (delimiter.length > 1)
      throw new UsageError('the delimiter must be a single character', undefined, {
        kind: 'delimiter',
        word: delimiter,
      });
    if (list === undefined) throw new UsageError('you must specify a list of bytes, characters, or fields');
    if (!fields && options.has('delimiter')) {
      throw new UsageError('an input delimiter may be specified only when operating on fields');
    }
    if (!fields && delimitedOnly) {
      throw new UsageError('suppressing non-delimited lines makes sense\n\tonly when operating on fields');
    }
    const listed = parseList(tool, list, fields);
    const ranges = options.has('complement') ? complement(listed) : listed;
    const joiner = options.has('joiner') ? options.value('joiner') || '\0' : fields ? delimiter : '';
    const end = lineEnd(tool);
    const print = (line: Bytes): void => {
      if (!fields) out.write(cutBytes(line, ranges, joiner) + end);
      else if (line.includes(delimiter)) out.write(cutFields(line, ranges, delimiter, joiner) + end);
      else if (!delimitedOnly) out.write(line + end);
    };
    yield* eachInput(tool, tool.operands, function* (descriptor) {
      if (!fields || delimiter !== end) return yield* eachLine(tool, descriptor, end, print);
      // With `-d $'\n'` the whole input is one line, and its lines are the fields.
      const text = yield* tool.process.readAll(descriptor);
      if (text.endsWith(end)) out.write(cutFields(text.slice(0, -1), ranges, delimiter, joiner) + end);
      else if (text) print(text);
    });
  },
});
