import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runObserved } from '../engine/index.ts';
import { decode, encode } from '../engine/text/bytes.ts';
import { Journal } from '../journal/journal.ts';
import { plainText } from '../views/sentence.ts';
import { applyFix } from './apply.ts';
import { HintFinder } from './finder.ts';
import { RULES } from './rules/catalog.ts';

async function hintsFor(script: string) {
  const journal = new Journal();
  await runObserved(script, { seed: 1 }, journal);
  const finder = new HintFinder(journal);
  finder.advance();
  return { hints: finder.hints, parsed: journal.rejections.length === 0 };
}

describe.each(Object.keys(RULES))('%s', (id) => {
  const text = readFileSync(new URL(`examples/${id}.txt`, import.meta.url), 'utf8').replaceAll('␍', '\r');
  const examples = text
    .split(/^#### /m)
    .slice(1)
    .map((block) => {
      const [heading = '', script = ''] = block.split(/\n(.*)/s);
      return { script, line: Number(/\d+/.exec(heading)?.[0]), fixable: heading.endsWith('with a fix') };
    });

  test.each(examples.filter(({ line }) => line))('names $script', async ({ script, line, fixable }) => {
    const hint = (await hintsFor(script)).hints.find((found) => found.id === id);
    expect({ line: hint?.line, fixable: hint?.fix !== undefined }).toEqual({ line, fixable });
    if (!hint?.fix) return;
    const fixed = decode(applyFix(encode(script), hint.fix));
    const { hints, parsed } = await hintsFor(fixed);
    expect(parsed, fixed).toBe(true);
    expect(
      hints.filter((left) => left.id === id && left.place?.start === hint.place?.start),
      fixed,
    ).toEqual([]);
  });

  test.each(examples.filter(({ line }) => !line))('says nothing about $script', async ({ script }) => {
    const { hints } = await hintsFor(script);
    expect(hints.map((hint) => `${hint.id}: ${plainText(hint.message)}`)).toEqual([]);
  });
});

test('a loop gives one hint, with a count and the values of its first turn', async () => {
  const { hints } = await hintsFor('for n in {1..500}; do f="a $n"; touch $f; done');
  expect(hints.map(({ id, count, step, message }) => [id, count, step, plainText(message)])).toEqual([
    [
      'word-split',
      500,
      2,
      '$f became two words here, "a" and "1", so touch made two files. To keep it as one, quote it.',
    ],
  ]);
});

test('text that was made at run time gets its hint on the command that ran it, without a fix', async () => {
  const { hints } = await hintsFor(`a=(1 2)\n\neval 'echo "$a"'`);
  expect(hints).toMatchObject([{ id: 'array-as-scalar', line: 3, fix: undefined }]);
});

test('a command typed at the prompt gets a hint whose fix belongs to the typed text', async () => {
  const journal = new Journal();
  const text = 'a = (1 2)\n';
  journal.reject({ source: { kind: 'prompt', name: 'bash', text }, start: 0, end: 5 });
  const finder = new HintFinder(journal);
  finder.advance();
  expect(finder.hints.map(({ typed, fix }) => fix && applyFix(typed ?? '', fix))).toEqual(['a=(1 2)\n']);
});
