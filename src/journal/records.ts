import type { Bytes } from '../engine/text/bytes.ts';
import type { ProcessRole, Target } from '../engine/trace/changes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Step } from '../engine/trace/events.ts';
import type { Variable } from './scopes.ts';
import { DEPTH, ENTERED, FLAGS, INDEX, type Kind, PARENT, PREVIOUS, type Row, STATUS_AFTER } from './table.ts';
import type { Position } from './tape/steps.ts';
import type { Timeline } from './timeline.ts';

const NO_DECISIONS: readonly Decision[] = [];

/**
 * One position on the timeline. Beside a `command`, it may be the end of a subshell whose changes are `lost`, the
 * `return` of a function after which nothing else ran, or all that was `skipped` past the journal's limit.
 */
export class Entry {
  /** Only an entry of the kind `lost` has room for it. */
  declare loss?: Loss;
  readonly #timeline: Timeline;
  #step: Step | undefined = undefined;
  #decisions = NO_DECISIONS;

  constructor(
    timeline: Timeline,
    readonly row: Row,
  ) {
    this.#timeline = timeline;
  }

  get kind(): Kind {
    return this.#timeline.table.kind(this.row);
  }

  get process(): ProcessRecord {
    return this.#timeline.table.process(this.row);
  }

  /** -1 until it has its place, and for ever if that came too late. */
  get index(): number {
    return this.#timeline.table.get(this.row, INDEX);
  }

  /** The call, `eval` or command with a `$( )` that it ran inside. */
  get parent(): Entry | undefined {
    return this.#timeline.entryOf(this.#timeline.table.get(this.row, PARENT));
  }

  /** The number of those. */
  get depth(): number {
    return this.#timeline.table.get(this.row, DEPTH);
  }

  /** The step that had ended last when this one began, at the same level. */
  get previous(): Entry | undefined {
    return this.#timeline.entryOf(this.#timeline.table.get(this.row, PREVIOUS));
  }

  /** Its own changes come after this mark. */
  get opened(): number {
    return this.#timeline.table.opened(this.row);
  }

  /** It shows the state at this mark. */
  get mark(): number {
    return this.#timeline.table.mark(this.row);
  }

  /** It took its place before the steps inside it ran, so its status was not known yet. */
  get entered(): boolean {
    return (this.#timeline.table.get(this.row, FLAGS) & ENTERED) !== 0;
  }

  /** `$?` as the next command finds it, which a `!` or the end of a pipeline or loop may have changed. */
  get statusAfter(): number | undefined {
    const status = this.#timeline.table.get(this.row, STATUS_AFTER);
    return status < 0 ? undefined : status;
  }

  /** For the kinds other than `command`, the step that they follow from. Packing drops its `parent`: use the entry's. */
  get step(): Step {
    const { table } = this.#timeline;
    return table.unpacked(this.row) ?? (this.#step ??= table.step(this.row));
  }

  /** What the shell made of its status, in order. */
  get decisions(): readonly Decision[] {
    const { table } = this.#timeline;
    if (this.#decisions.length < table.decisionCount(this.row)) this.#decisions = table.decisions(this.row);
    return this.#decisions;
  }

  /** Cheaper than `step`, for going through many entries. */
  get position(): Position {
    return this.#timeline.table.position(this.row);
  }

  /** Leaves the step packed afterwards if it was, so that going through every entry does not fill the memory. */
  borrow(use: (entry: Entry) => void): void {
    const step = this.#step;
    const decisions = this.#decisions;
    use(this);
    this.#decisions = decisions;
    this.#step = step;
  }
}

export type PipelineEnd = Extract<Decision, { type: 'pipeline' }>;

export interface ProcessRecord {
  pid: number;
  /** Its place among the processes that have entries, or -1. */
  number: number;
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
  ended: Row;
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
  if (kind === 'arithmetic') return node?.type !== 'arithmetic-for';
  return kind !== 'for' && kind !== 'case' && kind !== 'history';
}
