import { readdirSync, readFileSync } from 'node:fs';
import { parseCases } from '../../src/testing/cases.ts';
import { IDIOMS } from '../../src/testing/idioms.ts';
import { startHost } from '../host.ts';
import { RUNNER } from './runner/build.ts';
import { expect, test } from './support.ts';

test.describe.configure({ timeout: 300_000 });

async function runInWorker(tab, scripts) {
  const host = await startHost({ folder: RUNNER });
  await tab.goto(host.url(''));
  await tab.evaluate(`runAll(${JSON.stringify(scripts)})`);
  await expect.poll(() => tab.evaluate('results.length'), { intervals: [250], timeout: 0 }).toBe(scripts.length);
  host.stop();
  return JSON.parse(await tab.evaluate('JSON.stringify(results)'));
}

async function expectAsRecorded(tab, cases) {
  expect(cases.length).toBeGreaterThan(0);
  const results = await runInWorker(
    tab,
    cases.map(({ script, shell }) => ({ script, shell })),
  );
  for (const [index, { name, id, stdout, stderr, status }] of cases.entries())
    expect.soft(results[index], name ?? id).toEqual({ stdout, stderr, status });
}

test('the recorded cases give what Bash gave', async ({ tab }) => {
  const paths = readdirSync('src/engine', { recursive: true }).filter((path) => path.endsWith('.cases'));
  await expectAsRecorded(
    tab,
    paths.flatMap((path) => parseCases(readFileSync(`src/engine/${path}`, 'utf8'))),
  );
});

test('the idioms give what Bash gave', ({ tab }) => expectAsRecorded(tab, IDIOMS));

test("a browser's own limits give no wrong answer and no internal error", async ({ tab }) => {
  const long = `s=$(printf '%1500000s' | tr ' ' a)`;
  const expected = [
    [`${long}; [[ $s =~ ^(ab?)+$ ]] && echo $s | grep -cE '^(a|b)*$'`, /^1\n$/],
    ["echo 'x = 2; while (1) x *= x' | bc", /^bc: number length limit of .* exceeded\n$/],
    [`echo $((${'('.repeat(390)}7${')'.repeat(390)}))`, /^7\n$/],
    [`${'{ '.repeat(390)}echo in${'; }'.repeat(390)}`, /^in\n$/],
    [`x='eval "$x"'; eval "$x"`, /eval depth limit/],
    ['s=x; while :; do s+=$s; done', /string size limit/],
    ['set -- {1..600000}; f() { echo $#; }; f "$@"', /^600000\n$/],
    ["TZ=America/New_York date -d @1720000000 '+%T %Z'", /^05:46:40 EDT\n$/],
  ];
  const results = await runInWorker(
    tab,
    expected.map(([script]) => ({ script })),
  );
  for (const [index, { stdout, stderr, crashed }] of results.entries())
    expect.soft(crashed ?? stdout + stderr).toMatch(expected[index][1]);
});
