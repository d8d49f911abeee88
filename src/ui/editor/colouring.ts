/**
 * Colours Bash a line at a time, for both editors. The parser cannot do this job: it runs in the worker, and it
 * stops at the first error, which is the usual state of a script that is being typed.
 */
export type Colour = 'plain' | 'comment' | 'keyword' | 'string' | 'variable' | 'escape' | 'operator';

/** It lasts until the next token starts. */
export interface Token {
  start: number;
  colour: Colour;
}

interface HereDocument {
  delimiter: string;
  quoted: boolean;
  stripTabs: boolean;
}

/** Where words are: `start` is where a command can begin, and `declaring` follows a command such as `local`. */
interface Words {
  kind: 'script' | 'subshell' | 'substitution' | 'backquotes' | 'array' | 'test' | 'subject' | 'patterns' | 'clause';
  position: 'start' | 'argument' | 'declaring' | 'loop-name' | 'loop-in';
}

type Context =
  | Words
  | { kind: 'single' | 'ansi' | 'double' | 'subscript' }
  | { kind: 'operand'; quoted: boolean }
  | { kind: 'arithmetic'; depth: number; colour: Colour }
  | ({ kind: 'here' } & HereDocument);

/** What is open between two lines. It is plain data, and never changed once made. */
export interface LineState {
  open: Context[];
  /** Here-documents whose bodies start after this line. */
  pending: HereDocument[];
}

export const FIRST_LINE: LineState = { open: [{ kind: 'script', position: 'start' }], pending: [] };

const MAX_DEPTH = 100;
const BEFORE_COMMAND = new Set('if then elif else while until do time coproc ! {'.split(' '));
const RESERVED = new Set('fi done function }'.split(' '));
const DECLARING = new Set('declare local export readonly typeset'.split(' '));
const BUILTINS = new Set(
  `. : [ alias bg bind break builtin caller cd command compgen complete compopt continue dirs disown echo enable eval
  exec exit false fc fg getopts hash help history jobs kill let logout mapfile popd printf pushd pwd read readarray
  return set shift shopt source suspend test times trap true type ulimit umask unalias unset wait`.split(/\s+/),
);

class LineScanner {
  readonly tokens: Token[] = [];
  #at = 0;
  #atWordStart = true;
  #continues = false;

  constructor(
    private readonly line: string,
    readonly state: LineState,
  ) {}

