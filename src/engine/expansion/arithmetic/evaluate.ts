import type { Bytes } from '../../text/bytes.ts';
import { add, type Integer, plainNumber } from '../../text/integer.ts';
import { Memo } from '../../text/memo.ts';
import type { ArithmeticTrace } from '../../trace/events.ts';
import type { Key } from '../../variables/arrays.ts';
import { assign, assignElement, isAssociative } from '../../variables/assign.ts';
import { ArithmeticError, AssignmentError, ShellError } from '../../variables/errors.ts';
import { DYNAMIC, NAMEREF } from '../../variables/variable.ts';
import { type Environment, fail } from '../environment.ts';
import { elementOf, readScalar } from '../parameter/value.ts';
import { OPERATIONS, subtract } from './operators.ts';
import { ArithmeticSyntaxError, type Expression, HOLE, type Link, type Name, parseArithmetic } from './parser.ts';

type Evaluate = (env: Environment) => Integer;

const DEEPEST = 1024;
const LONGEST_NESTED_CHAIN = 8;

// Evaluation is never suspended, so these can serve every shell.
let depth = 0;
let activeTrace: ArithmeticTrace | undefined;

/** An expression compiled to closures. */
export class Arithmetic {
  /** The numbers that stand in the holes of a template, for the next run. */
  readonly holes: number[] = [];
  readonly valid: boolean = true;
  readonly run: Evaluate;

  constructor(private readonly text: Bytes) {
    try {
      this.run = this.#compile(parseArithmetic(text));
    } catch (error) {
      if (!(error instanceof ArithmeticSyntaxError)) throw error;
      this.valid = false;
      const before = this.#compile(error.before);
      this.run = (env) => {
        before(env);
        return this.#fail(env, error.problem, error.at, error.end);
      };
    }
  }

