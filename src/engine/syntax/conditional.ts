import type { Bytes } from '../text/bytes.ts';
import { ShellSyntaxError } from './errors.ts';
import type { Lexer } from './lexer.ts';
import { Expect, nameOf, type Token } from './tokens.ts';
import type { Condition, Conditional, Word } from './tree.ts';

const UNARY = /^-[abcdefghknoprstuvwxzGLNORS]$/;
const BINARY = new Set('= == != =~ < > -nt -ot -ef -eq -ne -lt -le -gt -ge'.split(' '));

/** Parses `[[ ... ]]`, which has a grammar and messages of its own. */
export function parseConditional(lexer: Lexer): Conditional {
  return new ConditionalParser(lexer).command();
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
    if (close.type === 'end') throw this.error(close, "unexpected EOF while looking for `]]'", line);
    if (!isClose(close)) {
      const message = 'syntax error in conditional expression';
      throw this.error(close, isNamed(close) ? `${message}: unexpected token \`${nameOf(close)}'` : message, line);
    }
    lexer.expect = Expect.command;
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

  /** Bash shows the token that an open quote leaves it with as the byte 255. */
  private termStart(): Token {
    return this.explained(() => this.lexer.skipNewlines(Expect.word), "unexpected token `\xff' in conditional command");
  }

  private primary(token: Token): Condition {
    const { lexer } = this;
    const { start } = token;
    if (isClose(token)) throw this.error(token);
    if (token.type === '(') return this.parentheses(start);
    const left = token.word;
    if (!left) {
      const name = isNamed(token) ? `\`${nameOf(token)}'` : tokenNumber(token);
      throw this.error(token, `unexpected token ${name} in conditional command`);
    }
    if (UNARY.test(token.text)) {
      const operand = this.operand(Expect.word, 'unary');
      return { type: 'unary', start, end: operand.end, operator: token.text, operand };
    }
    const second = this.explained(() => lexer.peek(), 'conditional binary operator expected');
    const operator = second.text;
    if (isClose(second) || second.type === '&&' || second.type === '||' || second.type === ')') {
      return { type: 'unary', start, end: left.end, operator: '-n', operand: left };
    }
    lexer.take();
    if (!BINARY.has(operator)) {
      const found = isNamed(second) ? `unexpected token \`${nameOf(second)}', ` : '';
      throw this.error(second, `${found}conditional binary operator expected`);
    }
    const expect = operator === '=~' ? Expect.regex : operator.endsWith('=') ? Expect.pattern : Expect.word;
    const right = this.operand(expect, 'binary');
    return { type: 'binary', start, end: right.end, operator, left, right };
  }

  private parentheses(start: number): Condition {
    const { lexer } = this;
    const { line } = lexer.input;
    lexer.input.enter();
    const operand = this.explained(() => this.or(), "expected `)'", line);
    lexer.input.leave();
    const close = lexer.take();
    if (close.type === ')') return { type: 'parentheses', start, end: close.end, operand };
    throw this.error(close, `${isNamed(close) ? `unexpected token \`${nameOf(close)}', ` : ''}expected \`)'`, line);
  }

  private operand(expect: number, kind: 'unary' | 'binary'): Word {
    const { lexer } = this;
    const target = `to conditional ${kind} operator`;
    lexer.expect = expect;
    const token = this.explained(() => lexer.take(), `unexpected argument ${target}`);
    if (token.word && !isClose(token)) return token.word;
    throw this.error(token, `unexpected argument ${isNamed(token) ? `\`${nameOf(token)}' ` : ''}${target}`);
  }

  /** An error inside an expression gets one more message from each construct around it. */
  private explained<Result>(parse: () => Result, text: Bytes, line?: number): Result {
    try {
      return parse();
    } catch (error) {
      if (error instanceof ShellSyntaxError && (error.incomplete || error.keepsStatus)) {
        error.messages.push({ line: line ?? this.lexer.input.line, text });
      }
      throw error;
    }
  }

  private error(token: Token, text?: Bytes, line = this.lexer.input.line): ShellSyntaxError {
    const error = new ShellSyntaxError(text ? [{ line, text }] : [], { start: token.start, end: token.end });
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

/** Where it has no name for a token, Bash prints the number that its grammar gives it. */
function tokenNumber(token: Token): number {
  return token.type === 'variable' ? 283 : 284;
}

/** `&&` and `||` are associative, so a long chain need not be a deep tree. */
function balance(type: 'and' | 'or', operands: Condition[], from: number, to: number): Condition {
  if (to - from === 1) return operands[from] as Condition;
  const middle = (from + to) >> 1;
  const left = balance(type, operands, from, middle);
  const right = balance(type, operands, middle, to);
  return { type, start: left.start, end: right.end, left, right };
}
