import { programsFor } from '../engine/catalog.ts';
import { commandOf, DEFAULT_SHELL } from '../engine/dialect/shells.ts';
import { inHome, type Result, runCommand } from '../engine/machine.ts';
import type { Observer } from '../engine/trace/events.ts';
import { MAIN_FILE } from '../snippet/snippet.ts';
import { describeConstruct } from './constructs.ts';
import type { Exercise, Input } from './lesson.ts';
import { Usage } from './usage.ts';

export interface Failure {
  /** The index of the input. */
  input: number;
  reason: 'time' | 'output' | 'errors' | 'status' | 'required' | 'forbidden';
  /** For the last two, as text with code between backticks. */
  construct?: string;
  expected: Result;
  actual: Result;
}

export const TIME_LIMIT_MS = 10_000;
/** So much more than the expected output is passed on to the page. */
const SHOWN_EXCESS = 2000;

interface RunOptions extends Pick<Exercise, 'shell'> {
  signal?: AbortSignal;
  observer?: Observer;
}

/** Runs a script on a clean machine that has only the input's files. */
export function runOnInput(script: string, { args, stdin, files }: Input, options: RunOptions = {}): Promise<Result> {
  const { shell = DEFAULT_SHELL, observer, signal = AbortSignal.timeout(TIME_LIMIT_MS) } = options;
  const all = { ...Object.fromEntries(files.map(({ name, content }) => [name, content])), [MAIN_FILE]: script };
  const argv = ['bash', '-c', `exec ${commandOf(shell)} ${MAIN_FILE} ${args}`];
  return runCommand(programsFor(shell), argv, { files: all, stdin, signal, seed: 1 }, observer);
}

/** The newline that ends the last line is no part of the answer. An empty line is. */
function sameOutput(left: string, right: string): boolean {
  const bare = (output: string): string => output.replace(/(?<=[^\n])\n$/, '');
  return bare(left) === bare(right);
}

export async function expectedResults({ solution, inputs, shell }: Exercise): Promise<Result[]> {
  const results: Result[] = [];
  for (const input of inputs) results.push(await runOnInput(solution, input, { shell }));
  return results;
}

/** The first way in which the script falls short of the solution, or undefined if it passes. */
export async function checkExercise(
  exercise: Exercise,
  script: string,
  timeLimit = TIME_LIMIT_MS,
  known?: Result[],
): Promise<Failure | undefined> {
  const { inputs, shell, requires = [], forbids = [] } = exercise;
  const results = known ?? (await expectedResults(exercise));
  // A script that ends in `test && echo` is not wrong, unless the exercise is about the status.
  const statusMatters = results.some(({ status }) => status !== 0);
  const runs: (Omit<Failure, 'reason'> & { used: Set<string> })[] = [];
  for (const [input, expected] of results.entries()) {
    const signal = AbortSignal.timeout(timeLimit);
    const observer = requires.length + forbids.length > 0 ? new Usage() : undefined;
    const { stdout, stderr, status } = await runOnInput(script, inputs[input] as Input, { shell, signal, observer });
    const reason =
      (signal.aborted && 'time') ||
      (!sameOutput(stdout, expected.stdout) && 'output') ||
      (stderr !== '' && expected.stderr === '' && 'errors') ||
      (statusMatters && status !== expected.status && 'status');
    const actual = {
      stdout: stdout.slice(0, expected.stdout.length + SHOWN_EXCESS),
      stderr: stderr.slice(0, SHOWN_EXCESS),
      status,
    };
    if (reason) return { input, reason, expected, actual };
    runs.push({ input, expected, actual, used: observer?.constructsFrom(inHome(MAIN_FILE)) ?? new Set() });
  }
  const usedIn = (names: string): (typeof runs)[number] | undefined =>
    runs.find(({ used }) => names.split('|').some((name) => used.has(name)));
  const missing = requires.find((names) => !usedIn(names));
  const names = missing ?? forbids.find(usedIn);
  const run = names === undefined ? undefined : (usedIn(names) ?? runs[0]);
  if (!run || names === undefined) return undefined;
  const { input, expected, actual } = run;
  return { input, expected, actual, reason: missing ? 'required' : 'forbidden', construct: describeConstruct(names) };
}
