import { expect, test } from 'vitest';
import { runObserved } from '../engine/index.ts';
import { Journal } from '../journal/journal.ts';
import { IDIOMS } from '../testing/idioms.ts';
import { plainText } from '../views/sentence.ts';
import { outlineOf } from './outline.ts';
import { foldRows, outputRows, splitAtDifference } from './output-rows.ts';
import { counterparts, partingOf } from './parting.ts';
import { requirementsOf } from './requirements.ts';

async function traced(script, options = {}) {
  const journal = new Journal();
  const result = await runObserved(script, { seed: 1, startTime: 0, ...options }, journal);
  return { journal, result, outline: outlineOf(journal) };
}

async function why(left, right, shell) {
  const outlines = [(await traced(left)).outline, (await traced(right, { shell })).outline];
  const parting = partingOf(outlines, ['A', 'B']);
  return parting && plainText(parting.why).replace('The runs part at ', '');
}

test.each([
  ['x=a; echo $x', 'x=a; echo "$x"', undefined],
  ['x=a; x+=b', 'x=a; x=${x}b', undefined],
  ['x="a b"\n: $x', 'x="a b"\n: "$x"', 'step 2, on line 2: the command gets different words.'],
  ['x=1', '\nx=2', 'step 1, on lines 1 and 2: the variables end up different.'],
  ['a=({1..50} x)', 'a=({1..50} y)', 'step 1, on line 1: the variables end up different.'],
  ['[[ a == a ]]', '[[ a == b ]]', 'step 1, on line 1: the command ends with different statuses.'],
  ['true', 'pwd', 'step 1, on line 1: they run different commands.'],
  [':', ':\npwd', 'step 2, on line 2: A has ended, while B goes on with pwd.'],
  [':', ':\nfi', 'step 2: A has ended, while B stops at a syntax error on line 2.'],
])('%j beside %j', async (left, right, expected) => {
  expect(await why(left, right)).toBe(expected);
});

test.each([
  ['x=$(echo "a\\tb")', 'step 1, on line 1: they write different text to a file or a pipe.'],
  ['f() { local x=1; }; f | cat; true | false; echo $$', undefined],
  [':\na=(1)', 'step 2, on line 2: A goes on with a=(1), while B stops at a syntax error on line 2.'],
])('%j in dash', async (script, expected) => {
  expect(await why(script, script, 'dash')).toBe(expected);
});

test('wherever an idiom gives another result in another shell, a step shows it', async () => {
  const unexplained = [];
  for (const { script, ...options } of IDIOMS.filter((_, at) => at % 4 === 0)) {
    const usual = await traced(script, options);
    for (const shell of ['bash-3.2', 'dash']) {
      const other = await traced(script, { ...options, shell });
      const differs = other.result.stdout !== usual.result.stdout || other.result.status !== usual.result.status;
      if (differs && !partingOf([usual.outline, other.outline], ['A', 'B'])) unexplained.push([shell, script]);
    }
  }
  expect(unexplained).toEqual([]);
});

test('after the runs part, steps are paired by their commands', async () => {
  const outlines = [
    (await traced('a=1; b=1; c=1; d=1; e=1')).outline,
    (await traced('a=2; x=1; b=1; c=2; d=1')).outline,
  ];
  expect(counterparts(outlines, 0)).toEqual([0, 2, 3, 4, undefined]);
});

test('outputs are aligned, a missing newline differs, and long stretches fold', () => {
  expect(outputRows(['a\ncount: 2\nend\n', 'a\nan error\ncount: 1\nend']).map(({ lines }) => lines)).toEqual([
    ['a\n', 'a\n'],
    [undefined, 'an error\n'],
    ['count: 2\n', 'count: 1\n'],
    ['end\n', 'end'],
  ]);
  const long = 'same\n'.repeat(20);
  expect(foldRows(outputRows([`${long}a`, `${long}b`])).map((row) => row.same ?? row)).toEqual([
    true,
    true,
    true,
    14,
    true,
    true,
    true,
    false,
  ]);
  expect(splitAtDifference('x\xc3\xa9y', 'x\xc3\xa8y')).toEqual(['x', '\xc3\xa9', 'y']);
});

test.each([
  ['a=(1)\nf() { local -n r=$1; }', {}, 'Bash 4.3 or later, for `local -n` on line 2'],
  ['a=(1)\nf() { local -n r=$1; }', { shell: 'dash' }, 'Bash 4.3 or later, for `local -n` on line 2'],
  ['o=-A\ndeclare $o m', {}, 'Bash 4.0 or later, for `declare $o m` on line 2'],
  ['. ./lib.sh', { files: { 'lib.sh': '\nlet x=1' } }, 'Bash, for `let` on line 2 of lib.sh'],
  ['echo "local -n" # [[', {}, undefined],
])('what %j needs', async (script, options, summary) => {
  expect(requirementsOf((await traced(script, options)).journal).summary).toBe(summary);
});
