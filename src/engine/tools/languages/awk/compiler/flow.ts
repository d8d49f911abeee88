import type { Expression, Location } from '../grammar/tree.ts';
import { type Routine, Step } from '../runtime/machine.ts';

/** Lays out the steps of one routine. A step without an action is a label, which `link` removes. */
export class Flow {
  readonly routine: Routine;
  /** Given to the steps that are made next. */
  location: Location | undefined;
  readonly #steps: Step[] = [];
  /** The label that the next step replaces. */
  #tail: Step;

  constructor(readonly parameters: readonly string[] = []) {
    this.#tail = new Step();
    this.routine = { entry: this.#tail, parameterCount: parameters.length, frameSize: parameters.length };
  }

  temporary(): Expression & { kind: 'temporary' } {
    return { kind: 'temporary', slot: this.routine.frameSize++, operands: [] };
  }

  #emit(action: () => unknown, yes: Step | undefined, no: Step | undefined, next: Step): Step {
    const step = Object.assign(this.#tail, { action, yes, no, location: this.location });
    this.#steps.push(step);
    this.#tail = next;
    return step;
  }

  /** Gives the step. Once linked, its `yes` is the step that follows. */
  run(action: () => unknown): Step {
    const next = new Step();
    return this.#emit(action, next, next, next);
  }

  /** For a call or a return, whose action must not give true. */
  transfer(action: () => void): Step {
    const next = new Step();
    return this.#emit(action, next, undefined, next);
  }

  jumpIf(test: () => boolean, label: Step): Step {
    const next = new Step();
    return this.#emit(test, label, next, next);
  }

  jumpUnless(test: () => boolean, label: Step): void {
    const next = new Step();
    this.#emit(test, next, label, next);
  }

  jump(label: Step): void {
    this.#tail.yes = label;
    this.#tail = new Step();
  }

  mark(label = new Step()): Step {
    this.#tail.yes = label;
    this.#tail = label;
    return label;
  }

  /** Call this when every routine is laid out, since `next` and `exit` jump from one to another. */
  link(): void {
    for (const step of this.#steps) {
      step.yes = resolve(step.yes);
      step.no = resolve(step.no);
    }
    Object.assign(this.routine.entry, resolve(this.routine.entry));
  }
}

function resolve(label: Step | undefined): Step | undefined {
  let step = label;
  while (step && !step.action) step = step.yes;
  return step;
}
