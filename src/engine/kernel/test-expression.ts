import type { TestProblem } from '../dialect/problems.ts';
import { checkLimit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import type { LogicNote, TestNote } from '../trace/reasons.ts';
import { compareFiles, filesAskedAbout, testFile } from './file-tests.ts';
import type { Process } from './process.ts';

/** A malformed expression, which has status 2. */
export class TestError {
  constructor(readonly problem: TestProblem) {}
}

export interface TestHost {
  /** Answers `-v`, `-R` and `-o`, which only a shell can. */
  shellTest?(letter: 'v' | 'R' | 'o', operand: Bytes): boolean;
  /** Where each question and answer is reported, if anywhere. */
  notes?: { push(note: TestNote | LogicNote): unknown };
  /** Whether the shell has `-v` or `-R`, which older ones lack. */
  knows?(operator: Bytes): boolean;
  /** A unary operator at the very end lacks its operand, rather than being a word. */
  lacksOperand?: boolean;
  /** The operand of `-t` must be a number. */
  strictDescriptor?: boolean;
  /** Called as `[`. */
  bracket: boolean;
  /** Selects the grammar of `/usr/bin/test`. */
  coreutils?: boolean;
}

/** Plain digits that a double holds exactly, or NaN. */
function smallInteger(text: Bytes): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length > 15) return Number.NaN;
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return start ? -value : value;
}

/** Bash allows blanks around a number and wants it to fit into 64 bits. */
function bashInteger(text: Bytes): bigint | undefined {
  const [, sign, digits] = /^[ \t-\r]*([-+]?)0*(\d{1,19})[ \t]*$/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = BigInt(sign + digits);
  return value === BigInt.asIntN(64, value) ? value : undefined;
}

function integer(text: Bytes, { coreutils }: TestHost): number | bigint {
  const small = smallInteger(text);
  if (!Number.isNaN(small)) return small;
  const value = coreutils ? (/^[ \t]*[-+]?\d+[ \t]*$/.test(text) ? BigInt(text) : undefined) : bashInteger(text);
  if (value !== undefined) return value;
  throw new TestError({ kind: 'test-integer', word: text });
}

/** `-f path`, `-z text` and the like, where `letter` is the operator without its dash. */
export function unaryTest(process: Process, letter: string, operand: Bytes, host: TestHost): boolean {
  switch (letter) {
    case 'n':
      return operand !== '';
    case 'z':
      return operand === '';
    case 't':
      return (
        process.tty(Number(host.coreutils || host.strictDescriptor ? integer(operand, host) : bashInteger(operand))) !==
        undefined
      );
    case 'v':
    case 'R':
    case 'o':
      return host.shellTest?.(letter, operand) ?? false;
    default:
      return testFile(process, letter, operand);
  }
}

/** Gives undefined where `operator` is no binary operator. */
function compare(process: Process, left: Bytes, operator: Bytes, right: Bytes, host: TestHost): boolean | undefined {
  switch (operator) {
    case '=':
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '-lt':
      return integer(left, host) < integer(right, host);
    case '-le':
      return integer(left, host) <= integer(right, host);
    case '-gt':
      return integer(left, host) > integer(right, host);
    case '-ge':
      return integer(left, host) >= integer(right, host);
    case '-eq':
    case '-ne': {
      const first = integer(left, host);
      const second = integer(right, host);
      return (first <= second && first >= second) === (operator === '-eq');
    }
    case '<':
      return host.coreutils ? undefined : left < right;
    case '>':
      return host.coreutils ? undefined : left > right;
    case '-nt':
    case '-ot':
    case '-ef':
      return compareFiles(process, operator as '-nt' | '-ot' | '-ef', left, right);
    default:
      return undefined;
  }
}

function isIntegerComparison(operator: Bytes): boolean {
  return (
    operator === '-eq' ||
    operator === '-ne' ||
    operator === '-lt' ||
    operator === '-le' ||
    operator === '-gt' ||
    operator === '-ge'
  );
}

