import type { ArithmeticFault } from '../../dialect/problems.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { type Integer, plainNumber, wrap } from '../../text/integer.ts';

export interface Name {
  type: 'name';
  name: Bytes;
  subscript: Bytes | undefined;
  /** Where the token starts; error messages quote from there. */
  at: number;
}

export interface Link {
  operator: string;
  operand: Expression;
  at: number;
}

export type Expression =
  | Name
  | { type: 'number'; value: Integer }
  /** Stands for a number that a substitution will give; see `HOLE`. */
  | { type: 'hole'; index: number }
  | { type: 'unary'; operator: string; operand: Expression }
  /** Operators of one precedence, from left to right. It is flat so that a long sum is not a deep tree. */
  | { type: 'chain'; first: Expression; rest: Link[] }
  | { type: 'conditional'; test: Expression; yes: Expression; no: Expression }
  | { type: 'assign'; target: Name; operator: string; value: Expression; at: number }
  | { type: 'increment'; target: Name; step: number; prefix: boolean };

/** No byte is this high, so the characters from here on can mark the places of substitutions in a template. */
export const HOLE = 0x100;

export class ArithmeticSyntaxError {
  /** Bash evaluates as it reads, so this much has had its effects, and its errors, by now. */
  before: Expression = ZERO;

