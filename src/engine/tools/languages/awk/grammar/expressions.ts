import { checkLimit } from '../../../../limits.ts';
import { compileRegex, RegexError } from '../../../../pattern/regex.ts';
import { parseConstant } from '../values.ts';
import type { Lexer } from './lexer.ts';
import {
  type Arithmetic,
  type BuiltinName,
  type Comparison,
  constant,
  type Expression,
  isAssignable,
  type Location,
  SIGNATURES,
  variable,
  WHOLE_RECORD,
} from './tree.ts';

const CONDITIONAL = 1;
const MATCH = 5;
const COMPARISON = 6;
const PIPE = 7;
const CONCATENATION = 8;
const SUM = 9;
const UNARY = 11;

const LEVELS = new Map(
  ['', '?', '||', '&&', 'in', '~ !~', '< <= == != >= >', '| |&', '', '+ -', '* / %', '', '^'].flatMap((types, level) =>
    types.split(' ').map((type) => [type, level]),
  ),
);
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '^=']);
const OPERAND_STARTS = new Set('name call builtin number string $ ( ! ++ -- @ getline'.split(' '));
const PREFIXES = new Map<string, 'not' | 'negate' | 'plus'>([
  ['!', 'not'],
  ['-', 'negate'],
  ['+', 'plus'],
]);

/** Where each global variable is used, to be checked once all functions are known. */
export type Uses = Map<string, Location[]>;

export class ExpressionParser {
  /** The parameters of the function that is being read. */
  protected parameters: string[] | undefined;
  /** Among the arguments of `print`, `>` and `|` redirect. */
  protected printing = false;
  #depth = 0;

  constructor(
    protected readonly lexer: Lexer,
    protected readonly uses: Uses,
    private readonly functions: ReadonlyMap<string, unknown>,
    private readonly utf8: boolean,
  ) {}

