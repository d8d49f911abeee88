import type { Bytes } from '../text/bytes.ts';
import { fromCodePoint } from '../text/utf8.ts';
import { allExcept, anyCharacter, type CharClass, CharSet, classOf, classSet } from './char-set.ts';
import { fail, PerlCharacters, VERTICAL } from './perl-classes.ts';
import { NODE_WORK, type PartListener, SET_WORK } from './scanner.ts';
import {
  BOTH,
  childrenOf,
  choice,
  contains,
  END,
  edge,
  literal,
  NEITHER,
  type Node,
  ONLY_AFTER,
  ONLY_BEFORE,
  type Pattern,
  START,
  sequence,
} from './tree.ts';

const MAX_COUNT = 65535;
const MAX_DEPTH = 250;
const QUANTIFIER = /[*+?]|\{(\d+)(,\d*)?\}/y;
const NOTHING = sequence([]);
const MARK = classOf('\\p{M}');

type Referring = Node & { type: 'reference' | 'call' | 'captured' };

/** The number of characters that a look-behind goes back. */
function widthOf(node: Node, utf8: boolean): number {
  if (node.type === 'text') return utf8 ? node.text.replace(/[\x80-\xbf]/g, '').length : node.text.length;
  if (node.type === 'set') return 1;
  if (node.type === 'look') return 0;
  const widths = childrenOf(node).map((child) => widthOf(child, utf8));
  const varies = node.type === 'repeat' ? node.min !== node.max : node.type === 'choice' && new Set(widths).size > 1;
  if (varies || node.type === 'reference' || node.type === 'call') fail('lookbehind assertion is not fixed length');
  if (node.type === 'choice') return widths[0] as number;
  return widths.reduce((sum, width) => sum + width, 0) * (node.type === 'repeat' ? node.min : 1);
}

function look(body: Node, negated: boolean, behind = 0): Node {
  return { type: 'look', body, negated, behind };
}

class Parser extends PerlCharacters {
  groupCount = 0;
  /** The letters of the options in force. */
  flags = '';
  #depth = 0;
  readonly #names = new Map<string, number>();
  readonly #references: [node: Referring, name: string][] = [];

  pattern(): Node {
    const root = choice(this.#alternatives());
    if (!this.done) fail('unmatched closing parenthesis');
    for (const [node, name] of this.#references) {
      node.index ||= this.#names.get(name) ?? Number(name);
      if (!(node.index >= 0 && node.index <= this.groupCount)) fail('reference to non-existent subpattern');
    }
    return root;
  }

  /** With `sameNumbers`, as in `(?|`, each alternative numbers its groups from the same start. */
  #alternatives(sameNumbers = false): Node[] {
    const options: Node[] = [];
    const before = this.groupCount;
    let most = before;
    do {
      if (sameNumbers) this.groupCount = before;
      const items: Node[] = [];
      while (this.#skipIgnored() || !(this.done || this.sees('|') || this.sees(')'))) items.push(this.#piece());
      options.push(sequence(items));
      most = Math.max(most, this.groupCount);
    } while (this.accept('|'));
    this.groupCount = most;
    return options;
  }

  /** Passes comments, and tells whether the next character is quoted. */
  #skipIgnored(): boolean {
    while (!this.isQuoted()) {
      if (!this.match(/\(\?#[^)]*\)/y) && !(this.flags.includes('x') && this.match(/[\t-\r ]+|#.*/y))) return false;
    }
    return true;
  }

  #piece(): Node {
    this.spend(this.sees('[') || this.sees('\\') ? SET_WORK : NODE_WORK);
    const isAssertion = !this.isQuoted() && /^([$^]|\\[ABGKZbz]|\(\*)/.test(this.source.slice(this.at, this.at + 2));
    const start = this.at;
    const grouped = !this.isQuoted() && this.sees('(');
    const body = this.isQuoted() ? this.#literal(this.take()) : this.#atom();
    if (!grouped) this.onPart?.(start, this.at, body);
    const quantifier = !this.#skipIgnored() && this.match(QUANTIFIER);
    if (!quantifier) return body;
    if (body === NOTHING || isAssertion) fail('quantifier does not follow a repeatable item');
    const [operator, low, high] = quantifier;
    const min = Number(low ?? operator === '+');
    const max =
      operator === '?' ? 1 : low === undefined || high === ',' ? Infinity : high ? Number(high.slice(1)) : min;
    if (min > MAX_COUNT || (max > MAX_COUNT && max < Infinity)) fail('number too big in {} quantifier');
    if (min > max) fail('numbers out of order in {} quantifier');
    const possessive = this.accept('+');
    const repeat: Node = {
      type: 'repeat',
      body,
      min,
      max,
      lazy: !possessive && this.accept('?') !== this.flags.includes('U'),
    };
    this.onPart?.(quantifier.index, this.at, repeat);
    return possessive ? { type: 'atomic', body: repeat } : repeat;
  }

  #literal(char: Bytes): Node {
    return literal(char, this.flags.includes('i'), this.utf8);
  }

  #set(member: CharClass): Node {
    return { type: 'set', set: new CharSet({ exactClasses: [member] }, this.utf8) };
  }

  #atom(): Node {
    if (this.match(QUANTIFIER)) fail('quantifier does not follow a repeatable item');
    const side = this.match(/\[\[:([<>]):\]\]/y)?.[1];
    if (side) return edge(side === '<' ? ONLY_AFTER : ONLY_BEFORE, classSet('word', false, false));
    const char = this.take();
    const inLine = allExcept(10, this.utf8);
    if (char === '(') return this.#parenthesis();
    if (char === '\\') return this.#escape();
    if (char === '[') return { type: 'set', set: this.bracket(this.flags.includes('i')) };
    if (char === '.') return { type: 'set', set: this.flags.includes('s') ? anyCharacter(this.utf8) : inLine };
    if (char !== '^' && char !== '$') return this.#literal(char);
    if (!this.flags.includes('m')) return edge(char === '^' ? START : END);
    // No line starts after the last newline.
    return char === '$' ? edge(END, inLine) : choice([edge(START), sequence([edge(START, inLine), edge(BOTH)])]);
  }

