import { checkLimit } from '../../../limits.ts';
import { Code } from './code.ts';
import type { Lexer, Token } from './lexer.ts';

/** A token that the grammar does not allow. */
export class Unexpected {}

/** A statement prints an expression only if it is a `value`. */
type Outcome = 'value' | 'assignment' | 'void' | 'array';

const NOT = 3;
const COMPARISON = 4;
const ASSIGNMENT = 5;
const NEGATION = 9;
const LEVELS = new Map(
  ['', '||', '&&', '', '< <= == != >= >', '', '+ -', '* / %', '^'].flatMap((types, level) =>
    types.split(' ').map((type) => [type, level]),
  ),
);

/** Emits code as it parses. */
export class ExpressionParser {
  protected code = new Code();
  #depth = 0;

  constructor(
    protected readonly lexer: Lexer,
    private readonly isVoid: (name: string) => boolean,
  ) {}

  protected expect(type: string): Token {
    if (!this.lexer.is(type)) throw new Unexpected();
    return this.lexer.take();
  }

  protected nested<T>(parse: () => T): T {
    checkLimit('syntax depth', ++this.#depth);
    try {
      return parse();
    } finally {
      this.#depth--;
    }
  }

  /** `complaint` is for the call of a void function. */
  protected value(complaint: string, lowest = 1): void {
    if (this.expression(lowest) === 'void') this.lexer.error(complaint);
  }

  protected expression(lowest = 1, isArgument = false): Outcome {
    return this.nested(() => {
      let outcome = this.#operand(isArgument);
      for (let level = 0; outcome !== 'array' && (level = LEVELS.get(this.lexer.token.type) ?? 0) >= lowest; ) {
        this.#binary(this.lexer.take().type, level, outcome);
        outcome = 'value';
      }
      return outcome;
    });
  }

  #binary(operator: string, level: number, left: Outcome): void {
    const { code } = this;
    const complaint = `void expression with ${level === COMPARISON ? 'comparison' : operator}`;
    const right = (): void => this.value(complaint, operator === '^' ? level : level + 1);
    if (left === 'void') this.lexer.error(complaint);
    if (operator === '&&') {
      const test = (): ReturnType<Code['emit']> => {
        code.emit('duplicate');
        const jump = code.emit('jumpIfZero');
        code.emit('pop');
        return jump;
      };
      const first = test();
      right();
      const second = test();
      code.emit('small', '1');
      code.land([first, second]);
    } else if (operator === '||') {
      const first = code.emit('jumpUnlessZero');
      right();
      const second = code.emit('jumpUnlessZero');
      code.emit('small', '0');
      const done = code.emit('jump');
      code.land([first, second]);
      code.emit('small', '1');
      code.land([done]);
    } else {
      right();
      code.emit(level === COMPARISON ? 'compare' : 'arithmetic', operator);
    }
  }

  #operand(isArgument: boolean): Outcome {
    const { lexer, code } = this;
    const { type, text } = lexer.token;
    if (type === 'name' || type === 'scale') return this.#named(lexer.take().text, isArgument);
    if (!['number', '-', '!', '(', '++', '--', 'length', 'sqrt', 'read'].includes(type)) throw new Unexpected();
    lexer.take();
    if (type === 'number') {
      if (text === '0' || text === '1') code.emit('small', text);
      else code.emit('number', text, 0, text.length);
    } else if (type === '-' || type === '!') {
      this.value(`void expression with ${type === '-' ? 'unary -' : '!'}`, type === '-' ? NEGATION : NOT);
      code.emit(type === '-' ? 'negate' : 'not');
    } else if (type === '(') {
      this.value('void expression in parenthesis');
      this.expect(')');
    } else if (type === '++' || type === '--') {
      const name = this.expect(lexer.is('scale') ? 'scale' : 'name').text;
      const place = lexer.accept('[') ? this.#subscript(name) : name;
      if (place !== name) code.emit('duplicate');
      code.emit(type === '++' ? 'increment' : 'decrement', place);
      code.emit('load', place);
    } else this.#builtin(type);
    return 'value';
  }

  #builtin(name: string): void {
    this.expect('(');
    if (name !== 'read') this.value(`void expression in ${name}()`);
    this.expect(')');
    this.code.emit('builtin', name);
  }

  #subscript(name: string): string {
    this.value('void expression as subscript');
    this.expect(']');
    return `${name}[]`;
  }

  #named(name: string, isArgument: boolean): Outcome {
    const { lexer, code } = this;
    if (lexer.is('(')) {
      if (name !== 'scale') return this.#call(name);
      this.#builtin(name);
      return 'value';
    }
    const isElement = lexer.accept('[');
    if (isElement && isArgument && lexer.accept(']')) {
      code.emit('array', `${name}[]`, 0, 1);
      return 'array';
    }
    const place = isElement ? this.#subscript(name) : name;
    const { type } = lexer.token;
    const steps = type === '++' || type === '--';
    const updates = /^[-+*/%^]=$/.test(type);
    if (isElement && (steps || updates)) code.emit('duplicate');
    if (type !== '=') code.emit('load', place);
    if (!steps && !updates && type !== '=') return 'value';
    lexer.take();
    if (steps) {
      if (isElement) code.emit('exchange');
      code.emit(type === '++' ? 'increment' : 'decrement', place);
      return 'value';
    }
    this.value('Assignment of a void expression', ASSIGNMENT);
    if (updates) code.emit('arithmetic', type[0]);
    code.emit('store', place);
    return 'assignment';
  }

  #call(name: string): Outcome {
    const { lexer } = this;
    let count = 0;
    for (lexer.take(); count === 0 ? !lexer.is(')') : lexer.accept(','); count++) {
      if (this.expression(1, true) === 'void') lexer.error('void argument');
    }
    this.expect(')');
    this.code.emit('call', name, count, count);
    return this.isVoid(name) ? 'void' : 'value';
  }
}
