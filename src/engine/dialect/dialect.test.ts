import { expect, test } from 'vitest';
import { Journal } from '../../journal/journal.ts';
import { run, runObserved } from '../index.ts';
import { SHELL_NAMES } from './shells.ts';

async function notesOf(script, shell, type) {
  const journal = new Journal();
  await runObserved(script, { shell }, journal);
  return [...journal.entries].flatMap(({ step }) => step?.notes ?? []).filter((note) => note.type === type);
}

test('an unknown shell is refused with the four names', async () => {
  await expect(run(':', { shell: 'zsh' })).rejects.toThrow('bash-5.2, bash-5.3, bash-3.2, dash');
});

test.each([
  ['bash-5.2', '5.2 5.2'],
  ['bash-5.3', '5.3 5.3'],
  ['bash-3.2', '3.2 3.2'],
  ['dash', ' 5.2'],
])('with %s chosen, sh and bash are %j', async (shell, versions) => {
  const script = `v='echo \${BASH_VERSION%.*}'; echo "$(sh -c "$v") $(bash -c "$v")"`;
  expect((await run(script, { shell })).stdout).toBe(`${versions}\n`);
});

test('shells that run at once do not share what they have parsed', async () => {
  const script = `for i in 1 2; do eval 'echo {1..5..2} $((--i))'; sleep 0; done`;
  const results = await Promise.all(SHELL_NAMES.map((shell) => run(script, { shell })));
  expect(results.map(({ stdout }) => stdout.split('\n')[0])).toEqual([
    '1 3 5 0',
    '1 3 5 0',
    '{1..5..2} 0',
    '{1..5..2} 1',
  ]);
});

test.each([
  ['i=-1; a[0]=x; : "${a[i]}"', 'negativeIndex', ['bash-5.2', 'bash-3.2']],
  ['set -u; a=(); : "${a[@]}"', 'emptyArraysAreBound', ['bash-5.2', 'bash-3.2']],
  ['r="&"; s=a; : "${s/a/$r}"', 'ampersandReplacement', ['bash-5.2', 'bash-3.2']],
  ['o=-A; declare $o m', 'associativeArrays', ['bash-5.2', 'bash-3.2']],
  ['x="a\\nb"; echo "$x"', 'literalBackslashes', ['bash-5.2', 'dash']],
  ['c=let; $c 1', 'let', ['bash-5.2', 'dash']],
  ['x=é; : ${#x}', 'multibyte', ['bash-5.2', 'dash']],
])('%j is reported as %s, where it is there and where it is not', async (script, feature, shells) => {
  for (const shell of shells)
    expect(await notesOf(script, shell, 'feature')).toContainEqual({ type: 'feature', feature });
});

test('a portable script reports no feature', async () => {
  expect(await notesOf('for i in 1 2; do [ "$i" = 1 ] && echo "${i#x}"; done; printf %s a', 'dash', 'feature')).toEqual(
    [],
  );
});

test('an error has one kind in every shell, and the words of each', async () => {
  const notes = await Promise.all(SHELL_NAMES.map((shell) => notesOf('[ x -gt 1 ]', shell, 'error')));
  for (const [note] of notes)
    expect(note).toMatchObject({ builtin: '[', problem: { kind: 'test-integer', word: 'x' } });
  expect(new Set(notes.map(([{ message }]) => message)).size).toBe(3);
});
