import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { runObserved } from '../engine/index.ts';
import { BriefWord } from '../engine/trace/brief-word.ts';
import { IDIOMS } from '../testing/idioms.ts';
import { inspect } from '../testing/inspect.ts';
import { stepText } from '../views/steps.ts';
import { Journal } from './journal.ts';
import { get } from './shared-map.ts';

const order = ({ entries }) =>
  [...entries].map((entry) => `${'>'.repeat(entry.depth)}${entry.kind === 'command' ? stepText(entry) : entry.kind}`);

test('a substitution comes before its command, and a call before its body', async () => {
  const { journal } = await inspect('f() { eval "y=1"; }\nf "$(echo a)"\nz=2');
  expect(order(journal)).toEqual(['f', '>echo a', 'f "$(echo a)"', '>eval "y=1"', '>>y=1', 'z=2']);
});

test('a command that reads from a process substitution shows what it read', async () => {
  const { journal, at } = await inspect('read x < <(echo a)');
  expect(journal.variableAfter(journal.entries.get(at('read')), 'x').value).toBe('a');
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
  expect(journal.variableAfter(journal.entries.get(99), 'a').elements.size).toBe(50);
  expect(journal.variableAfter(journal.entries.get(100), 'a').elements.size).toBe(500);
  expect(inspector.file(100, '/home/user/f', 10).text).toBe('500\n');
});

test.each([
  ['a big array', 'a=({1..30000}); n=1'],
  ['big strings', 'printf -v s %100000s; for i in {1..50}; do t=$s$i; done; n=1'],
  ['a flood of output', 'for i in {1..3000}; do printf %1000s; done; n=1'],
  ['a big file', 'yes | head -c 2000000 > f; n=1'],
])('%s counts against the weight', async (_, script) => {
  const { journal } = await inspect(script, { steps: 1e6, weight: 1e6 });
  expect(journal.entries.last.kind).toBe('skipped');
  expect(journal.variableAfter(journal.entries.last, 'n').value).toBe('1');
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

/** A value with each brief word in it spelled out, and without what is absent, as a reader sees it. */
function spelled(value) {
  if (value instanceof BriefWord) return spelled(value.spell());
  if (Array.isArray(value)) return value.map(spelled);
  if (value?.constructor !== Object) return value;
  const present = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return Object.fromEntries(present.map(([key, inner]) => [key, spelled(inner)]));
}

/** Also holds on to what the engine reported. */
class Keeper extends Journal {
  steps = new Map();
  decided = [];

  open(step) {
    super.open(step);
    this.steps.set(this.stepOf(step.pid), step);
  }

  decide(decision, shell) {
    this.decided.push(decision);
    super.decide(decision, shell);
  }
}

test('steps and decisions come back from the tape as they were', async () => {
  let packed = 0;
  for (const { script } of IDIOMS) {
    const journal = new Keeper();
    await runObserved(script, {}, journal);
    for (const [entry, step] of [...journal.steps].slice(0, 200)) {
      if (entry.step !== step) packed++;
      const [before, after] = [step, entry.step].map((each) => spelled({ ...each, parent: 0 }));
      expect(isDeepStrictEqual(before, after)).toBe(true);
      for (const decision of entry.decisions)
        expect(journal.decided.some((made) => made.node === decision.node && isDeepStrictEqual(made, decision))).toBe(
          true,
        );
    }
  }
  expect(packed).toBeGreaterThan(3000);
}, 600_000);

test('a step that is too long for the tape stays whole, and so do its neighbours', async () => {
  const { journal } = await inspect(`x=1; for i in {1..20}; do : ${'$x '.repeat(3000)}; y=$i; done`);
  const steps = journal.entries.slice(-3).map(({ step }) => step);
  expect(steps.map(({ words }) => words.length)).toEqual([0, 3001, 1]);
  expect(steps.map(({ words }) => words.at(-1)?.fields)).toEqual([undefined, ['1'], ['20']]);
});

test('many elements at once read as one change each, from any mark', async () => {
  const { journal } = await inspect('a=(x); a+=({1..600}); a[5]=y; ( a+=({1..600}) )');
  const entry = journal.entries.get(1);
  const changes = journal.changesOf(entry);
  expect(changes.map(({ type, key, value }) => `${type} ${key}=${value}`)).toEqual(
    Array.from({ length: 600 }, (_, index) => `element ${index + 1}=${index + 1}`),
  );
  const sizeAt = (mark) =>
    get(journal.stateAt(mark).processes.get(entry.process.pid).scopes[0].variables, 'a').elements.size;
  expect([entry.mark, entry.opened + 10, entry.opened].map(sizeAt)).toEqual([601, 11, 1]);
  expect(get(journal.variableAfter(entry, 'a').elements, '7')).toMatchObject({
    value: '7',
    changedAt: entry.opened + 7,
  });
  expect(journal.losses.map(({ loss }) => loss.variables[0].inside.elements.size)).toEqual([1201]);
});
