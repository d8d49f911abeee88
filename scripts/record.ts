// Records what GNU Bash does with each script of the given `.cases` files: npm run record -- [--all] FILE...
// It needs the conformance folder's reference.mjs, which runs Bash in surroundings like the playground's.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { formatCases, parseCases } from '../src/testing/cases.ts';
import type { Outcome } from '../src/testing/real-bash.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { all: { type: 'boolean' }, reference: { type: 'string', default: '../shared/conformance/reference.mjs' } },
});
const { runReference }: { runReference(script: string, options: { allTools: boolean }): Promise<Outcome> } =
  await import(pathToFileURL(resolve(values.reference)).href);

/** The reference has these tools only when it is asked for all of the machine's. */
const BEYOND_THE_SUITES = /\b(getopt|ps|split) /;

for (const path of positionals) {
  const cases = parseCases(readFileSync(path, 'utf8'));
  for (const entry of cases) {
    if (entry.status !== undefined && !values.all) continue;
    const outcome = await runReference(entry.script, { allTools: BEYOND_THE_SUITES.test(entry.script) });
    if (outcome.status === null) throw new Error(`${path}: "${entry.name}" ran out of time`);
    Object.assign(entry, outcome);
  }
  writeFileSync(path, formatCases(cases));
}
