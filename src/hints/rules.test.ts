import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { shellNamed } from '../engine/dialect/shells.ts';
import { runObserved } from '../engine/index.ts';
import { decode, encode } from '../engine/text/bytes.ts';
import { Journal } from '../journal/journal.ts';
import { plainText } from '../views/sentence.ts';
import { applyFix } from './apply.ts';
import { RULES } from './catalog.ts';
import { HintFinder } from './finder.ts';

async function hintsFor(script: string) {
  const shell = shellNamed(/^# in (\S+)/.exec(script)?.[1]);
  const journal = new Journal();
  await runObserved(script, { seed: 1, shell }, journal);
  const finder = new HintFinder(journal, shell);
  finder.advance();
  return { hints: finder.hints, parsed: journal.rejections.length === 0 };
}

const FAMILIES = readdirSync(import.meta.dirname).filter((name) =>
  existsSync(`${import.meta.dirname}/${name}/examples.txt`),
);

function examplesOf(family: string) {
  const text = readFileSync(`${import.meta.dirname}/${family}/examples.txt`, 'utf8').replaceAll('␍', '\r');
  return text
    .split(/^#### /m)
    .slice(1)
    .map((block) => {
      const [heading = '', script = ''] = block.split(/\n(.*)/s);
      const [, id, line, fixable, says = ''] = /^([\w-]+), line (\d+)(, with a fix)?(?:: (.*))?$/.exec(heading) ?? [];
      return { script, id, line: Number(line), fixable: fixable !== undefined, says };
    });
}

test('every rule has an example', () => {
  expect(new Set(FAMILIES.flatMap(examplesOf).flatMap(({ id }) => id ?? []))).toEqual(new Set(Object.keys(RULES)));
});

describe.each(FAMILIES)('%s', (family) => {
  const examples = examplesOf(family);

  test.each(examples.filter(({ line }) => line))('names $script', async ({ script, id, line, fixable, says }) => {
    const hint = (await hintsFor(script)).hints.find((found) => found.id === id);
    expect({ line: hint?.line, fixable: hint?.fix !== undefined }).toEqual({ line, fixable });
    expect(plainText(hint.message)).toContain(says);
    if (!hint?.fix) return;
    const fixed = decode(applyFix(encode(script), hint.fix));
    const { hints, parsed } = await hintsFor(fixed);
    expect(parsed, fixed).toBe(true);
    expect(
      hints.filter((left) => left.place?.start === hint.place?.start).map(({ message }) => message),
      fixed,
    ).not.toContainEqual(hint.message);
  });

  test.each(examples.filter(({ line }) => !line))('says nothing about $script', async ({ script }) => {
    const { hints } = await hintsFor(script);
    expect(hints.map((hint) => `${hint.id}: ${plainText(hint.message)}`)).toEqual([]);
  });
});

const CORRECT = ['correct-scripts', 'look-alikes'].flatMap((name) =>
  readFileSync(`${import.meta.dirname}/${name}.txt`, 'utf8')
    .split(/^####\n/m)
    .slice(1),
);

test.each(CORRECT)('a correct script gets no hint: %s', async (script) => {
  expect((await hintsFor(script)).hints.map(({ message }) => plainText(message))).toEqual([]);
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
  journal.reject({
    source: { kind: 'prompt', name: 'bash', text },
    start: 0,
    end: 5,
    problem: { kind: 'unexpected-token' },
  });
  const finder = new HintFinder(journal);
  finder.advance();
  expect(finder.hints.map(({ typed, fix }) => fix && applyFix(typed ?? '', fix))).toEqual(['a=(1 2)\n']);
});
