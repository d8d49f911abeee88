import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { codePointAt } from '../text/utf8.ts';
import { allExcept, anyCharacter, type CharClass, CharSet, classSet, namedClass } from './char-set.ts';
import { REGEX_DIALECTS, type RegexDialect, type Traits } from './dialects.ts';
import { NODE_WORK, type PartListener, Scanner, SET_WORK } from './scanner.ts';
import {
  BOTH,
  choice,
  END,
  edge,
  literal,
  NEITHER,
  type Node,
  ONLY_AFTER,
  ONLY_BEFORE,
  type Pattern,
  RegexError,
  START,
  sequence,
} from './tree.ts';

export interface PosixOptions {
  extended: boolean;
  utf8: boolean;
  ignoreCase?: boolean;
  /** The byte that ends lines, next to which `^` and `$` match too. */
  lineEnd?: number;
  dialect?: RegexDialect;
  /** Without GNU's operators, as for `sed --posix`. */
  strict?: boolean;
  warn?: (message: Bytes) => void;
}

const NOT_A_BYTE = '\uffff';
const MAX_COUNT = 32767;
const UNMATCHED_BRACKET = 'Unmatched [, [^, [:, [., or [=';
const BAD_INTERVAL = 'Invalid content of \\{\\}';
const BAD_REPEAT = 'Invalid preceding regular expression';
const WORD_EDGES = new Map([
  ['<', ONLY_AFTER],
  ['>', ONLY_BEFORE],
  ['b', ONLY_AFTER | ONLY_BEFORE],
  ['B', NEITHER | BOTH],
]);
const AWK_CONTROLS = 'abtnvfr';

/** gawk replaces `\n`, `\033` and `\x1b` before it reads a pattern, so `\x2e` matches any character. */
function replaceAwkEscapes(source: Bytes): Bytes {
  return source.replace(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/gs, (whole, octal, hex, letter) => {
    if (letter) return AWK_CONTROLS.includes(letter) ? String.fromCharCode(7 + AWK_CONTROLS.indexOf(letter)) : whole;
    return String.fromCharCode(octal ? Number.parseInt(octal, 8) & 0xff : Number.parseInt(hex, 16));
  });
}

function fail(message: string): never {
  throw new RegexError(message);
}

class Parser extends Scanner {
  groupCount = 0;
  /** What glibc accepts and the matcher of grep and sed then refuses. */
  lateError: string | undefined;
  /** A bit for each group that a back-reference may name here. */
  #closed = 0;
  #depth = 0;
  /** What makes `(` and `{` operators. */
  readonly #prefix: string;
  /** The same for `|`, `+` and `?`, which strict basic syntax lacks. */
  readonly #optionalPrefix: string;
  readonly #traits: Traits;

  constructor(
    source: Bytes,
    private readonly options: PosixOptions,
  ) {
    super(options.dialect === 'awk' ? replaceAwkEscapes(source) : source, options.utf8);
    this.#traits = options.dialect ? REGEX_DIALECTS[options.dialect] : {};
    this.#prefix = options.extended ? '' : '\\';
    this.#optionalPrefix =
      (options.strict || this.#lacks('optional-operators')) && !options.extended ? NOT_A_BYTE : this.#prefix;
  }

  #lacks(feature: NonNullable<Traits['lacks']>[number]): boolean {
    return this.#traits.lacks?.includes(feature) ?? false;
  }

