import type { CivilTime } from '../../../text/calendar.ts';
import type { Token, Unit } from './tokens.ts';

const NONE: Token = { kind: '', value: 0 };

/** What the items of a date string say, laid over the present. */
export class Items {
  valid = true;
  readonly seen = new Set<'date' | 'time' | 'weekday' | 'zone'>();
  yearGiven = false;
  /** "next friday" is the first Friday from now. */
  weekday: { day: number; ordinal: number } | undefined;
  /** Seconds east of Greenwich, where a zone was named. */
  offset: number | undefined;
  /** Where the local zone was named: whether by its daylight name. */
  daylight: boolean | undefined;
  relative: Record<Unit | 'nanosecond', number> | undefined;

  constructor(
    readonly civil: CivilTime,
    public nanoseconds: number,
  ) {}

  /** Each kind of item but the relative ones may come only once. */
  see(item: 'date' | 'time' | 'weekday' | 'zone'): void {
    if (this.seen.has(item)) this.valid = false;
    this.seen.add(item);
  }

  year({ value, digits }: Token): void {
    const year = Math.abs(value);
    this.civil.year = digits === 2 ? year + (year < 69 ? 2000 : 1900) : year;
    this.yearGiven = true;
  }

  date(month: number, day: number, year?: Token): void {
    this.see('date');
    Object.assign(this.civil, { month, day });
    if (year) this.year(year);
  }

  time(hour: number, minute: number, second = NONE): void {
    this.see('time');
    Object.assign(this.civil, { hour, minute, second: second.value });
    this.nanoseconds = second.nanoseconds ?? 0;
  }

  /** `10:30:15 pm` or `10:30 +02:00`. */
  clock(tokens: Token[]): void {
    const end = tokens.findIndex(({ kind }) => kind === 'p' || kind === 's');
    const [hour = NONE, , minute = NONE, , second] = end < 0 ? tokens : tokens.slice(0, end);
    const suffix = tokens[end];
    if (suffix?.kind === 'p' && (hour.value < 1 || hour.value > 12)) this.valid = false;
    this.time(suffix?.kind === 'p' ? (hour.value % 12) + suffix.value : hour.value, minute.value, second);
    if (suffix?.kind === 's') this.zone(0, suffix, tokens[end + 2]);
  }

  /** `+2`, `+0200` and `+02:00` correct the zone before them. */
  zone(base: number, hours = NONE, minutes?: Token): void {
    this.see('zone');
    const size = Math.abs(hours.value);
    const packed = !minutes && (hours.digits ?? 0) > 2;
    const total = packed ? Math.floor(size / 100) * 60 + (size % 100) : size * 60 + (minutes?.value ?? 0);
    if (total > 24 * 60) this.valid = false;
    this.offset = base + (hours.negative ? -60 : 60) * total;
  }

  day(day: number, ordinal: number): void {
    this.see('weekday');
    this.weekday = { day, ordinal };
  }

  shift(count: Token, unit: Token, factor = 1): void {
    this.relative ??= { year: 0, month: 0, day: 0, second: 0, nanosecond: 0 };
    if (/[US]/.test(count.kind) && (unit.unit !== 'second' || unit.value !== 1)) this.valid = false;
    this.relative[unit.unit ?? 'day'] += count.value * unit.value * factor;
    this.relative.nanosecond += (count.nanoseconds ?? 0) * (count.negative ? -factor : factor);
  }

  /** A number alone is a year after a date and a time, else a date such as 20240131, else a time such as 1430. */
  number(token: Token): void {
    const { value, digits = 0 } = token;
    if (this.seen.has('date') && !this.yearGiven && !this.relative && (this.seen.has('time') || digits > 2)) {
      this.year(token);
    } else if (digits > 4) {
      this.date(Math.floor(value / 100) % 100, value % 100, {
        ...token,
        value: Math.floor(value / 1e4),
        digits: digits - 4,
      });
    } else if (digits > 2) this.time(Math.floor(value / 100), value % 100);
    else this.time(value, 0);
  }
}

const ONE: Token = { kind: 'u', value: 1 };

/** The tokens that a rule matched. One that is optional in the pattern may be absent. */
type Matched = [Token, Token, Token, ...Token[]];

/** Patterns over the kinds of tokens; the first that matches is taken. */
const RULES: [RegExp, (items: Items, tokens: Matched) => void][] = [
  [
    /uss(T(u(:u(:[uU])?(s(:u)?)?|s(:u)?))?)?/y,
    (items, tokens) => {
      items.date(-tokens[1].value, -tokens[2].value, tokens[0]);
      if (tokens.length === 4) items.valid = false;
      else if (tokens.length > 4) items.clock(tokens.slice(4));
    },
  ],
  [
    /usr/y,
    (items, [number, count, unit]) => {
      items.number(number);
      items.shift(count, unit);
    },
  ],
  // So in "10:00 +1 day" the +1 is a zone, as it is for GNU date.
  [/u(:u(:[uU])?(p|s(:u)?)?|p|s(:u)?)/y, (items, tokens) => items.clock(tokens)],
  [
    /u\/u(\/u)?/y,
    (items, [first, , second, , third]) =>
      third && (first.digits ?? 0) >= 4
        ? items.date(second.value, third.value, first)
        : items.date(first.value, second.value, third),
  ],
  [/um[us]?/y, (items, [day, month, year]) => items.date(month.value, day.value, year)],
  [/mss/y, (items, [month, day, year]) => items.date(month.value, -day.value, year)],
  [/mu(,u)?/y, (items, [month, day, , year]) => items.date(month.value, day.value, year)],
  [/[ou]w/y, (items, [ordinal, day]) => items.day(day.value, ordinal.value)],
  [/w,?/y, (items, [day]) => items.day(day.value, 0)],
  [/[ousUS]ra?/y, (items, [count, unit, ago]) => items.shift(count, unit, ago?.value)],
  [/ra?|h/y, (items, [unit, ago]) => items.shift(ONE, unit, ago?.value)],
  [
    /[zT]sr/y,
    (items, [zone, count, unit]) => {
      items.zone(zone.value);
      items.shift(count, unit);
    },
  ],
  [/zD/y, (items, [zone]) => items.zone(zone.value + 3600)],
  [/z(s(:u)?)?|[ZT]/y, (items, [zone, hours, , minutes]) => items.zone(zone.value, hours, minutes)],
  [
    /lD?/y,
    (items, tokens) => {
      items.see('zone');
      items.daylight = tokens.length > 1 || tokens[0].value === 1;
    },
  ],
  [/u/y, (items, [number]) => items.number(number)],
];

export function readItems(tokens: Token[], items: Items): void {
  const kinds = tokens.map(({ kind }) => kind).join('');
  for (let at = 0; at < kinds.length && items.valid; ) {
    const rule = RULES.find(([pattern]) => {
      pattern.lastIndex = at;
      return pattern.test(kinds);
    });
    if (rule) {
      rule[1](items, tokens.slice(at, rule[0].lastIndex) as Matched);
      at = rule[0].lastIndex;
    } else items.valid = false;
  }
}