export function binaryTest(
  process: Process,
  left: Bytes,
  operator: Bytes,
  right: Bytes,
  host: TestHost,
): boolean | undefined {
  const result = compare(process, left, operator, right, host);
  if (result === undefined || !host.notes) return result;
  const operands = [left, right];
  const numbers: readonly [Integer, Integer] | undefined = isIntegerComparison(operator)
    ? [integer(left, host), integer(right, host)]
    : undefined;
  const files = filesAskedAbout(process, operator, operands);
  host.notes.push({ type: 'test', span: undefined, operator, operands, result, numbers, files });
  return result;
}

/** Without an operator, it asks whether the word is not empty. */
export function wordTest(process: Process, operator: Bytes | undefined, operand: Bytes, host: TestHost): boolean {
  const result = unaryTest(process, operator?.[1] ?? 'n', operand, host);
  host.notes?.push({
    type: 'test',
    span: undefined,
    operator,
    operands: [operand],
    result,
    files: filesAskedAbout(process, operator, [operand]),
  });
  return result;
}

export function logic(operator: LogicNote['operator'], result: boolean, host: TestHost): boolean {
  host.notes?.push({ type: 'logic', operator, result });
  return result;
}

function isSwitch(word: Bytes): boolean {
  return word.length === 2 && word[0] === '-';
}

function isUnary(word: Bytes, host: TestHost): boolean {
  if ((word === '-v' || word === '-R') && host.knows?.(word) === false) return false;
  const letters = host.coreutils ? 'nzfdersxwbcghkptuGLNOS' : 'nzfdersxwbcghkptuGLNOSaovR';
  return isSwitch(word) && letters.includes(word[1] as string);
}

function operatorExpected(word: Bytes, expected: 'unary' | 'binary'): TestError {
  return new TestError({ kind: 'test-operator', word, expected });
}

function argumentExpected(args: readonly Bytes[]): TestError {
  return new TestError({ kind: 'test-operand', last: args.at(-1) ?? '' });
}

/** POSIX decides up to four arguments by their count. Gives undefined where the grammar has to decide. */
function byCount(
  process: Process,
  args: readonly Bytes[],
  at: number,
  count: number,
  host: TestHost,
): boolean | undefined {
  if (count === 0) {
    host.notes?.push({ type: 'test', span: undefined, operator: undefined, operands: [], result: false });
    return false;
  }
  const first = args[at] as Bytes;
  if (count === 1) return wordTest(process, undefined, first, host);
  const second = args[at + 1] as Bytes;
  if (count === 2) {
    if (first === '!') return logic('!', !wordTest(process, undefined, second, host), host);
    if (isUnary(first, host)) return wordTest(process, first, second, host);
    throw host.coreutils && !isSwitch(first) ? argumentExpected(args) : operatorExpected(first, 'unary');
  }
  if (count > 4) return undefined;
  const last = args[at + count - 1] as Bytes;
  if (count === 3) {
    const value = binaryTest(process, first, second, last, host);
    if (value !== undefined) return value;
    if (!host.coreutils && (second === '-a' || second === '-o')) {
      const [left, right] = [wordTest(process, undefined, first, host), wordTest(process, undefined, last, host)];
      return logic(second === '-a' ? '-a' : '-o', second === '-a' ? left && right : left || right, host);
    }
  }
  if (first === '!') {
    const value = byCount(process, args, at + 1, count - 1, host);
    return value === undefined ? undefined : logic('!', !value, host);
  }
  // With three arguments Bash looks only at the first character of each bracket.
  const loose = count === 3 && !host.coreutils;
  if (loose ? first[0] === '(' && last[0] === ')' : first === '(' && last === ')') {
    return byCount(process, args, at + 1, count - 2, host);
  }
  if (count === 4 || second === '-a' || second === '-o') return undefined;
  throw operatorExpected(second, 'binary');
}

