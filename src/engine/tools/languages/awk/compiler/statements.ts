import type { Task } from '../../../../kernel/task.ts';
import type { Expression, Rule, Statement } from '../grammar/tree.ts';
import type { AwkArray, Cell } from '../runtime/array.ts';
import type { Key } from '../runtime/array-order.ts';
import { Step } from '../runtime/machine.ts';
import type { Runtime } from '../runtime/runtime.ts';
import { sortedKeys } from '../runtime/sorting.ts';
import { fatal, UNASSIGNED, type Value } from '../values.ts';
import { Expressions } from './expressions.ts';
import type { Flow } from './flow.ts';
import { Lowering } from './lowering.ts';
import { compilePrint } from './print.ts';

/** Where `next` and `exit` lead. */
export interface Landmarks {
  nextRecord: Step;
  end: Step;
  finish: Step;
}

type Of<Kind extends Statement['kind']> = Statement & { kind: Kind };

/** Compiles the statements of one routine into its flow. */
export class Statements {
  readonly #compile: Expressions;
  readonly #lowering: Lowering;
  #exits: { break?: Step; continue?: Step } = {};

  constructor(
    private readonly runtime: Runtime,
    private readonly flow: Flow,
    private readonly landmarks: Landmarks,
  ) {
    this.#compile = new Expressions(runtime, flow);
    this.#lowering = new Lowering(this.#compile);
  }

