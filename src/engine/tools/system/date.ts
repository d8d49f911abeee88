import { systemError } from '../../kernel/errors.ts';
import { PAUSE, type Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { formatInstant, type Instant, instantOf } from '../support/date/instant.ts';
import { parseDate } from '../support/date/parse-date.ts';
import { eachInput } from '../support/inputs.ts';
import { LineReader } from '../support/line-reader.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteIfNeeded, quoteValue } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';

const OPTIONS = {
  date: ['-d --date=STRING', 'show this time, such as "2024-01-31 +1 day", in place of now'],
  file: ['-f --file=FILE', 'like -d, for each line of FILE'],
  iso: ['-I[=PRECISION] --iso-8601[=PRECISION]', 'ISO 8601, to the date, hours, minutes, seconds or ns'],
  email: ['-R --rfc-email --rfc-822 --rfc-2822', 'the format of mail headers'],
  rfc3339: ['--rfc-3339=PRECISION', 'RFC 3339, to the date, seconds or ns'],
  reference: ['-r --reference=FILE', 'show when FILE was last modified'],
  set: ['-s --set=STRING', 'set the clock, which only root may do'],
  utc: ['-u --utc --universal', 'use UTC'],
} as const;

type DateTool = Tool<keyof typeof OPTIONS>;

const ISO_FORMATS: Record<string, Bytes> = {
  hours: '%Y-%m-%dT%H%:z',
  minutes: '%Y-%m-%dT%H:%M%:z',
  date: '%Y-%m-%d',
  seconds: '%Y-%m-%dT%H:%M:%S%:z',
  ns: '%Y-%m-%dT%H:%M:%S,%N%:z',
};
const RFC_3339_FORMATS: Record<string, Bytes> = {
  date: '%Y-%m-%d',
  seconds: '%Y-%m-%d %H:%M:%S%:z',
  ns: '%Y-%m-%d %H:%M:%S.%N%:z',
};

function chosenFormat(tool: DateTool): Bytes {
  const formats = tool.options.given.flatMap(({ name, value = 'date' }) => {
    if (name === 'iso') return ISO_FORMATS[choose(tool, '--iso-8601', value, Object.keys(ISO_FORMATS))];
    if (name === 'rfc3339') return RFC_3339_FORMATS[choose(tool, '--rfc-3339', value, Object.keys(RFC_3339_FORMATS))];
    return name === 'email' ? '%a, %d %b %Y %H:%M:%S %z' : [];
  });
  const [operand] = expectOperands(tool, 0, 1);
  if (operand?.startsWith('+')) formats.push(operand.slice(1));
  if (formats.length > 1) throw new ToolError('multiple output formats specified');
  return formats[0] ?? '%a %b %e %H:%M:%S %Z %Y';
}

export const date = defineTool({
  usage: '[OPTION]... [+FORMAT]',
  summary: 'Show the date and time. FORMAT takes the conversions of strftime, such as %F, %T, %s and %N.',
  options: OPTIONS,
  unsupported: '--debug --resolution',
  *run(tool: DateTool): Task<void> {
    const { process, options } = tool;
    const sources = (['date', 'file', 'reference'] as const).filter((name) => options.has(name)).length;
    if (sources > 1) throw new UsageError('the options to specify dates for printing are mutually exclusive');
    if (sources > 0 && options.has('set')) {
      throw new UsageError('the options to print and set the time may not be used together');
    }
    const format = chosenFormat(tool);
    const tz = options.has('utc') ? 'UTC0' : process.env.get('TZ');
    const now = instantOf(process.kernel.now());
    const show = (instant: Instant): void => tool.out.write(`${formatInstant(format, instant, tz)}\n`);
    const showParsed = (text: Bytes, setting = false, written = text): void => {
      const instant = parseDate(text, now, tz);
      if (!instant) tool.fail(`invalid date ${quoteValue(written, process.utf8)}`);
      else if (setting) tool.fail('cannot set date: Operation not permitted');
      if (instant) show(instant);
    };

    const operand = tool.operands.find((word) => !word.startsWith('+'));
    const text = options.value('date') ?? options.value('set');
    const reference = options.value('reference');
    if (operand !== undefined) {
      if (sources > 0 || options.has('set')) {
        throw new UsageError(
          `the argument ${quoteValue(operand, process.utf8)} lacks a leading '+';\n` +
            "when using an option to specify date(s), any non-option\nargument must be a format string beginning with '+'",
        );
      }
      const [, month, day, hour, minute, year, second = '0'] =
        /^(\d\d)(\d\d)(\d\d)(\d\d)(\d\d|\d{4})?(?:\.(\d\d))?$/.exec(operand) ?? [];
      showParsed(month ? `${month}/${day}${year ? `/${year}` : ''} ${hour}:${minute}:${second}` : '?', true, operand);
    } else if (text !== undefined) showParsed(text, options.has('set'));
    else if (reference !== undefined) {
      try {
        show(instantOf(process.files.stat(reference).modified));
      } catch (error) {
        tool.fail(`${quoteIfNeeded(reference)}: ${systemError(error).message}`);
      }
    } else if (options.has('file')) {
      yield* eachInput(tool, options.values('file').slice(-1), function* (descriptor) {
        const reader = new LineReader(process, descriptor, tool.out);
        for (let line = yield* reader.next(); line !== undefined; line = yield* reader.next()) {
          showParsed(line);
          if (tool.out.full) yield* tool.out.flush();
          if (process.tick()) yield PAUSE;
        }
      });
    } else show(now);
  },
});
