/** What a calendar and a clock on the wall show. `month` and `day` count from 1. */
export interface CivilTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export const DAY = 86400;
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** The Gregorian calendar repeats every 400 years, which takes dates far past the range of `Date`. */
const CYCLE = 146097 * DAY;

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** Seconds since the epoch for a time in UTC. Fields out of range carry over: January 32 is February 1. */
export function secondsOf({ year, month, day, hour, minute, second }: CivilTime): number {
  const years = year + Math.floor((month - 1) / 12);
  const first = Date.UTC(2000 + modulo(years, 400), modulo(month - 1, 12)) / 1000;
  return first + (Math.floor(years / 400) - 5) * CYCLE + (day - 1) * DAY + hour * 3600 + minute * 60 + second;
}

export function startOfDay(year: number, month: number, day: number): number {
  return secondsOf({ year, month, day, hour: 0, minute: 0, second: 0 });
}

export function civilOf(seconds: number): CivilTime {
  const date = new Date(modulo(seconds, CYCLE) * 1000);
  return {
    year: date.getUTCFullYear() + 400 * Math.floor(seconds / CYCLE),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** 0 is Sunday. */
export function weekdayOf(seconds: number): number {
  return modulo(Math.floor(seconds / DAY) + 4, 7);
}
