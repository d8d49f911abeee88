import type { Bytes } from '../engine/text/bytes.ts';
import type { ProcessRole, Target } from '../engine/trace/changes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Step } from '../engine/trace/events.ts';
import type { Variable } from './scopes.ts';
import { readPosition, readStep, type StepTape } from './step-tape.ts';

/**
 * One position on the timeline. Beside a `command`, it may be the end of a subshell whose changes are `lost`, the
 * `return` of a function after which nothing else ran, or all that was `skipped` past the journal's limit.
 */
export class Entry {
  /** -1 until it has its place, and for ever if that came too late. */
  index = -1;
  /** The number of calls, `eval`s and substitutions that it ran inside. */
  readonly depth: number;
  /** It shows the state at this mark. */
  mark: number;
  /** It took its place before the steps inside it ran, so its status was not known yet. */
  entered = false;
  /** Only an entry of the kind `lost` has room for it. */
  declare loss?: Loss;
  /** `$?` as the next command finds it, which a `!` or the end of a pipeline or loop may have changed. */
  statusAfter: number | undefined = undefined;
  /** The step that had ended last when this one began, at the same level. */
  previous: Entry | undefined = undefined;
  /** Most steps have none or one. */
  #decisions: Decision | Decision[] | undefined = undefined;
  /** The step itself, or the slots that it is packed in. */
  #held: Step | readonly unknown[];
  #packedAt = -1;

  constructor(
    readonly kind: 'command' | 'lost' | 'return' | 'skipped',
    step: Step,
    readonly process: ProcessRecord,
    /** The call, `eval` or command with a `$( )` that it ran inside. */
    readonly parent: Entry | undefined,
    /** Its own changes come after this mark. */
    readonly opened: number,
  ) {
    this.#held = step;
    this.mark = opened;
    this.depth = parent ? parent.depth + (parent.step.kind === 'redirections' ? 0 : 1) : 0;
  }

  /** For the kinds other than `command`, the step that they follow from. Packing drops its `parent`: use the entry's. */
  get step(): Step {
    if (this.#packedAt >= 0) this.#held = readStep(this.#held as unknown[], this.#packedAt, this.process.pid);
    this.#packedAt = -1;
    return this.#held as Step;
  }

  /** What the shell made of its status, in order. */
  get decisions(): readonly Decision[] {
    const held = this.#decisions;
    return Array.isArray(held) ? held : held ? [held] : [];
  }

  addDecision(decision: Decision): void {
    const held = this.#decisions;
    if (Array.isArray(held)) held.push(decision);
    else this.#decisions = held ? [held, decision] : decision;
  }

  /** Cheaper than `step`, for going through every entry. */
  get position(): Pick<Step, 'source' | 'start'> {
    return this.#packedAt < 0 ? (this.#held as Step) : readPosition(this.#held as unknown[], this.#packedAt);
  }

  /** Leaves the step packed afterwards if it was, so that going through every entry does not fill the memory. */
  borrow(use: (entry: Entry) => void): void {
    const [held, packedAt] = [this.#held, this.#packedAt];
    use(this);
    this.#held = held;
    this.#packedAt = packedAt;
  }

  /** For a step that will not change any more. */
  pack(tape: StepTape): void {
    tape.write(this.step);
    this.#held = tape.slots;
    this.#packedAt = tape.at;
  }
}

export type PipelineEnd = Extract<Decision, { type: 'pipeline' }>;

export interface ProcessRecord {
  pid: number;
  parent: ProcessRecord | undefined;
  role: ProcessRole;
  label: Bytes;
  /** Set once it has become a program. */
  argv: readonly Bytes[] | undefined;
  /** The mark at which it did, or Infinity. */
  execAt: number;
  /** The step that was open when it was forked. */
  origin: Entry | undefined;
  forkedAt: number;
  /** The indexes of its first and last steps, or -1. */
  first: number;
  last: number;
  /** The step that ended last in it, or in a subshell or pipeline that it waited for. A call ends after its insides. */
  ended: Entry | undefined;
  /** The index of the last step on the timeline among those. */
  reached: number;
  /** The pipeline that it is a stage of, once that has ended. */
  pipeline: PipelineEnd | undefined;
  end: { mark: number; status: number; signal: number | undefined; descriptors: (Target | undefined)[] } | undefined;
}

/** What a subshell had changed when it ended. */
export interface Loss {
  subshell: ProcessRecord;
  variables: LostVariable[];
}

export interface LostVariable {
  name: Bytes;
  scope: number;
  /** As the subshell left it, and as its parent still has it. Absent: unset. */
  inside: Variable | undefined;
  outside: Variable | undefined;
}

/** Whether the process started as a copy of its parent's variables, and still has them at the mark. */
export function isSubshell({ role, execAt }: ProcessRecord, mark: number): boolean {
  return role !== 'shell' && role !== 'program' && mark < execAt;
}

/** The head of a `for` or `case` leaves `$?` as it is, and so do the redirections of a compound command that work. */
export function setsStatus({ kind, node, status }: Step): boolean {
  if (kind === 'redirections') return status !== 0;
  return kind !== 'for' && kind !== 'case' && kind !== 'history' && node?.type !== 'arithmetic-for';
}
