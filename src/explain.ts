import { type Requirements, requirementsOf } from './compare/requirements.ts';
import { type Options, type Result, runObserved } from './engine/index.ts';
import { inHome, type Streams } from './engine/machine.ts';
import { type Bytes, decode, encode } from './engine/text/bytes.ts';
import { HintFinder } from './hints/finder.ts';
import type { Hint, Needs, Trial } from './hints/hint.ts';
import { type Aside, FixTester, TRIAL_MS } from './hints/trial.ts';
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
  fix?: {
    label: string;
    edits: { start: number; end: number; text: string }[];
    /** How the output and the status would change, where a run aside could tell. */
    change?: Trial['change'];
  };
  /** Later trouble that this mistake caused. */
  consequences?: HintReport[];
}

export interface Explained extends Result {
  steps: StepReport[];
  hints: HintReport[];
  /** The arguments, files and programs that the script lacked. */
  needs: Needs;
  /** The shell that it needs, and the features that it needs it for. */
  requirements: Requirements;
}

/** Each trial is a further run. */
const MOST_TRIALS = 8;
const INPUT_KEPT = 2 ** 20;

function hintReport({ id, line, message, place, count, step, fix, consequences }: Hint, trial?: Trial): HintReport {
  return {
    id,
    line,
    message: decode(plainText(message)),
    ...(place && { file: decode(place.path) }),
    count,
    ...(step !== undefined && { step }),
    ...(consequences.length > 0 && { consequences: consequences.map((next) => hintReport(next)) }),
    ...(fix &&
      trial?.works !== false && {
        fix: {
          label: decode(plainText(fix.label)),
          edits: fix.edits.map((edit) => ({ ...edit, text: decode(edit.text) })),
          ...(trial?.change && { change: trial.change }),
        },
      }),
  };
}

/** `input` is what the run read from the host. */
function asideOf(source: string, options: Options, input: Bytes | undefined): Aside {
  const files = Object.entries({ ...options.files, 'main.sh': source }).map(([name, file]) => ({
    name,
    path: inHome(encode(name)),
    ...(typeof file === 'string' ? { content: file } : file),
  }));
  return {
    shell: options.shell,
    fileAt: (path) => files.flatMap((file) => (file.path === path ? encode(file.content) : []))[0],
    async run(observer, edited) {
      const changed = Object.fromEntries(
        files.map((file) => [
          file.name,
          file.path === edited?.path ? { ...file, content: decode(edited.content) } : file,
        ]),
      );
      const signal = AbortSignal.timeout(TRIAL_MS);
      const stdin = input === undefined ? options.stdin : decode(input);
      const script = changed['main.sh']?.content ?? source;
      const { stdout, stderr, status } = await runObserved(
        script,
        { ...options, files: changed, stdin, signal },
        observer,
      );
      return { text: stdout.replace(/[^\n]$/, '$&\n') + stderr, status: signal.aborted ? undefined : status };
    },
  };
}

/** The same as `run`, with tracing on: it also gives each step with the stages of its expansions, and hints. */
export function explain(source: string, options: Options = {}): Promise<Explained> {
  return explainWith(source, options, undefined);
}

/** Like `explain`, with input that the host gives as it is read. */
export async function explainWith(source: string, options: Options, streams: Streams | undefined): Promise<Explained> {
  const fixed = {
    ...options,
    seed: options.seed ?? Math.floor(Math.random() * 2 ** 32),
    startTime: options.startTime ?? Date.now(),
  };
  let input = streams && '';
  const read = async (): Promise<Bytes> => {
    const block = (await streams?.read()) ?? '';
    if ((input?.length ?? 0) < INPUT_KEPT) input += block;
    return block;
  };
  const journal = new Journal();
  const result = await runObserved(source, fixed, journal, streams && { read });
  const finder = new HintFinder(journal, options.shell);
  finder.advance();
  const { hints, needs } = finder;
  const tester = new FixTester(asideOf(source, fixed, input));
  const trials = new Map<Hint, Trial | undefined>();
  for (const hint of hints.filter(({ fix }) => fix).slice(0, MOST_TRIALS)) {
    if (!options.signal?.aborted) trials.set(hint, await tester.try(hint, hints));
  }
  return {
    ...result,
    steps: reportSteps(journal),
    hints: hints.map((hint) => hintReport(hint, trials.get(hint))),
    needs,
    requirements: requirementsOf(journal),
  };
}
