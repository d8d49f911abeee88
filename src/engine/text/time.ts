import { checkLimit } from '../limits.ts';
import { replaceBounded } from './bounded.ts';
import type { Bytes } from './bytes.ts';
import {
  type CivilTime,
  civilOf,
  DAY,
  MONTHS,
  modulo,
  secondsOf,
  startOfDay,
  WEEKDAYS,
  weekdayOf,
} from './calendar.ts';
import { type ZoneState, zoneOf } from './time-zone.ts';

export interface LocalTime extends CivilTime, ZoneState {
  /** Since the epoch. */
  seconds: number;
  /** 0 is Sunday. */
  weekday: number;
  /** 0 is January 1. */
  yearDay: number;
}

/** C's `localtime`, for whole seconds since the epoch. */
export function localTime(seconds: number, tz: Bytes | undefined): LocalTime {
  const { offset, abbreviation, daylight } = zoneOf(tz)(seconds);
  const wall = seconds + offset;
  const { year, month, day, hour, minute, second } = civilOf(wall);
  const weekday = weekdayOf(wall);
  const yearDay = Math.floor((wall - startOfDay(year, 1, 1)) / DAY);
  return { year, month, day, hour, minute, second, offset, abbreviation, daylight, seconds, weekday, yearDay };
}

/**
 * C's `mktime`: seconds since the epoch. Fields out of range carry over, and a time that the clocks skipped
 * lands after the gap. `daylight` says that the fields are in daylight or standard time, whatever the date.
 */
export function epochSeconds(civil: CivilTime, tz: Bytes | undefined, daylight?: boolean): number {
  const zone = zoneOf(tz);
  const wall = secondsOf(civil);
  const before = zone(wall - DAY);
  const fitting = [zone(wall), before, zone(wall + DAY)].filter(({ offset }) => zone(wall - offset).offset === offset);
  if (daylight !== undefined) {
    const seasons = [-90, 90, -180, 180].map((days) => zone(wall + days * DAY));
    const state = [...fitting, ...seasons].find((candidate) => candidate.daylight === daylight);
    if (state) return wall - state.offset;
  }
  return wall - (fitting[0] ?? before).offset;
}

/** An ISO week belongs to the year of its Thursday. */
function isoWeek({ seconds, offset, weekday }: LocalTime): { year: number; week: number } {
  const thursday = seconds + offset + (3 - modulo(weekday - 1, 7)) * DAY;
  const { year } = civilOf(thursday);
  return { year, week: Math.floor((thursday - startOfDay(year, 1, 1)) / (7 * DAY)) + 1 };
}

/** Each number's value, its usual width, and its padding where that is not zeros. */
const NUMBERS: Record<string, [(time: LocalTime) => number, number, '_'?]> = {
  C: [(time) => Math.floor(time.year / 100), 2],
  d: [(time) => time.day, 2],
  e: [(time) => time.day, 2, '_'],
  g: [(time) => modulo(isoWeek(time).year, 100), 2],
  G: [(time) => isoWeek(time).year, 4],
  H: [(time) => time.hour, 2],
  I: [(time) => time.hour % 12 || 12, 2],
  j: [(time) => time.yearDay + 1, 3],
  k: [(time) => time.hour, 2, '_'],
  l: [(time) => time.hour % 12 || 12, 2, '_'],
  m: [(time) => time.month, 2],
  M: [(time) => time.minute, 2],
  q: [(time) => Math.ceil(time.month / 3), 1],
  s: [(time) => time.seconds, 1],
  S: [(time) => time.second, 2],
  u: [(time) => time.weekday || 7, 1],
  U: [(time) => Math.floor((time.yearDay + 7 - time.weekday) / 7), 2],
  V: [(time) => isoWeek(time).week, 2],
  w: [(time) => time.weekday, 1],
  W: [(time) => Math.floor((time.yearDay + 7 - modulo(time.weekday - 1, 7)) / 7), 2],
  y: [(time) => modulo(time.year, 100), 2],
  Y: [(time) => time.year, 4],
};

const WORDS: Record<string, (time: LocalTime) => Bytes | undefined> = {
  a: (time) => WEEKDAYS[time.weekday]?.slice(0, 3),
  A: (time) => WEEKDAYS[time.weekday],
  b: (time) => MONTHS[time.month - 1]?.slice(0, 3),
  B: (time) => MONTHS[time.month - 1],
  h: (time) => MONTHS[time.month - 1]?.slice(0, 3),
  n: () => '\n',
  p: (time) => (time.hour < 12 ? 'AM' : 'PM'),
  P: (time) => (time.hour < 12 ? 'am' : 'pm'),
  t: () => '\t',
  Z: (time) => time.abbreviation,
  '%': () => '%',
};

