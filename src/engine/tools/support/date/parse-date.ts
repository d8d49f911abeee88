import type { Bytes } from '../../../text/bytes.ts';
import { type CivilTime, civilOf, DAY, modulo, secondsOf } from '../../../text/calendar.ts';
import { epochSeconds, localTime } from '../../../text/time.ts';
import { zoneOf } from '../../../text/time-zone.ts';
import type { Instant } from './instant.ts';
import { Items, readItems } from './items.ts';
import { tokenize } from './tokens.ts';

const FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;

/** Seconds since the epoch, unless there is no such time: February 30, or an hour that the clocks skipped. */
function existingTime(civil: CivilTime, tz: Bytes | undefined, daylight?: boolean): number | undefined {
  if (!Number.isSafeInteger(secondsOf(civil))) return undefined;
  const seconds = epochSeconds(civil, tz, daylight);
  const shown = localTime(seconds, tz);
  return FIELDS.every((field) => shown[field] === civil[field]) ? seconds : undefined;
}

function normalize(seconds: number, nanoseconds: number): Instant | undefined {
  const whole = seconds + Math.floor(nanoseconds / 1e9);
  return Number.isSafeInteger(whole) ? { seconds: whole, nanoseconds: modulo(nanoseconds, 1e9) } : undefined;
}

function resolve(items: Items, localZone: Bytes | undefined, daylightNow: boolean): Instant | undefined {
  const { civil, seen, weekday, relative, offset } = items;
  const tz = offset === undefined ? localZone : 'UTC';
  const absolute = seen.has('date') || seen.has('weekday') || seen.has('time');
  if (!seen.has('time') && (absolute || !relative)) items.time(0, 0);
  const daylight = items.daylight ?? (absolute ? undefined : daylightNow);
  let seconds = existingTime(civil, tz, relative || absolute ? daylight : items.daylight);
  if (seconds === undefined) return undefined;

  let days = 0;
  if (weekday && !seen.has('date')) {
    const ahead = modulo(weekday.day - localTime(seconds, tz).weekday, 7);
    days = ahead + 7 * (weekday.ordinal - Number(weekday.ordinal > 0 && ahead > 0));
  }
  const { year = 0, month = 0, day = 0, second = 0, nanosecond = 0 } = relative ?? {};
  if (days || year || month || day) {
    const start = civilOf(secondsOf(civil) + days * DAY);
    const moved = { ...start, year: start.year + year, month: start.month + month, day: start.day + day };
    if (!Number.isSafeInteger(secondsOf(moved))) return undefined;
    seconds = epochSeconds(moved, tz, daylight);
  }
  return normalize(seconds - (offset ?? 0) + second, items.nanoseconds + nanosecond);
}

/** Reads a date as GNU's `date -d` does: `2024-01-31 14:00`, `next friday`, `3 days ago`, `@1700000000`. */
export function parseDate(text: Bytes, now: Instant, localZone: Bytes | undefined): Instant | undefined {
  const [prefix = '', tz = localZone] = /^\s*TZ="([^"]*)"/.exec(text) ?? [];
  const names = new Map<string, boolean>();
  for (const days of [270, 180, 90, 0]) {
    const { abbreviation, daylight } = zoneOf(tz)(now.seconds + days * DAY);
    names.set(abbreviation, daylight);
  }
  const tokens = tokenize(text.slice(prefix.length), names);
  const [first, number] = tokens;
  if (first?.kind === '@' && number?.digits && tokens.length === 2) {
    return normalize(number.value, (number.nanoseconds ?? 0) * (number.negative ? -1 : 1));
  }
  const present = localTime(now.seconds, tz);
  const items = new Items(present, now.nanoseconds);
  readItems(tokens, items);
  return items.valid ? resolve(items, tz, present.daylight) : undefined;
}
