import { expect, test } from 'vitest';
import { decode } from '../../engine/text/bytes.ts';
import { inspect } from '../../testing/inspect.ts';
import { plainText } from '../sentence.ts';

async function lastStep(script) {
  return (await inspect(script)).inspector.expansion(undefined);
}

const wordText = ({ pieces, vanished }) => (vanished ? '(gone)' : decode(pieces.map(({ text }) => text).join('')));

async function row(script, stage) {
  const { tables } = await lastStep(script);
  return tables.at(-1).rows.find((next) => next.stage === stage);
}

test.each([
  ['x="a  b"; : $x"$x"', 'splitting', ['a', 'b"a  b"']],
  ['IFS=:; x=a::b:; : $x', 'splitting', ['a', '', 'b']],
  ['e=; : $e "$e"', 'splitting', ['(gone)', '""']],
  ['a=(x "" y); : ${a[@]}', 'splitting', ['x', '(gone)', 'y']],
  ['a=(1 "2 3"); : "<${a[@]}>"', 'parameters', ['"<1"', '"2 3>"']],
  ['a=(); : "<${a[@]}>"', 'parameters', ['"<>"']],
  ['x=1; : $x$(echo 2)', 'parameters', ['1$(echo 2)']],
  [': {~,b}/"c"', 'tilde', ['/home/user/"c"', 'b/"c"']],
  ['ac=1; : {$a,b}c', 'parameters', ['1', 'bc']],
  [': ${u:-"a b" c}', 'splitting', ['"a b"', 'c']],
  ['shopt -s nullglob; : *.no *.sh', 'files', ['(gone)', 'main.sh']],
  ["IFS=é; x=aébéç; : $x 'é'", 'splitting', ['a', 'b', 'ç', "'é'"]],
])('%s: the words after %s', async (script, stage, words) => {
  expect((await row(script, stage)).words.slice(1).map(wordText)).toEqual(words);
});

test.each([
  ['IFS=:,; x=a:b,c; : $x', 'splitting', '$x is unquoted, so IFS cuts at each ":" and ",", making three words.'],
  ['x="a b"; : "$x"', 'splitting', '$x is quoted, so it is not split.'],
  ['x="a b"; y=$x', 'splitting', 'Nothing is split in an assignment, so $x stays whole even without quotes.'],
  ['x="a b"; local y=$x', 'splitting', 'Nothing is split in an assignment, so $x stays whole even without quotes.'],
  ['x="a b"; [[ -n $x ]]', 'splitting', 'Nothing is split inside [[ ]], so $x stays whole even without quotes.'],
  ['IFS=,; x="a b"; : $x', 'splitting', '$x is unquoted, but holds none of the characters in IFS.'],
  ['s=" "; : a${s}b', 'splitting', '${s} is unquoted, so IFS cuts at each space, making two words.'],
  ['touch a.c b.c; : *.c', 'files', '*.c matches two files: a.c and b.c.'],
  [': *.c', 'files', '*.c matches no file, so it stays as it is.'],
  [': "*.sh"', 'files', 'The * is quoted, so it matches no files.'],
  ['set -f; : *', 'files', 'File name expansion is switched off by set -f.'],
  ['n=3; : {1..$n}', 'brace', 'Braces come before variables, so {1..$n} is not yet a range and stays as it is.'],
  [": '$HOME'", 'parameters', 'Single quotes keep $HOME from being expanded.'],
  ['e=; : ${e:-d}', 'parameters', 'e is empty, which :- counts as missing, so the default is used.'],
  [
    'e=; : ${e-d}',
    'parameters',
    'e is empty but set, and - without a colon only asks whether it is set, so the default is not used.',
  ],
  ['p=a.b.c; : ${p%.*}', 'parameters', '% removes the shortest match of .* from the end of p.'],
  ['p=abc; : ${p#x}', 'parameters', 'x does not match the start of p, so nothing changes.'],
  ['p=abcd; : ${p:1:2}', 'parameters', ':1:2 keeps up to two characters of p, from position 1, counting from 0.'],
  ['a=(v); v=1; : ${!a[0]}', 'parameters', 'a[0] holds the name v, and v is "1".'],
  ['a=(x y); r="a[1]"; : ${!r}', 'parameters', 'r holds the name a[1], and a[1] is "y".'],
  [
    'declare -n p=q q=p; : $p',
    'parameters',
    'p is a nameref to q, q is a nameref to p, and that is a circle, which leads to no value.',
  ],
  ['a=(x); : ${a[@]/#/-}', 'parameters', '/# puts "-" at the start of each element of a.'],
  ['declare -i n; n=2+3', 'result', 'n was declared with -i, so it becomes "5".'],
  ['a=(x y); : $a', 'parameters', 'a is an array of two elements, and without a subscript it means only element 0.'],
  ['c=1; declare -n b=c; a=b; : ${!a}', 'parameters', 'a holds the name b, b is a nameref to c, and c is "1".'],
  ['x=1; : $((x + 1))', 'substitution', 'With x = 1, x + 1 comes to 2.'],
])('%s: why %s did what it did', async (script, stage, why) => {
  const found = await row(script, stage);
  expect([plainText(found.why), found.notable]).toEqual([why, true]);
});

test('stages that changed nothing are not notable', async () => {
  const { tables } = await lastStep('echo plain words');
  expect(tables[0].rows.filter(({ notable }) => notable).map(({ stage }) => stage)).toEqual(['written', 'result']);
});

test('a word that failed shows how far it got', async () => {
  const { tables, notes } = await lastStep('set -u; echo $nope');
  expect(tables[0].rows.at(-1).stage).toBe('substitution');
  expect(notes.map(({ why }) => plainText(why))).toEqual(['nope: unbound variable']);
});

test.each([
  ['a=({1..50000}); : "${a[@]}" ${a[@]}', 100_001],
  [': {1..50000}', 50_001],
  [': x{1..3000}"y"', 3001],
  ['printf -v s "%s " {1..50000}; : $s', 50_001],
])('%s has a view of bounded size that counts every word', async (script, total) => {
  const view = await lastStep(script);
  expect(JSON.stringify(view).length).toBeLessThan(300_000);
  expect(view.tables[0].rows.slice(-4).map(({ words, more }) => words.length + more)).toEqual(Array(4).fill(total));
});
