import { checkLimit } from '../limits.ts';
import { type LongDouble, parseLongDouble } from './binary-float.ts';
import type { Bytes } from './bytes.ts';
import { decodeEscapes } from './escapes.ts';
import { plainNumber } from './integer.ts';
import { type FormatSpec, formatInteger, formatLongDouble, pad } from './number-format.ts';
import type { PrintfMessage, PrintfStyle } from './printf-format.ts';
import { BASH_PRINTF, type Conversion, type Directive, missingDigits, parseBashFormat } from './printf-format.ts';
import { backslashQuote, quoteForReuse } from './quoting.ts';
import { characters, charSize, codePointAt } from './utf8.ts';

export interface PrintfHost {
  /** Absent: Bash 5.2's. */
  style?: PrintfStyle;
  utf8: boolean;
  /** For `%(...)T`. -1 is now, and -2 the start of the shell. */
  formatTime?(format: Bytes, seconds: number): Bytes;
  /** For `%n`. Gives false if the name is not a variable's. */
  assign?(name: Bytes, value: Bytes): boolean;
}

export interface PrintfResult {
  output: Bytes;

  errors: PrintfMessage[];
  /** For each error, how much of the output comes before it when both go to one place. */
  errorOffsets: number[];
  status: number;
  /** How the arguments were used. */
  directives: readonly Directive[];
  used: number;
  passes: number;
  stopped: boolean;
}

const SMALL_NEGATIVE = /^-[1-9]\d{0,14}$/;
const INTEGER = /^[ \t-\r]*([+-]?)(?:0[xX](?=[\da-fA-F])0*([\da-fA-F]*)|0+([0-7]*)|(\d+))/;
const NO_DIRECTIVES: readonly Directive[] = [];
const INT_MAX = 2 ** 31 - 1;

/** One run of Bash's `printf`. The `printf` program overrides the protected methods, which is where it differs. */
export class Printer implements PrintfResult {
  output: Bytes = '';
  errors: PrintfMessage[] = [];
  errorOffsets: number[] = [];
  status = 0;
  stopped = false;
  /** How many arguments have been taken. */
  used = 0;
  directives: readonly Directive[] = NO_DIRECTIVES;
  passes = 0;
  #passStart = 0;

  constructor(
    private readonly args: readonly Bytes[],
    protected readonly host: PrintfHost,
  ) {}

  /** Goes through the format again for as long as it takes arguments and some are left. */
  print(directives: readonly Directive[]): this {
    this.directives = directives;
    do {
      this.passes++;
      this.#passStart = this.output.length;
      for (const directive of directives) {
        if (directive.kind === 'conversion') this.#write(this.#convert(directive));
        else if (directive.kind === 'text') this.#write(directive.text);
        else if (directive.kind === 'warning') this.warn(directive.message);
        else if (directive.kind === 'stop') this.stop(directive.message);
        else {
          this.#take();
          this.#write(directive.text);
        }
        if (this.stopped) return this;
      }
    } while (this.used > 0 && this.used < this.args.length);
    return this;
  }

