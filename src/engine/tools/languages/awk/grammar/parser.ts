import type { Escapes } from './escapes.ts';
import { ExpressionParser, type Uses } from './expressions.ts';
import { type Diagnostics, Lexer, ParseFailure, type Source } from './lexer.ts';
import { constant, type Expression, type Phase, type Program, type Redirection, type Statement } from './tree.ts';

const SPECIAL_VARIABLES = new Set(
  `ARGC ARGIND ARGV CONVFMT ENVIRON ERRNO FIELDWIDTHS FILENAME FNR FPAT FS IGNORECASE NF NR OFMT OFS ORS PROCINFO
  RLENGTH RS RSTART RT SUBSEP SYMTAB FUNCTAB`.split(/\s+/),
);
const PHASES = new Set(['BEGIN', 'END', 'BEGINFILE', 'ENDFILE']);
const REDIRECTIONS = new Set(['>', '>>', '|', '|&']);
const STATEMENT_ENDS = new Set([';', '\n', '}']);

class Parser extends ExpressionParser {
  #phase: Phase | undefined;
  #loops = 0;
  #switches = 0;

  items(program: Program): void {
    const { lexer } = this;
    for (lexer.skipNewlines(); !lexer.is('end'); lexer.skipNewlines()) {
      if (lexer.accept('function')) this.#function(program);
      else if (lexer.is(';')) lexer.error('each rule must have a pattern or an action part', '');
      else if (PHASES.has(lexer.token.type)) this.#phaseRule(program);
      else this.#rule(program);
      lexer.skipNewlines();
      lexer.accept(';');
    }
  }

  #phaseRule(program: Program): void {
    const { lexer } = this;
    const phase = lexer.advance().type as Phase;
    this.#phase = phase;
    if (lexer.is('\n') || lexer.is(';')) {
      lexer.skipNewlines();
      lexer.error(`${phase} blocks must have an action part`, '');
    } else program.phases[phase].push(this.#block());
    this.#phase = undefined;
  }

