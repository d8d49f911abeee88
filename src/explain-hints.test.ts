import { expect, test } from 'vitest';
import { explain } from './index.ts';

const outline = ({ id, line, consequences = [] }) => [id, line, ...consequences.map((next) => next.line)];

test.each([
  [
    'limit = 3\n[ "$limit" -gt 1 ]\necho $(($limit * 2))\nhead -n "$limit" main.sh',
    ['spaces-around-equals', 1, 2, 3, 4],
  ],
  ['n=$(wcc -l < main.sh)\nm=$n\n[ "$m" -gt 1 ]', ['command-not-found', 1, 3]],
  ['cd data\ncat a.txt\nwc -l b.txt', ['shell-error', 1, 2, 3]],
  ['PATH=/data\nls\ncat main.sh', ['command-not-found', 2, 3]],
  ['column_file=a; seq 3 | while read -r n; do\ncat $colum_file\ndone', ['misspelled-variable', 2, 2]],
])('one mistake gives one hint, with the others under it: %j', async (script, expected) => {
  const { hints } = await explain(script);
  expect(hints.map(outline)).toEqual([expected]);
  expect(hints[0].consequences.map(({ fix }) => fix)).not.toContainEqual(expect.anything());
});

test('mistakes that have nothing to do with each other stay apart', async () => {
  expect((await explain('ehco a\ncat nothing')).hints.map(outline)).toEqual([
    ['command-not-found', 1],
    ['tool-error', 2],
  ]);
});

test('a fix tells how the output would change', async () => {
  const { hints } = await explain('echo start\nread -r n\n[ "$n" > 10 ] && echo many', { stdin: '3\n' });
  expect(hints[0].fix.change).toEqual({ removed: ['many'], added: [], status: [0, 1] });
});

test('a fix whose run does not end in time is offered without a change', async () => {
  const { hints } = await explain('a=(1 2)\n[ "${#a}" = 1 ] || sleep 60');
  expect(Object.keys(hints[0].fix)).toEqual(['label', 'edits']);
});

test('a run tells all that it lacked', async () => {
  const script =
    'echo "$1"\nrate=$(curl -s example.test)\nwhile read -r a; do :; done < prices.csv\njq . in/a.json\n[ -f key ] || exit 1';
  expect((await explain(script)).needs).toEqual({
    arguments: { parameter: '$1', line: 1 },
    files: [
      { name: 'prices.csv', line: 3 },
      { name: 'in/a.json', line: 4 },
      { name: 'key', line: 5 },
    ],
    commands: [{ name: 'curl', line: 2 }],
  });
});

test.each([
  'f() { echo "${1:-}"; }; f; cat nothing 2> /dev/null; command -v curl; [ -f key ] || echo none',
  'ehco hi; touch notes.txt; cat note.txt; f="a b"; touch "$f"; cat $f',
  'set -- a; shift; echo "$1"',
])('it lacks nothing that is optional or only misspelled: %j', async (script) => {
  expect((await explain(script)).needs).toEqual({ files: [], commands: [] });
});

test('a feature that the shell lacks is no cause of the other mistakes on its line', async () => {
  const { hints } = await explain('x="a  b"\necho {1..3} $x "a\\nb"', { shell: 'dash' });
  expect(hints.map(outline)).toEqual([
    ['word-split', 2],
    ['missing-feature', 2],
  ]);
  expect(hints[1].message).toMatch(/^\{1\.\.3\} uses brace expansion/);
});

test('nothing is advised that the chosen shell lacks', async () => {
  const script = 'n=0\nseq 3 | while read -r l; do n=$l; done\necho "$n"\nf=a.c; [ "$f" = "*.c" ]';
  const [bash, dash] = await Promise.all(['bash-5.2', 'dash'].map((shell) => explain(script, { shell })));
  expect(JSON.stringify(bash.hints)).toMatch(/< <\(.*\[\[ \]\]/);
  expect(dash.hints.map(({ id }) => id)).toEqual(['lost-in-pipeline', 'pattern-taken-literally']);
  expect(JSON.stringify(dash.hints)).not.toMatch(/<\(|\[\[/);
});