  rule({ location, pattern, until, action }: Rule): void {
    const { flow } = this;
    const skip = new Step();
    flow.location = location;
    if (pattern && until) {
      const inside = new Step();
      let active = false;
      flow.jumpIf(() => active, inside);
      flow.jumpUnless(this.#lowering.test(pattern), skip);
      flow.mark(inside);
      const ends = this.#lowering.test(until);
      flow.run(() => (active = !ends()));
    } else if (pattern) flow.jumpUnless(this.#lowering.test(pattern), skip);
    this.statement(action);
    flow.mark(skip);
  }

  statement(node: Statement | undefined): void {
    if (!node) return;
    const { flow } = this;
    flow.location = node.location;
    switch (node.kind) {
      case 'expression': {
        const expression = this.#lowering.lower(node.expression);
        if (expression.kind !== 'temporary') flow.run(this.#compile.value(expression));
        break;
      }
      case 'print':
      case 'printf':
        compilePrint(this.#compile, this.#lowering, node);
        break;
      case 'block':
        for (const statement of node.body) this.statement(statement);
        break;
      case 'if':
        this.#if(node);
        break;
      case 'loop':
        this.#loop(node);
        break;
      case 'for-in':
        this.#forIn(node);
        break;
      case 'switch':
        this.#switch(node);
        break;
      case 'delete':
        this.#delete(this.#lowering.lower(node.target));
        break;
      case 'break':
      case 'continue':
        flow.jump(this.#exits[node.kind] as Step);
        break;
      case 'next':
      case 'nextfile':
        this.#next(node.kind);
        break;
      case 'exit':
        this.#exit(node.value);
        break;
      case 'return':
        this.return(node.value);
    }
  }

  return(node?: Expression): void {
    const { machine } = this.runtime;
    const value = node ? this.#compile.value(this.#lowering.lower(node)) : (): Value => UNASSIGNED;
    this.flow.transfer(() => machine.leave(value()));
  }

  #if({ condition, consequent, alternative }: Of<'if'>): void {
    const otherwise = new Step();
    const end = new Step();
    this.flow.jumpUnless(this.#lowering.test(condition), otherwise);
    this.statement(consequent);
    this.flow.jump(end);
    this.flow.mark(otherwise);
    this.statement(alternative);
    this.flow.mark(end);
  }

  #within(exits: { break: Step; continue?: Step }, body: Statement[]): void {
    const outer = this.#exits;
    this.#exits = { ...outer, ...exits };
    for (const statement of body) this.statement(statement);
    this.#exits = outer;
  }

  #loop({ testFirst, start, condition, step, body, location }: Of<'loop'>): void {
    const { flow } = this;
    const exits = { break: new Step(), continue: new Step() };
    const test = new Step();
    this.statement(start);
    if (testFirst) flow.jump(test);
    const top = flow.mark();
    this.#within(exits, [body]);
    flow.mark(exits.continue);
    this.statement(step);
    flow.mark(test);
    flow.location = location;
    flow.jumpIf(condition ? this.#lowering.test(condition) : () => true, top);
    flow.mark(exits.break);
  }

  #forIn({ variable, array, body }: Of<'for-in'>): void {
    const { flow, runtime } = this;
    const { machine, globals, settings } = runtime;
    const { places } = this.#compile;
    const source = places.array(this.#lowering.lower(array));
    const locate = places.locate(variable);
    const write = places.writer(variable);
    // Each call of a function has its own cell in this slot, and so its own keys, last first.
    const { slot } = flow.temporary();
    const remaining = new WeakMap<Cell, Key[]>();
    function* sort(cell: Cell, subject: AwkArray, how: Value): Task<void> {
      remaining.set(cell, (yield* sortedKeys(runtime, subject, settings.text(how))).reverse());
    }
    flow.run(() => {
      const cell = machine.frame[slot] as Cell;
      const how = globals.procinfo.elements.get('sorted_in')?.content as Value | undefined;
      if (how) machine.wait(sort(cell, source(), how));
      else remaining.set(cell, source().keys().reverse());
    });
    const exits = { break: new Step(), continue: flow.mark() };
    flow.jumpUnless(() => {
      const key = remaining.get(machine.frame[slot] as Cell)?.pop();
      if (key !== undefined) write(locate(), String(key));
      return key !== undefined;
    }, exits.break);
    this.#within(exits, [body]);
    flow.jump(exits.continue);
    flow.mark(exits.break);
  }

  #switch({ subject, cases }: Of<'switch'>): void {
    const { flow } = this;
    const value = this.#lowering.save(this.#compile.value(this.#lowering.lower(subject)));
    const end = new Step();
    const arms = cases.map((arm) => ({ ...arm, start: new Step() }));
    for (const { label, start } of arms) {
      if (!label) continue;
      const operands: [Expression, Expression] = [value, label];
      const test: Expression =
        label.kind === 'regex' ? { kind: 'match', operands } : { kind: 'comparison', operator: '==', operands };
      flow.jumpIf(this.#lowering.test(test), start);
    }
    flow.jump(arms.find(({ label }) => !label)?.start ?? end);
    for (const { start, body } of arms) {
      flow.mark(start);
      this.#within({ break: end }, body);
    }
    flow.mark(end);
  }

  #delete(target: Expression): void {
    const { places } = this.#compile;
    if (target.kind === 'element') {
      const array = places.array(target.operands[0]);
      const key = this.#compile.key(target.operands[1]);
      this.flow.run(() => array().delete(key()));
    } else {
      const array = places.array(target);
      this.flow.run(() => array().clear());
    }
  }

  #next(kind: 'next' | 'nextfile'): void {
    const { flow, runtime } = this;
    flow.jumpIf(() => {
      const { phase } = runtime;
      if (phase && (kind === 'next' || phase !== 'BEGINFILE'))
        fatal(`\`${kind}' cannot be called from a \`${phase}' rule`);
      if (kind === 'nextfile') runtime.input.skipFile();
      if (!phase) runtime.machine.unwind();
      return !phase;
    }, this.landmarks.nextRecord);
    this.return();
  }

  #exit(node: Expression | undefined): void {
    const { flow, runtime, landmarks } = this;
    const status = node && this.#compile.number(this.#lowering.lower(node));
    flow.jumpIf(() => {
      if (status) runtime.status = status() & 0xff;
      runtime.machine.unwind();
      return runtime.phase === 'END';
    }, landmarks.finish);
    flow.jump(landmarks.end);
  }
}