  #quote(start: number, end?: number): Bytes {
    return this.text.slice(start, end).replace(/[^\0-\xff]/g, (hole) => `${this.holes[hole.charCodeAt(0) - HOLE]}`);
  }

  #fail(env: Environment, problem: string, at: number, end?: number): never {
    const command = env.commandName ? `${env.commandName}: ` : '';
    const expression = this.#quote(0, end).replace(/^[ \t]+/, '');
    env.report(`${command}${expression}: ${problem} (error token is "${this.#quote(at, end)}")`);
    throw new ArithmeticError(env.options.posix);
  }

  #compile(node: Expression): Evaluate {
    switch (node.type) {
      case 'number': {
        const { value } = node;
        return () => value;
      }
      case 'hole':
        return () => this.holes[node.index] as number;
      case 'name':
        return this.#name(node);
      case 'unary': {
        const operand = this.#compile(node.operand);
        if (node.operator === '!') return (env) => (operand(env) === 0 ? 1 : 0);
        const from = node.operator === '-' ? 0 : -1;
        return node.operator === '+' ? operand : (env) => subtract(from, operand(env));
      }
      case 'chain':
        return this.#chain(this.#compile(node.first), node.rest);
      case 'conditional': {
        const [test, yes, no] = [this.#compile(node.test), this.#compile(node.yes), this.#compile(node.no)];
        return (env) => (test(env) !== 0 ? yes(env) : no(env));
      }
      case 'assign': {
        const { target, operator, at } = node;
        const value = this.#compile(node.value);
        if (operator === '') {
          return (env) => {
            const result = value(env);
            return write(env, target, keyOf(env, target), result);
          };
        }
        const operation = this.#operation(operator, at);
        return (env) => {
          const key = keyOf(env, target);
          return write(env, target, key, operation(env, this.#read(env, target, key), value(env)));
        };
      }
      case 'increment': {
        const { target, step, prefix } = node;
        return (env) => {
          const key = keyOf(env, target);
          const before = this.#read(env, target, key);
          const result = write(env, target, key, add(before, step));
          return prefix ? result : before;
        };
      }
    }
  }

  #operation(operator: string, at: number): (env: Environment, left: Integer, right: Integer) => Integer {
    const operation = OPERATIONS[operator] as (left: Integer, right: Integer) => Integer;
    if (operator === '**') {
      return (env, left, right) => (right < 0 ? this.#fail(env, 'exponent less than 0', at) : operation(left, right));
    }
    if (operator !== '/' && operator !== '%') return (_env, left, right) => operation(left, right);
    return (env, left, right) => (right === 0 ? this.#fail(env, 'division by 0', at) : operation(left, right));
  }

  #link(left: Evaluate, { operator, operand, at }: Link): Evaluate {
    const right = this.#compile(operand);
    switch (operator) {
      case ',':
        return (env) => {
          left(env);
          return right(env);
        };
      case '&&':
        return (env) => (left(env) !== 0 && right(env) !== 0 ? 1 : 0);
      case '||':
        return (env) => (left(env) !== 0 || right(env) !== 0 ? 1 : 0);
      // The commonest operators get closures of their own, which the JavaScript engine can inline.
      case '+':
        return (env) => add(left(env), right(env));
      case '<':
        return (env) => (left(env) < right(env) ? 1 : 0);
      default: {
        const operation = this.#operation(operator, at);
        return (env) => operation(env, left(env), right(env));
      }
    }
  }

  #chain(first: Evaluate, links: Link[]): Evaluate {
    if (links.length <= LONGEST_NESTED_CHAIN) return links.reduce((left, link) => this.#link(left, link), first);
    // Each link reads its left operand before anything else can run.
    let carried: Integer = 0;
    const steps = [first, ...links.map((link) => this.#link(() => carried, link))];
    return (env) => {
      for (const step of steps) carried = step(env);
      return carried;
    };
  }

  #name(node: Name): Evaluate {
    if (node.subscript !== undefined) return (env) => this.#read(env, node, keyOf(env, node));
    return (env) => this.#read(env, node, undefined);
  }

  #read(env: Environment, { name, subscript, at }: Name, key: Key | undefined): Integer {
    const variable = env.variables.find(name);
    if (key === undefined && variable && !(variable.flags & (NAMEREF | DYNAMIC)) && !activeTrace) {
      const { value } = variable;
      if (typeof value === 'number') return value;
      const plain = typeof value === 'string' ? plainNumber(value) : -1;
      if (plain >= 0) return plain;
    }
    if (subscript === '') return 0;
    const text = key === undefined ? readScalar(env, name) : elementOf(env, name, key);
    if (text === undefined && env.options.nounset && !variable?.assigned) fail(env, `${name}: unbound variable`, true);
    const entry = { name: key === undefined ? name : `${name}[${key}]`, text, value: '', assigned: false };
    activeTrace?.names.push(entry);
    if (depth >= DEEPEST - 1) this.#fail(env, 'expression recursion level exceeded', at);
    depth++;
    try {
      const value = evaluate(env, text ?? '');
      entry.value = `${value}`;
      return value;
    } finally {
      depth--;
    }
  }
}

function keyOf(env: Environment, { name, subscript }: Name): Key | undefined {
  if (subscript === undefined) return undefined;
  if (subscript !== '') return env.expandSubscript(subscript, isAssociative(env.variables, name));
  env.report(`${name}[]: bad array subscript`);
  return '';
}

function write(env: Environment, { name, subscript }: Name, key: Key | undefined, value: Integer): Integer {
  try {
    if (key === undefined) assign(env.variables, name, typeof value === 'number' ? value : `${value}`);
    else assignElement(env.variables, name, subscript as Bytes, key, `${value}`);
  } catch (error) {
    throw error instanceof AssignmentError ? new ArithmeticError() : error;
  }
  activeTrace?.names.push({
    name: key === undefined ? name : `${name}[${key}]`,
    text: undefined,
    value: `${value}`,
    assigned: true,
  });
  return value;
}

const compiled = new Memo((text: Bytes) => new Arithmetic(text));

/** Evaluates text in which `$` has been expanded already. */
export function evaluate(env: Environment, expression: Bytes, traces?: ArithmeticTrace[]): Integer {
  if (!traces) {
    const plain = plainNumber(expression);
    return plain >= 0 ? plain : compiled.get(expression).run(env);
  }
  const outer = activeTrace;
  const trace: ArithmeticTrace = { expression, names: [], result: undefined };
  traces.push(trace);
  activeTrace = trace;
  try {
    const result = evaluate(env, expression);
    trace.result = `${result}`;
    return result;
  } finally {
    activeTrace = outer;
  }
}

/** For a subscript or an integer variable: there, an error abandons the command line even inside `(( ))`. */
export function evaluateStrictly(env: Environment, expression: Bytes): Integer {
  try {
    return evaluate(env, expression);
  } catch (error) {
    throw error instanceof ArithmeticError ? new ShellError(error.fatal) : error;
  }
}
