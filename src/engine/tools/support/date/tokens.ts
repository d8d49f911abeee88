import type { Bytes } from '../../../text/bytes.ts';
import { MONTHS, WEEKDAYS } from '../../../text/calendar.ts';

export type Unit = 'year' | 'month' | 'day' | 'second';

/**
 * `kind` is one character, so that the grammar can be written as patterns over a string of kinds:
 * u unsigned and s signed integer, U and S the same with a fraction, m month, w weekday, o ordinal, r unit,
 * a ago, h a day such as "tomorrow", p am or pm, z zone, Z daylight zone, l the local zone, D "DST", T, or punctuation.
 */
export interface Token {
  kind: string;
  value: number;
  /** How many digits a number was written with. */
  digits?: number;
  negative?: boolean;
  /** The size of a number's fraction. */
  nanoseconds?: number;
  unit?: Unit;
}

const WORDS = new Map<string, Token>();

function define(kind: string, entries: string, scale = 1, unit?: Unit): void {
  for (const entry of entries.split(/\s+/)) {
    const [word = '', value] = entry.split('=');
    WORDS.set(word, { kind, value: Number(value) * scale, unit });
    if (unit) WORDS.set(`${word}S`, { kind, value: Number(value) * scale, unit });
  }
}

function defineNames(kind: string, names: string[], first: number): void {
  for (const [index, name] of names.entries()) {
    const forms = [name, name.slice(0, 3), `${name.slice(0, 3)}.`];
    for (const form of forms) WORDS.set(form.toUpperCase(), { kind, value: index + first });
  }
}

defineNames('m', MONTHS, 1);
defineNames('w', WEEKDAYS, 0);
define('m', 'SEPT=9');
define('w', 'TUES=2 WEDNES=3 THUR=4 THURS=4');
define('p', 'AM=0 A.M.=0 PM=12 P.M.=12');
define('r', 'YEAR=1', 1, 'year');
define('r', 'MONTH=1', 1, 'month');
define('r', 'FORTNIGHT=14 WEEK=7 DAY=1', 1, 'day');
define('r', 'HOUR=3600 MINUTE=60 MIN=60 SECOND=1 SEC=1', 1, 'second');
define('h', 'TOMORROW=1 YESTERDAY=-1 TODAY=0 NOW=0');
define('o', 'LAST=-1 THIS=0 NEXT=1 FIRST=1 THIRD=3 FOURTH=4 FIFTH=5 SIXTH=6 SEVENTH=7 EIGHTH=8 NINTH=9');
define('o', 'TENTH=10 ELEVENTH=11 TWELFTH=12');
define('a', 'AGO=-1 HENCE=1');
define('D', 'DST=0');
define('T', 'T=-7', 3600);
define(
  'z',
  `GMT=0 UT=0 UTC=0 WET=0 ART=-3 BRT=-3 NST=-3.5 AST=-4 CLT=-4 EST=-5 CST=-6 MST=-7 PST=-8 AKST=-9 HST=-10 HAST=-10
  SST=-12 WAT=1 CET=1 MET=1 MEZ=1 EET=2 CAT=2 SAST=2 EAT=3 MSK=3 IST=5.5 SGT=8 KST=9 JST=9 GST=10 NZST=12
  A=1 B=2 C=3 D=4 E=5 F=6 G=7 H=8 I=9 K=10 L=11 M=12 N=-1 O=-2 P=-3 Q=-4 R=-5 S=-6 U=-8 V=-9 W=-10 X=-11 Y=-12 Z=0`,
  3600,
);
define(
  'Z',
  `WEST=1 BST=1 BRST=-2 NDT=-2.5 ADT=-3 CLST=-3 EDT=-4 CDT=-5 MDT=-6 PDT=-7 AKDT=-8 HADT=-9 CEST=2 MEST=2 MESZ=2
  EEST=3 MSD=4 NZDT=13`,
  3600,
);

function wordToken(word: string, localNames: ReadonlyMap<string, boolean>): Token | undefined {
  const daylight = /^(GMT|UTC?)$/.test(word) ? undefined : localNames.get(word);
  if (daylight !== undefined) return { kind: 'l', value: Number(daylight) };
  const dotless = WORDS.get(word.replaceAll('.', ''));
  return WORDS.get(word) ?? (dotless?.kind.toLowerCase() === 'z' ? dotless : undefined);
}

/** A comment leaves a NUL, which keeps a sign before it from joining a number after it. */
function withoutComments(text: Bytes): Bytes {
  let depth = 0;
  return text.replace(/[()]|[^()]+/g, (part) => {
    if (part !== '(' && depth === 0) return part;
    depth += part === '(' ? 1 : part === ')' ? -1 : 0;
    return '\0';
  });
}

/** `localNames` has the abbreviations of the local zone, and whether each is daylight time. */
export function tokenize(text: Bytes, localNames: ReadonlyMap<string, boolean>): Token[] {
  const tokens: Token[] = [];
  const parts = withoutComments(text).matchAll(/(?:([-+])\s*)?(\d+)(?:[.,](\d+))?|([a-z][a-z.]*)|([^-+ \t-\r\0])/gi);
  for (const [, sign, digits, fraction, word, other = ''] of parts) {
    if (digits) {
      const kind = sign ? 's' : 'u';
      tokens.push({
        kind: fraction ? kind.toUpperCase() : kind,
        value: Number((sign ?? '') + digits),
        digits: digits.length,
        negative: sign === '-',
        nanoseconds: Number((fraction ?? '').padEnd(9, '0').slice(0, 9)),
      });
    } else tokens.push((word && wordToken(word.toUpperCase(), localNames)) || { kind: other || '?', value: 0 });
  }
  return tokens;
}
