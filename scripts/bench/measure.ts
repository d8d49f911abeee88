import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { runObserved } from '../../src/engine/index.ts';
import { Journal } from '../../src/journal/journal.ts';

const FOLDER = 'scripts/bench/workloads';
const ROUNDS = 5;

export const WORKLOADS = readdirSync(FOLDER).map((file) => ({
  name: file.replace('.sh', ''),
  source: readFileSync(`${FOLDER}/${file}`, 'utf8'),
}));

export const median = (values: number[]): number =>
  values.toSorted((left, right) => left - right)[values.length >> 1] as number;
export const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

type Runner = (source: string, scale: number) => Promise<string> | string;
const envFor = (scale: number): Record<string, string> => ({ SCALE: `${scale}`, LANG: 'C.UTF-8' });

export const bash: Runner = (source, scale) =>
  execFileSync('bash', ['--norc', '-c', source], {
    env: { ...envFor(scale), PATH: process.env.PATH },
    encoding: 'utf8',
  });
export const untraced: Runner = async (source, scale) =>
  (await runObserved(source, { env: envFor(scale) }, undefined)).stdout;
export const traced: Runner = async (source, scale) =>
  (await runObserved(source, { env: envFor(scale) }, new Journal())).stdout;

/** Runs the script with each runner in turn, checks that all print the same, and gives each one's median in ms. */
export async function race<const Runners extends Runner[]>(
  source: string,
  runners: Runners,
  rounds = ROUNDS,
): Promise<{ [Index in keyof Runners]: number }> {
  const times = runners.map((): number[] => []);
  const outputs = new Set<string>();
  for (let round = 0; round < rounds; round++) {
    for (const [index, runner] of runners.entries()) {
      const start = performance.now();
      outputs.add(await runner(source, 1));
      times[index]?.push(performance.now() - start);
    }
  }
  if (outputs.size > 1) throw new Error(`The outputs differ: ${JSON.stringify([...outputs])}`);
  return times.map(median) as { [Index in keyof Runners]: number };
}

/** One row of the summary. */
export interface Figure {
  what: string;
  measured: string;
  target: string;
  met: boolean;
}

export function figure(
  what: string,
  value: number,
  unit: string,
  bound: 'at least' | 'at most',
  limit: number,
): Figure {
  const met = bound === 'at least' ? value >= limit : value <= limit;
  return { what, measured: `${+value.toPrecision(3)}${unit}`, target: `${bound} ${limit}${unit}`, met };
}
