import type { ConditionalPart, SyntaxProblem } from '../dialect/syntax-problems.ts';
import type { LocatedProblem } from './errors.ts';
import { ShellSyntaxError } from './errors.ts';
import type { Lexer } from './lexer.ts';
import { Expect, lastWord, nameOf, type Token } from './tokens.ts';
import type { Condition, Conditional, Word } from './tree.ts';

const UNARY = /^-[abcdefghknoprstuvwxzGLNORS]$/;
const BINARY = new Set('= == != =~ < > -nt -ot -ef -eq -ne -lt -le -gt -ge'.split(' '));

/** Parses `[[ ... ]]`, which has a grammar and messages of its own. */
export function parseConditional(lexer: Lexer): Conditional {
  try {
    return new ConditionalParser(lexer).command();
  } catch (error) {
    if (error instanceof ShellSyntaxError && error.keepsStatus && !lexer.input.has.quietConditionalErrors)
      failAloud(lexer, error);
    throw error;
  }
}

/** The error then counts as any other, and its message goes on to quote the text that was read last. */
function failAloud({ input }: Lexer, error: ShellSyntaxError): void {
  const { problem } = error.problems.at(-1) as LocatedProblem;
  const { text, read } = input.currentText();
  const word = lastWord(text.slice(0, read + 1).trimEnd(), read + 1);
  if (problem.kind === 'bad-conditional') problem.near = { word, text: text.replace(/\n$/, '') };
  error.keepsStatus = false;
}

class ConditionalParser {
  /** The line on which the last expression was complete. */
  private line = 0;

  constructor(private readonly lexer: Lexer) {}

  command(): Conditional {
    const { lexer } = this;
    const { start } = lexer.take();
    const { line } = lexer.input;
    const condition = this.or();
    const close = lexer.take();
    if (close.type === 'end') throw this.error(close, 'more', line);
    if (!isClose(close)) throw this.error(close, 'close', line);
    lexer.expect = lexer.input.has.keywordAfterConditional ? Expect.command : Expect.word;
    return { type: 'conditional', start, end: close.end, line: this.line, redirections: [], condition };
  }

  private or(): Condition {
    return this.chain('or', '||', () => this.chain('and', '&&', () => this.term()));
  }

  private chain(type: 'and' | 'or', operator: string, parseOperand: () => Condition): Condition {
    const operands = [parseOperand()];
    while (this.lexer.accept(operator)) operands.push(parseOperand());
    if (operands.length > 1) this.line = this.lexer.input.line;
    return balance(type, operands, 0, operands.length);
  }

  private term(): Condition {
    const { lexer } = this;
    const { start } = this.termStart();
    let negated = false;
    while (this.termStart().text === '!') {
      lexer.take();
      negated = !negated;
    }
    const operand = this.primary(lexer.take());
    this.line = lexer.input.line;
    lexer.skipNewlines(Expect.word);
    return negated ? { type: 'not', start, end: operand.end, operand } : operand;
  }

  private termStart(): Token {
    return this.explained(() => this.lexer.skipNewlines(Expect.word), 'expression');
  }

  private primary(token: Token): Condition {
    const { lexer } = this;
    const { start } = token;

    if (token.type === '(') return this.parentheses(start);
    const left = token.word;
    if (!left || isClose(token)) throw this.error(token, 'expression');
    const feature = token.text === '-v' ? 'isSet' : token.text === '-R' ? 'namerefs' : undefined;
    if (feature) lexer.input.options.uses?.(feature, token);
    if (UNARY.test(token.text) && (!feature || lexer.input.has[feature])) {
      const operand = this.operand(Expect.word, 'unary');
      return { type: 'unary', start, end: operand.end, operator: token.text, operand };
    }
    const second = this.explained(() => lexer.peek(), 'operator');
    const operator = second.text;
    if (isClose(second) || second.type === '&&' || second.type === '||' || second.type === ')') {
      return { type: 'unary', start, end: left.end, operator: '-n', operand: left };
    }
    lexer.take();
    if (!BINARY.has(operator)) throw this.error(second, 'operator');
    const expect = operator === '=~' ? Expect.regex : operator.endsWith('=') ? Expect.pattern : Expect.word;
    const right = this.operand(expect, 'binary');
    return { type: 'binary', start, end: right.end, operator, left, right };
  }

  private parentheses(start: number): Condition {
    const { lexer } = this;
    const { line } = lexer.input;
    lexer.input.enter();
    const operand = this.explained(() => this.or(), 'parenthesis', line);
    lexer.input.leave();
    const close = lexer.take();
    if (close.type === ')') return { type: 'parentheses', start, end: close.end, operand };
    throw this.error(close, 'parenthesis', line);
  }

  private operand(expect: number, kind: 'unary' | 'binary'): Word {
    const { lexer } = this;

    lexer.expect = expect;
    const token = this.explained(() => lexer.take(), `${kind}-operand`);
    if (token.word && !isClose(token)) return token.word;
    throw this.error(token, `${kind}-operand`);
  }

  /** An error inside an expression gets one more message from each construct around it. */
  private explained<Result>(parse: () => Result, wanted: ConditionalPart, line?: number): Result {
    try {
      return parse();
    } catch (error) {
      if (error instanceof ShellSyntaxError && (error.incomplete || error.keepsStatus)) {
        const problem: SyntaxProblem = { kind: 'bad-conditional', wanted, token: undefined, named: false };
        error.problems.push({ line: line ?? this.lexer.input.line, problem });
      }
      throw error;
    }
  }

  private error(token: Token, wanted: ConditionalPart, line = this.lexer.input.line): ShellSyntaxError {
    const problem: SyntaxProblem = { kind: 'bad-conditional', wanted, token: nameOf(token), named: isNamed(token) };
    const error = new ShellSyntaxError([{ line, problem }], { start: token.start, end: token.end });
    error.keepsFailure = error.incomplete = token.type === 'end';
    error.keepsStatus = !error.incomplete;
    return error;
  }
}

function isClose(token: Token): boolean {
  return token.text === ']]';
}

/** Bash's messages name an operator, but not a word. */
function isNamed(token: Token): boolean {
  return isClose(token) || (!token.word && token.type !== 'descriptor' && token.type !== 'variable');
}

/** `&&` and `||` are associative, so a long chain need not be a deep tree. */
function balance(type: 'and' | 'or', operands: Condition[], from: number, to: number): Condition {
  if (to - from === 1) return operands[from] as Condition;
  const middle = (from + to) >> 1;
  const left = balance(type, operands, from, middle);
  const right = balance(type, operands, middle, to);
  return { type, start: left.start, end: right.end, left, right };
}
