// Compares the engine with a real shell on generated scripts: npm run differential -- [--shell NAME] [--seed N] [--count N]

import { parseArgs } from 'node:util';
import { shellNamed } from '../src/engine/dialect/shells.ts';
import { findDifferences } from '../src/testing/differential/compare.ts';

const { values } = parseArgs({
  options: {
    shell: { type: 'string' },
    seed: { type: 'string', default: `${Date.now() % 2 ** 31}` },
    count: { type: 'string', default: '50000' },
    shrink: { type: 'string', default: '20' },
  },
});
const shell = shellNamed(values.shell);

let total = 0;
for await (const { script, real, ours, onlyTraced } of findDifferences(
  shell,
  Number(values.seed),
  Number(values.count),
  Number(values.shrink),
)) {
  total++;
  const [expected, actual] = [real.split('\n'), ours.split('\n')];
  const first = expected.findIndex((line, index) => line !== actual[index]);
  console.log(
    `--- ${script.slice(script.indexOf('\n') + 1)}  real: ${expected[first]}\n  ${onlyTraced ? 'traced' : 'ours'}: ${actual[first]}`,
  );
}
console.log(`${shell}, seed ${values.seed}: ${total} of ${values.count} scripts differ`);
process.exitCode = total > 0 ? 1 : 0;
