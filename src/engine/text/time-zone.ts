import type { Bytes } from './bytes.ts';
import { civilOf, DAY, modulo, startOfDay, weekdayOf } from './calendar.ts';

/** What holds in a zone at one moment. `offset` is in seconds east of Greenwich. */
export interface ZoneState {
  offset: number;
  abbreviation: Bytes;
  daylight: boolean;
}

/** Takes seconds since the epoch. */
export type Zone = (seconds: number) => ZoneState;

function fixedZone(abbreviation: Bytes, offset = 0): Zone {
  const state = { offset, abbreviation, daylight: false };
  return () => state;
}

/** `-3:30` as seconds. */
function clockSeconds(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.replace(/^[-+]/, '').split(':').map(Number);
  return (text.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** When, on the local clock, a rule such as `M3.2.0/2`, `J60` or `59` takes effect in a year. */
function transition(rule: string, year: number): number {
  const [date = '', time = '2'] = rule.split('/');
  const [first = 0, week = 1, weekday = 0] = date.replace(/^[JM]/, '').split('.').map(Number);
  let day = startOfDay(year, 1, first + 1);
  if (date.startsWith('J')) day = first < 60 ? startOfDay(year, 1, first) : startOfDay(year, 3, first - 59);
  else if (date.startsWith('M')) {
    const start = startOfDay(year, first, 1);
    day = start + (modulo(weekday - weekdayOf(start), 7) + 7 * (week - 1)) * DAY;
    if (day >= startOfDay(year, first + 1, 1)) day -= 7 * DAY;
  }
  return day + clockSeconds(time);
}

const NAME = '([A-Za-z]{3,}|<[-+A-Za-z0-9]{3,}>)';
const CLOCK = '[-+]?\\d{1,3}(?::\\d{1,2}){0,2}';
const RULE = `,((?:J?\\d{1,3}|M\\d{1,2}\\.\\d\\.\\d)(?:/${CLOCK})?)`;
const POSIX_ZONE = new RegExp(`^${NAME}(?:(${CLOCK})(?:${NAME}(${CLOCK})?(?:${RULE}${RULE})?)?)?`);

/** `EST5EDT,M3.2.0,M11.1.0`. As in the C library, what cannot be understood is UTC under the name that it starts with. */
function posixZone(tz: Bytes): Zone {
  const [, name = '', west = '0', summerName, summerWest, from = 'M3.2.0', to = 'M11.1.0'] = POSIX_ZONE.exec(tz) ?? [];
  const offset = 0 - clockSeconds(west);
  const standard = fixedZone(name.replace(/[<>]/g, ''), offset);
  if (!summerName) return standard;
  const summer = {
    offset: summerWest ? 0 - clockSeconds(summerWest) : offset + 3600,
    abbreviation: summerName.replace(/[<>]/g, ''),
    daylight: true,
  };
  return (seconds) => {
    const { year } = civilOf(seconds);
    const start = transition(from, year) - offset;
    const end = transition(to, year) - summer.offset;
    const daylight = start > end ? seconds < end || seconds >= start : seconds >= start && seconds < end;
    return daylight ? summer : standard(seconds);
  };
}

/**
 * `Intl` has offsets but not the zone database's abbreviations, so they are found from its English names.
 * Each entry has the letters for standard and for daylight time. Other zones go by their offset: `+04`.
 */
const ABBREVIATIONS = new Map(
  `Coordinated Universal=UTC,Greenwich Mean=GMT,British=BST BST,Irish=IST,Western European=WET WEST,
Central European=CET CEST,Eastern European=EET EEST,Moscow=MSK MSD,Israel=IST IDT,India=IST,Pakistan=PKT PKST,
China=CST CDT,Taipei=CST CDT,Taiwan=CST CDT,Hong Kong=HKT HKST,Japan=JST JDT,Korean=KST KDT,Philippine=PST PDT,
Western Indonesia=WIB,Central Indonesia=WITA,Eastern Indonesia=WIT,Australian Western=AWST AWDT,
Australian Central=ACST ACDT,Australian Eastern=AEST AEDT,New Zealand=NZST NZDT,Chamorro=ChST,Samoa=SST,
American Samoa=SST,South Africa=SAST,West Africa=WAT,Central Africa=CAT,East Africa=EAT,Newfoundland=NST NDT,
Atlantic=AST ADT,Eastern=EST EDT,Central=CST CDT,Mountain=MST MDT,Pacific=PST PDT,Mexican Pacific=MST MDT,
Yukon=MST,Alaska=AKST AKDT,Hawaii-Aleutian=HST HDT,Cuba=CST CDT`
    .split(/,\n?/)
    .map((entry) => entry.split('=') as [string, string]),
);

function numericAbbreviation(offset: number): Bytes {
  // Before standard time, each place kept its local mean time.
  if (offset % 60 !== 0) return 'LMT';
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return (offset < 0 ? '-' : '+') + digits.replace(/00$/, '');
}

/** `Date` ends about here. */
const LAST_SECOND = 8e12;

function namedZone(timeZone: string): Zone | undefined {
  // `Intl` also takes names in any case, offsets and old three-letter ids, which the zone database does not have.
  if (!/^[A-Z][\w+-]*(\/[A-Z][\w+-]*)+$|^[A-Z][a-z]+$|^([CEMW]ET|GB|NZ|PRC|ROK|[EMH]ST)$/.test(timeZone))
    return undefined;
  const namer = (timeZoneName: 'long' | 'longOffset'): ((date: number) => string) => {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName });
    return (date) => format.format(date).replace(/^.*?, /, '');
  };
  try {
    const [nameAt, offsetAt] = [namer('long'), namer('longOffset')];
    return (seconds) => {
      const date = Math.max(-LAST_SECOND, Math.min(LAST_SECOND, seconds)) * 1000;
      const offset = clockSeconds(offsetAt(date).slice(3).replace('\u2212', '-'));
      const name = nameAt(date);
      const daylight = /Daylight|Summer/.test(name);
      const letters = ABBREVIATIONS.get(name.replace(/( Standard| Daylight| Summer)? Time$/, ''))?.split(' ');
      return { offset, daylight, abbreviation: letters?.[Number(daylight)] ?? numericAbbreviation(offset) };
    };
  } catch {
    return undefined;
  }
}

const CACHED_ZONES = 64;
const zones = new Map<Bytes, Zone>();

/** The zone that a value of TZ names. Without one, the machine is on UTC. */
export function zoneOf(tz: Bytes | undefined): Zone {
  const name = tz?.replace(/^:?(\/usr\/share\/zoneinfo\/)?/, '') || 'UTC';
  let zone = zones.get(name);
  if (!zone) {
    zone = namedZone(name) ?? posixZone(name);
    if (zones.size >= CACHED_ZONES) zones.clear();
    zones.set(name, zone);
  }
  return zone;
}
