import { type Options, type Result, runObserved } from './engine/index.ts';
import { Journal } from './engine/trace/journal.ts';
import { reportSteps, type StepReport } from './engine/trace/views/report.ts';

export interface Explained extends Result {
  steps: StepReport[];
  hints: { id: string; line: number; message: string }[];
}

/** The same as `run`, with tracing on: it also gives each step with the stages of its expansions. */
export async function explain(source: string, options: Options = {}): Promise<Explained> {
  const journal = new Journal();
  const result = await runObserved(source, options, journal);
  return { ...result, steps: reportSteps(journal), hints: [] };
}
