import { SIGPIPE } from '../../../engine/kernel/signals.ts';
import type { StageEnd } from '../../../engine/trace/decisions.ts';
import type { PipelineEnd } from '../../../journal/records.ts';
import { code, count, joined, type Sentence, say } from '../../sentence.ts';
import { type Context, sourceOf } from '../context.ts';
import { fact, LISTED, remark, text } from '../items.ts';
import type { Explanation, Item } from '../model.ts';
import { card } from './card.ts';

const LINES_SHOWN = 3;

function passedOn({ journal }: Context, { pid, pipe }: StageEnd): Item[] {
  const end = journal.process(pid ?? 0)?.end;
  if (pipe === undefined || !end) return [];
  const { written, sample } = journal.stateAt(end.mark - 1).pipe(pipe);
  if (written === 0) return [remark('passes nothing on')];
  const lines = sample.split('\n');
  // Of a sample that was cut off, the last line is not whole.
  if (lines.length > 1 && (written > sample.length || lines.at(-1) === '')) lines.pop();
  const shown = lines.slice(0, LINES_SHOWN);
  const more = shown.join('\n').length + 1 < written;
  return [...shown.map((line) => text(line)), ...(more ? [remark(`and more: ${count(written, 'byte')} in all`)] : [])];
}

function statusReason(context: Context, { node, stages, pipefail, from, status }: PipelineEnd): Sentence {
  const name = (at: number): Sentence => code(sourceOf(context, node.commands[at] ?? node));
  if (pipefail && status !== 0)
    return say`${code('pipefail')} is on, so the pipeline's status is that of its last command that failed, ${name(from)}: ${status}.`;
  const failed = stages.findIndex((stage) => stage.status !== 0);
  const unless = pipefail === undefined ? [] : say` while ${code('pipefail')} is off`;
  const ignored =
    failed >= 0 && failed < from
      ? say`${name(failed)} ended with status ${stages[failed]?.status ?? ''}, which does not count${unless}.`
      : [];
  return joined([say`The pipeline's status is that of its last command, ${name(from)}: ${status}.`, ignored]);
}

/** What went through each pipe, and whose status counts. */
export function pipelineCard(context: Context, pipeline: PipelineEnd): Explanation {
  const facts = pipeline.stages.slice(0, LISTED).flatMap((stage, at) => {
    const cutOff = context.journal.process(stage.pid ?? 0)?.end?.signal === SIGPIPE;
    const status = cutOff
      ? [remark(`stopped by SIGPIPE, since nothing read its output any more: status ${stage.status}`)]
      : stage.status !== 0
        ? [remark(`status ${stage.status}`, 'failed')]
        : [];
    const items = [...passedOn(context, stage), ...status];
    return items.length > 0 ? [fact(code(sourceOf(context, pipeline.node.commands[at] ?? pipeline.node)), items)] : [];
  });
  return card(['Pipeline'], statusReason(context, pipeline), facts);
}
