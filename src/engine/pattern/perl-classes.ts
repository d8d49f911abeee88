import { codePointAt } from '../text/utf8.ts';
import { type CharClass, CharSet, classOf, namedClass } from './char-set.ts';
import { Scanner } from './scanner.ts';
import { RegexError } from './tree.ts';

export function fail(message: string): never {
  throw new RegexError(message);
}

const CONTROLS = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));
const HORIZONTAL = classOf('[\\t\\p{Zs}\\u180e]');
export const VERTICAL = classOf('[\\n-\\r\\x85\\u2028\\u2029]');

/** PCRE's `\w`, `\d`, `\s` and `[:name:]` hold only ASCII. */
function asciiClass(name: string): CharClass | undefined {
  const member = namedClass(name);
  return member && ((code) => code < 0x80 && member(code));
}

function negate(member: CharClass, negated: boolean): CharClass {
  return negated ? (code) => !member(code) : member;
}

function property(name: string): CharClass {
  for (const form of /^[\w&]+$/.test(name) ? [name === 'L&' ? 'LC' : name, `Script_Extensions=${name}`] : []) {
    try {
      return classOf(`\\p{${form}}`);
    } catch {
      // JavaScript knows no such property.
    }
  }
  return fail('unknown property after \\P or \\p');
}

/** Reads the parts of a Perl pattern that stand for one character. */
export class PerlCharacters extends Scanner {
  /** After a backslash: a class such as `\d`, if one follows. */
  protected classEscape(): CharClass | undefined {
    const letter = this.match(/[dwshvp]/iy)?.[0];
    if (!letter) return undefined;
    const negated = letter < 'a';
    const lower = letter.toLowerCase();
    if (lower === 'h' || lower === 'v') return negate(lower === 'h' ? HORIZONTAL : VERTICAL, negated);
    if (lower !== 'p')
      return negate(asciiClass(lower === 'd' ? 'digit' : lower === 'w' ? 'word' : 'space') as CharClass, negated);
    const [, caret, name, short] = this.match(/\{(\^?)([^}]*)\}|([a-z])/iy) ?? fail('malformed \\P or \\p sequence');
    return negate(property(name ?? (short as string).toUpperCase()), negated !== Boolean(caret));
  }

  /** After a backslash: the code of the character that it stands for. */
  protected characterEscape(): number {
    const number = this.match(/x\{([\da-fA-F]+)\}|x(?!\{)([\da-fA-F]{0,2})|o\{([0-7]+)\}|([0-7]{1,3})/y);
    if (number) {
      const hex = number[1] ?? number[2];
      const code = hex === undefined ? Number.parseInt((number[3] ?? number[4]) as string, 8) : Number(`0x0${hex}`);
      if (code > (this.utf8 ? 0x10ffff : 0xff)) fail('character code point value in \\x{} or \\o{} is too large');
      return code;
    }
    const char = this.take() || fail('\\ at end of pattern');
    if (char === 'c') return (this.take() || fail('\\c at end of pattern')).toUpperCase().charCodeAt(0) ^ 0x40;
    if (char === 'x') fail('non-hex character in \\x{} (closing brace missing?)');
    if ('FLlUu'.includes(char)) fail('PCRE2 does not support \\F, \\L, \\l, \\N{name}, \\U, or \\u');
    return (
      CONTROLS.get(char) ?? (/[a-z]/i.test(char) ? fail('unrecognized character follows \\') : codePointAt(char, 0))
    );
  }

  #quoting = false;

  /** Passes `\Q` and `\E`, and tells whether the next character is between them. */
  protected isQuoted(): boolean {
    for (;;) {
      if (this.accept('\\E')) this.#quoting = false;
      else if (!this.#quoting && this.accept('\\Q')) this.#quoting = true;
      else return this.#quoting && !this.done;
    }
  }

  #member(ignoreCase: boolean): number | CharClass {
    const quoted = this.isQuoted();
    const named = !quoted && this.match(/\[:(\^?)(\w*):\]/y);
    if (named) {
      const name = ignoreCase && /^(upper|lower)$/.test(named[2] as string) ? 'alpha' : (named[2] as string);
      return negate(asciiClass(name) ?? fail('unknown POSIX class name'), named[1] === '^');
    }
    if (quoted || !this.accept('\\'))
      return codePointAt(this.take() || fail('missing terminating ] for character class'), 0);
    if (this.match(/[ABGKRXZkz]/y)) fail('escape sequence is invalid in character class');
    return this.accept('b') ? 8 : (this.classEscape() ?? this.characterEscape());
  }

  /** After a `[`. */
  protected bracket(ignoreCase: boolean): CharSet {
    if (this.match(/:[^\]]*:\]/y)) fail('POSIX named classes are supported only within a class');
    if (this.match(/([.=])[^\]]*\1\]/y)) fail('POSIX collating elements are not supported');
    const negated = this.accept('^');
    const ranges: number[] = [];
    const exactClasses: CharClass[] = [];
    do {
      const low = this.#member(ignoreCase);
      if (!this.isQuoted() && this.match(/-(?=[^\]])/y)) {
        const high = typeof low === 'number' ? this.#member(ignoreCase) : low;
        if (typeof low !== 'number' || typeof high !== 'number') fail('invalid range in character class');
        if (high < low) fail('range out of order in character class');
        ranges.push(low, high);
      } else if (typeof low === 'number') ranges.push(low, low);
      else exactClasses.push(low);
    } while (this.isQuoted() || !this.accept(']'));
    return new CharSet({ ranges, exactClasses, negated }, this.utf8, ignoreCase);
  }
}
