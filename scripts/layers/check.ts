import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { faultsOf } from './rules.ts';

const paths = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) =>
  /(?<!\.test)\.tsx?$/.test(path),
);
const faults = faultsOf(new Map(paths.map((path) => [path.replaceAll(sep, '/'), readFileSync(`src/${path}`, 'utf8')])));
for (const fault of faults) console.error(fault);
if (faults.length > 0) {
  console.error('The layers are in scripts/layers/table.ts.');
  process.exitCode = 1;
}