const COMPOUNDS: Record<string, Bytes> = {
  c: '%a %b %e %H:%M:%S %-Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

function padNumber(sign: string, digits: string, width: number, padding: string): Bytes {
  if (padding === '-') return sign + digits;
  return padding === '_' ? (sign + digits).padStart(width) : sign + digits.padStart(width - sign.length, '0');
}

function formatOffset(offset: number, colons: number, width: number | undefined, padding: string): Bytes {
  const { hour, minute, second } = civilOf(Math.abs(offset));
  const parts = colons === 3 ? (second ? 2 : minute ? 1 : 0) : colons;
  const tail = [minute, second].slice(0, parts).map((part) => `:${String(part).padStart(2, '0')}`);
  const digits = colons === 0 ? String(hour * 100 + minute) : hour + tail.join('');
  return padNumber(offset < 0 ? '-' : '+', digits, width ?? (colons === 0 ? 5 : 3 + 3 * parts), padding);
}

function formatFraction(nanoseconds: number, width: number, padding: string): Bytes {
  const digits = String(nanoseconds).padStart(9, '0').slice(0, width);
  return padding === '_' ? digits.replace(/(?<=.)0+$/, '').padEnd(width) : digits.padEnd(width, '0');
}

const C_CONVERSION = /%([-_0^#]*)(\d*)([EO]?)()(.?)/gs;
const COREUTILS_CONVERSION = /%([-_0^#+]*)(\d*)([EO]?)(:{1,3}(?=z)|)(.?)/gs;

/** Given `nanoseconds`, it formats as coreutils does, which adds `%N`, `%q`, `%:z` and the `+` flag to C's. */
export function formatTime(format: Bytes, time: LocalTime, nanoseconds?: number): Bytes {
  const coreutils = nanoseconds !== undefined;
  const convert = (all: Bytes, flags: string, digits: string, modifier: string, colons: string, key: string): Bytes => {
    const width = digits ? Number(digits) : undefined;
    checkLimit('string size', width ?? 0);
    const padding = flags.replace(/[#^]/g, '').slice(-1);
    const padText = (text: Bytes): Bytes =>
      coreutils && padding === '-' ? text : text.padStart(width ?? 0, /[0+]/.test(padding) ? '0' : ' ');
    if ((modifier === 'E' && /[aAbBdDeFgGhHIjklmMSUVwW]/.test(key)) || (modifier === 'O' && /[aAcDFxXY]/.test(key))) {
      return padText(all);
    }
    if (key === 'z' && coreutils) return formatOffset(time.offset, colons.length, width, padding);
    if (key === 'z') {
      // The C library pads the sign and the number, each to the whole width.
      const [sign = '', number = ''] = formatOffset(time.offset, 0, 0, '-').split(/\b/);
      return padText(sign) + padText(padNumber('', number, Math.max(width ?? 0, 4), padding));
    }
    if (key === 's' && !coreutils) return padText(String(time.seconds));
    if (key === 'N' && coreutils) return formatFraction(nanoseconds, width ?? 9, padding);
    if (key === 'F' && coreutils) {
      const year = padding || width ? `%${padding}${Math.max(1, (width ?? 0) - 6)}Y` : '%+4Y';
      return formatTime(`${year}-%m-%d`, time, nanoseconds);
    }
    const number = key === 'q' && !coreutils ? undefined : NUMBERS[key];
    if (number) {
      const value = number[0](time);
      const usual = !coreutils && /[CGY]/.test(key) ? 1 : number[1];
      const text = String(Math.abs(value));
      const plus = padding === '+' && /[CGY]/.test(key) && Math.max(text.length, width ?? 0) > usual;
      const sign = value < 0 ? '-' : plus ? '+' : '';
      const wanted = coreutils ? (width ?? usual) : Math.max(width ?? 0, usual);
      return padText(padNumber(sign, text, wanted, padding || (number[2] ?? '0')));
    }
    const compound = COMPOUNDS[key];
    const text = compound ? formatTime(compound, time, nanoseconds) : WORDS[key]?.(time);
    if (text === undefined) return padText(all);
    if (key === 'P' || (flags.includes('#') && /[pZ]/.test(key))) return padText(text.toLowerCase());
    return padText(flags.includes('^') || (flags.includes('#') && !compound) ? text.toUpperCase() : text);
  };
  return replaceBounded(format, coreutils ? COREUTILS_CONVERSION : C_CONVERSION, convert);
}

/** The C library's `strftime` in the C locale, with GNU's flags and widths: `%-d`, `%^a`, `%10B`. */
export function strftime(format: Bytes, epochMilliseconds: number, tz: Bytes | undefined): Bytes {
  return formatTime(format, localTime(Math.floor(epochMilliseconds / 1000), tz));
}
