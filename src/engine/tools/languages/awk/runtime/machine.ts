import type { Process } from '../../../../kernel/process.ts';
import { call, PAUSE, type Task } from '../../../../kernel/task.ts';
import { checkLimit } from '../../../../limits.ts';
import type { Location } from '../grammar/tree.ts';
import { UNASSIGNED, type Value } from '../values.ts';
import { type Assignable, Cell, type Content, measure } from './array.ts';

/**
 * A node of the compiled program. The machine calls `action`, then goes to `yes` if that gave true, or else to `no`.
 * Where that is absent, the action has chosen the next step itself, by a call or a return.
 */
export class Step {
  action: (() => unknown) | undefined = undefined;
  yes: Step | undefined = undefined;
  no: Step | undefined = undefined;
  location: Location | undefined = undefined;
}

/** A function, or the body of a rule. */
export interface Routine {
  readonly entry: Step;
  readonly parameterCount: number;
  /** Parameters, then temporaries. */
  frameSize: number;
}

interface Caller {
  frame: Cell[];
  resume: Step;
  resultSlot: number;
}

const STEPS_PER_BREATH = 64;
/** Memory is measured when strings have grown by this much, and after a number of steps for each cell it last had. */
const BYTES_PER_AUDIT = 32 * 2 ** 20;
const STEPS_PER_AUDITED_CELL = 16;
const HALT = new Step();

/** Runs steps in a flat loop. So the program can stop after any step, and its recursion uses no JavaScript stack. */
export class Machine {
  frame: Cell[] = [];
  /** The step that is running. */
  step: Step = HALT;
  #chosen: Step = HALT;
  #callers: Caller[] = [];
  #result: Value = UNASSIGNED;
  #waits: Task<void>[] = [];
  #budget = 0;
  #stepsToAudit = 0;
  #bytesToAudit = BYTES_PER_AUDIT;

  constructor(
    private readonly process: Process,
    private readonly globals: Map<string, Assignable>,
  ) {}

  /** Has the task run before the next step. */
  wait(task: Task<void>): void {
    this.#waits.push(task);
    this.#budget = 0;
  }

  /** Notes that about so many more bytes are held. */
  charge(bytes: number): void {
    this.#bytesToAudit -= bytes;
    if (this.#bytesToAudit < 0) this.#budget = 0;
  }

  /** Takes over `frame`, which holds the arguments. */
  enter(routine: Routine, frame: Cell[], resume: Step, resultSlot: number): void {
    checkLimit('function depth', this.#callers.length);
    while (frame.length < routine.frameSize) frame.push(new Cell());
    this.#callers.push({ frame: this.frame, resume, resultSlot });
    this.frame = frame;
    this.#chosen = routine.entry;
  }

  leave(result: Value): void {
    const { frame, resume, resultSlot } = this.#callers.pop() as Caller;
    this.frame = frame;
    this.#chosen = resume;
    if (resume === HALT) this.#result = result;
    else (frame[resultSlot] as Cell).content = result;
  }

  /** Drops all calls but the outermost, for `next` and `exit`. */
  unwind(): void {
    this.frame = this.#callers[1]?.frame ?? this.frame;
    this.#callers.length = 1;
  }

  /** Runs a routine to its end. */
  *invoke(routine: Routine, contents: Content[]): Task<Value> {
    const { step } = this;
    const frame = contents.slice(0, routine.parameterCount).map((content) => new Cell(content));
    this.enter(routine, frame, HALT, 0);
    yield* call(this.#run(routine.entry));
    this.step = step;
    return this.#result;
  }

  *#run(entry: Step): Task<void> {
    for (let step = entry; step !== HALT; ) {
      step = this.#spin(step);
      if (this.#waits.length > 0) for (const task of this.#waits.splice(0)) yield* task;
      if (this.#due()) yield PAUSE;
    }
  }

  #spin(first: Step): Step {
    let step = first;
    for (this.#budget = STEPS_PER_BREATH; this.#budget-- > 0 && step !== HALT; ) {
      this.step = step;
      step = ((step.action as () => unknown)() === true ? step.yes : step.no) ?? this.#chosen;
    }
    return step;
  }

  /** For a loop outside the steps. */
  *breathe(): Task<void> {
    if (this.process.tick()) yield PAUSE;
  }

  #due(): boolean {
    this.#stepsToAudit -= STEPS_PER_BREATH;
    if (this.#stepsToAudit < 0 || this.#bytesToAudit < 0) {
      const { bytes, cells } = measure([this.globals.values(), this.frame, ...this.#callers.map(({ frame }) => frame)]);
      checkLimit('variable memory', bytes);
      this.#stepsToAudit = (cells + 1000) * STEPS_PER_AUDITED_CELL;
      this.#bytesToAudit = BYTES_PER_AUDIT;
    }
    return this.process.kernel.scheduler.due();
  }
}
