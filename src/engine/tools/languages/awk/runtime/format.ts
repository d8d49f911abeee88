import { checkLimit } from '../../../../limits.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { Memo } from '../../../../text/memo.ts';
import { type FormatSpec, formatFloat, formatInteger } from '../../../../text/number-format.ts';
import { advance, charCount, charSize, fromCodePoint } from '../../../../text/utf8.ts';
import { fatal, isNumeric, toNumber, UNASSIGNED, UNTYPED, type Value } from '../values.ts';

interface Directive extends FormatSpec {
  /** It prints an integer. */
  whole: boolean;
  /** From `%2$s`. */
  position: number | undefined;
  /** Present for a `*`: the argument's position, or 0 for the next. */
  widthFrom: number | undefined;
  precisionFrom: number | undefined;
  /** Where the conversion letter stands in the format. */
  offset: number;
}

const DIRECTIVE = /%(?:(\d+)\$)?([-+ #0']*)(\*(?:\d+\$)?|\d+)?(?:\.(\*(?:\d+\$)?|-?\d*))?[hlLjtz]*(.?)/gs;
const CONVERSIONS = 'diouxXcsaAeEfFgG';
const parsed = new Memo(parse);

function parse(format: Bytes): (Bytes | Directive)[] {
  const parts: (Bytes | Directive)[] = [];
  const star = (text: Bytes | undefined): number | undefined =>
    text?.[0] === '*' ? Number(text.slice(1, -1)) : undefined;
  const count = (text: Bytes | undefined): number | undefined => (Number(text) >= 0 ? Number(text) : undefined);
  let at = 0;
  for (const match of format.matchAll(DIRECTIVE)) {
    const [whole, position, flags = '', width, precision, conversion = ''] = match;
    if (match.index > at) parts.push(format.slice(at, match.index));
    at = match.index + whole.length;
    if (conversion === '%') parts.push('%');
    else if (conversion === '' || !CONVERSIONS.includes(conversion)) parts.push(whole);
    else {
      parts.push({
        flags: flags.replaceAll("'", ''),
        width: count(width),
        precision: count(precision),
        conversion,
        whole: 'diouxX'.includes(conversion),
        position: count(position),
        widthFrom: star(width),
        precisionFrom: star(precision),
        offset: at - 1,
      });
    }
  }
  if (at < format.length) parts.push(format.slice(at));
  return parts;
}

function notFiniteText(number: number): Bytes {
  return Number.isNaN(number) ? '-nan' : number > 0 ? '+inf' : '-inf';
}

function padded(text: Bytes, { width, flags }: FormatSpec, utf8: boolean): Bytes {
  if (!width) return text;
  const fill = ' '.repeat(Math.max(0, width - charCount(text, utf8)));
  return flags.includes('-') ? text + fill : fill + text;
}

function character(value: Value, context: FormatContext): Bytes {
  if (isNumeric(value) && value !== UNASSIGNED && value !== UNTYPED) {
    const code = toNumber(value) >>> 0;
    const encodable = context.utf8 && code <= 0x7fffffff && (code < 0xd800 || code > 0xdfff);
    return encodable ? fromCodePoint(code) : String.fromCharCode(code & 0xff);
  }
  const text = context.text(value);
  return text.slice(0, context.utf8 ? charSize(text, 0) : 1) || '\0';
}

function integer(number: number, spec: FormatSpec): Bytes {
  const whole = Math.trunc(number);
  const signed = spec.conversion === 'd' || spec.conversion === 'i';
  if (Number.isSafeInteger(whole)) return formatInteger((whole | 0) === whole ? whole | 0 : whole, spec);
  if (signed) {
    if (Math.abs(whole) < 2 ** 63) return formatInteger(BigInt(whole), spec);
    return formatFloat(whole, { ...spec, conversion: 'f', precision: 0 });
  }
  if (whole >= 2 ** 64 || whole < -(2 ** 63)) return formatFloat(number, { ...spec, conversion: 'g' });
  return formatInteger(BigInt.asUintN(64, BigInt(whole)), spec);
}

export interface FormatContext {
  readonly utf8: boolean;
  text(value: Value): Bytes;
}

function convert(value: Value, spec: Directive, context: FormatContext): Bytes {
  const { conversion, precision } = spec;
  const { utf8 } = context;
  if (conversion === 'c') return padded(character(value, context), spec, utf8);
  if (conversion === 's') {
    const text = context.text(value);
    if (precision === undefined) return padded(text, spec, utf8);
    return padded(text.slice(0, utf8 ? advance(text, 0, precision) : precision), spec, utf8);
  }
  checkLimit('string size', precision ?? 0);
  const number = toNumber(value);
  if (Number.isFinite(number)) return spec.whole ? integer(number, spec) : formatFloat(number, spec);
  return padded(conversion < 'a' ? notFiniteText(number).toUpperCase() : notFiniteText(number), spec, utf8);
}

/** The arguments of one `sprintf`, as its directives take them. */
class Operands {
  private used = 0;
  private positional = false;

  constructor(
    private readonly format: Bytes,
    private readonly values: readonly Value[],
  ) {}

  take(position: number | undefined, directive: Directive): Value {
    if (position ? this.used > 0 : this.positional) fatal("must use `count$' on all formats or none");
    this.positional = Boolean(position);
    return this.values[position ? position - 1 : this.used++] ?? refuseMissing(this.format, position, directive);
  }
}

function refuseMissing(format: Bytes, position: number | undefined, { offset }: Directive): never {
  if (position) fatal(`argument index ${position} greater than total number of supplied arguments`);
  fatal(`not enough arguments to satisfy format string\n\t\`${format}'\n\t${' '.repeat(offset)}^ ran out for this one`);
}

/** awk's `sprintf`. */
export function formatValues(format: Bytes, values: readonly Value[], context: FormatContext): Bytes {
  let result = '';
  const operands = new Operands(format, values);
  for (const part of parsed.get(format)) {
    if (typeof part === 'string') {
      result += part;
      continue;
    }
    let spec = part;
    if (part.widthFrom !== undefined) {
      const width = Math.trunc(toNumber(operands.take(part.widthFrom, part))) || 0;
      spec = { ...spec, width: Math.abs(width), flags: width < 0 ? `-${spec.flags}` : spec.flags };
    }
    if (part.precisionFrom !== undefined) {
      const precision = Math.trunc(toNumber(operands.take(part.precisionFrom, part)));
      spec = { ...spec, precision: precision >= 0 ? precision : undefined };
    }
    checkLimit('string size', result.length + (spec.width ?? 0));
    result += convert(operands.take(part.position, part), spec, context);
  }
  checkLimit('string size', result.length);
  return result;
}

/** An integer prints in full; any other number goes through CONVFMT or OFMT. */
export function formatNumber(number: number, format: Bytes): Bytes {
  if (Number.isSafeInteger(number)) return String(number);
  if (Number.isInteger(number)) return BigInt(number).toString();
  if (!Number.isFinite(number)) return notFiniteText(number);
  if (format === '%.6g' && Math.abs(number) >= 1e-4 && Math.abs(number) < 999999) {
    // JavaScript rounds as C does except on an exact tie, which takes a multiple of 2^-10 with more than six digits.
    if (!Number.isInteger(number * 1024)) return String(Number(number.toPrecision(6)));
    const exact = String(number);
    if (exact.length <= 7) return exact;
  }
  return formatValues(format, [number], { utf8: false, text: () => formatNumber(number, '%.6g') });
}
