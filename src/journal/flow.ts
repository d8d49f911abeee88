import type { Decision } from '../engine/trace/decisions.ts';
import type { Source } from '../engine/trace/events.ts';
import type { Entry, PipelineEnd, ProcessRecord } from './records.ts';

/** A loop that runs no step, or `! ! ! ...`, would pile decisions on one step. */
const DECISIONS_KEPT = 40;

interface Records {
  readonly entries: readonly Entry[];
  process(pid: number): ProcessRecord | undefined;
}

/** Ties each decision of the shell to the step that it is about. */
export class Flow {
  /** For the last step of a pipeline on the timeline, how that pipeline ended. */
  readonly pipelinesAfter = new Map<Entry, PipelineEnd>();

  constructor(private readonly records: Records) {}

  decide(process: ProcessRecord, source: Source, decision: Decision): void {
    if (decision.type === 'subshell') this.#adopt(process, decision.pid);
    else if (decision.type === 'pipeline') this.#endPipeline(process, decision);
    const about = process.ended;
    const last = this.records.entries[process.reached];
    if (decision.type === 'trap-end') {
      const action = about?.position.source;
      while (action?.trap && process.ended?.position.source === action) process.ended = process.ended.previous;
      // An action that ran no step changed nothing.
      if (!action?.trap) return;
    } else if (!about || !concerns(decision, source, about)) {
      // No step ran in it, as in `{ cmd & } && other`.
      if ('status' in decision) process.ended = undefined;
      return;
    }
    if ('status' in decision && last) last.statusAfter = decision.status;
    if (about && about.decisions.length < DECISIONS_KEPT) about.addDecision(decision);
  }

  #adopt(parent: ProcessRecord, pid: number | undefined): ProcessRecord | undefined {
    const child = pid === undefined ? undefined : this.records.process(pid);
    if (!child) return undefined;
    // What the parent decides next is about the subshell's commands, and not about those of its EXIT trap.
    let { ended } = child;
    while (ended?.position.source.trap && ended.previous?.process === child) ended = ended.previous;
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
    const last = this.records.entries[process.reached];
    if (!last) return;
    this.pipelinesAfter.set(last, pipeline);
    last.statusAfter = pipeline.status;
  }
}

function concerns(decision: Decision, source: Source, { position }: Entry): boolean {
  if (!('node' in decision)) return true;
  return position.source === source && position.start >= decision.node.start && position.start < decision.node.end;
}
