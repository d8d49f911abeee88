import type { Task } from '../../kernel/task.ts';
import {
  addMultiple,
  compareLongDoubles,
  type LongDouble,
  parseLongDouble,
  toDouble,
} from '../../text/binary-float.ts';
import type { Bytes } from '../../text/bytes.ts';
import { type FormatSpec, formatLongDouble } from '../../text/number-format.ts';
import { conversionOf } from '../../text/printf-format.ts';
import { expectOperands } from '../support/operands.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';

interface Operand {
  value: LongDouble;
  /** The columns before the point when it is written without an exponent. */
  whole: number;
  /** The digits after the point. Absent for a hexadecimal fraction. */
  decimals: number | undefined;
}

interface Format {
  before: Bytes;
  spec: FormatSpec;
  after: Bytes;
}

function parseOperand(tool: Tool, text: Bytes): Operand {
  const { value, length, outOfRange } = parseLongDouble(text);
  if (length === 0 || length < text.length || (outOfRange && 'special' in value)) {
    throw new UsageError(`invalid floating point argument: ${quote(tool, text)}`, undefined, {
      kind: 'number',
      word: text,
    });
  }
  if (Number.isNaN(toDouble(value))) {
    throw new UsageError(`invalid ${quote(tool, 'not-a-number')} argument: ${quote(tool, text)}`);
  }
  const [, sign, whole = '', fraction = '', power = '0'] = /^\s*\+?(-?)(\d*)\.?(\d*)(?:e(.*))?$/i.exec(text) ?? [];
  if (sign === undefined) return { value, whole: 0, decimals: /[.p]/.test(text) ? undefined : 0 };
  const decimals = Math.max(0, fraction.length - Number(power));
  return { value, whole: sign.length + (whole.length || 1) + Math.max(0, Number(power)), decimals };
}

function parseFormat(tool: Tool, format: Bytes): Format {
  const invalid = (problem: Bytes): ToolError => new ToolError(`format ${quote(tool, format)} ${problem}`);
  const [found, another] = [...format.matchAll(/%%|%([-+#0 ']*)(\d*)(?:\.(\d*))?L?(.?)/gs)].filter(
    ([all]) => all !== '%%',
  );
  if (!found) throw invalid('has no % directive');
  const [written, flags = '', width = '', precision, letter = ''] = found;
  if (letter === '') throw invalid('ends in %');
  if (!/[aefg]/i.test(letter)) throw invalid(`has unknown %${letter} directive`);
  if (another) throw invalid('has too many % directives');
  return {
    before: format.slice(0, found.index).replaceAll('%%', '%'),
    spec: conversionOf(flags, width, precision, letter),
    after: format.slice(found.index + written.length).replaceAll('%%', '%'),
  };
}

/** As many decimals as FIRST or INCREMENT was written with. */
function defaultFormat(first: Operand, step: Operand, last: Operand, equalWidth: boolean): Format {
  const spec: FormatSpec = { flags: '0', width: undefined, precision: undefined, conversion: 'g' };
  if (first.decimals !== undefined && step.decimals !== undefined && last.decimals !== undefined) {
    spec.conversion = 'f';
    spec.precision = Math.max(first.decimals, step.decimals);
    if (equalWidth) spec.width = Math.max(first.whole, last.whole) + (spec.precision && spec.precision + 1);
  }
  return { before: '', spec, after: '' };
}

/** Gives the next number as text, or the next few with separators between them, or nothing after the last. */
type Sequence = () => Bytes | undefined;

const LAST_TWO_DIGITS = Array.from({ length: 100 }, (_, number) => `${number}`.padStart(2, '0'));

function smallIntegers(first: number, step: number, last: number, separator: Bytes): Sequence {
  const byHundreds = step === 1 && separator.length < 100;
  let value = first - step;
  return () => {
    value += step;
    if (byHundreds && value >= 100 && value % 100 === 0 && value + 99 <= last) {
      const hundreds = `${value / 100}`;
      value += 99;
      return hundreds + LAST_TWO_DIGITS.join(separator + hundreds);
    }
    return (step > 0 ? value <= last : value >= last) ? `${value}` : undefined;
  };
}

function largeIntegers(first: bigint, step: bigint, last: bigint): Sequence {
  let value = first - step;
  return () => {
    value += step;
    return value <= last ? `${value}` : undefined;
  };
}

function floats(first: LongDouble, step: LongDouble, last: LongDouble, { before, spec, after }: Format): Sequence {
  let count = 0;
  let previous: Bytes | undefined;
  let ended = false;
  return () => {
    if (ended) return undefined;
    const value = count === 0 ? first : addMultiple(first, count, step);
    const text = formatLongDouble(value, spec);
    ended = compareLongDoubles(value, last) === (step.negative ? -1 : 1);
    // A value just past the end is printed if it shows as the end, so that rounding does not lose the last number.
    if (ended && (count === 0 || text === previous || compareLongDoubles(parseLongDouble(text).value, last) !== 0)) {
      return undefined;
    }
    count++;
    previous = text;
    return before + text + after;
  };
}

function sequenceOf(tool: Tool, separator: Bytes): Sequence {
  const { options, operands } = tool;
  const texts = [operands.length > 1 ? operands[0] : '1', operands.length > 2 ? operands[1] : '1', operands.at(-1)];
  const [firstText, stepText, lastText] = texts as [Bytes, Bytes, Bytes];
  const written = options.value('format');
  const format = written === undefined ? undefined : parseFormat(tool, written);
  const equalWidth = options.has('equalWidth');
  if (format && equalWidth) {
    throw new UsageError('format string may not be specified when printing equal width strings');
  }
  if (!format && !equalWidth && Number(stepText) !== 0) {
    const all = texts.join(' ');
    if (/^(?:(?!-0)-?\d{1,15}(?: |$)){3}$/.test(all)) return smallIntegers(+firstText, +stepText, +lastText, separator);
    if (/^\d+ \d+ \d+$/.test(all)) return largeIntegers(BigInt(firstText), BigInt(stepText), BigInt(lastText));
  }
  const [first, step] = [parseOperand(tool, firstText), parseOperand(tool, stepText)];
  if ('mantissa' in step.value && step.value.mantissa === 0n) {
    throw new UsageError(`invalid Zero increment value: ${quote(tool, stepText)}`);
  }
  const last = parseOperand(tool, lastText);
  return floats(first.value, step.value, last.value, format ?? defaultFormat(first, step, last, equalWidth));
}

export const seq = defineTool({
  usage: '[OPTION]... [FIRST [INCREMENT]] LAST',
  summary: 'Print the numbers from FIRST to LAST. FIRST and INCREMENT are 1 unless they are given.',
  options: {
    format: ['-f --format=FORMAT', "print each with one of printf's floating-point conversions"],
    separator: ['-s --separator=TEXT', 'put TEXT between the numbers, not a newline'],
    equalWidth: ['-w --equal-width', 'fill with zeros to one width'],
  },
  stopAtOperand: true,
  isOperand: (argument) => /^-[\d.]/.test(argument),
  *run(tool): Task<void> {
    const { out } = tool;
    expectOperands(tool, 1, 3);
    const separator = tool.options.value('separator') ?? '\n';
    const next = sequenceOf(tool, separator);
    const first = next();
    if (first === undefined) return;
    out.write(first);
    for (let text = next(); text !== undefined; text = next()) {
      out.write(separator + text);
      if (out.full) yield* out.flush();
    }
    out.write('\n');
  },
});
