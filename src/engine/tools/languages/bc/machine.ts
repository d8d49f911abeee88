import { PAUSE, type Task } from '../../../kernel/task.ts';
import { checkLimit } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { LineReader } from '../../support/line-reader.ts';
import type { Tool } from '../../support/tool.ts';
import type { Code, Definition, Instruction } from './code.ts';
import { Decimal, formatDecimal, ONE, parseDecimal, ZERO } from './decimal.ts';
import type { MathFunction } from './math-library.ts';
import { MAX_SUBSCRIPT, Quit } from './parser.ts';
import { type Table, Variables } from './variables.ts';

/** Abandons the line that is running. */
class RuntimeError {
  constructor(
    readonly message: Bytes,
    /** How far GNU bc stands before the end of the instruction. */
    readonly early = 0,
  ) {}
}

interface Frame {
  name: string;
  instructions: Instruction[];
  next: number;
  /** How many names were hidden before the call. */
  depth: number;
}

const INT_MAX = 2 ** 31 - 1;
const SETTINGS = {
  ibase: { least: 2, most: 36, low: 'ibase too small' },
  obase: { least: 2, most: INT_MAX, low: 'obase too small' },
  scale: { least: 0, most: INT_MAX, low: 'negative scale' },
};

function isSetting(name: string): name is keyof typeof SETTINGS {
  return name === 'scale' || name === 'ibase' || name === 'obase';
}

/** Runs compiled lines. Calls use a stack of its own, so recursion does not use JavaScript's. */
export class Machine {
  readonly functions = new Map<string, Definition | MathFunction>();
  readonly settings = { ibase: 10, obase: 10, scale: 0 };
  readonly #variables = new Variables();
  #stack: (Decimal | Table)[] = [];
  #callers: Frame[] = [];
  #frame!: Frame;
  /** Constants are read in the base that held when the outermost function was called. */
  #constantBase = 10;
  #column = 0;

  /** Lines longer than `width`, unless that is 0, are broken with a backslash. */
  constructor(
    private readonly tool: Tool,
    private readonly input: LineReader,
    private readonly width: number,
  ) {}

  complain(message: Bytes): void {
    this.tool.out.release();
    this.tool.process.printError(`${message}\n`);
  }

