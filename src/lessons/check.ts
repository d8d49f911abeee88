import { programs } from '../engine/catalog.ts';
import { type Result, runCommand } from '../engine/machine.ts';
import { MAIN_FILE } from '../snippet/snippet.ts';
import type { Exercise, Input } from './lesson.ts';

export interface Failure {
  /** The index of the input. */
  input: number;
  reason: 'time' | 'output' | 'errors' | 'status';
  expected: Result;
  actual: Result;
}

const TIME_LIMIT_MS = 10_000;
/** So much more than the expected output is passed on to the page. */
const SHOWN_EXCESS = 2000;

/** Runs a script on a clean machine that has only the input's files. */
export function runOnInput(
  script: string,
  { args, stdin, files }: Input,
  signal = AbortSignal.timeout(TIME_LIMIT_MS),
): Promise<Result> {
  return runCommand(programs, ['bash', '-c', `exec bash ${MAIN_FILE} ${args}`], {
    files: { ...Object.fromEntries(files.map(({ name, content }) => [name, content])), [MAIN_FILE]: script },
    stdin,
    signal,
    seed: 1,
  });
}

/** The first input on which the script does not do what the solution does, or undefined if it passes. */
export async function checkExercise(
  { solution, inputs }: Exercise,
  script: string,
  timeLimit = TIME_LIMIT_MS,
): Promise<Failure | undefined> {
  const results: Result[] = [];
  for (const input of inputs) results.push(await runOnInput(solution, input));
  // A script that ends in `test && echo` is not wrong, unless the exercise is about the status.
  const statusMatters = results.some(({ status }) => status !== 0);
  for (const [input, expected] of results.entries()) {
    const signal = AbortSignal.timeout(timeLimit);
    const { stdout, stderr, status } = await runOnInput(script, inputs[input] as Input, signal);
    const reason =
      (signal.aborted && 'time') ||
      (stdout !== expected.stdout && 'output') ||
      (stderr !== '' && expected.stderr === '' && 'errors') ||
      (statusMatters && status !== expected.status && 'status');
    if (!reason) continue;
    const shown = stdout.slice(0, expected.stdout.length + SHOWN_EXCESS);
    return { input, reason, expected, actual: { stdout: shown, stderr: stderr.slice(0, SHOWN_EXCESS), status } };
  }
  return undefined;
}
