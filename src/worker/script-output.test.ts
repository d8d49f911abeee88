import { expect, test } from 'vitest';
import { scriptOutput } from './script-output.ts';

const SETUP = { argumentText: "'a b'", runScript: true, seed: 1, startTime: 0, columns: 80, rows: 24, history: [] };
const output = (script) => scriptOutput({ ...SETUP, files: new Map([['main.sh', script]]) });

test.each([
  ['echo "$1"; echo oops >&2; exit 3', 'a b\noops'],
  ['printf "\\e[31mred\\e[0m 10%%\\rRED"', 'RED 10%'],
  ['echo; echo a; echo', '\na\n'],
  ['true', ''],
])('%s prints only its own output', async (script, text) => {
  expect(await output(script)).toEqual({ text, status: expect.any(Number) });
});

test('a script that waits or floods is cut, with the reason', async () => {
  expect(await output('read -p "Name: "')).toEqual({ text: 'Name: ', cut: 'keyboard' });
  expect(await output('yes')).toMatchObject({ text: expect.stringMatching(/^y\ny\n/), cut: 'size' });
});
