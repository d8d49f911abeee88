import { LIMITS } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { Code, Definition, Instruction } from './code.ts';
import { ExpressionParser, Unexpected } from './expressions.ts';

/** `quit` ends bc when it is read, not when it would run. */
export class Quit {}

/** What bc reads before it runs anything: a line of statements, or a function. */
export type Item = Code | Definition;

const STARTS = new Set(
  'name number string scale length sqrt read - ! ( ++ -- { if while for break continue return print halt quit limits warranty'.split(
    ' ',
  ),
);
const ESCAPES: Record<string, Bytes> = { a: '\x07', b: '\b', f: '\f', n: '\n', q: '"', r: '\r', t: '\t', '\\': '\\' };
/** After a syntax error, others go unreported until this many tokens have fitted. */
const QUIET_TOKENS = 3;
export const MAX_SUBSCRIPT = 2 ** 24 - 1;
const NOTICES: Record<string, Bytes> = {
  limits:
    `BC_BASE_MAX     = ${2 ** 31 - 1}\nBC_DIM_MAX      = ${MAX_SUBSCRIPT}\nBC_SCALE_MAX    = ${LIMITS['number length']}\n` +
    `BC_STRING_MAX   = ${LIMITS['string size']}\n`,
  warranty: 'This bc is part of Shellscope, which comes without any warranty.\n',
};

/** Reads one item. If the lexer has messages afterwards, the item must not run. */
export class Parser extends ExpressionParser {
  #definition: Definition | undefined;
  #loop: { breaks: Instruction[]; next: number } | undefined;
  #quietUntil = 0;

  /** Gives undefined at the end of the input. */
  item(): Item | undefined {
    const { lexer } = this;
    if (lexer.is('end')) return undefined;
    if (lexer.is('define') && this.#attempt(() => this.#define(), '\n')) return this.#definition;
    this.#statements('\n');
    return this.#definition ?? this.code;
  }

  /** On a syntax error, skips to where a statement can start, or to `stop`. */
  #attempt(parse: () => void, stop?: string): boolean {
    const { lexer } = this;
    try {
      parse();
      return true;
    } catch (error) {
      if (!(error instanceof Unexpected)) throw error;
      if (lexer.count >= this.#quietUntil) lexer.error('syntax error');
      while (!STARTS.has(lexer.token.type) && !lexer.is('end') && lexer.token.type !== stop) lexer.take();
      this.#quietUntil = lexer.count + QUIET_TOKENS;
      return false;
    }
  }

  #statements(closer: '\n' | '}'): void {
    const { lexer } = this;
    const statement = (): void => {
      this.#statement();
      if (!lexer.is(';') && !lexer.is('\n') && !lexer.is(closer)) throw new Unexpected();
    };
    while (!lexer.accept(closer)) {
      if (lexer.accept(';') || lexer.accept('\n')) continue;
      if (!this.#attempt(statement, closer === '\n' ? closer : undefined) && lexer.is('end')) return;
    }
  }

  #names(mayBeReferences: boolean): string[] {
    const { lexer } = this;
    const names: string[] = [];
    do {
      const star = mayBeReferences && (lexer.accept('*') || lexer.accept('&')) ? '*' : '';
      const name = this.expect('name').text;
      const isArray = star ? this.expect('[') : lexer.accept('[');
      if (isArray) this.expect(']');
      names.push(isArray ? `${star}${name}[]` : name);
    } while (lexer.accept(','));
    return names;
  }

