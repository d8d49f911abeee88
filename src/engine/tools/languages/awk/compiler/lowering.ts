import { systemError } from '../../../../kernel/errors.ts';
import type { Task } from '../../../../kernel/task.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import {
  constant,
  type Expression,
  isAssignable,
  isBuiltin,
  type Node,
  SIGNATURES,
  variable,
  WHOLE_RECORD,
} from '../grammar/tree.ts';
import { Cell, type Content } from '../runtime/array.ts';
import { Step } from '../runtime/machine.ts';
import { fatal, fromInput } from '../values.ts';
import type { Expressions } from './expressions.ts';
import type { Flow } from './flow.ts';
import { WAITING_BUILTINS } from './library/catalog.ts';

function isStep(node: Expression): boolean {
  return node.kind === 'call' || node.kind === 'getline' || (node.kind === 'builtin' && node.name in WAITING_BUILTINS);
}

function suspends(node: Expression): boolean {
  return isStep(node) || node.operands.some(suspends);
}

/** How a node uses an operand, in the letters of SIGNATURES. */
function roleOf(node: Expression, index: number): string {
  if (node.kind === 'builtin') return SIGNATURES[node.name][1][index] ?? 'v';
  if (node.kind === 'call') return 'x';
  return node.kind === 'element' && index === 0 ? 'a' : 'v';
}

/**
 * Takes calls and whatever may wait out of expressions, and makes steps of them that leave their result in a temporary:
 * `x = a + f(b)` becomes `t1 = a; t2 = f(b); x = t1 + t2`. What remains can be a plain closure.
 */
export class Lowering {
  readonly #flow: Flow;

  constructor(private readonly compile: Expressions) {
    this.#flow = compile.flow;
  }

  lower(node: Expression): Expression {
    if (!suspends(node)) return node;
    const { kind } = node;
    if (kind === 'and') return this.#choose(node.operands[0], asTruth(node.operands[1]), constant(0));
    if (kind === 'or') return this.#choose(node.operands[0], constant(1), asTruth(node.operands[1]));
    if (kind === 'conditional') return this.#choose(...node.operands);
    const lowered = { ...node, operands: this.lowerAll(node.operands, (index) => roleOf(node, index)) } as Expression;
    if (!isStep(lowered)) return lowered;
    const result = this.#flow.temporary();
    if (lowered.kind === 'call' && lowered.indirect) this.#indirectCall(lowered, result);
    else if (lowered.kind === 'call') this.#call(lowered, result.slot);
    else if (lowered.kind === 'getline') this.#getline(lowered, result.slot);
    else if (lowered.kind === 'builtin') {
      const start = WAITING_BUILTINS[lowered.name as keyof typeof WAITING_BUILTINS](this.compile, lowered.operands);
      this.#flow.run(() => this.#settle(start(), result.slot));
    }
    return result;
  }

  /** A value that comes before a step is saved, in case the step changes it. */
  lowerAll(nodes: Expression[], role = (_index: number): string => 'v'): Expression[] {
    const last = nodes.findLastIndex(suspends);
    return nodes.map((node, index) => {
      const lowered = this.lower(node);
      const letter = role(index);
      const stable = lowered.kind === 'constant' || lowered.kind === 'temporary';
      const inPlace = letter === 'a' || letter === 't' || (letter === 'r' && lowered.kind === 'regex');
      if (index >= last || stable || inPlace) return lowered;
      const source = letter === 'x' && isAssignable(lowered) ? this.compile.places.argument(lowered) : undefined;
      return this.save(source ?? this.compile.value(lowered));
    });
  }