  #rule(program: Program): void {
    const { lexer } = this;
    const { location } = lexer;
    const pattern = lexer.is('{') ? undefined : this.expression();
    const until = pattern && lexer.accept(',') ? this.expression() : undefined;
    if (!lexer.is('{') && !lexer.is('\n') && !lexer.is(';')) lexer.unexpected();
    const action: Statement = lexer.is('{') ? this.#block() : { kind: 'print', operands: [], location };
    program.rules.push({ location, pattern, until, action });
  }

  #function(program: Program): void {
    const { lexer } = this;
    if (lexer.is('builtin')) lexer.fail(`\`${lexer.token.text}' is a built-in function, it cannot be redefined`);
    const name = lexer.expect(lexer.is('call') ? 'call' : 'name').text;
    if (program.functions.has(name) || SPECIAL_VARIABLES.has(name) || this.uses.has(name)) {
      lexer.error(`function name \`${name}' previously defined`);
    }
    const parameters: string[] = [];
    const complain = (message: string): void => lexer.error(`function \`${name}': ${message}`);
    lexer.expect('(');
    while (parameters.length === 0 ? !lexer.is(')') : lexer.accept(',')) {
      const parameter = lexer.expect('name').text;
      const earlier = parameters.indexOf(parameter) + 1;
      parameters.push(parameter);
      if (parameter === name) complain('cannot use function name as parameter name');
      else if (SPECIAL_VARIABLES.has(parameter)) {
        complain(`cannot use special variable \`${parameter}' as a function parameter`);
      } else if (earlier)
        complain(`parameter #${parameters.length}, \`${parameter}', duplicates parameter #${earlier}`);
    }
    lexer.expect(')');
    lexer.skipNewlines();
    this.parameters = parameters;
    // It is known inside its own body.
    const definition = { parameters, body: { kind: 'block', body: [], location: lexer.location } as Statement };
    program.functions.set(name, definition);
    definition.body = this.#block();
    this.parameters = undefined;
  }

  #block(): Statement {
    const { location } = this.lexer;
    this.lexer.expect('{');
    const body = this.#statements();
    this.lexer.expect('}');
    return { kind: 'block', body, location };
  }

  #statements(): Statement[] {
    const body: Statement[] = [];
    while (!['}', 'case', 'default'].includes(this.lexer.token.type)) body.push(this.#statement());
    return body;
  }

  #statement(): Statement {
    this.lexer.skipNewlines();
    const statement = this.nested(() => this.#compound() ?? this.#terminated());
    this.lexer.skipNewlines();
    return statement;
  }

  #condition(): Expression {
    this.lexer.expect('(');
    const condition = this.expression();
    this.lexer.expect(')');
    return condition;
  }

  #loopBody(): Statement {
    this.#loops++;
    const body = this.#statement();
    this.#loops--;
    return body;
  }

  #compound(): Statement | undefined {
    const { lexer } = this;
    const { location } = lexer;
    if (lexer.is('{')) return this.#block();
    if (lexer.accept(';')) return { kind: 'block', body: [], location };
    if (lexer.accept('if')) {
      const condition = this.#condition();
      const consequent = this.#statement();
      const alternative = lexer.accept('else') ? this.#statement() : undefined;
      return { kind: 'if', condition, consequent, alternative, location };
    }
    if (lexer.accept('while')) {
      return { kind: 'loop', testFirst: true, condition: this.#condition(), body: this.#loopBody(), location };
    }
    if (lexer.accept('do')) {
      const body = this.#loopBody();
      lexer.expect('while');
      return { kind: 'loop', testFirst: false, condition: this.#condition(), body, location };
    }
    if (lexer.is('for')) return this.#for();
    return lexer.is('switch') ? this.#switch() : undefined;
  }

  #for(): Statement {
    const { lexer } = this;
    const { location } = lexer;
    lexer.advance();
    lexer.expect('(');
    const start = lexer.is(';') ? undefined : this.#simple();
    if (start?.kind === 'expression' && start.expression.kind === 'in') {
      const [variable, array] = start.expression.operands;
      if (variable.kind === 'variable' && lexer.accept(')')) {
        return { kind: 'for-in', variable, array, body: this.#loopBody(), location };
      }
    }
    lexer.expect(';');
    lexer.skipNewlines();
    const condition = lexer.is(';') ? undefined : this.expression();
    lexer.expect(';');
    lexer.skipNewlines();
    const step = lexer.is(')') ? undefined : this.#simple();
    lexer.expect(')');
    return { kind: 'loop', testFirst: true, start, condition, step, body: this.#loopBody(), location };
  }

  #caseLabel(): Expression {
    const { lexer } = this;
    if (lexer.accept('-')) return constant(-Number(lexer.expect('number').text));
    if (lexer.accept('+')) return constant(Number(lexer.expect('number').text));
    return ['number', 'string', '/', '/=', '@'].includes(lexer.token.type) ? this.primary() : lexer.unexpected();
  }

  #switch(): Statement {
    const { lexer } = this;
    const { location } = lexer;
    lexer.advance();
    const subject = this.#condition();
    const cases: { label: Expression | undefined; body: Statement[] }[] = [];
    const seen = new Set<string | undefined>();
    lexer.skipNewlines();
    lexer.expect('{');
    this.#switches++;
    while (!lexer.accept('}')) {
      const label = lexer.accept('default') ? undefined : lexer.expect('case') && this.#caseLabel();
      const value = label?.kind === 'constant' ? String(label.value) : undefined;
      if (!label && seen.has(value)) lexer.error("duplicate `default' detected in switch body");
      else if (value !== undefined && seen.has(value)) lexer.error(`duplicate case values in switch body: ${value}`);
      if (!label || value !== undefined) seen.add(value);
      lexer.expect(':');
      cases.push({ label, body: this.#statements() });
    }
    this.#switches--;
    return { kind: 'switch', subject, cases, location };
  }

  #terminated(): Statement {
    const { lexer } = this;
    const statement = this.#jump() ?? this.#simple();
    if (!STATEMENT_ENDS.has(lexer.token.type)) lexer.unexpected();
    lexer.accept(';');
    return statement;
  }

  #jump(): Statement | undefined {
    const { lexer } = this;
    const { location } = lexer;
    const kind = lexer.token.type;
    if (kind === 'exit' || kind === 'return') {
      if (kind === 'return' && !this.parameters) lexer.fail("`return' used outside function context");
      lexer.advance();
      return { kind, value: STATEMENT_ENDS.has(lexer.token.type) ? undefined : this.expression(), location };
    }
    if (kind === 'next' || kind === 'nextfile') {
      const allowed = !this.#phase || (kind === 'nextfile' && this.#phase === 'BEGINFILE');
      if (!allowed) lexer.error(`\`${kind}' used in ${this.#phase} action`);
    } else if (kind !== 'break' && kind !== 'continue') return undefined;
    else if (this.#loops === 0 && (kind === 'continue' || this.#switches === 0)) {
      // gawk says this twice.
      const message = `\`${kind}' is not allowed outside a loop${kind === 'break' ? ' or switch' : ''}`;
      lexer.error(message);
      lexer.error(message);
    }
    lexer.advance();
    return { kind, location };
  }

  #simple(): Statement {
    const { lexer } = this;
    const { location } = lexer;
    if (lexer.is('print') || lexer.is('printf')) return this.#print();
    if (!lexer.accept('delete')) return { kind: 'expression', expression: this.expression(), location };
    const parenthesized = lexer.accept('(');
    const target = this.reference();
    if (parenthesized) lexer.expect(')');
    return { kind: 'delete', target, location };
  }

  #print(): Statement {
    const { lexer } = this;
    const { location } = lexer;
    const kind = lexer.advance().type as 'print' | 'printf';
    const { type } = lexer.token;
    this.printing = true;
    const list = STATEMENT_ENDS.has(type) || REDIRECTIONS.has(type) || type === ')' ? [] : this.list();
    this.printing = false;
    const operands = list.length === 1 && list[0]?.kind === 'list' ? list[0].operands : list;
    if (!REDIRECTIONS.has(lexer.token.type)) return { kind, operands, location };
    const operator = lexer.advance().type as Redirection;
    return { kind, operands, redirection: { operator, target: this.redirectionTarget() }, location };
  }
}

function checkUses({ functions }: Program, uses: Uses, diagnostics: Diagnostics): void {
  for (const [name, locations] of uses) {
    if (!functions.has(name)) continue;
    diagnostics.failed = true;
    for (const location of locations)
      diagnostics.messages.push(
        `${location}: error: function \`${name}' called with space between name and \`(',\nor used as a variable or an array`,
      );
  }
}

/** The program can run only if the diagnostics have not `failed`. */
export function parseProgram(sources: Source[], escapes: Escapes, utf8: boolean): Diagnostics & { program: Program } {
  const program: Program = {
    phases: { BEGIN: [], END: [], BEGINFILE: [], ENDFILE: [] },
    rules: [],
    functions: new Map(),
  };
  const diagnostics: Diagnostics = { messages: [], failed: false };
  const uses: Uses = new Map();
  try {
    for (const source of sources)
      new Parser(new Lexer(source, diagnostics, escapes), uses, program.functions, utf8).items(program);
    if (!diagnostics.failed) checkUses(program, uses, diagnostics);
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error;
  }
  return { ...diagnostics, program };
}