/** `!` binds tighter than `-a`, and that tighter than `-o`. Nothing is short-circuited. Shells differ in their terms. */
export abstract class Connectives {
  /** The next word. */
  at = 0;

  constructor(
    protected readonly process: Process,
    protected readonly args: readonly Bytes[],
    protected readonly host: TestHost,
  ) {}

  protected abstract term(): boolean;

  protected accept(word: Bytes): boolean {
    if (this.args[this.at] !== word) return false;
    this.at++;
    return true;
  }

  or(): boolean {
    let value = this.#and();
    while (this.accept('-o')) value = logic('-o', this.#and() || value, this.host);
    return value;
  }

  #and(): boolean {
    let value = this.#negated();
    while (this.accept('-a')) value = logic('-a', this.#negated() && value, this.host);
    return value;
  }

  #negated(): boolean {
    let negated = false;
    while (this.accept('!')) negated = !negated;
    return negated ? logic('!', !this.term(), this.host) : this.term();
  }
}

/** The full grammar of Bash and coreutils. */
class Grammar extends Connectives {
  #depth = 0;

  evaluate(): boolean {
    const value = this.or();
    const extra = this.args[this.at];
    if (extra === undefined) return value;
    throw new TestError({ kind: 'test-leftover', word: extra, after: this.args[this.at - 1] ?? '' });
  }

  #take(): Bytes {
    const word = this.args[this.at++];
    if (word === undefined) throw argumentExpected(this.args);
    return word;
  }

  /** In coreutils `-l STRING` stands for the string's length wherever an integer can. */
  #length(operatorAt: number): boolean {
    return this.host.coreutils === true && isIntegerComparison(this.args[operatorAt] ?? '');
  }

  protected term(): boolean {
    const { process, args, host } = this;
    let word = this.#take();
    if (word === '(') return this.#group();
    if (word === '-l' && this.at + 2 < args.length && this.#length(this.at + 1)) word = String(this.#take().length);
    if (this.at + 1 < args.length) {
      const measured = args[this.at + 1] === '-l' && this.at + 2 < args.length && this.#length(this.at);
      const right = measured ? String(args[this.at + 2]?.length) : (args[this.at + 1] as Bytes);
      const value = binaryTest(process, word, args[this.at] as Bytes, right, host);
      if (value !== undefined) {
        this.at += measured ? 3 : 2;
        return value;
      }
    }
    if (!isUnary(word, host)) {
      if (host.coreutils && isSwitch(word)) throw operatorExpected(word, 'unary');
      return wordTest(process, undefined, word, host);
    }
    if (!host.coreutils) {
      const operand = args[this.at];
      if (operand === undefined && host.lacksOperand !== true) return wordTest(process, undefined, word, host);
      // `-t` takes the next word only if that is a number.
      if (word === '-t' && bashInteger(operand ?? '') === undefined) return false;
    }
    return wordTest(process, word, this.#take(), host);
  }

  #group(): boolean {
    const { process, args, host } = this;
    checkLimit('syntax depth', ++this.#depth);
    let value: boolean | undefined;
    if (host.coreutils && this.at < args.length) {
      const close = args.indexOf(')', this.at + 1);
      const count = (close < 0 ? args.length : close) - this.at;
      value = byCount(process, args, this.at, count, host);
      if (value !== undefined) this.at += count;
    }
    value ??= this.or();
    this.#depth--;
    if (this.accept(')')) return value;
    const found = args[this.at] ?? (host.bracket ? ']' : undefined);
    throw new TestError({ kind: 'test-parenthesis', found });
  }
}

/** Evaluates the arguments from `start` to `end`, which leave out the closing `]` of `[`. Throws a TestError. */
export function evaluateTest(
  process: Process,
  args: readonly Bytes[],
  host: TestHost,
  start = 0,
  end = args.length,
): boolean {
  return (
    byCount(process, args, start, end - start, host) ?? new Grammar(process, args.slice(start, end), host).evaluate()
  );
}
