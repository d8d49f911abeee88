import type { Span } from '../engine/syntax/tree.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { Source, Step } from '../engine/trace/events.ts';
import { type PipelineEnd, type ProcessRecord, setsStatus } from './records.ts';
import { type EntryTable, NO_ROW, PREVIOUS, type Row, STATUS_AFTER } from './table.ts';
import type { Timeline } from './timeline.ts';

/** Ties each decision of the shell to the step that it is about. */
export class Flow {
  /** By the index of a pipeline's last step on the timeline, how that pipeline ended. */
  readonly pipelinesAfter = new Map<number, PipelineEnd>();
  readonly #table: EntryTable;
  /** The step that ended last. Most decisions are about that one, and need not read the tape. */
  #row = NO_ROW;
  #source: Source | undefined = undefined;
  #start = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly processOf: (pid: number) => ProcessRecord | undefined,
  ) {
    this.#table = timeline.table;
  }

  end(process: ProcessRecord, row: Row, step: Step): void {
    process.ended = this.#row = row;
    this.#source = step.source;
    this.#start = step.start;
    if (setsStatus(step)) this.#setStatus(process, step.status);
  }

  /** Sets `$?` as the next command of the process finds it. */
  #setStatus({ reached }: ProcessRecord, status: number | undefined): void {
    if (reached >= 0) this.#table.set(this.timeline.rowAt(reached), STATUS_AFTER, status ?? -1);
  }

  decide(process: ProcessRecord, source: Source, decision: Decision): void {
    const { type, node, status }: { type: Decision['type']; node?: Span; status?: number } = decision;
    if (type === 'subshell' || type === 'pipeline') this.#collect(process, decision);
    const about = process.ended;
    if (type === 'trap-end') {
      const action = this.#sourceOf(about);
      while (action?.trap && this.#sourceOf(process.ended) === action)
        process.ended = this.#table.get(process.ended, PREVIOUS);
      // An action that ran no step changed nothing.
      if (!action?.trap) return;
    } else if (about === NO_ROW || (node && !this.#isInside(about, source, node))) {
      // No step ran in it, as in `{ cmd & } && other`.
      if (status !== undefined) process.ended = NO_ROW;
      return;
    }
    if (status !== undefined) this.#setStatus(process, status);
    this.#table.addDecision(about, decision);
  }

  #sourceOf(row: Row): Source | undefined {
    return row === NO_ROW ? undefined : this.#table.position(row).source;
  }

  #isInside(row: Row, source: Source, { start, end }: Span): boolean {
    if (row !== this.#row) ({ source: this.#source, start: this.#start } = this.#table.position((this.#row = row)));
    return this.#source === source && this.#start >= start && this.#start < end;
  }

  #collect(process: ProcessRecord, decision: Decision): void {
    if (decision.type === 'subshell') this.#adopt(process, decision.pid);
    else if (decision.type === 'pipeline') this.#endPipeline(process, decision);
  }

  #adopt(parent: ProcessRecord, pid: number | undefined): ProcessRecord | undefined {
    const child = pid === undefined ? undefined : this.processOf(pid);
    if (!child) return undefined;
    // What the parent decides next is about the subshell's commands, and not about those of its EXIT trap.
    let { ended } = child;
    while (this.#sourceOf(ended)?.trap) {
      const previous = this.#table.get(ended, PREVIOUS);
      if (previous === NO_ROW || this.#table.process(previous) !== child) break;
      ended = previous;
    }
    parent.ended = ended;
    parent.reached = Math.max(parent.reached, child.reached);
    return child;
  }

  #endPipeline(process: ProcessRecord, pipeline: PipelineEnd): void {
    const { ended } = process;
    for (const { pid } of pipeline.stages) {
      const stage = this.#adopt(process, pid);
      if (stage) stage.pipeline = pipeline;
      else process.ended = ended;
    }
    if (process.reached >= 0) this.pipelinesAfter.set(process.reached, pipeline);
    this.#setStatus(process, pipeline.status);
  }
}