  #report(kind: 'error' | 'warning', message: Bytes, early = 0): void {
    const { name, instructions, next } = this.#frame;
    const { address } = instructions[next - 1] as Instruction;
    this.complain(`Runtime ${kind} (func=${name}, adr=${address - early}): ${message}`);
  }

  *run({ instructions }: Code): Task<void> {
    const { out, process } = this.tool;
    this.#frame = { name: '(main)', instructions, next: 0, depth: 0 };
    this.#stack = [];
    this.#callers = [];
    try {
      for (let instruction: Instruction | undefined; (instruction = this.#frame.instructions[this.#frame.next++]); ) {
        const task = this.#execute(instruction);
        if (task) yield* task;
        if (out.full) yield* out.flush();
        if (process.tick()) yield* this.#pause();
      }
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      this.#report('error', error.message, error.early);
      this.#variables.restore(0);
    }
  }

  *#pause(): Task<void> {
    yield* this.tool.out.flush();
    yield PAUSE;
  }

  #pop(): Decimal {
    return this.#stack.pop() as Decimal;
  }

  #execute({ operation, text, operand }: Instruction): Task<void> | undefined {
    const stack = this.#stack;
    switch (operation) {
      case 'small':
        stack.push(text === '1' ? ONE : ZERO);
        break;
      case 'number':
        stack.push(parseDecimal(text, this.#callers.length > 0 ? this.#constantBase : this.settings.ibase));
        break;
      case 'load':
        stack.push(this.#load(text, this.#index(text)));
        break;
      case 'store': {
        const value = this.#pop();
        this.#store(text, this.#index(text), value);
        stack.push(value);
        break;
      }
      case 'increment':
      case 'decrement': {
        const index = this.#index(text);
        const old = this.#load(text, index);
        this.#store(text, index, operation === 'increment' ? old.plus(ONE) : old.minus(ONE));
        break;
      }
      case 'array':
        stack.push(this.#variables.table(text));
        break;
      case 'duplicate':
        stack.push(stack.at(-1) as Decimal);
        break;
      case 'exchange':
        stack.push(this.#pop(), this.#pop());
        break;
      case 'pop':
        stack.pop();
        break;
      case 'negate':
        stack.push(this.#pop().negated());
        break;
      case 'not':
        stack.push(this.#pop().isZero ? ONE : ZERO);
        break;
      case 'arithmetic':
        stack.push(this.#calculate(text, this.#pop(), this.#pop()));
        break;
      case 'compare': {
        const sign = -this.#pop().compare(this.#pop());
        stack.push((text === '!=' ? sign !== 0 : text.includes(sign < 0 ? '<' : sign > 0 ? '>' : '=')) ? ONE : ZERO);
        break;
      }
      case 'jump':
      case 'jumpIfZero':
      case 'jumpUnlessZero':
        if (operation === 'jump' || this.#pop().isZero === (operation === 'jumpIfZero')) this.#frame.next = operand;
        break;
      case 'call':
        return this.#call(text, stack.splice(stack.length - operand));
      case 'builtin':
        if (text === 'read') return this.#read();
        stack.push(this.#builtin(text, this.#pop()));
        break;
      case 'return':
        this.#variables.restore(this.#frame.depth);
        this.#frame = this.#callers.pop() as Frame;
        break;
      case 'printLine':
      case 'printNumber': {
        const value = this.#pop();
        this.#variables.set('last', 0, value);
        this.#print(formatDecimal(value, this.settings.obase) + (operation === 'printLine' ? '\n' : ''));
        break;
      }
      case 'printText':
        this.#print(text);
        break;
      case 'halt':
        throw new Quit();
    }
    return undefined;
  }

  #index(name: string): number {
    if (!name.endsWith('[]')) return 0;
    const subscript = this.#pop();
    const index = Number(subscript.whole);
    if (index >= 0 && index <= MAX_SUBSCRIPT && (index > 0 || subscript.isZero)) return index;
    throw new RuntimeError(`Array ${name.slice(0, -2)} subscript out of bounds.`);
  }

  #load(name: string, index: number): Decimal {
    return isSetting(name) ? Decimal.of(this.settings[name]) : this.#variables.get(name, index);
  }

  #store(name: string, index: number, value: Decimal): void {
    if (!isSetting(name)) {
      this.#variables.set(name, index, value);
      return;
    }
    const { least, most, low } = SETTINGS[name];
    const wanted = value.isNegative ? -1 : Number(value.whole);
    const setting = Math.min(Math.max(wanted, least), most);
    if (setting !== wanted) this.#report('warning', `${wanted < least ? low : `${name} too large`}, set to ${setting}`);
    this.settings[name] = setting;
  }

  #calculate(operator: string, right: Decimal, left: Decimal): Decimal {
    const { scale } = this.settings;
    if (operator === '+') return left.plus(right);
    if (operator === '-') return left.minus(right);
    if (operator === '*') return left.times(right, scale);
    if (operator === '^') {
      const exponent = right.whole;
      if (right.scale > 0) this.#report('warning', 'non-zero scale in exponent');
      if (BigInt.asIntN(64, exponent) !== exponent) throw new RuntimeError('exponent too large in raise');
      if (left.isZero && exponent < 0n) throw new RuntimeError('divide by zero');
      return left.power(exponent, scale);
    }
    if (right.isZero) throw new RuntimeError(operator === '/' ? 'Divide by zero' : 'Modulo by zero');
    return operator === '/' ? left.over(right, scale) : left.modulo(right, scale);
  }

  #builtin(name: string, value: Decimal): Decimal {
    if (name !== 'sqrt') return Decimal.of(name === 'scale' ? value.scale : value.length);
    if (value.isNegative) throw new RuntimeError('Square root of a negative number');
    return value.squareRoot(this.settings.scale);
  }

  *#read(): Task<void> {
    for (let line: Bytes | undefined; (line = yield* this.input.next()) !== undefined; ) {
      const [, sign, digits] = /^\s*([-+]?)([\dA-Z]*\.?[\dA-Z]*)/.exec(line.toUpperCase()) ?? [];
      if (line.trim() === '') continue;
      const value = parseDecimal(digits || '0', this.settings.ibase);
      this.#stack.push(sign === '-' ? value.negated() : value);
      return;
    }
    throw new RuntimeError('read() found the end of the input');
  }

  #call(name: string, values: (Decimal | Table)[]): Task<void> | undefined {
    const callee = this.functions.get(name);
    if (!callee) throw new RuntimeError(`Function ${name} not defined.`, values.length + 1);
    const parameters = typeof callee === 'function' ? ['x', 'y'].slice(0, callee.length - 1) : callee.parameters;
    if (values.length !== parameters.length) {
      throw new RuntimeError('Parameter number mismatch', Math.max(0, values.length - parameters.length));
    }
    const wrong = parameters.find((parameter, at) => parameter.endsWith('[]') === values[at] instanceof Decimal);
    if (wrong) throw new RuntimeError(`Parameter type mismatch, parameter ${wrong}.`, 1);
    if (typeof callee === 'function') return this.#evaluate(callee, values as [Decimal, Decimal]);
    const variables = this.#variables;
    if (this.#callers.length === 0) this.#constantBase = this.settings.ibase;
    checkLimit('function depth', this.#callers.push(this.#frame));
    this.#frame = { name, instructions: callee.code.instructions, next: 0, depth: variables.depth };
    for (const [at, value] of values.entries()) {
      const parameter = parameters[at] as string;
      if (parameter[0] === '*') variables.shadow(parameter.slice(1), value as Table);
      else {
        variables.shadow(parameter);
        if (value instanceof Decimal) variables.set(parameter, 0, value);
        else for (const [index, element] of value) variables.set(parameter, index, element);
      }
    }
    for (const auto of callee.autos) variables.shadow(auto);
    return undefined;
  }

  *#evaluate(callee: MathFunction, [first, second]: [Decimal, Decimal]): Task<void> {
    const calculation = callee(this.settings.scale, first, second);
    let progress = calculation.next();
    for (; !progress.done; progress = calculation.next()) if (this.tool.process.kernel.scheduler.due()) yield PAUSE;
    this.#stack.push(progress.value);
  }

  #print(text: Bytes): void {
    const { out } = this.tool;
    const room = this.width === 0 ? Infinity : this.width - 2;
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) {
        out.write('\n');
        this.#column = 0;
      }
      let at = 0;
      for (; line.length - at > room - this.#column; this.#column = 0) {
        out.write(`${line.slice(at, (at += room - this.#column))}\\\n`);
      }
      out.write(line.slice(at));
      this.#column += line.length - at;
    }
  }
}