  save(source: () => Content, temporary = this.#flow.temporary()): Expression {
    const { machine } = this.compile.runtime;
    const { slot } = temporary;
    this.#flow.run(() => {
      (machine.frame[slot] as Cell).content = source();
    });
    return temporary;
  }

  test(node: Expression): () => boolean {
    return this.compile.truth(this.lower(node));
  }

  #choose(condition: Expression, consequent: Expression, alternative: Expression): Expression {
    const flow = this.#flow;
    const result = flow.temporary();
    const otherwise = new Step();
    const end = new Step();
    flow.jumpUnless(this.test(condition), otherwise);
    this.save(this.compile.value(this.lower(consequent)), result);
    flow.jump(end);
    flow.mark(otherwise);
    this.save(this.compile.value(this.lower(alternative)), result);
    flow.mark(end);
    return result;
  }

  #settle(result: number | Task<number>, slot: number): void {
    const { machine } = this.compile.runtime;
    const cell = machine.frame[slot] as Cell;
    if (typeof result === 'number') cell.content = result;
    else machine.wait(store(result, cell));
  }

  /** `@name()` may reach a built-in function, so each one that takes these operands gets a branch. */
  #indirectCall(call: Node<'call'>, result: Node<'temporary'>): void {
    const flow = this.#flow;
    const written = this.compile.text(variable(call.name));
    const callee = (): Bytes => written().replace(/^awk::/, '');
    const { operands } = call;
    const [defined, end] = [new Step(), new Step()];
    flow.jumpUnless(() => isBuiltin(callee()), defined);
    for (const name of Object.keys(SIGNATURES).filter(isBuiltin)) {
      const [required, parameters] = SIGNATURES[name];
      const most = parameters === 'v*' ? Infinity : parameters.replace('t', '').length;
      if (operands.length < required || operands.length > most) continue;
      const next = new Step();
      flow.jumpUnless(() => callee() === name, next);
      this.save(this.compile.value(this.lower({ kind: 'builtin', name, operands })), result);
      flow.jump(end);
      flow.mark(next);
    }
    flow.run(() =>
      fatal(
        /^g?sub$/.test(callee())
          ? `${callee()}: can be called indirectly only with two arguments`
          : `${callee()}: called with ${operands.length} arguments`,
      ),
    );
    flow.mark(defined);
    this.#call(call, result.slot);
    flow.mark(end);
  }

  #call({ name, indirect, operands }: Node<'call'>, slot: number): void {
    const { runtime, places } = this.compile;
    const { machine, functions } = runtime;
    const sources = operands.map((operand) => places.argument(operand));
    const callee = this.compile.text(indirect ? variable(name) : constant(name));
    const known = indirect ? undefined : functions.get(name);
    const missing = (): never =>
      fatal(
        indirect
          ? `\`${callee()}' is not a function, so it cannot be called indirectly`
          : `function \`${name}' not defined`,
      );
    const step = this.#flow.transfer(() => {
      const frame: Cell[] = [];
      for (const source of sources) frame.push(new Cell(source()));
      const routine = known ?? functions.get(callee()) ?? missing();
      if (frame.length > routine.parameterCount) {
        runtime.warn(`function \`${callee()}' called with more arguments than declared`);
        frame.length = routine.parameterCount;
      }
      machine.enter(routine, frame, step.yes as Step, slot);
    });
  }

  #getline({ from, operands: [source, target] }: Node<'getline'>, slot: number): void {
    const { runtime, places } = this.compile;
    const { record, input, streams } = runtime;
    const sourceName = this.compile.text(source);
    const locate = places.locate(target);
    const write = places.writer(target);
    const deliver = (text: Bytes | undefined): number => {
      if (text === undefined) return 0;
      if (target === WHOLE_RECORD) record.load(text);
      else write(locate(), fromInput(text));
      return 1;
    };
    function* wait(name: Bytes): Task<number> {
      if (!from) {
        const { phase } = runtime;
        if (phase?.endsWith('FILE')) fatal(`non-redirected \`getline' invalid inside \`${phase}' rule`);
        return phase === 'END' ? 0 : deliver(yield* input.next());
      }
      try {
        const reader = streams.reader(from, name) ?? (yield* streams.openReader(from, name));
        if (from === '|&') yield* streams.flushAll();
        return deliver(yield* reader.next());
      } catch (error) {
        runtime.globals.set('ERRNO', systemError(error).message);
        return -1;
      }
    }
    this.#flow.run(() => {
      const name = sourceName();
      const text = from ? streams.reader(from, name)?.take() : runtime.phase ? undefined : input.take();
      this.#settle(text === undefined ? wait(name) : deliver(text), slot);
    });
  }
}

function asTruth(node: Expression): Expression {
  return { kind: 'not', operands: [{ kind: 'not', operands: [node] }] };
}

function* store(task: Task<number>, cell: Cell): Task<void> {
  cell.content = yield* task;
}
