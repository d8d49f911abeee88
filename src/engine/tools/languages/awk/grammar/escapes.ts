import type { Bytes } from '../../../../text/bytes.ts';

const CONTROLS: Record<string, Bytes> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\n': '' };
const REGEX_OPERATORS = "abfnrtvx0123456789{}()|*+?.^$\\[]/-<>`'BywWsS";

/** Backslash escapes. gawk warns of each unknown one only once in a run. */
export class Escapes {
  readonly #warned = new Set<Bytes>();

  #once(message: Bytes, warn: (message: Bytes) => void): void {
    if (!this.#warned.has(message)) warn(message);
    this.#warned.add(message);
  }

  /** The value of a string constant, or of an assignment on the command line. */
  expand(text: Bytes, warn: (message: Bytes) => void): Bytes {
    return text.replace(/\\([0-7]{1,3}|x[\da-fA-F]{1,2}|.)/gs, (_, body: Bytes) => {
      if (/^[0-7]/.test(body)) return String.fromCharCode(Number.parseInt(body, 8) & 0xff);
      if (body.length > 1) return String.fromCharCode(Number.parseInt(body.slice(1), 16));
      if (body === 'x') warn("no hex digits in `\\x' escape sequence");
      else if (!(body in CONTROLS || body === '"' || body === '\\')) {
        this.#once(`escape sequence \`\\${body}' treated as plain \`${body}'`, warn);
      }
      return CONTROLS[body] ?? body;
    });
  }

  checkRegex(source: Bytes, warn: (message: Bytes) => void): void {
    for (const [sequence, char = ''] of source.matchAll(/\\(.)/gs)) {
      if (!REGEX_OPERATORS.includes(char)) {
        this.#once(`regexp escape sequence \`${sequence}' is not a known regexp operator`, warn);
      }
    }
  }
}
