import type { Builtin } from '../../interpreter/control.ts';
import { BuiltinError } from '../../interpreter/control.ts';
import type { Process } from '../../kernel/process.ts';
import type { TestHost } from '../../kernel/test-expression.ts';
import { binaryTest, Connectives, logic, TestError, wordTest } from '../../kernel/test-expression.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { parseDecimal } from '../../text/integer.ts';

const UNARY = /^-[rwxefdcbpugkstznhOGLS]$/;
const BINARY = /^(=|!=|<|>|-(eq|ne|[lg][te]|nt|ot|ef))$/;

/** dash's grammar looks ahead to tell an operator from a word that only looks like one, and takes a missing word as false. */
class Expression extends Connectives {
  #depth = 0;

  override or(): boolean {
    checkLimit('syntax depth', ++this.#depth);
    const value = super.or();
    this.#depth--;
    return value;
  }

  protected term(): boolean {
    const { process, args, host } = this;
    const [word, next, third] = args.slice(this.at, this.at + 3);
    this.at++;
    if (word === undefined) return false;
    if (word === '(' && next !== undefined) {
      if (this.accept(')')) return false;
      const value = this.or();
      if (this.accept(')')) return value;
      throw new TestError({ kind: 'test-parenthesis', found: args[this.at] });
    }
    const compares = next !== undefined && BINARY.test(next);
    if (UNARY.test(word) && next !== undefined && !(compares && third !== undefined)) {
      this.at++;
      if (word === '-t' && parseDecimal(next) === undefined) throw new TestError({ kind: 'test-integer', word: next });
      return wordTest(process, word, next, host);
    }
    if (!compares) return wordTest(process, undefined, word, host);
    if (third === undefined) throw new TestError({ kind: 'test-operand', last: next });
    this.at += 2;
    return binaryTest(process, word, next, third, host) as boolean;
  }
}

function evaluate(process: Process, given: readonly Bytes[], host: TestHost, negated = false): boolean {
  const [first = '', second = '', third = ''] = given;
  const short = given.length === 3 || given.length === 4;
  const answer = (value: boolean): boolean => (negated ? logic('!', !value, host) : value);
  if (given.length === 3 && BINARY.test(second))
    return answer(binaryTest(process, first, second, third, host) as boolean);
  // Two such negations count as one.
  if (short && first === '!') return evaluate(process, given.slice(1), host, true);
  const args = short && first === '(' && given.at(-1) === ')' ? given.slice(1, -1) : given;
  const expression = new Expression(process, args, host);
  const value = expression.or();
  const [after = '', word] = args.slice(expression.at - 1);
  if (word !== undefined) throw new TestError({ kind: 'test-leftover', word, after });
  return answer(value);
}

export const test: Builtin = (shell, argv) => {
  const bracket = argv[0] === '[';
  if (bracket && argv.at(-1)?.[0] !== ']') throw new BuiltinError({ kind: 'test-bracket' });
  const args = argv.slice(1, argv.length - +bracket);
  if (args.includes('==')) shell.uses('doubleEquals');
  try {
    return evaluate(shell.process, args, { bracket, notes: shell.step?.notes }) ? 0 : 1;
  } catch (error) {
    throw error instanceof TestError ? new BuiltinError(error.problem) : error;
  }
};
