// Compares the engine with the machine's Bash on generated scripts: npm run differential -- [--seed N] [--count N]
import { parseArgs } from 'node:util';
import { findDifferences } from '../src/testing/differential/compare.ts';
import { hasBash52 } from '../src/testing/real-bash.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: `${Date.now() % 2 ** 31}` },
    count: { type: 'string', default: '50000' },
    shrink: { type: 'string', default: '20' },
  },
});
if (!hasBash52()) throw new Error('this machine has no Bash 5.2 to compare with');

let total = 0;
for await (const { script, bash, ours, onlyTraced } of findDifferences(
  Number(values.seed),
  Number(values.count),
  Number(values.shrink),
)) {
  total++;
  const [expected, actual] = [bash.split('\n'), ours.split('\n')];
  const first = expected.findIndex((line, index) => line !== actual[index]);
  console.log(
    `--- ${script.slice(script.indexOf('\n') + 1)}  bash: ${expected[first]}\n  ${onlyTraced ? 'traced' : 'ours'}: ${actual[first]}`,
  );
}
console.log(`seed ${values.seed}: ${total} of ${values.count} scripts differ`);
process.exitCode = total > 0 ? 1 : 0;
