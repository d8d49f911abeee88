import type { ArithmeticFault } from '../../dialect/problems.ts';
import { isStackOverflow } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { add, type Integer, printedInteger } from '../../text/integer.ts';
import { intern } from '../../text/intern.ts';
import { Memo } from '../../text/memo.ts';
import { shortList } from '../../text/short-list.ts';
import type { ArithmeticTrace, NameTrace } from '../../trace/events.ts';
import type { Key } from '../../variables/arrays.ts';
import { assign, assignElement, isAssociative } from '../../variables/assign.ts';
import { ArithmeticError, AssignmentError, ShellError } from '../../variables/errors.ts';
import { DYNAMIC, NAMEREF } from '../../variables/variable.ts';
import { type Environment, fail } from '../environment.ts';
import { elementOf, readScalar } from '../value.ts';
import { multiply, OPERATIONS, remainder, subtract } from './operators.ts';
import {
  ArithmeticSyntaxError,
  type Expression,
  HOLE,
  type Link,
  type Name,
  parseArithmetic,
  parsePlainValue,
} from './parser.ts';

const RECURSION_LIMIT = 1024;
/** JavaScript's stack may end first. A short circle of names stands at this depth as it would at the deepest. */
const OVERFLOW_REPORTED_AT = RECURSION_LIMIT - 960;
const LONGEST_NESTED_CHAIN = 8;

// Evaluation is never suspended, so these can serve every shell.
let depth = 0;
let activeTrace: ArithmeticTrace | undefined;

type Evaluate = (env: Environment) => Integer;

/** Constants and scalars that hold a number are most operands, and need no call. */
interface Operand {
  readonly constant: Integer | undefined;
  readonly variable: Bytes | undefined;
  readonly run: Evaluate;
}

function computed(run: Evaluate): Operand {
  return { constant: undefined, variable: undefined, run };
}

function resultOf(env: Environment, { constant, variable: name, run }: Operand): Integer {
  if (constant !== undefined) return constant;
  const variable = name === undefined ? undefined : env.variables.find(name);
  if (variable === undefined || variable.flags & (NAMEREF | DYNAMIC)) return run(env);
  const { value } = variable;
  const number = typeof value === 'string' ? printedInteger(value) : value;
  if (number === undefined || typeof number === 'object') return run(env);
  activeTrace?.names.push({ name: variable.name, text: number, value: number, assigned: false });
  return number;
}

/** The commonest operators get closures of their own, into which the JavaScript engine can inline them. */
const COMMON: Record<string, (left: Operand, right: Operand) => Evaluate> = {
  '+': (left, right) => (env) => add(resultOf(env, left), resultOf(env, right)),
  '-': (left, right) => (env) => subtract(resultOf(env, left), resultOf(env, right)),
  '*': (left, right) => (env) => multiply(resultOf(env, left), resultOf(env, right)),
  '<': (left, right) => (env) => (resultOf(env, left) < resultOf(env, right) ? 1 : 0),
  '<=': (left, right) => (env) => (resultOf(env, left) <= resultOf(env, right) ? 1 : 0),
  '>': (left, right) => (env) => (resultOf(env, left) > resultOf(env, right) ? 1 : 0),
  '&&': (left, right) => (env) => (resultOf(env, left) !== 0 && resultOf(env, right) !== 0 ? 1 : 0),
  '||': (left, right) => (env) => (resultOf(env, left) !== 0 || resultOf(env, right) !== 0 ? 1 : 0),
  ',': (left, right) => (env) => {
    resultOf(env, left);
    return resultOf(env, right);
  },
};

/** An expression compiled to closures. */
export class Arithmetic {
  /** The numbers that stand in the holes of a template, for the next run. */
  readonly #holes: Integer[] = [];
  /** A command in a subscript may come to the same template while it runs. */
  #busy = false;
  readonly valid: boolean = true;
  readonly run: Evaluate;

  /** A `plain` expression is dash's. */
  constructor(
    private readonly text: Bytes,
    private readonly plain = false,
  ) {
    try {
      this.run = this.#compile(parseArithmetic(text, plain));
    } catch (error) {
      if (!(error instanceof ArithmeticSyntaxError)) throw error;
      this.valid = false;
      const before = this.#compile(error.before);
      this.run = (env) => {
        before(env);
        return this.#fail(env, error.why, error.at, error.end);
      };
    }
  }

  /** Gives false if the text is not a plain number, and so has to be parsed with the rest. */
  fill(hole: number, text: Bytes): boolean {
    if (this.#busy) return false;
    const number = printedInteger(text) ?? -1;
    this.#holes[hole] = number;
    // A sign could join the operator before it.
    return number >= 0;
  }

  /** Runs with the numbers that `fill` was given. */
  runFilled(env: Environment): Integer {
    this.#busy = true;
    try {
      return this.run(env);
    } finally {
      this.#busy = false;
    }
  }

  #quote(start: number, end?: number): Bytes {
    return this.text.slice(start, end).replace(/[^\0-\xff]/g, (hole) => `${this.#holes[hole.charCodeAt(0) - HOLE]}`);
  }

