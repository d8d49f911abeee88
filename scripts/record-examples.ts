// Records what GNU Bash prints for each example of the reference: npm run record:examples
import { writeFileSync } from 'node:fs';
import { TOPICS } from '../src/engine/reference/topics.ts';
import { hasBash52, runRealBash } from '../src/testing/real-bash.ts';

if (!hasBash52()) throw new Error('The examples are recorded with Bash 5.2, which this machine lacks.');

const outputs: Record<string, string> = {};
for (const [, example] of Object.values(TOPICS).flatMap((entries) => Object.values(entries))) {
  const { stdout, stderr } = runRealBash(`${example}\n`);
  if (stdout === '') throw new Error(`This example shows nothing: ${example}\n${stderr}`);
  outputs[example] = stdout;
}
writeFileSync(
  new URL('../src/engine/reference/outputs.json', import.meta.url),
  `${JSON.stringify(outputs, null, 2)}\n`,
);