  #write(text: Bytes): void {
    this.output += text;
    checkLimit('string size', this.output.length);
  }

  #take(): Bytes | undefined {
    return this.used < this.args.length ? this.args[this.used++] : undefined;
  }

  #convert(directive: Conversion): Bytes {
    const spec = directive.widthFromArgument || directive.precisionFromArgument ? this.#sized(directive) : directive;
    if (this.stopped) return '';
    const argument = this.#take();
    const text = argument ?? '';
    switch (spec.conversion) {
      case 's':
        return field(text, spec);
      case 'd':
      case 'i':
        return formatInteger(argument === undefined ? 0 : this.integer(text, true), spec);
      case 'o':
      case 'u':
      case 'x':
      case 'X':
        return formatInteger(argument === undefined ? 0 : this.integer(text, false), spec);
      case 'c':
        return pad(text[0] ?? '\0', spec);
      case 'S':
      case 'C': {
        const kept = characters(text, this.host.utf8).slice(0, spec.conversion === 'C' ? 1 : spec.precision);
        const whole = kept.join('');
        return pad(whole, { ...spec, width: (spec.width ?? 0) + whole.length - kept.length });
      }
      case 'b':
        return field(this.unescape(text), spec);
      case 'q':
        return field(this.#quoted(argument, spec), spec);
      case 'Q':
        // Bash applies only a written precision here, and to the text before it is quoted.
        return pad(this.#quoted(text.slice(0, directive.precision), spec), spec);
      case '(': {
        const seconds = argument === undefined ? -1 : Number(this.integer(text, true));
        return field(this.host.formatTime?.(directive.timeFormat, seconds) ?? '', spec);
      }
      case 'n':
        if (text && !this.host.assign?.(text, String(this.output.length - this.#passStart))) {
          this.stop({ kind: 'printf-format', written: text, letter: 'n', why: 'name' });
        }
        return '';
      default:
        return formatLongDouble(this.#float(argument ?? '0'), spec);
    }
  }

  #quoted(text: Bytes | undefined, { flags }: FormatSpec): Bytes {
    const alternative = flags.includes('#') && this.host.style?.conversions.includes('S');
    return alternative ? quoteForReuse(text ?? '', this.host.utf8) : this.quote(text);
  }

  /** Takes the arguments of `*`. A negative width aligns to the left, and a negative precision is none. */
  #sized(directive: Conversion): FormatSpec {
    let { flags, width, precision } = directive;
    if (directive.widthFromArgument) {
      width = this.size(this.#take() ?? '0', 'field width');
      if (width < 0) [flags, width] = [`${flags}-`, -width];
    }
    if (directive.precisionFromArgument && !this.stopped) {
      precision = this.size(this.#take() ?? '0', 'precision');
      if (precision < 0) precision = undefined;
    }
    return { flags, width, precision, conversion: directive.conversion };
  }

  /** Reads an argument as `strtoimax` or `strtoumax` does. */
  protected integer(text: Bytes, signed: boolean): bigint | number {
    const plain = plainNumber(text);
    if (plain >= 0) return plain;
    if (SMALL_NEGATIVE.test(text)) return Number(text);
    const code = this.character(text);
    if (code !== undefined) return code;
    const [read = '', sign, hex, octal, decimal = ''] = INTEGER.exec(text) ?? [];
    // Thirty digits overflow in any base, so more need not be read.
    const magnitude = BigInt((hex ? `0x${hex}` : octal ? `0o${octal}` : decimal).slice(0, 32));
    const negative = sign === '-';
    const most = signed ? 2n ** 63n - (negative ? 0n : 1n) : 2n ** 64n - 1n;
    this.checkNumber(text, read.length, magnitude > most);
    if (read.length < text.length && this.host.style?.partialNumbers === false) return 0;
    if (magnitude > most) return negative && signed ? -most : most;
    return negative ? -magnitude : magnitude;
  }

  #float(text: Bytes): LongDouble {
    const code = this.character(text);
    if (code !== undefined) return parseLongDouble(String(code)).value;
    const { value, length, outOfRange } = parseLongDouble(text);
    this.checkNumber(text, length, outOfRange);
    return value;
  }

  /** The value of `'c`: the code of the character after the quote. */
  protected character(text: Bytes): number | undefined {
    if (text[0] !== "'" && text[0] !== '"') return undefined;
    if (text.length === 1) return 0;
    if (this.host.style?.signedBytes) return (text.charCodeAt(1) << 24) >> 24;
    return this.host.utf8 && charSize(text, 1) > 1 ? codePointAt(text, 1) : text.charCodeAt(1);
  }

  protected checkNumber(text: Bytes, read: number, outOfRange: boolean): void {
    const { style = BASH_PRINTF } = this.host;
    if (read < text.length || (text === '' && style.emptyIsNoNumber)) {
      this.warn({ kind: 'printf-number', word: text, why: read > 0 ? 'partial' : 'invalid' });
      this.status = 1;
    } else if (outOfRange) {
      this.warn({ kind: 'printf-number', word: text, why: 'range' });
      if (style.overflowFails) this.status = 1;
    }
  }

  protected size(text: Bytes, _role: string): number {
    const size = Number(this.integer(text, true));
    const clamped = Math.max(-INT_MAX - 1, Math.min(INT_MAX, size));
    // Bash has moved on by now, so it blames the next argument.
    const next = this.args[this.used];
    if (clamped !== size && next !== undefined) this.warn({ kind: 'printf-number', word: next, why: 'range' });
    return clamped;
  }

  protected unescape(source: Bytes): Bytes {
    const { utf8, style = BASH_PRINTF } = this.host;
    const { text, stopped, incomplete } = decodeEscapes(
      source,
      style.ash ? 'ash-echo' : 'printf-b',
      utf8,
      style.unicode,
    );
    for (const letter of incomplete) this.warn(missingDigits(letter));
    if (stopped) this.stop(undefined);
    return text;
  }

  protected quote(text: Bytes | undefined): Bytes {
    return backslashQuote(text ?? '', this.host.utf8 && !this.host.style?.signedBytes);
  }

  /** How much output has left the buffer when a message is written. Bash sends whole lines. */
  protected get sent(): number {
    return this.output.lastIndexOf('\n') + 1;
  }

  protected warn(message: PrintfMessage): void {
    this.errors.push(message);
    checkLimit('array size', this.errors.length);
    this.errorOffsets.push(this.sent);
  }

  protected stop(message: PrintfMessage | undefined): void {
    this.stopped = true;
    // A `\c` succeeds even after an invalid number.
    if (this.host.style?.ash) this.status = message === undefined ? this.status : 2;
    else this.status = message === undefined ? 0 : 1;
    if (message !== undefined) this.warn(message);
  }
}

function field(text: Bytes, spec: FormatSpec): Bytes {
  return pad(spec.precision === undefined ? text : text.slice(0, spec.precision), spec);
}

const CACHE_SIZE = 500;
const LONGEST_CACHED = 1000;
const formats = new Map<Bytes, { utf8: boolean; style: PrintfStyle | undefined; directives: Directive[] }>();

/** All of Bash's `printf` except its options. */
export function formatPrintf(format: Bytes, args: readonly Bytes[], host: PrintfHost): PrintfResult {
  const { utf8, style } = host;
  const known = formats.get(format);
  let directives = known?.utf8 === utf8 && known.style === style ? known.directives : undefined;
  if (!directives) {
    directives = parseBashFormat(format, utf8, style);
    if (formats.size >= CACHE_SIZE) formats.clear();
    if (format.length <= LONGEST_CACHED) formats.set(format, { utf8, style, directives });
  }
  return new Printer(args, host).print(directives);
}