  get #top(): Context {
    return this.state.open.at(-1) as Context;
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.line);
  }

  /** Colours what the sticky pattern matches here, if anything. */
  #take(pattern: RegExp, colour: Colour): string | undefined {
    const text = this.#peek(pattern)?.[0];
    if (!text) return undefined;
    if (this.tokens.at(-1)?.colour !== colour) this.tokens.push({ start: this.#at, colour });
    this.#at += text.length;
    return text;
  }

  #open(pattern: RegExp, colour: Colour, context: Context): boolean {
    if (this.state.open.length >= MAX_DEPTH || !this.#take(pattern, colour)) return false;
    this.state.open.push(context);
    this.#atWordStart = true;
    return true;
  }

  #close(pattern: RegExp, colour: Colour): boolean {
    if (!this.#take(pattern, colour)) return false;
    this.state.open.pop();
    this.#atWordStart = false;
    return true;
  }

  scan(): void {
    const { open, pending } = this.state;
    const body = open.findIndex((context) => context.kind === 'here');
    const here = open[body] as HereDocument | undefined;
    if (here && (here.stripTabs ? this.line.replace(/^\t+/, '') : this.line) === here.delimiter) {
      this.#take(/.+/sy, 'operator');
      open.length = body;
    }
    while (this.#at < this.line.length) if (!this.#step(this.#top)) this.#take(/./sy, 'plain');
    const top = this.#top;
    if (this.#continues || !('position' in top)) return;
    top.position = 'start';
    const next = pending.shift();
    if (next) open.push({ kind: 'here', ...next });
  }

  #step(top: Context): unknown {
    switch (top.kind) {
      case 'single':
        return this.#close(/'/y, 'string') || this.#take(/[^']+/y, 'string');
      case 'ansi':
        return (
          this.#close(/'/y, 'string') ||
          this.#take(/\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|c?.)/y, 'escape') ||
          this.#take(/./sy, 'string')
        );
      case 'double':
        return this.#close(/"/y, 'string') || this.#quotedText(/\\(?:["$`\\]|$)/y);
      case 'here':
        return top.quoted ? this.#take(/.+/sy, 'string') : this.#quotedText(/\\(?:[$`\\]|$)/y);
      case 'subscript':
        return (
          this.#close(/\](?::?[-=?+]|##?|%%?|\/[/#%]?|\^\^?|,,?|@\w|:)?/y, 'variable') ||
          this.#open(/\[/y, 'variable', { kind: 'subscript' }) ||
          this.#wordPart() ||
          this.#take(/./sy, 'variable')
        );
      case 'operand':
        return (
          this.#close(/\}/y, 'variable') ||
          (top.quoted && this.#take(/'/y, 'string')) ||
          this.#wordPart() ||
          this.#take(/./sy, top.quoted ? 'string' : 'plain')
        );
      case 'arithmetic':
        if (top.depth === 0 && this.#close(/\)\)?/y, top.colour)) return true;
        if (this.#take(/\(/y, 'plain')) return ++top.depth;
        if (this.#take(/\)/y, 'plain')) return top.depth--;
        return this.#wordPart() || this.#take(/\d[\w#@]*/y, 'plain') || this.#take(/\w+/y, 'variable');
      default:
        return this.#words(top);
    }
  }

  #quotedText(escaped: RegExp): unknown {
    return this.#take(escaped, 'escape') || this.#expansion(true) || this.#take(/.[^"$`\\]*/sy, 'string');
  }

  #expansion(quoted: boolean): unknown {
    if (this.#open(/\$\{[#!]?(?:\w+|[-@*#?$!])?/y, 'variable', { kind: 'operand', quoted })) {
      this.#open(/\[/y, 'variable', { kind: 'subscript' }) ||
        this.#take(/:?[-=?+]|##?|%%?|\/[/#%]?|\^\^?|,,?|@\w?|[:*]/y, 'variable');
      return true;
    }
    return (
      this.#open(/\$\(\(/y, 'variable', { kind: 'arithmetic', depth: 0, colour: 'variable' }) ||
      this.#open(/\$\(/y, 'variable', { kind: 'substitution', position: 'start' }) ||
      this.#open(/`/y, 'variable', { kind: 'backquotes', position: 'start' }) ||
      this.#take(/\$(?:[A-Za-z_]\w*|[-\d@*#?$!])/y, 'variable')
    );
  }

  #wordPart(): unknown {
    return (
      this.#take(/\\./y, 'escape') ||
      this.#open(/\$'/y, 'string', { kind: 'ansi' }) ||
      this.#open(/'/y, 'string', { kind: 'single' }) ||
      this.#open(/\$?"/y, 'string', { kind: 'double' }) ||
      this.#expansion(false)
    );
  }

  #words(top: Words): unknown {
    if (top.kind === 'backquotes' && this.#close(/`/y, 'variable')) return true;
    if (this.#take(/\\$/y, 'escape')) return (this.#continues = true);
    if (this.#atWordStart && this.#take(top.kind === 'backquotes' ? /#[^`]*/y : /#.*/sy, 'comment')) return true;
    if (this.#take(/[ \t]+/y, 'plain')) return (this.#atWordStart = true);
    if (this.#operator(top)) return true;
    if (this.#atWordStart) {
      this.#atWordStart = false;
      if (this.#wordStart(top)) return true;
    }
    return this.#wordPart() || this.#take(/[?*+@!]\((?:[^()$"'`]|\([^()]*\))*\)|\w+/y, 'plain');
  }

  #operator(top: Words): boolean {
    if (top.kind === 'test') return this.#take(/&&|\|\|/y, 'operator') !== undefined;
    if (top.kind === 'patterns') {
      if (this.#take(/[(|]/y, 'plain')) return true;
      if (!this.#take(/\)/y, 'plain')) return false;
      top.kind = 'clause';
      top.position = 'start';
    } else if (top.kind === 'clause' && this.#take(/;;&?|;&/y, 'plain')) top.kind = 'patterns';
    else if (top.kind === 'substitution' && this.#close(/\)/y, 'variable')) return true;
    else if ((top.kind === 'subshell' || top.kind === 'array') && this.#close(/\)/y, 'plain')) return true;
    else if (this.#open(/[<>]\(/y, 'variable', { kind: 'substitution', position: 'start' })) return true;
    else if (this.#open(/\(\(/y, 'keyword', { kind: 'arithmetic', depth: 0, colour: 'keyword' }))
      top.position = 'start';
    else if (this.#take(/\([ \t]*\)|;/y, 'plain')) top.position = 'start';
    else if (this.#open(/(?<==)\(/y, 'plain', { kind: 'array', position: 'argument' })) return true;
    else if (this.#open(/\(/y, 'plain', { kind: 'subshell', position: 'start' })) return true;
    else if (this.#hereDocument() || this.#take(/(?:(?<!\S)\d+)?(?:<<<|[<>]&(?:\d+|-)?|&?>[>|]?|<>?)/y, 'operator')) {
      // A redirection leaves the position as it is, and its target is no command.
      this.#take(/[ \t]+/y, 'plain');
      this.#atWordStart = false;
      return true;
    } else if (this.#take(/&&?|\|[|&]?/y, 'operator')) top.position = 'start';
    else return false;
    return (this.#atWordStart = true);
  }

  #hereDocument(): boolean {
    const pattern = /<<(?!<)(-?)[ \t]*((?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\])+)/y;
    const [, dash, word] = this.#peek(pattern) ?? [];
    if (word === undefined || this.state.pending.length >= MAX_DEPTH) return false;
    const delimiter = word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3');
    this.state.pending.push({ delimiter, quoted: delimiter !== word, stripTabs: dash === '-' });
    return this.#take(pattern, 'operator') !== undefined;
  }

  #wordStart(top: Words): unknown {
    const pattern = /[^\s;&|<>()"'`$\\]+(?![^\s;&|<>()`])/y;
    const word = this.#peek(pattern)?.[0] ?? '';
    const { kind, position } = top;
    if (kind === 'array') return false;
    if (kind === 'test') return word === ']]' && this.#close(pattern, 'keyword');
    if (word === 'esac' && (kind === 'patterns' || (kind === 'clause' && position === 'start'))) {
      return this.#close(pattern, 'keyword');
    }
    if (kind === 'patterns') return false;
    if (kind === 'subject') {
      if (word === 'in') top.kind = 'patterns';
      return word === 'in' && this.#take(pattern, 'keyword');
    }
    if (position === 'loop-name') {
      top.position = 'loop-in';
      return this.#take(pattern, 'variable');
    }
    if (position === 'argument') return false;
    if (this.#take(/[A-Za-z_]\w*(?=(?:\[[^=]*\])?\+?=)/y, 'variable')) return true;
    if (position === 'declaring') return this.#take(/[A-Za-z_]\w*(?![^\s;])/y, 'variable');
    if (BEFORE_COMMAND.has(word)) return this.#take(pattern, /\w/.test(word) ? 'keyword' : 'plain');
    top.position = 'argument';
    if (position === 'loop-in') return word === 'in' && this.#take(pattern, 'keyword');
    if (word === 'case') return this.#open(pattern, 'keyword', { kind: 'subject', position: 'argument' });
    if (word === '[[') return this.#open(pattern, 'keyword', { kind: 'test', position: 'argument' });
    if (word === 'for' || word === 'select') top.position = 'loop-name';
    else if (DECLARING.has(word)) top.position = 'declaring';
    else if (!RESERVED.has(word) && !BUILTINS.has(word)) return false;
    this.#take(pattern, word === '}' ? 'plain' : 'keyword');
    // After `function NAME`, a body follows.
    if (word === 'function' && this.#take(/[ \t]+[^\s(]+/y, 'plain')) top.position = 'start';
    return true;
  }
}

export function colourLine(line: string, before: LineState): { tokens: Token[]; state: LineState } {
  const scanner = new LineScanner(line, {
    open: before.open.map((context) => ({ ...context })),
    pending: [...before.pending],
  });
  scanner.scan();
  return { tokens: scanner.tokens, state: scanner.state };
}
