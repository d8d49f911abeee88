import { type Options, type Result, runObserved } from './engine/index.ts';
import type { Streams } from './engine/machine.ts';
import { decode } from './engine/text/bytes.ts';
import { type Hint, HintFinder } from './hints/finder.ts';
import { Journal } from './journal/journal.ts';
import { reportSteps, type StepReport } from './views/report.ts';
import { plainText } from './views/sentence.ts';

/** A mistake that had an effect in this run. */
export interface HintReport {
  /** The rule, such as `word-split`. */
  id: string;
  line: number;
  message: string;
  /** An absolute path. Absent for text that is in no file. */
  file?: string;
  /** How often it happened. The message has the values of the first time. */
  count: number;
  /** The index in `steps` of the step that shows it. Absent for a syntax error. */
  step?: number;
  /** Where there is a safe one. `start` and `end` count the file's bytes in UTF-8. */
  fix?: { label: string; edits: { start: number; end: number; text: string }[] };
}

export interface Explained extends Result {
  steps: StepReport[];
  hints: HintReport[];
}

function hintReport({ id, line, message, place, count, step, fix }: Hint): HintReport {
  return {
    id,
    line,
    message: decode(plainText(message)),
    ...(place && { file: decode(place.path) }),
    count,
    ...(step !== undefined && { step }),
    ...(fix && {
      fix: {
        label: decode(plainText(fix.label)),
        edits: fix.edits.map((edit) => ({ ...edit, text: decode(edit.text) })),
      },
    }),
  };
}

/** The same as `run`, with tracing on: it also gives each step with the stages of its expansions, and hints. */
export function explain(source: string, options: Options = {}): Promise<Explained> {
  return explainWith(source, options, undefined);
}

/** Like `explain`, with input that the host gives as it is read. */
export async function explainWith(source: string, options: Options, streams: Streams | undefined): Promise<Explained> {
  const journal = new Journal();
  const result = await runObserved(source, options, journal, streams);
  const finder = new HintFinder(journal);
  finder.advance();
  return { ...result, steps: reportSteps(journal), hints: finder.hints.map(hintReport) };
}