  #define(): void {
    const { lexer, code } = this;
    lexer.take();
    const isVoid = lexer.accept('void');
    const definition: Definition = { name: this.expect('name').text, parameters: [], autos: [], isVoid, code };
    this.expect('(');
    if (!lexer.is(')')) definition.parameters = this.#names(true);
    this.expect(')');
    while (lexer.accept('\n'));
    this.expect('{');
    while (lexer.accept('\n'));
    if (lexer.accept('auto')) {
      definition.autos = this.#names(false);
      this.expect(lexer.is(';') ? ';' : '\n');
    }
    const { parameters, autos } = definition;
    if (new Set(parameters).size < parameters.length) lexer.error('duplicate parameter names');
    if (new Set(autos).size < autos.length) lexer.error('duplicate auto variable names');
    if (autos.some((name) => parameters.includes(name))) lexer.error('variable in both parameter and auto lists');
    this.#definition = definition;
    this.#statements('}');
    code.emit('small', '0');
    code.emit('return');
  }

  #statement(): void {
    const { lexer, code } = this;
    const { type, text } = lexer.token;
    if (type === 'quit') throw new Quit();
    if (!STARTS.has(type)) throw new Unexpected();
    if (lexer.accept('{')) this.nested(() => this.#statements('}'));
    else if (lexer.accept('string')) code.emit('printText', text, 0, text.length);
    else if (lexer.accept('limits') || lexer.accept('warranty')) code.emit('printText', NOTICES[type]);
    else if (lexer.accept('halt')) code.emit('halt');
    else if (lexer.accept('print')) this.#print();
    else if (lexer.accept('if')) this.#if();
    else if (lexer.accept('while')) this.#while();
    else if (lexer.accept('for')) this.#for();
    else if (lexer.accept('return')) this.#return();
    else if (lexer.accept('break') || lexer.accept('continue')) {
      const jump = code.emit('jump', '', this.#loop?.next);
      if (!this.#loop) lexer.error(type === 'break' ? 'Break outside a for/while' : 'Continue outside a for');
      else if (type === 'break') this.#loop.breaks.push(jump);
    } else code.emit(this.expression() === 'value' ? 'printLine' : 'pop');
  }

  #print(): void {
    const { lexer, code } = this;
    do {
      if (lexer.is('string')) {
        const { text } = lexer.take();
        const expanded = text.replace(/\\(.?)/gs, (_, char: Bytes) => ESCAPES[char] ?? '');
        code.emit('printText', expanded, 0, text.length);
      } else {
        this.value('void expression in print');
        code.emit('printNumber');
      }
    } while (lexer.accept(','));
  }

  #body(): void {
    this.lexer.accept('\n');
    this.nested(() => this.#statement());
  }

  #condition(): Instruction {
    this.expect('(');
    this.value('void expression');
    this.expect(')');
    return this.code.emit('jumpIfZero');
  }

  #if(): void {
    const { code } = this;
    let skip = this.#condition();
    this.#body();
    if (this.lexer.accept('else')) {
      const done = code.emit('jump');
      code.land([skip]);
      skip = done;
      this.#body();
    }
    code.land([skip]);
  }

  #loopBody(exit: Instruction, next: number): void {
    const outer = this.#loop;
    const loop = { breaks: [exit], next };
    this.#loop = loop;
    this.#body();
    this.#loop = outer;
    this.code.emit('jump', '', next);
    this.code.land(loop.breaks);
  }

  #while(): void {
    const test = this.code.here;
    this.#loopBody(this.#condition(), test);
  }

  #for(): void {
    const { lexer, code } = this;
    const clause = (closer: string): boolean => {
      const present = !lexer.is(closer);
      if (present) this.value('void expression in for');
      this.expect(closer);
      return present;
    };
    this.expect('(');
    if (clause(';')) code.emit('pop');
    const test = code.here;
    if (!clause(';')) code.emit('small', '1');
    const enter = code.emit('jumpUnlessZero');
    const exit = code.emit('jump');
    const next = code.here;
    if (clause(')')) code.emit('pop');
    code.emit('jump', '', test);
    code.land([enter]);
    this.#loopBody(exit, next);
  }

  #return(): void {
    const { lexer, code } = this;
    const hasValue = STARTS.has(lexer.token.type);
    if (hasValue) this.value('return requires non-void expression');
    else code.emit('small', '0');
    if (!this.#definition) lexer.error('Return outside of a function.');
    else if (hasValue && this.#definition.isVoid) lexer.error('Return expression in a void function.');
    code.emit('return');
  }
}