  /** What separates alternatives here. */
  get #bar(): string {
    return this.#traits.newlineIsChoice && this.sees('\n') ? '\n' : `${this.#optionalPrefix}|`;
  }

  #seesInterval(): boolean {
    return this.sees(`${this.#prefix}{`) && !this.#lacks('intervals');
  }

  alternatives(): Node {
    const closedBefore = this.#closed;
    let closedInAny = 0;
    const options: Node[] = [];
    do {
      this.#closed = closedBefore;
      options.push(this.#branch());
      closedInAny |= this.#closed;
    } while (this.accept(this.#bar));
    this.#closed = closedInAny;
    // glibc tries an empty first alternative after the second.
    const [first, second] = options;
    if (second && first?.type === 'sequence' && first.items.length === 0) options.splice(0, 2, second, first);
    return choice(options);
  }

  #atBranchEnd(): boolean {
    return this.done || this.sees(this.#bar) || (this.#depth > 0 && this.sees(`${this.#prefix})`));
  }

  #branch(): Node {
    const items: Node[] = [];
    let leading = true;
    while (!this.#atBranchEnd()) {
      const { extended, dialect } = this.options;
      this.spend(this.sees('[') ? SET_WORK : NODE_WORK);
      const start = this.at;
      let node = this.#atom(items.length === 0);
      if (node.type !== 'group') this.onPart?.(start, this.at, node);
      leading &&= node.type === 'edge' || node.type === 'sequence';
      // An anchor cannot be repeated, so the operator after it begins an expression. Only `grep -E` repeats it.
      const repeatable = node.type !== 'edge' || (dialect === 'grep' && (extended || !leading));
      for (let depth = this.#depth; repeatable; checkLimit('syntax depth', ++depth)) {
        const from = this.at;
        const operator = this.source[from];
        const bounds = this.#repetition(depth > this.#depth);
        if (!bounds) break;
        if (leading) this.options.warn?.(`${operator === '{' ? '{...}' : operator} at start of expression`);
        if (operator === '{') leading = false;
        node = { type: 'repeat', body: node, min: bounds[0], max: bounds[1] };
        this.onPart?.(from, this.at, node);
      }
      items.push(node);
    }
    return sequence(items);
  }

  #repetition(repeated: boolean): [min: number, max: number] | undefined {
    const { doubleRepeat, barePlus } = this.#traits;
    const prefix = barePlus ? '' : this.#optionalPrefix;
    if (repeated && !this.options.extended && !doubleRepeat && (this.sees('*') || this.sees('\\{'))) fail(BAD_REPEAT);
    if (this.accept('*')) return [0, Infinity];
    if (this.accept(`${prefix}+`)) return [1, Infinity];
    if (this.accept(`${prefix}?`)) return [0, 1];
    return this.#seesInterval() ? this.#interval() : undefined;
  }

  #interval(): [min: number, max: number] | undefined {
    const { extended } = this.options;
    const match = this.match(extended ? /\{(\d*)(,\d*)?([},])/y : /\\\{(\d*)(,\d*)?(\\\}|,)/y);
    if (!match) {
      if (extended && this.#traits.looseIntervals) return undefined;
      const rest = this.source.slice(this.at);
      fail(
        rest.includes(`${this.#prefix}}`) || (rest.includes(',') && !/^\\?\{\d*,[^,]*$/.test(rest))
          ? BAD_INTERVAL
          : 'Unmatched \\{',
      );
    }
    const [, low, high, end] = match;
    const min = Number(low);
    const max = high === undefined ? min : high === ',' ? Infinity : Number(high.slice(1));
    if (end === ',' || (!low && !high) || min > max) fail(BAD_INTERVAL);
    if ((high === ',' ? min : max) > MAX_COUNT) fail('Regular expression too big');
    return [min, max];
  }

  #literal(char: Bytes): Node {
    return literal(char, this.options.ignoreCase ?? false, this.utf8);
  }

  #lineEdge(sides: number): Node {
    const lineEnd = this.#traits.lineAnchors ? 10 : this.options.lineEnd;
    return edge(sides, lineEnd === undefined ? undefined : allExcept(lineEnd, this.utf8));
  }

  #atom(first: boolean): Node {
    const { extended, dialect, lineEnd } = this.options;
    if (this.accept(`${this.#prefix}(`)) return this.#group();
    if (this.sees(`${this.#prefix})`) && !this.options.strict && (!extended || dialect === 'sed'))
      fail('Unmatched ) or \\)');
    const repeats = this.#traits.looseIntervals && !first ? '*+?' : '*+?{';
    if (extended ? repeats.includes(this.source[this.at] as string) : this.#seesInterval()) {
      const { leadingRepeat } = this.#traits;
      if (!leadingRepeat) fail(BAD_REPEAT);
      if (leadingRepeat === 'ignored' && this.take()) return sequence([]);
      const isOperator = !this.sees('{') || /^\{(\d+|\d*,\d*)\}/.test(this.source.slice(this.at, this.at + 32));
      if (extended && leadingRepeat === 'empty' && isOperator) return sequence([]);
    }
    const char = this.take();
    if (char === '.')
      return {
        type: 'set',
        set:
          lineEnd === undefined && !this.#traits.dotSkipsNewline ? anyCharacter(this.utf8) : allExcept(10, this.utf8),
      };
    if (char === '[') return this.#bracket();
    if (char === '^' && (extended || first)) return this.#lineEdge(START);
    if (char === '$' && (extended || this.#atBranchEnd())) return this.#lineEdge(END);
    return char === '\\' ? this.#escape() : this.#literal(char);
  }

  #group(): Node {
    const index = ++this.groupCount;
    checkLimit('syntax depth', ++this.#depth);
    const body = this.alternatives();
    this.#depth--;
    if (!this.accept(`${this.#prefix})`)) fail('Unmatched ( or \\(');
    if (index <= 9) this.#closed |= 1 << index;
    return { type: 'group', index, body };
  }

  #escape(): Node {
    const awk = this.options.dialect === 'awk';
    const char = this.take() || fail('Trailing backslash');
    if ((this.options.strict || this.#lacks('word-operators')) && !/\d/.test(char)) return this.#literal(char);
    const sides = WORD_EDGES.get(awk && char === 'y' ? 'b' : char);
    if (sides) return edge(sides, classSet('word', false, this.utf8));
    if (char === '`' || char === "'") return edge(char === '`' ? START : END);
    if ('wWsS'.includes(char)) {
      return { type: 'set', set: classSet('wW'.includes(char) ? 'word' : 'space', char < 'a', this.utf8) };
    }
    if (this.#lacks('back-references') || char < '1' || char > '9') return this.#literal(char);
    if (!(this.#closed & (1 << Number(char)))) fail('Invalid back reference');
    return { type: 'reference', index: Number(char), ignoreCase: this.options.ignoreCase ?? false };
  }

  /** A character's code, or a class. An equivalence class has one member, but cannot bound a range. */
  #bracketElement(): number | CharClass {
    const kind = this.match(this.#lacks('classes') ? /\[([.=])/y : /\[([:.=])/y)?.[1];
    if (!kind) {
      if (this.#traits.escapesInBrackets) this.accept('\\');
      return codePointAt(this.take() || fail(UNMATCHED_BRACKET), 0);
    }
    const end = this.source.indexOf(`${kind}]`, this.at);
    if (end < 0 || end - this.at >= 32) fail(UNMATCHED_BRACKET);
    const name = this.source.slice(this.at, end);
    this.at = end + 2;
    if (kind === ':') {
      const caseless = this.options.ignoreCase && (name === 'upper' || name === 'lower');
      const known = name !== 'word' && name !== 'ascii' && namedClass(caseless ? 'alpha' : name);
      return known || fail('Invalid character class name');
    }
    if (name.length !== 1) fail('Invalid collation character');
    return kind === '.' ? name.charCodeAt(0) : (code) => code === name.charCodeAt(0);
  }

  #bracket(): Node {
    const { ignoreCase, lineEnd, dialect } = this.options;
    const negated = this.accept('^');
    const start = this.at;
    const ranges = negated && lineEnd !== undefined ? [10, 10] : [];
    const classes: CharClass[] = [];
    if (this.done) fail('Invalid regular expression');
    do {
      if (this.at > start && this.sees('-') && !this.sees('-]')) fail('Invalid range end');
      const lowStart = this.at;
      const low = this.#bracketElement();
      if (typeof low !== 'number') classes.push(low);
      else if (this.sees('-]') || !this.accept('-')) ranges.push(low, low);
      else {
        const high = this.#bracketElement();
        if (typeof high !== 'number') fail('Invalid range end');
        // The C.UTF-8 locale has no order for characters of several bytes.
        if (this.utf8 && dialect !== 'awk' && /[\x80-\xff]{2}/.test(this.source.slice(lowStart, this.at)))
          fail('Invalid collation character');
        if (high >= low) ranges.push(low, high);
        else if (!this.#traits.emptyRanges) fail('Invalid range end');
      }
    } while (!this.accept(']'));
    if ((dialect === 'grep' || dialect === 'sed') && /^:+[^:[-][^[-]*:\]$/.test(this.source.slice(start, this.at))) {
      this.lateError = 'character class syntax is [[:space:]], not [:space:]';
    }
    return { type: 'set', set: new CharSet({ ranges, classes, negated }, this.utf8, ignoreCase) };
  }
}

/** Parses a basic or extended regular expression, with GNU's operators. */
export function parsePosix(source: Bytes, options: PosixOptions, onPart?: PartListener): Pattern {
  const parser = new Parser(source, options);
  parser.onPart = onPart;
  const root = parser.alternatives();
  if (parser.lateError) fail(parser.lateError);
  return { root, groupCount: parser.groupCount, utf8: options.utf8, longest: true };
}
