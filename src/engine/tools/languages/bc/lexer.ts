import type { Bytes } from '../../../text/bytes.ts';

export interface Token {
  /** `name`, `number`, `string`, `end`, or else the text. */
  type: string;
  text: Bytes;
}

/** The text stops in the middle of a statement, and more may come. */
export class Incomplete {}

const KEYWORDS = new Set(
  `auto break continue define else for halt if length limits print quit read return scale sqrt void warranty
  while`.split(/\s+/),
);
const BLANK = /[ \t]+|\\\n|#[^\n]*/y;
const NUMBER = /[\dA-Z](?:[\dA-Z]|\\\n)*(?:\.(?:[\dA-Z]|\\\n)*)?|\.(?:\\\n)*[\dA-Z](?:[\dA-Z]|\\\n)*/y;
const NAME = /[a-z][a-z\d_]*/y;
const OPERATOR = /\+\+|--|&&|\|\||[-+*/%^<>=!]=?|[(){}[\],;&\n]/y;

function showByte(code: number): string {
  return code < 32
    ? `^${String.fromCharCode(code + 64)}`
    : code > 126
      ? `\\${code.toString(8)}`
      : String.fromCharCode(code);
}

/** Reads a token only when it is asked for, since a line runs before the next one is read. */
export class Lexer {
  at = 0;
  /** Errors, each with its place. */
  readonly messages: Bytes[] = [];
  /** How many tokens have been taken. */
  count = 0;
  #token: Token | undefined;

  constructor(
    private readonly text: Bytes,
    private readonly final: boolean,
    private readonly file: Bytes,
    public line: number,
  ) {}

  get token(): Token {
    this.#token ??= this.#scan();
    return this.#token;
  }

  take(): Token {
    const { token } = this;
    this.#token = undefined;
    this.count++;
    return token;
  }

  is(type: string): boolean {
    return this.token.type === type;
  }

  accept(type: string): boolean {
    return this.is(type) && Boolean(this.take());
  }

  error(message: Bytes): void {
    this.messages.push(`${this.file} ${this.line}: ${message}`);
  }

  #advance(end: number): Bytes {
    const text = this.text.slice(this.at, end);
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.line++;
    this.at = end;
    return text;
  }

  #match(pattern: RegExp): Bytes | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.#advance(pattern.lastIndex) : undefined;
  }

  /** Where `closer` ends, or 0 if the input lacks it. */
  #endOf(closer: Bytes): number {
    const found = this.text.indexOf(closer, this.at + closer.length);
    if (found < 0 && !this.final) throw new Incomplete();
    return found < 0 ? 0 : found + closer.length;
  }

  #scan(): Token {
    const { text } = this;
    while (this.at < text.length) {
      if (this.#match(BLANK)) continue;
      if (text.startsWith('/*', this.at)) {
        const end = this.#endOf('*/');
        if (!end) this.messages.push('EOF encountered in a comment.');
        this.#advance(end || text.length);
        continue;
      }
      const stringEnd = text[this.at] === '"' && this.#endOf('"');
      if (stringEnd) return { type: 'string', text: this.#advance(stringEnd).slice(1, -1) };
      const number = this.#match(NUMBER);
      if (number) return { type: 'number', text: number.replaceAll('\\\n', '').replace(/^0+(?=.)/, '') };
      const name = this.#match(NAME) ?? (this.#match(/\./y) && 'last');
      if (name) return { type: KEYWORDS.has(name) ? name : 'name', text: name };
      const operator = this.#match(OPERATOR);
      if (operator) return { type: operator, text: operator };
      this.error(`illegal character: ${showByte(text.charCodeAt(this.at++))}`);
    }
    if (!this.final) throw new Incomplete();
    // GNU bc has begun to count anew by the time it reports an early end.
    this.line = 1;
    return { type: 'end', text: '' };
  }
}
