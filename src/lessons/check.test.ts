import { expect, test, vi } from 'vitest';
import { checkExercise } from './check.ts';
import type { Exercise } from './lesson.ts';

vi.setConfig({ testTimeout: 60_000 });

const input = (args: string) => ({ args, stdin: '', files: [] });
const exercise = (solution: string): Exercise => ({
  task: [],
  start: '',
  solution,
  inputs: [input('a'), input("'b  c'")],
});
const ECHO = exercise('echo "$1"');

test('a failure names the first input that shows it, with both outputs', async () => {
  expect(await checkExercise(ECHO, 'echo $1')).toMatchObject({
    input: 1,
    reason: 'output',
    expected: { stdout: 'b  c\n' },
    actual: { stdout: 'b c\n' },
  });
});

test('any way to the same output passes, but not with errors', async () => {
  expect(await checkExercise(ECHO, 'cat <<< "$1"')).toBeUndefined();
  expect(await checkExercise(ECHO, 'oops; echo "$1"')).toMatchObject({ input: 0, reason: 'errors' });
});

test('the status counts only where the solution sets one', async () => {
  expect(await checkExercise(ECHO, 'echo "$1"; false')).toBeUndefined();
  expect(await checkExercise(exercise('[[ $1 == a ]]'), 'true')).toMatchObject({ input: 1, reason: 'status' });
});

test('a script that never ends is stopped, and a flood is cut', async () => {
  expect(await checkExercise(ECHO, 'while :; do :; done', 50)).toMatchObject({ reason: 'time' });
  expect((await checkExercise(ECHO, 'seq 50000'))?.actual.stdout.length).toBeLessThan(3000);
});

test('the newline after the last line does not count, but an empty line does', async () => {
  expect(await checkExercise(ECHO, 'printf %s "$1"')).toBeUndefined();
  expect(await checkExercise(ECHO, 'echo "$1"; echo')).toMatchObject({ reason: 'output' });
  expect(await checkExercise(exercise(':'), 'echo')).toMatchObject({ reason: 'output' });
});

test('a construct counts only if it ran', async () => {
  const strict = { ...ECHO, requires: ['nameref'], forbids: ['external'] };
  expect(await checkExercise(strict, 'v=$1; declare -n r=v; echo "$r"; true || cat')).toBeUndefined();
  expect(await checkExercise(strict, 'declare -n r=v; echo "$1"')).toMatchObject({
    reason: 'required',
    construct: 'a nameref',
  });
  expect(await checkExercise(strict, 'declare -n r=v; r=$1; cat <<< "$v"')).toMatchObject({ reason: 'forbidden' });
});
