import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runObserved } from '../engine/index.ts';
import { RULES } from '../hints/catalog.ts';
import { Journal } from '../journal/journal.ts';
import { hasBash52, hasVersion, runRealBash } from '../testing/real-bash.ts';
import { Inspector } from '../views/inspector.ts';
import { checkExercise, runOnInput } from './check.ts';
import { lessonForHint, lessons, problems } from './index.ts';
import type { Input } from './lesson.ts';

const NO_INPUT: Input = { args: '', stdin: '', files: [] };
const SLOW = { timeout: 120_000 };
const hasBash = hasBash52();
const hasJq = hasVersion('jq', /jq-/);
const quote = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

/** Each run gets a folder of its own, inside one real Bash. */
function realResults(runs: [string, Input][]) {
  const commands = runs.map(([script, { args, stdin, files }], at) =>
    [
      `mkdir ~/${at} && cd ~/${at} || exit`,
      ...[...files, { name: 'main.sh', content: script }, { name: '../in', content: stdin }].map(
        ({ name, content }) =>
          `${name.includes('/') ? `mkdir -p "$(dirname ${quote(name)})"; ` : ''}printf %s ${quote(content)} > ${quote(name)}`,
      ),
      `HOME=/home/user bash main.sh ${args} < ../in 2> ../errors`,
      `printf '\\0%s\\0' $?; cat ../errors; printf '\\0'`,
    ].join('\n'),
  );
  const fields = runRealBash(commands.join('\n'), SLOW.timeout).stdout.split('\0');
  return runs.map((_, at) => ({
    stdout: fields[3 * at],
    status: Number(fields[3 * at + 1]),
    stderr: fields[3 * at + 2],
  }));
}

test('every file is a lesson, and the manual lists it', () => {
  expect(problems).toEqual([]);
  expect(lessons.length).toBeGreaterThanOrEqual(30);
  const manual = readFileSync('docs/lessons.md', 'utf8');
  expect(lessons.map(({ id }) => id).filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});

test('a lesson names only hints that exist, and no other lesson names them', () => {
  const taught = lessons.flatMap(({ hints }) => hints);
  expect(Object.keys(RULES)).toEqual(expect.arrayContaining(taught));
  expect(new Set(taught).size).toBe(taught.length);
  expect(lessonForHint('word-split')).toEqual({ id: 'quoting', title: 'Quoting' });
  expect(lessonForHint('constructor')).toBeUndefined();
});

describe.each(lessons)('$id', ({ script, step, question, exercise }) => {
  const { start, solution, inputs } = exercise;
  const comparable = hasBash && (hasJq || !/\bjq\b/.test(script + start + solution));

  test.skipIf(!comparable)('its scripts do here what they do in real Bash', SLOW, async () => {
    const runs: [string, Input][] = [[script, NO_INPUT]];
    for (const input of inputs) runs.push([solution, input], [start, input]);
    const ours = [];
    for (const [source, input] of runs) ours.push(await runOnInput(source, input));
    expect(ours).toEqual(realResults(runs));
  });

  test('the script reaches its step, and prints the right choice and no other', SLOW, async () => {
    const inspector = new Inspector(new Journal());
    const { stdout } = await runObserved(script, {}, inspector.journal);
    const first = inspector.stepOn([{ path: '/home/user/main.sh', line: step.line }], -1, 1);
    expect(first).toBeDefined();
    expect(inspector.timeline(first).onLine?.count).toBeGreaterThanOrEqual(step.visit);
    // Choices in words cannot be checked.
    if (!question.choices.every((choice) => /^`[^`]*`$/.test(choice))) return;
    const printed = question.choices.filter((choice) => stdout.split('\n').includes(choice.slice(1, -1)));
    expect(printed).toEqual([question.choices[question.answer]]);
  });

  test('the solution passes; the starting script, and printing the example, fail', SLOW, async () => {
    expect(await checkExercise(exercise, solution)).toBeUndefined();
    expect((await checkExercise(exercise, start))?.reason).toMatch(/output|errors|status/);
    const { stdout, status } = await runOnInput(solution, inputs[0]);
    expect((await checkExercise(exercise, `printf %s ${quote(stdout)}; exit ${status}`))?.input).toBeGreaterThan(0);
  });
});