  /** The message quotes the expression up to `end`, and its error token from `at`. */
  constructor(
    readonly why: ArithmeticFault,
    readonly at: number,
    readonly end?: number,
  ) {}
}

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const TOKEN = /[ \t\n]*(?:([A-Za-z_]\w*)|(\d[\w#@]*)|(<<=|>>=|\*\*|[-+*/%&|^=!<>]=|<<|>>|&&|\|\||\+\+|--|.|$))/sy;
/** dash has no `**`, `++`, `--` or `,`, and a number ends where its digits do. */
const PLAIN_TOKEN =
  /[ \t\n]*(?:([A-Za-z_]\w*)|(0[xX][\da-fA-F]+|0[0-7]*|\d+)|(<<=|>>=|[-+*/%&|^=!<>]=|<<|>>|&&|\|\||.|$))/sy;
const STARTS_NAME = /[ \t\n]*[A-Za-z_]/y;
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_';

/** Gives the value of `255`, `0377`, `0xff` or `16#ff`, or what is wrong with it. */
function parseConstant(token: Bytes): Integer | ArithmeticFault {
  const plain = plainNumber(token);
  if (plain >= 0) return plain;
  const prefix = /^0[xX]?/.exec(token)?.[0] ?? '';
  let base = [10n, 8n, 16n][prefix.length] as bigint;
  let based = prefix !== '';
  let value = 0n;
  for (let at = prefix.length; at < token.length; at++) {
    const char = token[at] as string;
    if (char === '#') {
      if (based) return 'second-base';
      if (value < 2n || value > 64n) return 'base';
      if (!/[\w@]/.test(token[at + 1] ?? '')) return 'no-digits';
      [base, value, based] = [value, 0n, true];
      continue;
    }
    const digit = BigInt(DIGITS.indexOf(base <= 36n ? char.toLowerCase() : char));
    if (digit >= base) return 'digit';
    value = BigInt.asIntN(64, value * base + digit);
  }
  return wrap(value);
}

const LARGEST = 2n ** 63n - 1n;

function plainConstant(token: Bytes): bigint {
  return BigInt(/^0\d/.test(token) ? `0o${token}` : token);
}

/** What a variable holds, to dash: one number, with a sign and blanks at most. */
export function parsePlainValue(text: Bytes): Integer | undefined {
  const [whole, sign, digits = '0'] = /^\s*(?:([-+]?)(0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)\s*)?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const value = sign === '-' ? -plainConstant(digits) : plainConstant(digits);
  return value === BigInt.asIntN(64, value) ? wrap(value) : undefined;
}

/** Where the `]` that closes the bracket at `open` is, or -1. */
function closingBracket(text: Bytes, open: number): number {
  for (let at = open, depth = 0; at < text.length; at++) {
    const char = text[at] as string;
    if (char === '\\') at++;
    else if (char === "'" || char === '"') at = Math.max(at, text.indexOf(char, at + 1));
    else if (char === '[') depth++;
    else if (char === ']' && --depth === 0) return at;
  }
  return -1;
}

/** An operand that decides whether the `rest` after it is evaluated. */
type Guard = (rest: Expression) => Expression;

const ZERO: Expression = { type: 'number', value: 0 };

class ExpressionParser {
  /** An operator, '' at the end, `++x` or `--x` for a prefix increment, or `operand`. */
  #token = '';
  #operand: Expression | undefined;
  /** The start of the last token that was not the end. */
  #at = 0;
  #next = 0;
  #depth = 0;
  /** The whole operands to the left of the token, which are not yet part of anything larger. */
  readonly finished: (Expression | Guard)[] = [];

  constructor(
    private readonly text: Bytes,
    private readonly plain: boolean,
  ) {}

  #fail(why: ArithmeticFault): never {
    throw new ArithmeticSyntaxError(why, this.#at);
  }

  /** Bash looks past each name for an `=`, so after a misplaced name, a bad token is the error that it meets first. */
  #advance(): void {
    const misplaced = this.#operand !== undefined;
    this.#scan();
    if (!misplaced || this.#operand?.type !== 'name') return;
    const state = [this.#token, this.#operand, this.#at, this.#next] as const;
    while (this.#operand?.type === 'name') this.#scan();
    [this.#token, this.#operand, this.#at, this.#next] = state;
  }

  #scan(): void {
    const { text } = this;
    const previous = this.#operand;
    const afterOperand = previous !== undefined;
    const pattern = this.plain ? PLAIN_TOKEN : TOKEN;
    pattern.lastIndex = this.#next;
    const [, name, constant, symbol] = pattern.exec(text) as RegExpExecArray;
    this.#next = pattern.lastIndex;
    this.#token = symbol ?? 'operand';
    this.#operand = undefined;
    if (symbol === '') return;
    this.#at = this.#next - ((name ?? constant ?? symbol) as string).length;
    if (name !== undefined) this.#operand = { type: 'name', name, subscript: this.#subscript(), at: this.#at };
    else if (constant !== undefined) {
      const value = this.plain ? (parsePlainValue(constant) ?? LARGEST) : parseConstant(constant);
      if (typeof value === 'string') throw new ArithmeticSyntaxError(value, this.#at, this.#next);
      this.#operand = { type: 'number', value };
    } else if (symbol === '++' || symbol === '--') {
      if (previous?.type === 'name') return;
      STARTS_NAME.lastIndex = this.#next;
      if (STARTS_NAME.test(text)) this.#token = `${symbol}x`;
      else {
        this.#token = symbol[0] as string;
        this.#next--;
      }
    } else if (text.charCodeAt(this.#at) >= HOLE) {
      this.#token = 'operand';
      this.#operand = { type: 'hole', index: text.charCodeAt(this.#at) - HOLE };
    } else if (!this.plain && !/[-+*/%&|^=!<>~?:,()]/.test(this.#token)) {
      this.#fail(afterOperand ? 'operator' : 'operand');
    }
  }

  #subscript(): Bytes | undefined {
    if (this.plain || this.text[this.#next] !== '[') return undefined;
    const close = closingBracket(this.text, this.#next);
    if (close < 0) this.#fail('open-subscript');
    const subscript = this.text.slice(this.#next + 1, close);
    this.#next = close + 1;
    return subscript;
  }

  #take(token: string): boolean {
    if (this.#token !== token) return false;
    this.#advance();
    return true;
  }

  parse(): Expression {
    this.#advance();
    if (this.#token === '' && !this.plain) return ZERO;
    const expression = this.#comma();
    // Bash evaluates a name as soon as it has read it, even one that is out of place.
    if (this.#operand && !this.plain) this.finished.push(this.#operand);
    if (this.#token !== '') this.#fail('leftover');
    return expression;
  }

  #nested(parse: () => Expression): Expression {
    checkLimit('syntax depth', ++this.#depth);
    const expression = parse();
    this.#depth--;
    return expression;
  }

  /** Notes an operand that is complete, in place of its own parts, which start at `mark`. */
  #finish(mark: number, expression: Expression): Expression {
    this.finished.length = mark;
    this.finished.push(expression);
    return expression;
  }

  #guard(mark: number, guard: Guard): void {
    this.finished.splice(mark, Infinity, guard);
  }

  #comma(): Expression {
    const first = this.#assignment();
    const rest = [];
    while (!this.plain && this.#take(',')) rest.push({ operator: ',', at: this.#at, operand: this.#assignment() });
    return rest.length > 0 ? { type: 'chain', first, rest } : first;
  }

  #assignment(): Expression {
    const first = this.#operand;
    const mark = this.finished.length;
    const target = this.#conditional();
    if (!ASSIGNMENT.test(this.#token)) return this.#finish(mark, target);
    if (target.type !== 'name' || target !== first) this.#fail('assignment');
    const operator = this.#token.slice(0, -1);
    if (operator === '') this.finished.length = mark;
    this.#advance();
    const value = this.#nested(() => this.#assignment());
    return this.#finish(mark, { type: 'assign', target, operator, value, at: this.#at });
  }

  #conditional(): Expression {
    const mark = this.finished.length;
    const test = this.#binary(0);
    if (!this.#take('?')) return test;
    this.#guard(mark, (rest) => ({ type: 'conditional', test, yes: rest, no: ZERO }));
    if (this.#token === '' || this.#token === ':') this.#fail('branch');
    const yes = this.#nested(() => this.#comma());
    this.#guard(mark, (rest) => ({ type: 'conditional', test, yes, no: rest }));
    if (!this.#take(':')) this.#fail('colon');
    if (this.#token === '') this.#fail('branch');
    return { type: 'conditional', test, yes, no: this.#nested(() => this.#conditional()) };
  }

  #binary(lowest: number): Expression {
    const mark = this.finished.length;
    let first = this.#finish(mark, this.#power());
    for (let level = PRECEDENCE.get(this.#token) ?? -1; level >= lowest; level = PRECEDENCE.get(this.#token) ?? -1) {
      const rest = [];
      while (PRECEDENCE.get(this.#token) === level) {
        const operator = this.#token;
        if (operator === '&&' || operator === '||') {
          const left = this.finished[mark] as Expression;
          this.#guard(mark, (operand) => ({ type: 'chain', first: left, rest: [{ operator, operand, at: 0 }] }));
        }
        this.#advance();
        rest.push({ operator, at: this.#at, operand: this.#binary(level + 1) });
        this.#finish(mark, { type: 'chain', first, rest });
      }
      first = { type: 'chain', first, rest };
    }
    return first;
  }

  #power(): Expression {
    const first = this.#unary();
    if (!this.#take('**')) return first;
    return {
      type: 'chain',
      first,
      rest: [{ operator: '**', operand: this.#nested(() => this.#power()), at: this.#at }],
    };
  }

  #unary(): Expression {
    const operator = this.#token;
    if (operator.length === 1 && '!~-+'.includes(operator)) {
      this.#advance();
      return { type: 'unary', operator, operand: this.#nested(() => this.#unary()) };
    }
    if (this.#take('++x') || this.#take('--x')) {
      const target = this.#operand as Name;
      this.#advance();
      if (this.#token === '++' || this.#token === '--') this.#fail('increment');
      return { type: 'increment', target, step: operator === '++x' ? 1 : -1, prefix: true };
    }
    if (this.#take('(')) {
      const inner = this.#nested(() => this.#comma());
      if (!this.#take(')')) this.#fail('open-parenthesis');
      return inner;
    }
    const operand = this.#operand ?? this.#fail('operand');
    this.#advance();
    const step = this.#take('++') ? 1 : this.#take('--') ? -1 : 0;
    return step === 0 ? operand : { type: 'increment', target: operand as Name, step, prefix: false };
  }
}

export function parseArithmetic(text: Bytes, plain = false): Expression {
  const parser = new ExpressionParser(text, plain);
  try {
    return parser.parse();
  } catch (error) {
    if (error instanceof ArithmeticSyntaxError) {
      let rest: Link[] = [];
      const all = (): Expression => ({ type: 'chain', first: ZERO, rest: rest.reverse() });
      for (const item of parser.finished.reverse()) {
        if (typeof item === 'function') rest = [{ operator: ',', operand: item(all()), at: 0 }];
        else rest.push({ operator: ',', operand: item, at: 0 });
      }
      error.before = all();
    }
    throw error;
  }
}
