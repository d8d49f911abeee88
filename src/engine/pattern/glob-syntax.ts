import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import { codePointAt } from '../text/utf8.ts';
import { anyCharacter, type CharClass, CharSet, foldCase, namedClass } from './char-set.ts';
import { NODE_WORK, Scanner, SET_WORK } from './scanner.ts';
import { BOTH, canBeEmpty, choice, edge, literal, type Node, ONLY_BEFORE, sequence } from './tree.ts';

export interface GlobOptions {
  extglob?: boolean;
  nocase?: boolean;
  utf8: boolean;
}

const PUNCTUATION_NAMES =
  'space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign comma hyphen period slash zero one two three four five six seven eight nine colon semicolon less-than-sign equals-sign greater-than-sign question-mark commercial-at';

/** The names in `[[.name.]]`. */
const COLLATING_SYMBOLS = new Map([
  ...PUNCTUATION_NAMES.split(' ').map((name, index): [string, number] => [name, 32 + index]),
  ...Object.entries({
    tab: 9,
    newline: 10,
    'carriage-return': 13,
    minus: 45,
    dash: 45,
    backslash: 92,
    underscore: 95,
    tilde: 126,
  }),
]);

const PLAIN_TEXT = /[^\\*?[+@!|)]+/y;
const NOT_AT_START = edge(ONLY_BEFORE | BOTH);

/**
 * Bash 5.2 never tries a list that follows a star at the end of the text: `*@(|x)` does not match `a`.
 * But if the star itself is at the end and the list is `!(...)`, anything matches: `a*!(b)c` matches `a`.
 */
function listAfterStar(run: Node[], rest: Node, negated: boolean): Node {
  const nonEmpty: Node = canBeEmpty(rest)
    ? { type: 'except', body: choice([{ type: 'except', body: rest }, sequence([])]) }
    : rest;
  const usual: Node = { type: 'sequence', items: [...run, nonEmpty] };
  return negated ? choice([usual, sequence(run.filter((node) => node.type === 'set'))]) : usual;
}

class Parser extends Scanner {
  #depth = 0;

  constructor(
    source: Bytes,
    private readonly options: GlobOptions,
    private readonly hidden: boolean,
  ) {
    super(source, options.utf8);
  }

  /** The nodes of the source up to `end`. */
  items(end: number): Node[] {
    const items: Node[] = [];
    /** Where a run of `*`, `?`, `*(...)` and `?(...)` began with a star. */
    let run = -1;
    while (this.at < end) {
      const char = this.source[this.at] as string;
      if (run >= 0 && this.options.extglob && '@+!'.includes(char) && this.source[this.at + 1] === '(') {
        checkLimit('syntax depth', ++this.#depth);
        items.push(listAfterStar(items.splice(run), sequence(this.items(end)), char === '!'));
        this.#depth--;
        break;
      }
      const node = this.#item(end);
      this.spend(char === '[' ? SET_WORK : node.type === 'text' ? NODE_WORK / 10 : NODE_WORK);
      const isWildcard = node.type === 'except' || node.type === 'set' || node.type === 'repeat';
      if (this.hidden && isWildcard) items.push(NOT_AT_START);
      if (char !== '*' && char !== '?') run = -1;
      else if (run < 0 && node.type === 'repeat') run = items.length;
      items.push(node);
    }
    return items;
  }

  #item(end: number): Node {
    const { extglob, nocase = false } = this.options;
    const plain = nocase ? undefined : this.match(PLAIN_TEXT)?.[0];
    if (plain) return { type: 'text', text: plain };
    const char = this.take();
    if (extglob && this.sees('(') && '?*+@!'.includes(char)) return this.#list(char, end);
    if (char === '*' || char === '?') {
      const body: Node = { type: 'set', set: anyCharacter(this.utf8) };
      return char === '?' ? body : { type: 'repeat', body, min: 0, max: Infinity };
    }
    const set = char === '[' && this.#bracket(end);
    if (set) return { type: 'set', set };
    return literal(char === '\\' && this.at < end ? this.take() : char, nocase, this.utf8);
  }

