import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SHELL_NAMES } from '../engine/dialect/shells.ts';
import { runObserved } from '../engine/index.ts';
import { Journal } from '../journal/journal.ts';
import { IDIOMS } from '../testing/idioms.ts';
import { Mutator } from '../testing/mutate.ts';
import { plainText } from '../views/sentence.ts';
import { HintFinder } from './finder.ts';

const RUNS = Number(process.env.FUZZ_RUNS ?? 300);
const SCRIPTS = [
  ...readFileSync(`${import.meta.dirname}/correct-scripts.txt`, 'utf8')
    .split(/^####\n/m)
    .slice(1),
  ...IDIOMS.map(({ script }) => script),
];
const TOKENS = [...'"\'`(){}[]$*?\\|&;<>=# \n', 'fi', 'then', 'done', '<<EOF\n', '$(', '${', '[[ ', ' -eq '];

test('damaged scripts get whole sentences, and fixes that stay inside the file', {
  timeout: 60_000 + 300 * RUNS,
}, async () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const mutator = new Mutator(seed, TOKENS);
    const script = mutator.mutate(SCRIPTS);
    const shell = SHELL_NAMES[seed % 8] ?? 'bash-5.2';
    const journal = new Journal({ steps: 3000, weight: 2 ** 23 });
    await runObserved(script, { seed, shell, signal: AbortSignal.timeout(200) }, journal);
    const finder = new HintFinder(journal, shell);
    expect(() => finder.advance(), script).not.toThrow();
    for (const { message, fix, place } of finder.hints) {
      expect(plainText(message), script).toMatch(/\.$/);
      expect(message.filter((part) => typeof part === 'string').join(), script).not.toMatch(/undefined|NaN|\[object/);
      const size = place?.path.endsWith('/main.sh') ? Buffer.byteLength(script) : Infinity;
      for (const { start, end } of fix?.edits ?? [])
        expect(start >= 0 && start <= end && end <= size, script).toBe(true);
    }
  }
});