  /** Bounds the height of the tree. */
  protected nested<T>(parse: () => T): T {
    const depth = this.#depth;
    checkLimit('syntax depth', ++this.#depth);
    const result = parse();
    this.#depth = depth;
    return result;
  }

  protected expression(lowest = CONDITIONAL): Expression {
    return this.nested(() => this.#operators(this.#unary(), lowest));
  }

  /** What may follow `>` or `|` in a `print`. */
  protected redirectionTarget(): Expression {
    return this.expression(CONCATENATION);
  }

  #operators(first: Expression, lowest: number): Expression {
    const { lexer } = this;
    for (let left = first; ; ) {
      const { type } = lexer.token;
      // gawk reads `a && b = 1` as `a && (b = 1)`, but refuses `a + b = 1`.
      if (ASSIGNMENTS.has(type) && isAssignable(left) && lowest <= PIPE) {
        lexer.advance();
        const operator = type === '=' ? undefined : (type[0] as Arithmetic);
        left = { kind: 'assignment', operator, operands: [this.expression(), left] };
        continue;
      }
      const level = OPERAND_STARTS.has(type) ? CONCATENATION : (LEVELS.get(type) ?? 0);
      if (level < lowest || (this.printing && (type === '>' || level === PIPE))) return left;
      if (level === CONCATENATION && left.kind === 'concatenation') left.operands.push(this.expression(SUM));
      else {
        checkLimit('syntax depth', ++this.#depth);
        left = this.#binary(left, type, level);
      }
    }
  }

  #binary(left: Expression, type: string, level: number): Expression {
    const { lexer } = this;
    if (level === CONCATENATION) return { kind: 'concatenation', operands: [left, this.expression(SUM)] };
    lexer.advance();
    if (type === 'in') {
      const array = this.reference();
      if ((LEVELS.get(lexer.token.type) ?? 0) >= SUM) lexer.unexpected();
      return { kind: 'in', operands: [left, array] };
    }
    if (level === PIPE) {
      lexer.expect('getline');
      return { kind: 'getline', from: type as '|' | '|&', operands: [left, this.#getlineTarget()] };
    }
    if (type === '?') {
      const consequent = this.expression();
      lexer.expect(':');
      return { kind: 'conditional', operands: [left, consequent, this.expression()] };
    }
    const right = this.expression(type === '^' ? level : level + 1);
    const operands: [Expression, Expression] = [left, right];
    if (level === MATCH) {
      if (left.kind === 'regex' && !left.typed) lexer.warn("regular expression on left of `~' or `!~' operator");
      return type === '~' ? { kind: 'match', operands } : { kind: 'not', operands: [{ kind: 'match', operands }] };
    }
    if (level < MATCH) return { kind: type === '&&' ? 'and' : 'or', operands };
    if (level === COMPARISON) {
      if (LEVELS.get(lexer.token.type) === COMPARISON && !(this.printing && lexer.is('>'))) lexer.unexpected();
      return { kind: 'comparison', operator: type as Comparison, operands };
    }
    if ((type === '/' || type === '%') && right.kind === 'constant' && right.value === 0) {
      lexer.error(`division by zero attempted${type === '%' ? " in `%'" : ''}`);
    }
    return { kind: 'arithmetic', operator: type as Arithmetic, operands };
  }

  #unary(): Expression {
    const kind = PREFIXES.get(this.lexer.token.type);
    if (!kind) return this.#postfix(this.primary());
    this.lexer.advance();
    return { kind, operands: [this.expression(UNARY)] };
  }

  #postfix(operand: Expression): Expression {
    const { lexer } = this;
    if (!isAssignable(operand) || !(lexer.is('++') || lexer.is('--'))) return operand;
    return { kind: 'increment', step: lexer.advance().type === '++' ? 1 : -1, postfix: true, operands: [operand] };
  }

  protected primary(): Expression {
    const { lexer } = this;
    const { type } = lexer.token;
    switch (type) {
      case 'number':
        return constant(parseConstant(lexer.advance().text));
      case 'string':
        return constant(lexer.advance().text);
      case '/':
      case '/=':
        return this.#regex(false);
      case 'name':
      case '$':
        return this.#target();
      case '++':
      case '--':
        lexer.advance();
        return { kind: 'increment', step: type === '++' ? 1 : -1, postfix: false, operands: [this.#target()] };
      case '(':
        return this.#parenthesized();
      case 'builtin':
        return this.#builtin();
      case 'call':
        return this.#call(false);
      case '@':
        lexer.advance();
        if (/^(load|namespace)$/.test(lexer.token.text))
          lexer.fail(`@${lexer.token.text} is not supported in Shellscope`);
        return lexer.is('/') || lexer.is('/=') ? this.#regex(true) : this.#call(true);
      case 'getline': {
        lexer.advance();
        const target = this.#getlineTarget();
        if (!lexer.accept('<')) return { kind: 'getline', from: undefined, operands: [constant(''), target] };
        return { kind: 'getline', from: '<', operands: [this.expression(SUM), target] };
      }
      default:
        return lexer.unexpected();
    }
  }

  #regex(typed: boolean): Expression {
    const { location } = this.lexer;
    const source = this.lexer.regex();
    try {
      compileRegex(source, { syntax: 'awk', utf8: this.utf8 });
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      this.lexer.error(`${error.message}: /${source}/`, 'error: ', location);
    }
    return { kind: 'regex', source, typed, operands: [] };
  }

  #target(): Expression {
    if (!this.lexer.accept('$')) return this.reference();
    const index = this.nested(() => (PREFIXES.has(this.lexer.token.type) ? this.#unary() : this.primary()));
    return { kind: 'field', operands: [index] };
  }

  #getlineTarget(): Expression {
    return this.lexer.is('name') || this.lexer.is('$') ? this.#target() : WHOLE_RECORD;
  }

  /** A name with any number of subscripts. */
  protected reference(): Expression {
    const { lexer } = this;
    const { location } = lexer;
    const name = lexer.expect('name').text;
    if (!this.parameters?.includes(name)) {
      if (!this.uses.has(name)) this.uses.set(name, []);
      this.uses.get(name)?.push(location);
    }
    let result = variable(name);
    for (let count = 1; lexer.accept('['); count++) {
      checkLimit('syntax depth', this.#depth + count);
      const operands = this.#enclosedList();
      lexer.expect(']');
      const subscript: Expression = operands.length > 1 ? { kind: 'list', operands } : (operands[0] as Expression);
      result = { kind: 'element', operands: [result, subscript] };
    }
    return result;
  }

  protected list(): Expression[] {
    const list = [this.expression()];
    while (this.lexer.accept(',')) list.push(this.expression());
    return list;
  }

  #enclosedList(): Expression[] {
    const { printing } = this;
    this.printing = false;
    const list = this.list();
    this.printing = printing;
    return list;
  }

  #parenthesized(): Expression {
    const { lexer } = this;
    lexer.advance();
    const operands = this.#enclosedList();
    lexer.expect(')');
    if (operands.length === 1) return { kind: 'group', operands: operands as [Expression] };
    // `(a, b) in c` is one operand, so it binds tighter than any operator before it.
    if (lexer.accept('in')) return { kind: 'in', operands: [{ kind: 'list', operands }, this.reference()] };
    const endsPrint = this.printing && [';', '\n', '}', '>', '>>', '|', '|&', ')'].includes(lexer.token.type);
    return endsPrint ? { kind: 'list', operands } : lexer.unexpected();
  }

  /** Stops at the closing parenthesis, where gawk points for a wrong argument. */
  #arguments(): Expression[] {
    this.lexer.expect('(');
    const operands = this.lexer.is(')') ? [] : this.#enclosedList();
    return this.lexer.is(')') ? operands : this.lexer.unexpected();
  }

  #call(indirect: boolean): Expression {
    const name = this.lexer.expect('call').text;
    const isVariable = this.parameters?.includes(name) || (this.uses.has(name) && !this.functions.has(name));
    if (!indirect && isVariable) this.lexer.error(`attempt to use non-function \`${name}' in function call`);
    const operands = this.#arguments();
    this.lexer.advance();
    return { kind: 'call', name, indirect, operands };
  }

  #builtin(): Expression {
    const { lexer } = this;
    const name = lexer.advance().text as BuiltinName;
    if (name === 'length' && !lexer.is('(')) return { kind: 'builtin', name, operands: [] };
    const operands = this.#arguments();
    const [required, parameters] = SIGNATURES[name];
    if (operands.length < required || (operands.length > parameters.length && parameters !== 'v*')) {
      lexer.fail(`${operands.length} is invalid as number of arguments for ${name}`);
    }
    const target = operands[2];
    if (parameters[2] === 't' && target && !isAssignable(target) && target.kind !== 'constant') {
      lexer.fail(`${name} third parameter is not a changeable object`);
    }
    lexer.advance();
    return { kind: 'builtin', name, operands };
  }
}
