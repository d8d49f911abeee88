import { describe, expect, test } from 'vitest';
import { HELP_TOPICS } from '../builtins/help-topics.ts';
import { builtins } from '../catalog.ts';
import { run } from '../index.ts';
import { isAscii } from '../text/bytes.ts';
import outputs from './outputs.json';
import { TOPICS } from './topics.ts';

test('every builtin and every topic of help has an entry', () => {
  expect(Object.keys(TOPICS.builtin).sort()).toEqual([...builtins.keys()].sort());
  expect(Object.keys({ ...TOPICS.builtin, ...TOPICS.keyword }).sort()).toEqual([...HELP_TOPICS.keys()]);
});

test('the texts are ASCII, since help prints them as bytes', () => {
  expect(isAscii(JSON.stringify(TOPICS))).toBe(true);
});

for (const [kind, entries] of Object.entries(TOPICS))
  describe(`the example prints what Bash did: ${kind}`, () => {
    for (const [name, [, example]] of Object.entries(entries)) {
      test(name, { timeout: 30_000 }, async () => {
        expect((await run(`${example}\n`)).stdout).toBe(outputs[example]);
      });
    }
  });
