import { compileRegex, escapeRegex, type Regex, RegexError } from '../../../../pattern/regex.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { lowerCase } from '../../../../text/utf8.ts';
import { fatal, isNumeric, toNumber, type Value } from '../values.ts';
import { keyOfText } from './array.ts';
import type { Key } from './array-order.ts';
import { formatNumber } from './format.ts';
import { type Splitter, splitAtBlanks, splitAtByte, splitAtRegex, splitIntoCharacters } from './splitting.ts';

const MAX_CACHED = 500;

/** What the special variables say, and the conversions that depend on them. */
export class Settings {
  outputFieldSeparator: Bytes = ' ';
  outputRecordSeparator: Bytes = '\n';
  recordSeparator: Bytes = '\n';
  subscriptSeparator: Bytes = '\x1c';
  conversionFormat: Bytes = '%.6g';
  outputFormat: Bytes = '%.6g';
  ignoreCase = false;
  splitter: Splitter = splitAtBlanks;
  /** Lets `$0` be rebuilt with the OFS that held when a field was assigned. */
  beforeJoiningChanges: (() => void) | undefined;
  readonly #regexes = { exact: new Map<Bytes, Regex>(), folded: new Map<Bytes, Regex>() };

  constructor(
    readonly utf8: boolean,
    private readonly checkEscapes: (source: Bytes) => void,
  ) {}

  text(value: Value): Bytes {
    if (typeof value === 'string') return value;
    return typeof value === 'number' ? formatNumber(value, this.conversionFormat) : value.text;
  }

  key(value: Value): Key {
    return typeof value === 'number' && (value | 0) === value ? value | 0 : keyOfText(this.text(value));
  }

  fold(text: Bytes): Bytes {
    return this.ignoreCase ? lowerCase(text, this.utf8) : text;
  }

  /** Negative, zero or positive; NaN where the numbers have no order. */
  compare(left: Value, right: Value): number {
    if (isNumeric(left) && isNumeric(right)) return order(toNumber(left), toNumber(right));
    return order(this.fold(this.text(left)), this.fold(this.text(right)));
  }

  regex(source: Bytes): Regex {
    const known = this.ignoreCase ? this.#regexes.folded : this.#regexes.exact;
    let regex = known.get(source);
    if (regex) return regex;
    this.checkEscapes(source);
    try {
      regex = compileRegex(source, { syntax: 'awk', ignoreCase: this.ignoreCase, utf8: this.utf8 });
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      fatal(`invalid regexp: ${error.message}: /${source}/`);
    }
    if (known.size >= MAX_CACHED) known.clear();
    known.set(source, regex);
    return regex;
  }

  /** For FS, or the third argument of `split`. Between paragraphs, a newline separates as well as a single byte. */
  splitterFor(separator: Bytes, isRegex: boolean, paragraphs = false): Splitter {
    if (separator === '') return splitIntoCharacters(this.utf8);
    if (isRegex || separator.length > 1) return splitAtRegex(this.regex(separator), this.utf8);
    if (separator === ' ') return splitAtBlanks;
    return paragraphs ? splitAtRegex(this.regex(`${escapeRegex(separator)}|\n`), this.utf8) : splitAtByte(separator);
  }
}

export function order<T extends number | Bytes>(left: T, right: T): number {
  return left === right ? 0 : left < right ? -1 : left > right ? 1 : Number.NaN;
}
