// Holds the views to the run, on every recorded case and on generated programs: npm run audit -- [--seed N] [--count N]
import { parseArgs } from 'node:util';
import { findUntruths, generatedScripts, recordedScripts } from '../src/testing/audit/corpus.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: `${Date.now() % 2 ** 31}` },
    count: { type: 'string', default: '5000' },
    'generated-only': { type: 'boolean' },
  },
});
const scripts = [
  ...(values['generated-only'] ? [] : recordedScripts()),
  ...generatedScripts(Number(values.seed), Number(values.count)),
];
let total = 0;
for await (const { script, faults } of findUntruths(scripts)) {
  total++;
  console.log(`--- ${script}${faults.map((fault) => `  ${fault}\n`).join('')}`);
}
console.log(`seed ${values.seed}: the views say something untrue of ${total} of ${scripts.length} scripts`);
process.exitCode = total > 0 ? 1 : 0;