  #fail(env: Environment, why: ArithmeticFault, at: number, end?: number): never {
    env.report(
      { kind: 'arithmetic', why, expression: this.#quote(0, end), token: this.#quote(at, end) },
      env.commandName,
    );
    throw new ArithmeticError(env.has.fatalExpansionErrors);
  }

  #operand(node: Expression): Operand {
    const variable = node.type === 'name' && node.subscript === undefined ? intern(node.name) : undefined;
    return {
      constant: node.type === 'number' ? node.value : undefined,
      variable,
      run: node.type === 'name' ? this.#name(node) : this.#compile(node),
    };
  }

  #compile(node: Expression): Evaluate {
    switch (node.type) {
      case 'number': {
        const { value } = node;
        return () => value;
      }
      case 'name': {
        const operand = this.#operand(node);
        return (env) => resultOf(env, operand);
      }
      case 'hole':
        return () => this.#holes[node.index] as Integer;
      case 'unary': {
        const operand = this.#compile(node.operand);
        if (node.operator === '!') return (env) => (operand(env) === 0 ? 1 : 0);
        const from = node.operator === '-' ? 0 : -1;
        return node.operator === '+' ? operand : (env) => subtract(from, operand(env));
      }
      case 'chain':
        return this.#chain(this.#operand(node.first), node.rest);
      case 'conditional': {
        const [test, yes, no] = [this.#compile(node.test), this.#compile(node.yes), this.#compile(node.no)];
        return (env) => (test(env) !== 0 ? yes(env) : no(env));
      }
      case 'assign': {
        const { operator, at } = node;
        const lvalue = this.#lvalue(node.target);
        const value = this.#operand(node.value);
        if (operator === '') {
          return (env) => {
            const result = resultOf(env, value);
            return write(env, lvalue, lvalue.key?.(env), result);
          };
        }
        const operation = this.#operation(operator, at);
        // dash reads the variable after the right side.
        if (this.plain) {
          return (env) => {
            const right = resultOf(env, value);
            return write(env, lvalue, undefined, operation(env, this.#held(env, lvalue, undefined), right));
          };
        }
        return (env) => {
          const key = lvalue.key?.(env);
          return write(env, lvalue, key, operation(env, this.#held(env, lvalue, key), resultOf(env, value)));
        };
      }
      case 'increment': {
        const { step, prefix } = node;
        const lvalue = this.#lvalue(node.target);
        return (env) => {
          const key = lvalue.key?.(env);
          const before = this.#held(env, lvalue, key);
          const result = write(env, lvalue, key, add(before, step));
          return prefix ? result : before;
        };
      }
    }
  }

  #operation(operator: string, at: number): (env: Environment, left: Integer, right: Integer) => Integer {
    const operation = OPERATIONS[operator] as (left: Integer, right: Integer) => Integer;
    if (operator === '**') {
      return (env, left, right) => (right < 0 ? this.#fail(env, 'negative-exponent', at) : operation(left, right));
    }
    if (operator !== '/' && operator !== '%') return (_env, left, right) => operation(left, right);
    return (env, left, right) => (right === 0 ? this.#fail(env, 'division-by-zero', at) : operation(left, right));
  }

  #link(left: Operand, { operator, operand, at }: Link): Operand {
    const right = this.#operand(operand);
    const common = COMMON[operator];
    if (common) return computed(common(left, right));
    const { constant = 0 } = right;
    if (operator === '%' && constant !== 0) return computed((env) => remainder(resultOf(env, left), constant));
    const operation = this.#operation(operator, at);
    return computed((env) => operation(env, resultOf(env, left), resultOf(env, right)));
  }

  #chain(first: Operand, links: Link[]): Evaluate {
    if (links.length <= LONGEST_NESTED_CHAIN) return links.reduce((left, link) => this.#link(left, link), first).run;
    // Each link reads its left operand before anything else can run.
    let carried: Integer = 0;
    const previous = computed(() => carried);
    const steps = [first, ...links.map((link) => this.#link(previous, link))];
    return (env) => {
      for (const step of steps) carried = resultOf(env, step);
      return carried;
    };
  }

  #lvalue(node: Name): Lvalue {
    const name = intern(node.name);
    const { subscript, at } = node;
    const key = subscript === undefined ? undefined : compileKey(name, subscript);
    return { name, subscript, at, key, scalar: key ? undefined : this.#operand(node) };
  }

  #held(env: Environment, lvalue: Lvalue, key: Key | undefined): Integer {
    return lvalue.scalar ? resultOf(env, lvalue.scalar) : this.#read(env, lvalue, key);
  }

  #name(node: Name): Evaluate {
    if (node.subscript === undefined) return (env) => this.#read(env, node, undefined);
    const lvalue = this.#lvalue(node);
    return (env) => this.#read(env, lvalue, lvalue.key?.(env));
  }

  #read(env: Environment, { name, subscript, at }: Omit<Name, 'type'>, key: Key | undefined): Integer {
    if (subscript === '') return 0;
    const text = key === undefined ? readScalar(env, name) : elementOf(env, name, key);
    if (text === undefined && env.options.nounset && env.has.boundInArithmetic && !env.variables.find(name)?.assigned) {
      env.report({ kind: 'unbound', name, label: name });
      throw new ShellError(true, env.has.unboundArithmeticFails ? 1 : 0);
    }
    const plain = text ? printedInteger(text) : 0;
    const entry: NameTrace | undefined = activeTrace && {
      name: labelOf(name, key),
      text,
      value: plain,
      assigned: false,
    };
    if (entry) activeTrace?.names.push(entry);
    if (depth >= RECURSION_LIMIT - 1) this.#fail(env, 'recursion', at);
    if (plain !== undefined) return plain;
    if (this.plain) {
      const value =
        parsePlainValue(text as Bytes) ?? fail(env, { kind: 'not-a-number', word: text as Bytes, as: 'number' });
      if (entry) entry.value = value;
      return value;
    }
    depth++;
    try {
      const value = evaluate(env, text as Bytes);
      if (entry) entry.value = value;
      return value;
    } catch (error) {
      if (depth !== OVERFLOW_REPORTED_AT || !isStackOverflow(error)) throw error;
      return this.#fail(env, 'recursion', at);
    } finally {
      depth--;
    }
  }
}

/** A name that is assigned to, or that has a subscript. */
interface Lvalue extends Omit<Name, 'type'> {
  key: ((env: Environment) => Key) | undefined;
  scalar: Operand | undefined;
}

function labelOf(name: Bytes, key: Key | undefined): Bytes {
  return key === undefined ? name : `${name}[${key}]`;
}

function compileKey(name: Bytes, subscript: Bytes): (env: Environment) => Key {
  if (subscript === '') {
    return (env) => {
      env.report({ kind: 'bad-subscript', name, subscript, in: 'assignment' });
      return '';
    };
  }
  if (hasExpansions(subscript)) return (env) => env.expandSubscript(subscript, isAssociative(env.variables, name));
  let index: Evaluate | undefined;
  return (env) => {
    if (isAssociative(env.variables, name)) return subscript;
    index ??= compiled.get(subscript).run;
    return inSubscript(env, index, undefined);
  };
}

/** Whether a subscript that came as text has to be expanded before it is used. */
export function hasExpansions(subscript: Bytes): boolean {
  return /[$`\\'"]/.test(subscript);
}

/** An error in a subscript abandons the command line, and its message does not name the command around it. */
export function inSubscript<T, Argument>(
  env: Environment,
  work: (env: Environment, argument: Argument) => T,
  argument: Argument,
): T {
  const { commandName } = env;
  env.commandName = undefined;
  try {
    return work(env, argument);
  } catch (error) {
    throw error instanceof ArithmeticError ? new ShellError(error.fatal) : error;
  } finally {
    env.commandName = commandName;
  }
}

function write(env: Environment, { name, subscript }: Lvalue, key: Key | undefined, value: Integer): Integer {
  try {
    if (key === undefined) assign(env.variables, name, value);
    else assignElement(env.variables, name, subscript as Bytes, key, `${value}`);
  } catch (error) {
    throw error instanceof AssignmentError ? new ArithmeticError() : error;
  }
  activeTrace?.names.push({ name: labelOf(name, key), text: undefined, value, assigned: true });
  return value;
}

export const compiled = new Memo((text: Bytes) => new Arithmetic(text));
const compiledPlain = new Memo((text: Bytes) => new Arithmetic(text, true));

/** Evaluates text in which `$` has been expanded already. `template` is that text compiled, its holes filled. */
export function evaluate(
  env: Environment,
  expression: Bytes,
  traces?: ArithmeticTrace[],
  template?: Arithmetic,
): Integer {
  if (!traces) {
    return (
      printedInteger(expression) ?? (env.has.arithmeticOperators ? compiled : compiledPlain).get(expression).run(env)
    );
  }
  const outer = activeTrace;
  const trace: ArithmeticTrace = { expression, names: shortList(), result: undefined };
  traces.push(trace);
  activeTrace = trace;
  try {
    trace.result = template ? template.runFilled(env) : evaluate(env, expression);
    return trace.result;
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
