import { readdirSync, readFileSync } from 'node:fs';
import type { Options } from '../../engine/index.ts';
import { CASE_ENVIRONMENT, parseCases } from '../cases.ts';
import { audit } from './audit.ts';
import { AUDIT_FILES, generatedPrograms } from './programs.ts';

interface Audited {
  script: string;
  options: Options;
}

const TIME_LIMIT_MS = 20_000;

/** Run from the project's root. */
export function recordedScripts(): Audited[] {
  const cases = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.cases'))
    .sort()
    .flatMap((path) => parseCases(readFileSync(`src/${path}`, 'utf8')));
  const idioms = readFileSync('src/testing/idioms.jsonl', 'utf8')
    .trimEnd()
    .split('\n')
    .map((line): { script: string; shell?: undefined } => JSON.parse(line));
  return [...cases, ...idioms].map(({ script, shell }) => ({
    script,
    options: { env: CASE_ENVIRONMENT, ...(shell && { shell }) } as Options,
  }));
}

export function generatedScripts(seed: number, count: number): Audited[] {
  return Array.from(generatedPrograms(seed, count), (script) => ({ script, options: { files: AUDIT_FILES } }));
}

export async function* findUntruths(scripts: readonly Audited[]): AsyncGenerator<{ script: string; faults: string[] }> {
  for (const { script, options } of scripts) {
    const faults = await audit(script, { ...options, signal: AbortSignal.timeout(TIME_LIMIT_MS) });
    if (faults.length > 0) yield { script, faults };
  }
}
