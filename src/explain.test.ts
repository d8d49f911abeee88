import { expect, test } from 'vitest';
import { runObserved } from './engine/index.ts';
import { decode } from './engine/text/bytes.ts';
import { explain, run } from './index.ts';
import { Journal } from './journal/journal.ts';
import { IDIOMS } from './testing/idioms.ts';
import { Inspector } from './views/inspector.ts';

const options = { seed: 1, startTime: 0, env: { SH: 'bash', TMP: '/tmp' } };

test.each(IDIOMS)('$id: tracing changes nothing, and the stages end in the arguments', async ({ script }) => {
  const { steps, hints: _, needs: _needs, requirements: _requirements, ...result } = await explain(script, options);
  expect(result).toEqual(await run(script, options));
  expect(JSON.parse(JSON.stringify(steps))).toStrictEqual(steps);

  const inspector = new Inspector(new Journal());
  await runObserved(script, options, inspector.journal);
  for (const { index, kind, step } of inspector.journal.entries) {
    if (kind !== 'command' || !step.argv) continue;
    const { rows } = inspector.expansion(index).tables.find(({ title }) => title[0] === 'Command');
    const wordsOf = (stage) => rows.find((row) => row.stage === stage).words.filter(({ vanished }) => !vanished);
    const textsOf = (stage) => wordsOf(stage).map(({ pieces }) => decode(pieces[0].text));
    const got = step.argv.slice(0, 60).map(decode);
    // Quote removal is drawn from the words' traces, and `argv` is what the command was called with.
    expect(textsOf('quotes')).toEqual(got);
    expect(textsOf('result')).toEqual(got);
    expect(wordsOf('files')).toHaveLength(got.length);
  }
});

test('reports a step as plain data', async () => {
  const { steps } = await explain('x="é b"\nprintf %s $x');
  expect(steps[1]).toMatchObject({
    kind: 'command',
    file: '/home/user/main.sh',
    line: 2,
    status: 0,
    argv: ['printf', '%s', 'é', 'b'],
  });
  expect(steps[1].expansions[0].stages.map(({ stage, words }) => [stage, ...words.slice(2)])).toEqual([
    ['written', '$x'],
    ['parameters', 'é b'],
    ['splitting', 'é', 'b'],
    ['result', 'é', 'b'],
  ]);
});

test('says so when it reports only the first steps', async () => {
  const { steps, stdout } = await explain('for i in {1..5001}; do :; done; echo $i');
  expect([steps.length, steps.at(-1).kind, stdout]).toEqual([10_001, 'skipped', '5001\n']);
});
