import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { commandOf, DEFAULT_SHELL } from '../engine/dialect/shells.ts';
import { RULES } from '../hints/catalog.ts';
import { findShell, hasVersion, runRealShell } from '../testing/real-bash.ts';
import { checkExercise, runOnInput } from './check.ts';
import { lessonForHint, lessons, problems } from './index.ts';
import type { Input } from './lesson.ts';
import { reviewLesson } from './review.ts';

const ANSWERS = new Map(
  readFileSync('src/lessons/answers.txt', 'utf8')
    .split(/^#### /m)
    .slice(1)
    .map((block) => {
      const [id, ...lines] = block.split('\n');
      const equivalent = lines.flatMap((line) => /^= (.*) # [^#]+$/.exec(line)?.[1] ?? []);
      return [id, { script: lines.filter((line) => !line.startsWith('= ')).join('\n'), equivalent }];
    }),
);
const NO_INPUT: Input = { args: '', stdin: '', files: [] };
const SLOW = { timeout: 120_000 };
const hasJq = hasVersion('jq', /jq-/);
const quote = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

/** Each run gets a folder of its own, inside one real shell. */
function realResults(runs: [string, Input][], shell) {
  const commands = runs.map(([script, { args, stdin, files }], at) =>
    [
      `mkdir ~/${at} && cd ~/${at} || exit`,
      ...[...files, { name: 'main.sh', content: script }, { name: '../in', content: stdin }].map(
        ({ name, content }) =>
          `${name.includes('/') ? `mkdir -p "$(dirname ${quote(name)})"; ` : ''}printf %s ${quote(content)} > ${quote(name)}`,
      ),
      `HOME=/home/user ${commandOf(shell)} main.sh ${args} < ../in 2> ../errors`,
      `printf '\\0%s\\0' $?; cat ../errors; printf '\\0'`,
    ].join('\n'),
  );
  const fields = runRealShell(commands.join('\n'), shell, {}, SLOW.timeout).stdout.split('\0');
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

describe.each(lessons)('$id', (lesson) => {
  const { id, script, exercise } = lesson;
  const { start, solution, inputs, shell = DEFAULT_SHELL } = exercise;
  const comparable = findShell(shell) && (hasJq || !/\bjq\b/.test(script + start + solution));

  test.skipIf(!comparable)('its scripts do here what they do in the real shell', SLOW, async () => {
    const runs: [string, Input][] = [[script, NO_INPUT]];
    for (const input of inputs) runs.push([solution, input], [start, input]);
    const ours = [];
    for (const [source, input] of runs) ours.push(await runOnInput(source, input, { shell }));
    expect(ours).toEqual(realResults(runs, shell));
  });

  test('it has no fault, and every wrong answer that passes is as right as the solution', SLOW, async () => {
    const { faults, passing } = await reviewLesson(lesson);
    expect(faults).toEqual([]);
    expect([...new Set(passing.map(({ line, change }) => `${line}: ${change}`))]).toEqual(ANSWERS.get(id)?.equivalent);
  });

  test('a second right answer passes', SLOW, async () => {
    expect(ANSWERS.get(id).script).not.toBe(solution);
    expect(await checkExercise(exercise, ANSWERS.get(id).script)).toBeUndefined();
  });
});

test.each([
  ['order', 'seq -f "row %g" "$1"'],
  ['globs', 'ls | grep "\\.log$" | sed "s/^/log: /"'],
  ['trimming', 'basename "$1" | sed "s/\\.[^.]*$//; s/ /_/g"'],
  ['associative-arrays', 'printf "%s\\n" "$@" | sort | uniq -c | sed -E "s/ *([0-9]+) (.*)/\\2: \\1/"'],
  ['filling-arrays', "sed '$a\\' | tac"],
  ['namerefs', 'for n; do ((s += n)); done; echo "$((s)) $((s + 100))"'],
  ['eval', 'echo "stored: $1"'],
  ['another-descriptor', 'echo "measuring $1"; echo "size: ${#1}"'],
  ['reaching-the-caller', 'echo "${1^^}, ${2^^}"'],
])('an answer to %s that has the right output but dodges the subject fails', SLOW, async (id, script) => {
  const { exercise } = lessons.find((lesson) => lesson.id === id);
  expect((await checkExercise(exercise, script))?.reason).toMatch(/required|forbidden/);
});
