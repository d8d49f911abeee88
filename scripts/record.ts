// Records what the real shell does with each new script of the given `.cases` files: npm run record -- FILE...
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { CASE_ENVIRONMENT, formatCases, parseCases } from '../src/testing/cases.ts';
import { runRealShell } from '../src/testing/real-bash.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { all: { type: 'boolean' } } });

for (const path of positionals) {
  const cases = parseCases(readFileSync(path, 'utf8'));
  for (const entry of cases) {
    if (entry.status !== undefined && !values.all) continue;
    const outcome = runRealShell(entry.script, entry.shell ?? 'bash-5.2', CASE_ENVIRONMENT);
    if (outcome.status === null) throw new Error(`${path}: "${entry.name}" ran out of time`);
    Object.assign(entry, outcome);
  }
  writeFileSync(path, formatCases(cases));
}
