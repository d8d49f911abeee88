import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { runObserved } from '../engine/index.ts';
import { BriefWord } from '../engine/trace/brief-word.ts';
import { IDIOMS } from '../testing/idioms.ts';
import { inspect } from '../testing/inspect.ts';
import { stepText } from '../views/steps.ts';
import { StepTape } from './step-tape.ts';

const order = ({ entries }) =>
  entries.map((entry) => `${'>'.repeat(entry.depth)}${entry.kind === 'command' ? stepText(entry) : entry.kind}`);

test('a substitution comes before its command, and a call before its body', async () => {
  const { journal } = await inspect('f() { eval "y=1"; }\nf "$(echo a)"\nz=2');
  expect(order(journal)).toEqual(['f', '>echo a', 'f "$(echo a)"', '>eval "y=1"', '>>y=1', 'z=2']);
});

test('a command that reads from a process substitution shows what it read', async () => {
  const { journal, at } = await inspect('read x < <(echo a)');
  expect(journal.variableAfter(journal.entries[at('read')], 'x').value).toBe('a');
});

test('a process that is killed still has its last step', async () => {
  const { journal } = await inspect('yes | head -1');
  expect(order(journal).sort()).toEqual(['head -1', 'yes']);
});

test.each([
  ['( x=1 )', 'subshell'],
  ['( x=1; cat /dev/null )', 'subshell'],
  ['echo 1 | read x', 'pipeline'],
  ['f() { x=1; }; : "$(f)"', 'command-substitution'],
  ['cat <(x=1)', 'process-substitution'],
  ['x=1 & wait', 'background'],
])('%s loses its change', async (script, role) => {
  const { journal } = await inspect(`x=0; ${script}; x=2`);
  const losses = journal.losses.map(({ loss }) => [
    loss.subshell.role,
    ...loss.variables.map(({ name, inside, outside }) => [name, inside.value, outside.value]),
  ]);
  expect(losses).toEqual([[role, ['x', '1', '0']]]);
});

test.each([
  'f() { local x=1; }; : "$(f)"',
  '( x=1; x=0 )',
  'echo a | while IFS=, read -r line; do :; done',
  'bash -c x=1',
  'shopt -s lastpipe; echo 1 | read x',
])('%s loses nothing', async (script) => {
  expect((await inspect(`x=0; ${script}`)).journal.losses).toEqual([]);
});

test('past the limit of steps the script runs on, and the last entry has the latest state', async () => {
  const { journal, inspector, stdout } = await inspect('for i in {1..500}; do a+=($i); done; echo ${#a[@]} | tee f', {
    steps: 100,
    weight: 1e9,
  });
  expect(stdout).toBe('500\n');
  expect(inspector.timeline(undefined)).toMatchObject({ count: 101, skippedAt: 100, step: { kind: 'skipped' } });
  expect(journal.variableAfter(journal.entries[99], 'a').elements.size).toBe(50);
  expect(journal.variableAfter(journal.entries[100], 'a').elements.size).toBe(500);
  expect(inspector.file(100, '/home/user/f', 10).text).toBe('500\n');
});

test.each([
  ['a big array', 'a=({1..30000}); n=1'],
  ['big strings', 'printf -v s %100000s; for i in {1..50}; do t=$s$i; done; n=1'],
  ['a flood of output', 'for i in {1..3000}; do printf %1000s; done; n=1'],
  ['a big file', 'yes | head -c 2000000 > f; n=1'],
])('%s counts against the weight', async (_, script) => {
  const { journal } = await inspect(script, { steps: 1e6, weight: 1e6 });
  expect(journal.entries.at(-1).kind).toBe('skipped');
  expect(journal.variableAfter(journal.entries.at(-1), 'n').value).toBe('1');
});

test('at rest, a journal that was full records again', async () => {
  const { journal } = await inspect('for i in {1..50}; do :; done', { steps: 10, weight: 1e9 });
  journal.rest();
  await runObserved('x=1; x=2', { seed: 2 }, journal);
  expect(order(journal).slice(10)).toEqual(['skipped', 'x=1', 'x=2']);
  expect(
    journal.entries.slice(10).map((entry) => journal.variableAfter(entry, entry.kind === 'skipped' ? 'i' : 'x').value),
  ).toEqual(['50', '1', '2']);
});

test('Over and Out follow calls and substitutions', async () => {
  const { inspector, at } = await inspect('g() { a=1; b=2; }\nf() { g; c=3; }\nf\nd=4\ne=$(echo 5)');
  expect(inspector.stepPast(at('f'), 'over')).toBe(at('d=4'));
  expect(inspector.stepPast(at('d=4'), 'over')).toBe(at('e='));
  expect(inspector.stepPast(at('a=1'), 'out')).toBe(at('c=3'));
});

/** A value with each brief word in it spelled out, as a reader sees it. */
function spelled(value) {
  if (value instanceof BriefWord) return spelled(value.spell());
  if (Array.isArray(value)) return value.map(spelled);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, spelled(inner)]));
}

test('a step that was packed comes back as it was', async () => {
  const tape = new StepTape();
  let compared = 0;
  for (const { script } of IDIOMS) {
    const { journal } = await inspect(script);
    for (const entry of journal.entries.slice(0, 200)) {
      if (entry.kind !== 'command') continue;
      const { step } = entry;
      entry.pack(tape);
      expect(entry.step).not.toBe(step);
      const [before, after] = [step, entry.step].map((each) => spelled({ ...each, parent: 0 }));
      expect(isDeepStrictEqual(before, after)).toBe(true);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(3000);
}, 600_000);
