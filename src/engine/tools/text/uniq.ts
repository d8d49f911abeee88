import { systemError } from '../../kernel/errors.ts';
import type { Bytes } from '../../text/bytes.ts';
import { upperCase } from '../../text/utf8.ts';
import { choose } from '../support/choice.ts';
import { parseCount } from '../support/counts.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { eachLine, lineEnd, openInput, redirectOutput, ZERO_TERMINATED } from './streams.ts';

/** Gives a function from a line to the part of it that is compared. */
function keyReader({ options }: Tool): (line: Bytes) => Bytes {
  const count = (name: string, what: string): number | undefined => {
    const text = options.value(name);
    if (text !== undefined && parseCount(text) === undefined) throw new ToolError(`${text}: invalid number of ${what}`);
    return text === undefined ? undefined : Number(text);
  };
  const fields = count('fields', 'fields to skip') ?? 0;
  const skipped = count('skip', 'bytes to skip') ?? 0;
  const compared = count('width', 'bytes to compare') ?? Infinity;
  const folds = options.has('ignoreCase');
  if (!fields && !skipped && compared === Infinity && !folds) return (line) => line;
  const field = /[ \t\n]*[^ \t\n]*/y;
  return (line) => {
    field.lastIndex = 0;
    for (let left = fields; left > 0 && field.lastIndex < line.length; left--) field.test(line);
    const key = line.slice(field.lastIndex + skipped, field.lastIndex + skipped + compared);
    return folds ? upperCase(key, false) : key;
  };
}

export const uniq = defineTool({
  usage: '[OPTION]... [INPUT [OUTPUT]]',
  summary: 'Print one line for each run of equal lines that follow one another.',
  options: {
    count: ['-c --count', 'put the length of the run before each line'],
    repeated: ['-d --repeated', 'print only runs of more than one line'],
    all: ['-D --all-repeated[=HOW]', 'print every line of such runs; HOW is none, prepend or separate'],
    fields: ['-f --skip-fields=N -NUM', 'do not compare the first N fields'],
    group: ['--group[=HOW]', 'print every line, with empty lines around runs: separate, prepend, append or both'],
    ignoreCase: ['-i --ignore-case', 'compare small letters as capitals'],
    skip: ['-s --skip-chars=N', 'do not compare the first N bytes'],
    unique: ['-u --unique', 'print only lines that are not repeated'],
    width: ['-w --check-chars=N', 'compare at most N bytes'],
    zero: ZERO_TERMINATED,
  },
  // The obsolete `+N` skips bytes.
  rewrite: (args) =>
    args.map((argument, at) =>
      /^\+\d+$/.test(argument) && !args.slice(0, at).includes('--') && !/^-\w*[fsw]$/.test(args[at - 1] ?? '')
        ? `-s${argument.slice(1)}`
        : argument,
    ),
  *run(tool) {
    const { options, out } = tool;
    const [counts, all, unique, groups] = [
      options.has('count'),
      options.has('all'),
      options.has('unique'),
      options.has('group'),
    ];
    const repeated = all || options.has('repeated');
    const gaps = groups
      ? choose(tool, '--group', options.value('group') ?? 'separate', ['prepend', 'append', 'separate', 'both'])
      : choose(tool, '--all-repeated', options.value('all') ?? 'none', ['none', 'prepend', 'separate']);
    const keyOf = keyReader(tool);
    expectOperands(tool, 0, 2);
    if (groups && (counts || repeated || unique))
      throw new UsageError('--group is mutually exclusive with -c/-d/-D/-u');
    if (counts && all) throw new UsageError('printing all duplicated lines and repeat counts is meaningless');
    const [input = '-', output = '-'] = tool.operands;
    const descriptor = yield* openInput(tool, input);
    if (output !== '-') yield* redirectOutput(tool, output);

    const end = lineEnd(tool);
    const printsAtOnce = !counts && !repeated && !unique;
    let gap = gaps === 'prepend' || gaps === 'both' ? end : '';
    let held = '';
    let heldKey: Bytes | undefined;
    let length = 0;
    const writeGap = (): void => {
      out.write(gap);
      if (gaps !== 'none') gap = end;
    };
    const endRun = (): void => {
      if (printsAtOnce || length === 0 || (length === 1 ? repeated : unique)) return;
      out.write(counts ? `${String(length).padStart(7)} ${held}${end}` : held + end);
    };
    const take = (line: Bytes): void => {
      const key = keyOf(line);
      if (key !== heldKey) {
        endRun();
        held = line;
        heldKey = key;
        length = 0;
      }
      length++;
      if (length === (groups ? 1 : 2) && (groups || all)) writeGap();
      if (groups || (printsAtOnce && length === 1)) out.write(line + end);
      else if (all && length > 1) {
        out.write(held + end);
        held = line;
      }
    };
    try {
      yield* eachLine(tool, descriptor, end, take);
    } catch (error) {
      if (out.failed) throw error;
      systemError(error);
      throw new ToolError(`error reading ${quoteName(input)}`);
    }
    endRun();
    if (length > 0 && (gaps === 'append' || gaps === 'both')) out.write(end);
  },
});
