import { checkLimit } from '../../limits.ts';
import { compileRegex, RegexError } from '../../pattern/regex.ts';
import type { Bytes } from '../../text/bytes.ts';
import { formatInteger } from '../../text/number-format.ts';
import { checkNumber } from '../support/counts.ts';
import { eachInput } from '../support/inputs.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { eachLine } from './streams.ts';

const FLAGS = new Map(Object.entries({ ln: '-', rn: '', rz: '0' }));

function integer(tool: Tool, name: string, what: string, fallback: number, least = -Infinity): number {
  const text = tool.options.value(name) ?? String(fallback);
  return checkNumber(tool, `invalid ${what}`, text, /^\s*[-+]?\d+$/.test(text) ? Number(text) : undefined, least);
}

/** Gives a function that says whether a line of the section gets a number. */
function styleOf(tool: Tool, section: string): (line: Bytes) => boolean {
  const style = tool.options.value(section) ?? (section === 'body' ? 't' : 'n');
  const joined = integer(tool, 'join', 'line number of blank lines', 1, 1);
  let blanks = 0;
  switch (style[0]) {
    case 'a':
      return (line) => {
        blanks = line === '' ? (blanks + 1) % joined : 0;
        return blanks === 0;
      };
    case 't':
      return (line) => line !== '';
    case 'n':
      return () => false;
    case 'p':
      try {
        const regex = compileRegex(style.slice(1), { syntax: 'basic', dialect: 'expr', utf8: tool.process.utf8 });
        return (line) => regex.test(line);
      } catch (error) {
        throw error instanceof RegexError ? new ToolError(error.message) : error;
      }
    default:
      throw new UsageError(`invalid ${section} numbering style: ${quote(tool, style)}`);
  }
}

export const nl = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Number lines. A STYLE is a (all), t (not empty), n (none) or pREGEX (those that match).',
  options: {
    body: ['-b --body-numbering=STYLE', 'which lines of the body get a number'],
    delimiter: ['-d --section-delimiter=CC', 'a line of CC three times, twice or once starts a header, body or footer'],
    footer: ['-f --footer-numbering=STYLE', 'which lines of a footer get a number'],
    header: ['-h --header-numbering=STYLE', 'which lines of a header get a number'],
    increment: ['-i --line-increment=N', 'count in steps of N'],
    join: ['-l --join-blank-lines=N', 'count N empty lines in a row as one'],
    format: ['-n --number-format=FORMAT', 'ln (left), rn (right) or rz (right, with zeros)'],
    continuous: ['-p --no-renumber', 'do not start again in each section'],
    separator: ['-s --number-separator=TEXT', 'put TEXT after the number, not a tab'],
    start: ['-v --starting-line-number=N', 'start at N'],
    width: ['-w --number-width=N', 'give the number N columns'],
  },
  *run(tool) {
    const { options, out } = tool;
    const [header, body, footer] = [styleOf(tool, 'header'), styleOf(tool, 'body'), styleOf(tool, 'footer')];
    const format = options.value('format') ?? 'rn';
    const flags = FLAGS.get(format);
    if (flags === undefined) throw new UsageError(`invalid line numbering format: ${quote(tool, format)}`);
    const width = integer(tool, 'width', 'line number field width', 6, 1);
    const start = integer(tool, 'start', 'starting line number', 1);
    const increment = integer(tool, 'increment', 'line number increment', 1);
    const separator = options.value('separator') ?? '\t';
    const written = options.value('delimiter') ?? '\\:';
    const mark = written.length === 1 ? `${written}:` : written;
    const sections = new Map([footer, body, header].map((style, index) => [mark.repeat(index + 1), style]));
    checkLimit('string size', width);
    const spec = { flags, width, precision: undefined, conversion: 'd' };
    const unnumbered = ' '.repeat(width + separator.length);
    let isNumbered = body;
    let number = start;
    const print = (line: Bytes): void => {
      const section = mark && line.startsWith(mark) && sections.get(line);
      if (section) {
        isNumbered = section;
        if (!options.has('continuous')) number = start;
        out.write('\n');
      } else if (isNumbered(line)) {
        out.write(`${formatInteger(number, spec)}${separator}${line}\n`);
        number += increment;
      } else out.write(`${unnumbered}${line}\n`);
    };
    yield* eachInput(tool, tool.operands, (descriptor) => eachLine(tool, descriptor, '\n', print));
  },
});
