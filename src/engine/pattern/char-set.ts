const ALPHA = '\\p{Alphabetic}\\p{Nd}';
const SPACE = '\\t-\\r \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000';
const UNPRINTABLE = '\\p{Cc}\\p{Cn}\\p{Cs}\\u2028\\u2029';

/** The classes of `[[:name:]]` as the C.UTF-8 locale has them. Digits of other scripts count as letters. */
const CLASS_SOURCES = new Map([
  ['alpha', `(?![0-9])[${ALPHA}]`],
  ['alnum', `[${ALPHA}]`],
  ['blank', `(?![\\n-\\r\\u2028\\u2029])[${SPACE}]`],
  ['cntrl', '[\\p{Cc}\\u2028\\u2029]'],
  ['digit', '[0-9]'],
  ['graph', `[^${UNPRINTABLE}${SPACE}]`],
  ['lower', '\\p{Lowercase}'],
  ['print', `[^${UNPRINTABLE}]`],
  ['punct', `[^${UNPRINTABLE}${SPACE}${ALPHA}]`],
  ['space', `[${SPACE}]`],
  ['upper', '[\\p{Uppercase}\\p{Lt}]'],
  ['xdigit', '[0-9A-Fa-f]'],
  ['word', `[${ALPHA}_]`],
  ['ascii', '[\\0-\\x7f]'],
]);

export type CharClass = (code: number) => boolean;

const classes = new Map<string, CharClass>();

/** Makes a class of a JavaScript pattern for one character. */
export function classOf(source: string): CharClass {
  const pattern = new RegExp(source, 'u');
  const known = new Int8Array(256);
  const test = (code: number): boolean => pattern.test(String.fromCodePoint(code));
  return (code) => (code < 256 ? (known[code] ||= test(code) ? 1 : -1) > 0 : test(code));
}

export function namedClass(name: string): CharClass | undefined {
  const source = CLASS_SOURCES.get(name);
  if (source && !classes.has(name)) classes.set(name, classOf(source));
  return classes.get(name);
}

function convert(code: number, method: 'toLowerCase' | 'toUpperCase'): number {
  const converted = String.fromCodePoint(code)[method]();
  const first = converted.codePointAt(0) as number;
  return converted.length === (first > 0xffff ? 2 : 1) ? first : code;
}

/** One code for all cases of a letter. ASCII letters have no other forms than their two. */
export function foldCase(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  const folded = convert(convert(code, 'toUpperCase'), 'toLowerCase');
  return folded < 0x80 ? code : folded;
}

export interface Members {
  /** Pairs of first and last code. */
  ranges?: number[];
  classes?: CharClass[];
  /** Members that are taken as they are, even where case is ignored or bytes above 127 are no characters. */
  exactClasses?: CharClass[];
  negated?: boolean;
}

/** What one character may be: a bracket expression, `.`, `\w`, or a letter in either case. */
export class CharSet {
  /** For each byte, 1 if it is a member on its own. */
  readonly bytes = new Uint8Array(256);
  /** Whether characters of several bytes may be members. */
  readonly wide: boolean;
  readonly #members: Required<Members>;

  constructor(
    { ranges = [], classes = [], exactClasses = [], negated = false }: Members,
    readonly utf8: boolean,
    private readonly ignoreCase = false,
  ) {
    this.#members = { ranges, classes, exactClasses, negated };
    const open = [...classes, ...exactClasses].some((member) => member !== namedClass('digit'));
    this.wide = utf8 && (negated || open || ranges.some((code) => code >= 0x80));
    for (let code = 0; code < (utf8 ? 0x80 : 0x100); code++) this.bytes[code] = Number(this.has(code));
  }

  #lists(code: number): boolean {
    const { ranges, classes } = this.#members;
    for (let at = 0; at < ranges.length; at += 2) {
      if (code >= (ranges[at] as number) && code <= (ranges[at + 1] as number)) return true;
    }
    return (this.utf8 || code < 0x80) && classes.some((member) => member(code));
  }

  #listsOtherCase(code: number): boolean {
    const lower = foldCase(code);
    return this.#lists(lower) || this.#lists(convert(lower, 'toUpperCase'));
  }

  has(code: number): boolean {
    const { exactClasses, negated } = this.#members;
    const folds = this.ignoreCase && (this.utf8 || code < 0x80);
    const listed =
      this.#lists(code) || (folds && this.#listsOtherCase(code)) || exactClasses.some((member) => member(code));
    return listed !== negated;
  }
}

const sharedSets = new Map<string, CharSet>();

/** A set that many patterns need, made once. `key` must come from a small range. */
export function sharedSet(key: string, utf8: boolean, members: () => Members, ignoreCase = false): CharSet {
  const fullKey = (utf8 ? 'u' : 'b') + key;
  let set = sharedSets.get(fullKey);
  if (!set) {
    set = new CharSet(members(), utf8, ignoreCase);
    sharedSets.set(fullKey, set);
  }
  return set;
}

export function anyCharacter(utf8: boolean): CharSet {
  return sharedSet('any', utf8, () => ({ negated: true }));
}

export function allExcept(code: number, utf8: boolean): CharSet {
  return sharedSet(`not ${code}`, utf8, () => ({ ranges: [code, code], negated: true }));
}

export function classSet(name: string, negated: boolean, utf8: boolean): CharSet {
  return sharedSet(`${negated} ${name}`, utf8, () => ({ classes: [namedClass(name) as CharClass], negated }));
}

/** A letter in either case, or undefined for a character that has only one. */
export function eitherCase(code: number, utf8: boolean): CharSet | undefined {
  const lower = foldCase(code);
  if ((code >= 0x80 && !utf8) || (lower === code && convert(code, 'toUpperCase') === code)) return undefined;
  return sharedSet(`case ${lower}`, utf8, () => ({ ranges: [lower, lower] }), true);
}
