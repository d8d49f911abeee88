import { readFileSync } from 'node:fs';

/** Scripts that learners ask about, with what GNU Bash 5.2 did with each. */
export const IDIOMS: { id: string; script: string; stdout: string; stderr: string; status: number }[] = readFileSync(
  new URL('idioms.jsonl', import.meta.url),
  'utf8',
)
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