  /** The places of the `|` and the `)` that belong to the `(` here. None if it is not closed. */
  #separators(end: number): number[] {
    const { source } = this;
    const found: number[] = [];
    let depth = 0;
    /** Inside brackets, where their first member is. */
    let bracket = -1;
    let classKind = '';
    for (let at = this.at + 1; at < end; at++) {
      const char = source[at];
      this.spend(2);
      if (char === '\\') at++;
      else if (bracket >= 0) {
        if (char === '[' && ':.='.includes(source[at + 1] ?? ' ')) classKind = source[at + 1] as string;
        else if (char === ']' && source[at - 1] === classKind) classKind = '';
        else if (char === ']' && at !== bracket) bracket = -1;
      } else if (char === '[') bracket = at + (source[at + 1] === '!' || source[at + 1] === '^' ? 2 : 1);
      else if (char === '(') depth++;
      else if (char === '|' && depth === 0) found.push(at);
      else if (char === ')' && depth-- === 0) return [...found, at];
    }
    return [];
  }

  #list(operator: string, end: number): Node {
    checkLimit('syntax depth', this.#depth + 1);
    const separators = this.#separators(end);
    if (separators.length === 0) {
      // Bash compares the rest of the pattern as it stands.
      const text = this.source.slice(this.at - 1, end);
      this.at = end;
      return { type: 'text', text };
    }
    this.#depth++;
    const options = separators.map((separator) => {
      this.at++;
      return sequence(this.items(separator));
    });
    this.#depth--;
    this.at++;
    const body = choice(options);
    if (operator === '!') return { type: 'except', body };
    const min = operator === '+' || operator === '@' ? 1 : 0;
    const repeat: Node = { type: 'repeat', body, min, max: operator === '?' || operator === '@' ? 1 : Infinity };
    // The wrapping tells a list such as `*(?)` from the wildcard `*`.
    return { type: 'sequence', items: [repeat] };
  }

  /** A character's code. An unknown collating symbol gives NaN, which matches nothing. */
  #bracketCharacter(): number {
    const name = this.match(/\[\.(.{1,32}?)\.\]/sy)?.[1];
    if (name) return name.length === 1 ? name.charCodeAt(0) : (COLLATING_SYMBOLS.get(name) ?? Number.NaN);
    this.accept('\\');
    return codePointAt(this.take(), 0);
  }

  /** An unknown class matches nothing. */
  #namedClass(name: string): CharClass {
    const member = namedClass(name);
    return (code) => member !== undefined && (this.utf8 || code < 0x80) && member(code);
  }

  /** Gives nothing where the bracket is not closed, and so stands for itself. */
  #bracket(end: number): CharSet | undefined {
    const start = this.at;
    const { nocase } = this.options;
    const negated = this.accept('!') || this.accept('^');
    const ranges: number[] = [];
    const exactClasses: CharClass[] = [];
    const fold = (code: number): number => (nocase && (this.utf8 || code < 0x80) && code >= 0 ? foldCase(code) : code);
    do {
      this.spend(32);
      const named = this.match(/\[:(.{0,32}?):\]|\[=([^\x80-\xff]|[\xc2-\xf4][\x80-\xbf]+)=\]/sy);
      if (named?.[2]) ranges.push(fold(codePointAt(named[2], 0)), fold(codePointAt(named[2], 0)));
      else if (named) exactClasses.push(this.#namedClass((named[1] as string).replaceAll('\\', '')));
      else {
        const low = fold(this.#bracketCharacter());
        ranges.push(low, !this.sees('-]') && this.accept('-') ? fold(this.#bracketCharacter()) : low);
      }
    } while (this.at < end && !this.sees(']'));
    if (this.at >= end) {
      // Cut off in a range or after a backslash, it matches nothing at all.
      if (this.at === end && Number.isNaN(ranges.at(-1)) && end > start + Number(negated))
        return new CharSet({}, this.utf8);
      this.at = start;
      return undefined;
    }
    this.at++;
    if (!nocase) return new CharSet({ ranges, exactClasses, negated }, this.utf8);
    // Bash compares the lower case of the character with the lower case of the bounds.
    const listed = new CharSet({ ranges }, this.utf8);
    exactClasses.push((code) => listed.has(fold(code)));
    return new CharSet({ exactClasses, negated }, this.utf8);
  }
}

/**
 * Gives a node for each piece of text, wildcard and list. The only `repeat` among them is `*`.
 * With `hidden`, no wildcard matches at the start of the text, as for a file name that begins with a dot.
 */
export function parseGlob(source: Bytes, options: GlobOptions, hidden = false): Node[] {
  return new Parser(source, options, hidden).items(source.length);
}