  /** `name` may be a number, or one with a sign that counts from here. */
  #refer(node: Referring, name: string): Node {
    const offset = Number(name);
    const relative = this.groupCount + offset + (offset < 0 ? 1 : 0);
    this.#references.push([node, /^[+-]/.test(name) ? String(relative || -1) : name]);
    return node;
  }

  #backReference(name: string): Node {
    return this.#refer({ type: 'reference', index: 0, ignoreCase: this.flags.includes('i') }, name);
  }

  #escape(): Node {
    // Outside brackets, Debian 12's grep lets these three match nothing but ASCII.
    const asciiOnly = this.utf8 && /[DSW]/.test(this.source[this.at] ?? '');
    const member = this.classEscape();
    if (member) return this.#set(asciiOnly ? (code) => code < 0x80 && member(code) : member);
    const start = this.at;
    const number = this.match(/[1-9]\d*/y)?.[0];
    if (number && (/^(\d$|[89])/.test(number) || Number(number) <= this.groupCount)) return this.#backReference(number);
    this.at = start;
    const named = this.match(/[gk]\{([+-]?\w+)\}|g(-?\d+)|[gk][<']([+-]?\w+)[>']/y);
    if (named?.[3] && named[0][0] === 'g') return this.#refer({ type: 'call', index: 0 }, named[3]);
    if (named) return this.#backReference((named[1] ?? named[2] ?? named[3]) as string);
    const letter = this.match(/[ABCGKNRXZbz]/y)?.[0];
    switch (letter) {
      case 'A':
      case 'z':
        return edge(letter === 'A' ? START : END);
      case 'Z':
        return look(sequence([{ type: 'repeat', body: this.#literal('\n'), min: 0, max: 1 }, edge(END)]), false);
      case 'b':
      case 'B':
        return edge(letter === 'b' ? ONLY_AFTER | ONLY_BEFORE : NEITHER | BOTH, classSet('word', false, false));
      case 'G':
        return { type: 'origin' };
      case 'K':
        return { type: 'keep' };
      case 'C':
        return { type: 'set', set: anyCharacter(false) };
      case 'N':
        return { type: 'set', set: allExcept(10, this.utf8) };
      case 'R':
        return { type: 'atomic', body: choice([{ type: 'text', text: '\r\n' }, this.#set(VERTICAL)]) };
      case 'X': {
        const marks: Node = { type: 'repeat', body: this.#set(MARK), min: 0, max: Infinity };
        return { type: 'atomic', body: sequence([{ type: 'set', set: anyCharacter(this.utf8) }, marks]) };
      }
      default: {
        const code = this.characterEscape();
        return this.#literal(this.utf8 ? fromCodePoint(code) : String.fromCharCode(code));
      }
    }
  }

  /** The alternatives up to the closing parenthesis, where the options of before return. */
  #inside(flags = this.flags, sameNumbers = false): Node[] {
    const outer = this.flags;
    this.flags = flags;
    if (++this.#depth > MAX_DEPTH) fail('parentheses are too deeply nested');
    const options = this.#alternatives(sameNumbers);
    if (!this.accept(')')) fail('missing closing parenthesis');
    this.#depth--;
    this.flags = outer;
    return options;
  }

  #group(name?: string): Node {
    const index = ++this.groupCount;
    if (name && this.#names.has(name)) fail('two named subpatterns have the same name (PCRE2_DUPNAMES not set)');
    if (name) this.#names.set(name, index);
    return { type: 'group', index, body: choice(this.#inside()) };
  }

  #lookAround(kind: string): Node {
    const options = this.#inside();
    const negated = kind.endsWith('!');
    if (contains(choice(options), (node) => node.type === 'keep')) {
      fail('\\K is not allowed in lookarounds (but see PCRE2_EXTRA_ALLOW_LOOKAROUND_BSK)');
    }
    if (kind[0] !== '<') return look(choice(options), negated);
    const looks = options.map((option) => look(option, negated, widthOf(option, this.utf8)));
    return negated ? sequence(looks) : choice(looks);
  }

  #conditional(): Node {
    const kind = this.match(/\?(<?[=!])/y)?.[1];
    const name = kind
      ? ''
      : (this.match(/[<']?([+-]?\w+)[>']?\)/y)?.[1] ?? fail('assertion expected after (?( or (?(?C)'));
    let test = name === 'DEFINE' ? look(NOTHING, true) : undefined;
    test ??= kind ? this.#lookAround(kind) : this.#refer({ type: 'captured', index: 0 }, name);
    const [yes = NOTHING, no = NOTHING, extra] = this.#inside();
    if (extra) fail('conditional subpattern contains more than two branches');
    return choice([sequence([test, yes]), sequence([look(test, true), no])]);
  }

  #verb(name: string): Node {
    if (name === 'SKIP') return { type: 'skip' };
    if (name === 'F' || name === 'FAIL') return look(NOTHING, true);
    if (name === 'UTF' || name === 'UTF8') return NOTHING;
    const known = /^(ACCEPT|COMMIT|PRUNE|THEN|MARK|UCP|CR|LF|CRLF|ANY|ANYCRLF)\b/.test(name);
    return fail(known ? `(*${name}) is not supported in Shellscope` : '(*VERB) not recognized or malformed');
  }

  #parenthesis(): Node {
    const verb = this.match(/\*([^)]+)\)/y)?.[1];
    if (verb) return this.#verb(verb);
    if (!this.accept('?')) return this.flags.includes('n') ? choice(this.#inside()) : this.#group();
    const kind = this.match(/<?[=!]/y)?.[0];
    if (kind) return this.#lookAround(kind);
    if (this.accept('>')) return { type: 'atomic', body: choice(this.#inside()) };
    if (this.accept('|')) return choice(this.#inside(this.flags, true));
    if (this.accept('(')) return this.#conditional();
    const [, name, same, called, calledByName] =
      this.match(/(?:P?<|')([a-z_]\w*)[>']|P=(\w+)\)|(R|[+-]?\d+)\)|(?:&|P>)(\w+)\)/iy) ?? [];
    if (name) return this.#group(name);
    if (same) return this.#backReference(same);
    const callee = called === 'R' ? '0' : (called ?? calledByName);
    if (callee) return this.#refer({ type: 'call', index: 0 }, callee);
    const [, reset, on, off = '', end] =
      this.match(/(\^?)([imnsxU]*)(?:-([imnsxU]*))?([:)]|$)/y) ?? fail('unrecognized character after (? or (?-');
    const flags = [...new Set((reset ? '' : this.flags) + on)].filter((flag) => !off.includes(flag)).join('');
    if (end !== ')') return choice(this.#inside(flags));
    this.flags = flags;
    return NOTHING;
  }
}

/** Parses a pattern as PCRE2 does for `grep -P`, where `$` matches only at the very end. */
export function parsePerl(source: Bytes, ignoreCase: boolean, utf8: boolean, onPart?: PartListener): Pattern {
  const parser = new Parser(source, utf8);
  parser.onPart = onPart;
  parser.flags = ignoreCase ? 'i' : '';
  const root = parser.pattern();
  return { root, groupCount: parser.groupCount, utf8, longest: false };
}
