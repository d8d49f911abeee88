import type { Bytes } from '../../../../text/bytes.ts';
import type { Escapes } from './escapes.ts';
import { isBuiltin, type Location } from './tree.ts';

export interface Source {
  /** Absent for text on the command line. */
  file: Bytes | undefined;
  text: Bytes;
}

export interface Token {
  /** `name`, `call` (a name that touches its parenthesis), `builtin`, `number`, `string`, `end`, or else the text. */
  type: string;
  text: Bytes;
  start: number;
  line: number;
}

/** What reading a program has to say. Each message lacks only the leading `awk: `. */
export interface Diagnostics {
  messages: Bytes[];
  failed: boolean;
}

/** Stops the parser. The reason is in the diagnostics. */
export class ParseFailure {}

const KEYWORDS = new Set(
  `BEGIN BEGINFILE END ENDFILE break case continue default delete do else exit for func function getline if in next
  nextfile print printf return switch while`.split(/\s+/),
);
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const NAME = /[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?/y;
const OPERATOR = /\*\*=?|[-+*/%^<>=!]=|&&|\|[|&]|\+\+|--|>>|!~|[-+*/%^<>=!~?:;,$(){}[\]|&@.\n]/y;
/** A line may end after these. */
const CONTINUING = new Set(['&&', '||', ',', '?', ':', '{', 'do', 'else']);

export function isReserved(name: string): boolean {
  return KEYWORDS.has(name) || isBuiltin(name);
}

export class Lexer {
  token: Token = { type: '{', text: '', start: 0, line: 1 };
  readonly #text: Bytes;
  #at = 0;
  #line = 1;

  constructor(
    private readonly source: Source,
    private readonly diagnostics: Diagnostics,
    private readonly escapes: Escapes,
  ) {
    this.#text = source.text.endsWith('\n') ? source.text : `${source.text}\n`;
    this.advance();
  }

  get location(): Location {
    return this.#locate(this.token.line);
  }

  #locate(line: number): Location {
    return `${this.source.file ?? 'cmd. line'}:${line}`;
  }

  warn = (message: Bytes): void => {
    this.diagnostics.messages.push(`${this.location}: warning: ${message}`);
  };

  /** An error after which parsing goes on. */
  error(message: Bytes, label = 'error: ', location = this.location): void {
    this.diagnostics.messages.push(`${location}: ${label}${message}`);
    this.diagnostics.failed = true;
  }

  /** Shows the line with a caret under `start`, and stops. */
  fail(message: Bytes, start = this.token.start): never {
    const text = this.#text;
    const from = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
    // gawk has already counted a newline that it did not expect.
    const location = this.#locate(this.is('\n') && start === this.token.start ? this.token.line + 1 : this.#line);
    this.error(text.slice(from, text.indexOf('\n', start)), '', location);
    this.error(`${text.slice(from, start).replace(/[^\t]/g, ' ')}^ ${message}`, '', location);
    throw new ParseFailure();
  }

  unexpected(): never {
    const { type } = this.token;
    if (type === 'end' && this.source.file !== undefined) {
      this.error('(END OF FILE)', '');
      this.error('^ source files / command-line arguments must contain complete functions or rules', '');
      throw new ParseFailure();
    }
    this.fail(type === 'end' || type === '\n' ? 'unexpected newline or end of string' : 'syntax error');
  }

  is(type: string): boolean {
    return this.token.type === type;
  }

  accept(type: string): boolean {
    if (!this.is(type)) return false;
    this.advance();
    return true;
  }

  expect(type: string): Token {
    return this.is(type) ? this.advance() : this.unexpected();
  }

  skipNewlines(): void {
    while (this.accept('\n'));
  }

  /** Gives the current token, and reads the next. */
  advance(): Token {
    const previous = this.token;
    this.#skipBlanks(CONTINUING.has(previous.type));
    const start = Math.min(this.#at, this.#text.length - 1);
    const line = this.#line;
    const [type, text] = this.#scan();
    this.token = { type, text, start, line };
    return previous;
  }

  #newLine(): void {
    if (++this.#at < this.#text.length) this.#line++;
  }

  #skipBlanks(newlines: boolean): void {
    for (;;) {
      const char = this.#text[this.#at];
      if (char === ' ' || char === '\t' || char === '\r') this.#at++;
      else if (char === '#') this.#at = this.#text.indexOf('\n', this.#at);
      else if (char === '\n' && newlines) this.#newLine();
      else if (char !== '\\') return;
      else if (this.#match(/\\\r?(?=\n)/y)) this.#newLine();
      else this.fail('backslash not last character on line', this.#at);
    }
  }

  #match(pattern: RegExp): Bytes | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#text)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  #scan(): [type: string, text: Bytes] {
    const char = this.#text[this.#at];
    if (char === undefined) return ['end', ''];
    if (char === '"') return ['string', this.escapes.expand(this.#delimited('"', this.#at), this.warn)];
    if (char === '\n') {
      this.#newLine();
      return [char, char];
    }
    const number = this.#match(NUMBER);
    if (number) return ['number', number];
    const name = this.#match(NAME);
    if (name && KEYWORDS.has(name)) return [name === 'func' ? 'function' : name, name];
    if (name) return [isBuiltin(name) ? 'builtin' : this.#text[this.#at] === '(' ? 'call' : 'name', name];
    const operator = this.#match(OPERATOR) ?? this.fail(`invalid char '${char}' in expression`, this.#at);
    return [operator.replace('**', '^'), operator];
  }

  /** The text between the delimiter at `start` and its partner. In a regex, a bracket expression hides a slash. */
  #delimited(delimiter: '"' | '/', start: number): Bytes {
    const text = this.#text;
    let brackets = 0;
    let firstMember = -1;
    for (this.#at = start + 1; text[this.#at] !== delimiter || brackets > 0; this.#at++) {
      const char = text[this.#at];
      if (char === '\n' || char === undefined) {
        if (delimiter === '"') this.fail('unterminated string', start);
        this.fail('unterminated regexp', start + 1);
      } else if (char === '\\') {
        if (text[++this.#at] === '\n') this.#line++;
      } else if (char === '[' && delimiter === '/' && (brackets === 0 || text[this.#at + 1] === ':')) {
        if (brackets++ === 0) firstMember = this.#at + (text[this.#at + 1] === '^' ? 2 : 1);
      } else if (char === ']' && brackets > 0 && this.#at !== firstMember) brackets--;
    }
    return text.slice(start + 1, this.#at++);
  }

  /** Only the parser knows that the current `/` starts a regex. */
  regex(): Bytes {
    const written = this.#delimited('/', this.token.start);
    const source = written.replace(/\\./gs, (pair) => (pair === '\\\n' ? '' : pair));
    this.escapes.checkRegex(source, this.warn);
    this.advance();
    return source;
  }
}
