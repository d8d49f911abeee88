import type { Bytes } from '../../../text/bytes.ts';
import { MONTHS, secondsOf, WEEKDAYS } from '../../../text/calendar.ts';
import { localTime } from '../../../text/time.ts';
import type { Memory } from './memory.ts';

/** Offsets in C's `struct tm`, in integers. */
const [SECOND, MINUTE, HOUR, DAY, MONTH, YEAR, WEEKDAY, YEAR_DAY] = [0, 1, 2, 3, 4, 5, 6, 7];
const MAX_SECONDS = 8e12;

const SHORTHANDS: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** For each conversion: its field, its range, and what the field lacks of the number as written. */
const NUMBERS: Record<string, [field: number, least: number, most: number, offset: number]> = {
  d: [DAY, 1, 31, 0],
  e: [DAY, 1, 31, 0],
  H: [HOUR, 0, 23, 0],
  I: [HOUR, 1, 12, 0],
  j: [YEAR_DAY, 1, 366, 1],
  k: [HOUR, 0, 23, 0],
  l: [HOUR, 1, 12, 0],
  m: [MONTH, 1, 12, 1],
  M: [MINUTE, 0, 59, 0],
  S: [SECOND, 0, 61, 0],
  w: [WEEKDAY, 0, 6, 0],
  y: [YEAR, 0, 99, 0],
  Y: [YEAR, 0, 9999, 1900],
};

function fieldsAt(seconds: number, tz: Bytes | undefined): number[] {
  const time = localTime(Math.max(-MAX_SECONDS, Math.min(seconds, MAX_SECONDS)), tz);
  const { second, minute, hour, day, month, year, weekday, yearDay, daylight, offset } = time;
  return [second, minute, hour, day, month - 1, year - 1900, weekday, yearDay, Number(daylight), offset];
}

function secondsIn([second = 0, minute = 0, hour = 0, day = 0, month = 0, year = 0]: number[]): number {
  return secondsOf({ year: year + 1900, month: month + 1, day, hour, minute, second });
}

/** C's `strptime`. Gives what is left of the text, or undefined if it does not fit. */
function parseTime(text: Bytes, format: Bytes, fields: number[], tz: Bytes | undefined): Bytes | undefined {
  let rest = text;
  const take = (pattern: RegExp): Bytes | undefined => {
    const found = pattern.exec(rest)?.[0];
    rest = rest.slice(found?.length ?? 0);
    return found;
  };
  const name = (names: string[], field: number): boolean => {
    fields[field] = names.findIndex((full) => take(new RegExp(`^(${full}|${full.slice(0, 3)})`, 'i')));
    return fields[field] >= 0;
  };
  const convert = (letter: string): boolean => {
    const number = NUMBERS[letter];
    if (number) {
      const [field, least, most, offset] = number;
      const value = Number(take(new RegExp(`^ *\\d{1,${String(most).length}}`)));
      fields[field] =
        letter === 'y' && value < 69 ? value + 100 : most === 12 && field === HOUR ? value % 12 : value - offset;
      return value >= least && value <= most;
    }
    if ('bBh'.includes(letter)) return name(MONTHS, MONTH);
    if ('aA'.includes(letter)) return name(WEEKDAYS, WEEKDAY);
    const pattern = {
      p: /^[ap]m/i,
      s: /^\d+/,
      z: /^\s*(Z|[-+]\d\d(:?\d\d)?)/,
      Z: /^\S*/,
      n: /^\s*/,
      t: /^\s*/,
      '%': /^%/,
    }[letter];
    const found = pattern && take(pattern);
    if (letter === 's' && found) fields.splice(0, 8, ...fieldsAt(Number(found), tz).slice(0, 8));
    if (letter === 'p' && found?.toLowerCase() === 'pm') fields[HOUR] = ((fields[HOUR] as number) % 12) + 12;
    return found !== undefined;
  };
  const expanded = format.replace(/%[-_0^#EO]*(.)/gs, (_, letter: string) => SHORTHANDS[letter] ?? `%${letter}`);
  for (const [part, letter] of expanded.matchAll(/%(.)|./gs)) {
    if (letter) {
      if (!convert(letter)) return undefined;
    } else if (/\s/.test(part)) take(/^\s*/);
    else if (rest.startsWith(part)) rest = rest.slice(1);
    else return undefined;
  }
  return rest;
}

/** The C library's calendar, in the sandbox's time zone rather than the host's. */
export class Clock {
  constructor(
    private readonly memory: Memory,
    private readonly tz: Bytes | undefined,
    /** In milliseconds. It stands still, so that a repeated run gives the same output. */
    readonly now: number,
  ) {}

  #fields(address: number): number[] {
    return Array.from({ length: 8 }, (_, index) => this.memory.int(address + 4 * index));
  }

  breakDown(low: number, high: number, address: number, local: boolean): void {
    this.memory.setInts(address, fieldsAt(high * 2 ** 32 + (low >>> 0), local ? this.tz : undefined));
  }

  timegm(address: number): number {
    const seconds = secondsIn(this.#fields(address));
    this.memory.setInts(address, fieldsAt(seconds, undefined));
    return seconds;
  }

  tzset(offset: number, hasDaylight: number, standardName: number, daylightName: number): void {
    const halfYear = 182 * 86400;
    const now = Math.floor(this.now / 1000);
    const [first, second] = [localTime(now, this.tz), localTime(now + halfYear, this.tz)];
    const [standard, daylight] = first.daylight ? [second, first] : [first, second];
    this.memory.setInts(offset, [-standard.offset]);
    this.memory.setInts(hasDaylight, [Number(daylight.daylight)]);
    this.memory.writeStrings(standardName, [standard.abbreviation.slice(0, 16)]);
    this.memory.writeStrings(daylightName, [daylight.abbreviation.slice(0, 16)]);
  }

  strptime(textAddress: number, formatAddress: number, address: number): number {
    const text = this.memory.string(textAddress);
    const format = this.memory.string(formatAddress);
    const fields = this.#fields(address);
    const rest = parseTime(text, format, fields, this.tz);
    if (rest === undefined) return 0;
    if (/%[-_0]?[cdeDFxbBhmyY]/.test(format)) {
      fields.splice(WEEKDAY, 2, ...fieldsAt(secondsIn(fields), undefined).slice(WEEKDAY, YEAR_DAY + 1));
    }
    this.memory.setInts(address, fields);
    return textAddress + text.length - rest.length;
  }
}
