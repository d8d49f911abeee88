import { describe, expect, test } from 'vitest';
import { TOPICS } from '../../engine/reference/topics.ts';
import { suggestAt } from './completion.ts';
import { explainAt } from './hover.ts';

/** The pointer or the cursor is at the `‸`. */
const at = (query, text) => query(text.replace('‸', ''), text.indexOf('‸'));

describe('hover', () => {
  test.each([
    ['echo "${p#‸#*/}"', '##', 'expansion', '${x##}'],
    ['echo ${a[i]‸:-${b%c}}', ':-', 'expansion', '${x:-}'],
    ['echo ${a:-${b‸%c}}', '%', 'expansion', '${x%}'],
    ['echo ${x‸: -1}', ':', 'expansion', '${x:}'],
    ['echo ${x@‸Q}', '@Q', 'expansion', '${x@Q}'],
    ['echo ${‸!x}', '${!', 'expansion', '${!x}'],
    ['echo ${!a[‸@]}', '[@]', 'expansion', '${!a[@]}'],
    ['echo ${‸#a[@]}', '${#', 'expansion', '${#a[@]}'],
    ['echo ${a[‸$#]}', '$#', 'parameter', '$#'],
    ['echo ${‸##0}', '${#', 'parameter', '$#'],
    ['echo ${1‸2}', '${12', 'parameter', '$1'],
    ['‸IFS=: read x', 'IFS', 'variable', 'IFS'],
    ['x=$(‸pwd)', 'pwd', 'builtin', 'pwd'],
    ['x=`‸pwd`', 'pwd', 'builtin', 'pwd'],
    ['x=‸$(pwd)', '$(', 'expansion', '$( )'],
    ['command ‸cd', 'cd', 'builtin', 'cd'],
    ['a‸+=(1)', '+=', 'operator', '+='],
    ['ls 2‸>&1', '2>&', 'operator', '>&'],
    ['exec 3‸<&-', '3<&', 'operator', '>&-'],
    ['exec {‸fd}>f', '{fd}', 'operator', '{fd}>'],
    ['{ :; } ‸>> f', '>>', 'operator', '>>'],
    ['cat <<-E\n\t\t${x‸^^}\n\tE', '^^', 'expansion', '${x^^}'],
    ['a ‸|& b', '|&', 'operator', '|&'],
    ['a ‸| b', '|', 'operator', '|'],
    ['a &‸& b', '&&', 'operator', '&&'],
    ['a ‸&', '&', 'operator', '&'],
    ['‸! a', '!', 'operator', '!'],
    ['‸( a )', '(', 'operator', '( )'],
    ['‸time a', 'time', 'keyword', 'time'],
    ['if a; ‸then b; fi', 'then', 'keyword', 'if'],
    ['until a; do b\n‸done', 'done', 'keyword', 'until'],
    ['for x ‸in a; do b; done', 'in', 'keyword', 'for'],
    ['‸for ((;;)); do b; done', 'for', 'keyword', 'for (('],
    ['case a in a‸|b) c;; esac', '|', 'keyword', 'case'],
    ['case a in a) c ‸;;& esac', ';;&', 'operator', ';;&'],
    ['‸((x))', '((', 'keyword', '(( ... ))'],
    ['[[ a ‸]]', ']]', 'keyword', '[[ ... ]]'],
    ['[[ a ‸< b ]]', '<', 'test', '<'],
    ['[ a ‸< b ]', '<', 'operator', '<'],
    ['[[ ! ‸-f a && b ]]', '-f', 'test', '-f'],
    ['[[ a ‸&& b ]]', '&&', 'test', '[[ &&'],
    ['[[ a ‸== b ]]', '==', 'test', '[[ ='],
    ['[ a ‸== b ]', '==', 'test', '[ ='],
    ['test -e a ‸-a -e b', '-a', 'test', '[ -a'],
    ['[ ! ‸-a f ]', '-a', 'test', '-a'],
    ['fi\n‸cd', 'cd', 'builtin', 'cd'],
    ['while a; do\n  if b; then ‸cd "', 'cd', 'builtin', 'cd'],
  ])('%j', (text, covered, kind, name) => {
    const { start, end, summary } = at(explainAt, text);
    expect([text.replace('‸', '').slice(start, end), summary]).toEqual([covered, TOPICS[kind][name][0]]);
  });

  test.each([
    "echo '${x‸##y}'",
    'echo \\${x‸##y}',
    'echo ‸cd',
    'echo ‸if',
    'ls ‸-f x',
    '[ ‸-f = x ]',
    '# a ‸&& b',
    'if a; then # ‸fi\n b; fi',
    'echo "a ‸> b"',
    'echo $((1 ‸> 2))',
    "cat <<'E'\n‸$? &&\nE",
    'if a; then cat <<E\n‸fi\nE\nfi',
    'cd() { :; }; ‸cd',
    '‸constructor',
  ])('nothing for %j', (text) => {
    expect(at(explainAt, text)).toBeUndefined();
  });
});

describe('completion', () => {
  const labels = (text) => at(suggestAt, text)?.items.map(({ label }) => label);

  test.each([
    '‸',
    'gr‸',
    'a | ‸',
    'x=1 gr‸',
    'echo "$(gr‸',
    'if gr‸',
    'f() {\n  for x in a; do\n    if b; then gr‸\n  done\n}',
    "# don't\ncase a in a) gr‸",
    'type gr‸',
  ])('commands for %j', (text) => {
    expect(labels(`${text}\ngreet() { :; }`)).toEqual(expect.arrayContaining(['greet', 'grep', 'getopts', 'while']));
  });

  test.each(['echo $‸', 'echo "a ${#na‸', 'echo "$na‸"', '[[ $‸', 'case $‸', '((1 + na‸', 'cat <<E\n$‸', 'unset ‸'])(
    'variables for %j',
    (text) => {
      expect(labels(`name=1\n${text}\nlater=2`)).toEqual(expect.arrayContaining(['name', 'later', 'PIPESTATUS']));
    },
  );

  test.each(['echo gr‸', '# gr‸', "echo '$‸", 'f() {‸', 'x=gr‸', 'cat <<E\ngr‸', 'a > gr‸', 'echo ${x:-a‸'])(
    'nothing for %j',
    (text) => {
      expect(labels(text)).toBeUndefined();
    },
  );

  test('finds the ways to make a variable', () => {
    const script = `a=1; local -r b=2 c; for d in no; do read -rp no -a e f; done; mapfile -t g; printf -v h no
      getopts no i; : \${j:=1} $no; ((k = no == 1)); exec {l}>no; echo $‸`;
    expect(
      labels(script)
        .filter((label) => !Object.hasOwn(TOPICS.variable, label))
        .sort(),
    ).toEqual([...'abcdefghijkl']);
  });

  test('replaces what has been typed of the name', () => {
    expect(at(suggestAt, 'echo ${na‸}')).toMatchObject({ start: 7, end: 9 });
    expect(at(suggestAt, ': ; my-fu‸')).toMatchObject({ start: 4, end: 9 });
  });
});

test('every offset of every example can be asked about, even with the rest cut off', () => {
  for (const [, example] of [TOPICS.keyword, TOPICS.operator].flatMap(Object.values)) {
    for (let offset = 0; offset < example.length; offset++) {
      for (const source of [example, example.slice(0, offset + 1)]) {
        const found = explainAt(source, offset);
        if (found) expect([found.start <= offset, offset < found.end], example).toEqual([true, true]);
      }
      expect(suggestAt(example, offset)?.start ?? 0).toBeLessThanOrEqual(offset);
    }
  }
}, 60_000);
