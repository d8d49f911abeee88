import { Scanner } from '../../../pattern/scanner.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { charSize } from '../../../text/utf8.ts';
import { ToolError } from '../../support/tool.ts';
import type { Piece } from './script.ts';

const CONTROLS = new Map(Object.entries({ a: '\x07', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\n': '\n' }));
const RADIXES = new Map(Object.entries({ d: 10, o: 8, x: 16 }));
const ESCAPE = /\\(d\d{0,3}|o[0-7]{0,3}|x[\da-fA-F]{0,2}|c\\?.|.)/gs;

/** One piece of a script, read byte by byte, since messages count the bytes read. */
export class Source extends Scanner {
  constructor(
    private readonly piece: Piece,
    private readonly expression: number,
    private readonly multibyte: boolean,
  ) {
    super(piece.text, false);
  }

  /** How messages name the place reached. Once the script has been read, an expression has no position. */
  place(afterwards = false): Bytes {
    const { file, text } = this.piece;
    if (file === undefined) return `-e expression #${this.expression}, char ${afterwards ? 0 : this.at}`;
    return `file ${file} line ${text.slice(0, this.at).split('\n').length}`;
  }

  fail(message: Bytes): never {
    throw new ToolError(`${this.place()}: ${message}`, undefined, { kind: 'script', language: 'sed' });
  }

  skipBlanks(): void {
    this.match(/[ \t]*/y);
  }

  takeNonBlank(): Bytes {
    this.skipBlanks();
    return this.take();
  }

  integer(): number | undefined {
    this.skipBlanks();
    const digits = this.match(/\d+/y);
    return digits ? Number(digits[0]) : undefined;
  }

  label(): Bytes {
    this.skipBlanks();
    return this.match(/[^\t-\r ;}#]*/y)?.[0] ?? '';
  }

  restOfLine(): Bytes {
    return this.match(/[ \t]*([^\n]*)\n?/y)?.[1] ?? '';
  }

  /** Whether the command ends here. A `}` or `#` is left for the next. */
  endsCommand(): boolean {
    this.skipBlanks();
    return this.done || this.sees('}') || this.sees('#') || this.accept('\n') || this.accept(';');
  }

  endCommand(): void {
    if (this.endsCommand()) return;
    this.take();
    this.fail('extra characters after command');
  }

  /** Reads a delimiter. */
  delimiter(): Bytes {
    const char = this.take();
    const isWide = this.multibyte && charSize(this.source, this.at - 1) > 1;
    return char && isWide ? this.fail('delimiter character is not a single-byte character') : char;
  }

  /** After a `[`: the rest of a bracket expression, in which the delimiter is an ordinary character. */
  #bracket(): Bytes | undefined {
    const start = this.at;
    this.match(/\^?\]?/y);
    while (!this.done && !this.sees('\n')) {
      if (this.accept(']')) return this.source.slice(start, this.at);
      const kind = this.match(/\[([:.=])/y)?.[1];
      if (!kind) this.at++;
      else while (!this.done && !this.sees('\n') && !this.accept(`${kind}]`)) this.at++;
    }
    return undefined;
  }

  /** The text up to the delimiter, which loses the backslash that quotes it. */
  delimited(delimiter: Bytes, isRegex: boolean, what: string): Bytes {
    let text = '';
    while (!this.done && (delimiter === '\n' || !this.sees('\n'))) {
      const char = this.take();
      if (char === delimiter) return text;
      if (char === '\\') {
        const next = this.take();
        text += next === '\n' || (next === delimiter && (isRegex || next !== '&')) ? next : char + next;
      } else if (char === '[' && isRegex) text += char + (this.#bracket() ?? this.fail(`unterminated ${what}`));
      else text += char;
    }
    return this.fail(`unterminated ${what}`);
  }

  /** Decodes `\n`, `\x41`, `\cA` and their like. Other backslashes go from plain text, and stay elsewhere. */
  unescape(text: Bytes, use: 'text' | 'regex' | 'replacement'): Bytes {
    return text.replace(ESCAPE, (whole, body: Bytes) => {
      const letter = body[0] as string;
      const radix = RADIXES.get(letter);
      let char = CONTROLS.get(letter);
      if (radix) char = body.length > 1 ? String.fromCharCode(Number.parseInt(body.slice(1), radix) & 0xff) : letter;
      else if (letter === 'c' && body.length > 1) {
        if (body[1] === '\\' && body[2] !== '\\') this.fail('recursive escaping after \\c not allowed');
        char = String.fromCharCode(body.toUpperCase().charCodeAt(1) ^ 0x40);
      }
      if (char === undefined) return use === 'text' ? body : whole;
      return use === 'replacement' && (char === '&' || char === '\\') ? `\\${char}` : char;
    });
  }
}
