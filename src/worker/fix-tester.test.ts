import { expect, test } from 'vitest';
import { standInFor } from '../engine/stand-ins.ts';
import { HintFinder } from '../hints/finder.ts';
import { Journal } from '../journal/journal.ts';
import { fixTesterFor } from './fix-tester.ts';
import { scriptOutput } from './script-output.ts';

function setupOf(files: Record<string, string>) {
  const rest = {
    argumentText: '',
    stdin: '',
    runScript: true,
    seed: 1,
    startTime: 0,
    columns: 80,
    rows: 24,
    history: [],
  };
  return { files: new Map(Object.entries(files)), ...rest };
}

test('a fix is run aside, and tells how the output would change', async () => {
  const setup = setupOf({ 'main.sh': 'a=(1 2)\necho start\necho "$a"\n' });
  const journal = new Journal();
  await scriptOutput(setup, journal);
  const finder = new HintFinder(journal);
  finder.advance();
  const [hint] = finder.hints;
  const tester = fixTesterFor(setup);
  expect(await tester.try(hint, [hint])).toEqual({
    works: true,
    change: { removed: ['1'], added: ['1 2'], status: [0, 0] },
  });
  for (const text of ['', '(']) {
    const useless = { ...hint, fix: { label: [], edits: [{ start: 23, end: 23, text }] } };
    expect(await tester.try(useless, [useless])).toMatchObject({ works: false });
  }
});

test('a stand-in is found through PATH', async () => {
  const { name, content } = standInFor('curl');
  const setup = setupOf({ 'main.sh': 'curl -s example.test\n', [name]: content });
  expect(await scriptOutput(setup)).toEqual({ text: 'sample output', status: 0 });
});
