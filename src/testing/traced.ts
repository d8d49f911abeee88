import { type Options, type Result, runObserved } from '../engine/index.ts';
import { Journal } from '../journal/journal.ts';

/** Like `run`, but with every step recorded, as in the page. */
export function runTraced(script: string, options: Options = {}): Promise<Result> {
  return runObserved(script, options, new Journal());
}
