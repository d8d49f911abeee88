import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import { compileRegex, RegexError } from '../../pattern/regex.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { characters, charCount } from '../../text/utf8.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError, UsageError } from '../support/tool.ts';

/** Binary operators, from the loosest to the tightest. */
const LEVELS = [['|'], ['&'], ['<', '<=', '=', '==', '!=', '>=', '>'], ['+', '-'], ['*', '/', '%'], [':']];

const isInteger = (value: Bytes): boolean => /^-?\d+$/.test(value);
const isNull = (value: Bytes): boolean => /^(-?0+)?$/.test(value);

function calculate(operator: string, left: Bytes, right: Bytes): bigint {
  if (!isInteger(left) || !isInteger(right))
    throw new ToolError('non-integer argument', undefined, { kind: 'script', language: 'expr' });
  const [a, b] = [BigInt(left), BigInt(right)];
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  if (b === 0n) throw new ToolError('division by zero');
  return operator === '/' ? a / b : a % b;
}

function holds(operator: string, left: Bytes, right: Bytes): boolean {
  const sign = isInteger(left) && isInteger(right) ? BigInt(left) - BigInt(right) : compareBytes(left, right);
  if (operator === '!=') return sign < 0 || sign > 0;
  return operator.includes(sign < 0 ? '<' : sign > 0 ? '>' : '=');
}

/** Evaluates as it parses. Where `|` or `&` is already decided, the rest is read but not `live`. */
class Evaluator {
  #at = 0;
  #depth = 0;

  constructor(
    private readonly words: Bytes[],
    private readonly utf8: boolean,
  ) {}

  all(): Bytes {
    const value = this.#binary(0, true);
    if (this.#at < this.words.length) this.#fail('unexpected argument', this.#at);
    return value;
  }

  #fail(message: string, at: number): never {
    throw new ToolError(`syntax error: ${message} ${quoteValue(this.words[at] ?? '', this.utf8)}`);
  }

  #next(): Bytes {
    return this.words[this.#at++] ?? this.#fail('missing argument after', this.#at - 2);
  }

  #binary(level: number, live: boolean): Bytes {
    const operators = LEVELS[level];
    if (!operators) return this.#operand(live);
    let left = this.#binary(level + 1, live);
    while (operators.includes(this.words[this.#at] ?? '')) {
      const operator = this.#next();
      const decided = operator === '|' ? !isNull(left) : operator === '&' && isNull(left);
      const right = this.#binary(level + 1, live && !decided);
      if (live) left = this.#apply(operator, left, right);
    }
    return left;
  }

  #apply(operator: string, left: Bytes, right: Bytes): Bytes {
    if (operator === '|') return isNull(left) ? (isNull(right) ? '0' : right) : left;
    if (operator === '&') return isNull(left) || isNull(right) ? '0' : left;
    if (operator === ':') return this.#match(left, right);
    return /[<=>]/.test(operator) ? String(+holds(operator, left, right)) : String(calculate(operator, left, right));
  }

  /** The pattern is anchored at the start. It gives its first group, or else the length of the match. */
  #match(text: Bytes, pattern: Bytes): Bytes {
    try {
      const regex = compileRegex(pattern, { syntax: 'basic', dialect: 'expr', utf8: this.utf8 });
      const found = regex.exec(text);
      const [, end = 0, groupStart = 0, groupEnd = 0] = found?.[0] === 0 ? found : [];
      return regex.groupCount > 0 ? text.slice(groupStart, groupEnd) : String(charCount(text.slice(0, end), this.utf8));
    } catch (error) {
      throw error instanceof RegexError ? new ToolError(error.message) : error;
    }
  }

  #operand(live: boolean): Bytes {
    checkLimit('syntax depth', ++this.#depth);
    const value = this.#keyword(this.#next(), () => this.#operand(live), live);
    this.#depth--;
    return value;
  }

  #keyword(word: Bytes, operand: () => Bytes, live: boolean): Bytes {
    switch (word) {
      case '+':
        return this.#next();
      case 'length':
        return String(charCount(operand(), this.utf8));
      case 'match': {
        const [text, pattern] = [operand(), operand()];
        return live ? this.#match(text, pattern) : text;
      }
      case 'index': {
        const text = characters(operand(), this.utf8);
        const sought = new Set(characters(operand(), this.utf8));
        return String(text.findIndex((char) => sought.has(char)) + 1);
      }
      case 'substr': {
        const text = characters(operand(), this.utf8);
        const [start = 0, size = 0] = [operand(), operand()].map((value) => (isInteger(value) ? Number(value) : 0));
        return start > 0 && size > 0 ? text.slice(start - 1, start - 1 + size).join('') : '';
      }
      case '(': {
        const value = this.#binary(0, live);
        if (this.#at === this.words.length) this.#fail("expecting ')' after", this.#at - 1);
        return this.#next() === ')' ? value : this.#fail("expecting ')' instead of", this.#at - 1);
      }
      case ')':
        throw new ToolError("syntax error: unexpected ')'");
      default:
        return word;
    }
  }
}

export const expr = defineTool({
  usage: 'EXPRESSION',
  summary:
    'Print the value of an expression whose every part is an argument of its own.\n' +
    'Operators, loosest first: |  &  < <= = != >= >  + -  * / %  TEXT : REGEX\n' +
    'Also: match TEXT REGEX, substr TEXT FROM COUNT, index TEXT CHARS, length TEXT, + WORD, ( EXPRESSION )\n' +
    'The status is 1 if the value is empty or 0, and 2 for an error.',
  options: {},
  failureStatus: 2,
  // Only a lone --help or --version is an option.
  rewrite: (args) => (args[0] === '--' || /^--(help|version)$/.test(args.join(' ')) ? args : ['--', ...args]),
  *run({ operands, process, out }): Task<number> {
    if (operands.length === 0) throw new UsageError('missing operand');
    const value = new Evaluator(operands, process.utf8).all();
    out.write(`${value}\n`);
    return Number(isNull(value));
  },
});
