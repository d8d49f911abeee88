import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IDIOMS } from '../testing/idioms.ts';
import { applyMends, describeMends, findMends } from './mend.ts';

const mend = (script) => applyMends(script, findMends(script));

test.each([
  ['echo “a b” ‘c d’', `echo "a b" 'c d'`],
  ['x=”a b”; y=’c’', `x="a b"; y='c'`],
  ['echo “it’s” ‘it’s’', `echo "it's" 'it’s'`],
  ['eval “a=\\”$b\\” c=’d’”; paste -sd’ ‘; echo \\’', `eval "a=\\"$b\\" c='d'"; paste -sd' '; echo \\'`],
  ['echo "a b”\necho "c"', 'echo "a b"\necho "c"'],
  ['echo “a b"', 'echo "a b"'],
  ['echo “$(basename “$f”) x”', 'echo "$(basename "$f") x"'],
  ['awk ‘{ print “a” $1 }’', `awk '{ print "a" $1 }'`],
  ['cut -d’ ‘ -f1; IFS=$’\\n’', `cut -d' ' -f1; IFS=$'\\n'`],
  ['if\u00a0[\u00a0“a\u00a0b”\u200b ]', 'if [ "a b" ]'],
  ['\u00a0\u00a0echo a\u00a0# “b”', '  echo a # “b”'],
  ['ls –l —all', 'ls -l --all'],
  ['$ a=1\n  $ echo $a\nuser@host:~/x$ ls\n$\u00a0pwd', 'a=1\necho $a\nls\npwd'],
  ['$ for i in 1; do\n> echo "a\n> b"\n> done', 'for i in 1; do\necho "a\nb"\ndone'],
  ['$ cat <<EOF\n> “a”\n> EOF\n$ echo “b”', 'cat <<EOF\n“a”\nEOF\necho "b"'],
  ['cat <<‘EOF’\n“a”\nEOF\necho “b”', `cat <<'EOF'\n“a”\nEOF\necho "b"`],
  ['echo $((1 << n))\necho “b”', 'echo $((1 << n))\necho "b"'],
  ['cat <<< a\necho “b”', 'cat <<< a\necho "b"'],
])('mends %j', (script, expected) => {
  expect(mend(script)).toBe(expected);
  expect(findMends(expected)).toEqual([]);
});

test.each([
  'echo "She said “hi” to me" \'and ‘bye’ \u00a0\'',
  'echo "5” wide"',
  'echo it’s the users’ files – all',
  'echo \\“ # “a comment”',
  "cat <<-'END'\n\t$ “quoted”\n\tEND",
  'echo "costs\n$ 5" \\\n$ 6',
  '> file\n$cmd\n$(cmd) a',
  "echo $'\\' “a”'",
  'echo "$(echo "“a”")"',
])('leaves %j alone', (script) => {
  expect(findMends(script)).toEqual([]);
});

test('no idiom is taken for damaged', () => {
  expect(IDIOMS.filter(({ script }) => findMends(script).length > 0).map(({ id }) => id)).toEqual([]);
});

test('each kind is named once', () => {
  expect(describeMends(findMends('$ echo\u00a0“a”'))).toBe(
    '$ prompts, non-breaking or invisible spaces and curly quotes',
  );
});

test('for any text, the edits are in order, inside it, and do not overlap', () => {
  const unit = fc.constantFrom(...'“”‘’"\'\\\n\u00a0 #()$a', '$ ', '> ', '<<a', '$(');
  const property = fc.property(fc.string({ unit, size: 'medium' }), (script) => {
    const edges = [0, ...findMends(script).flatMap(({ from, to }) => [from, to]), script.length];
    expect(edges).toEqual(edges.toSorted((left, right) => left - right));
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
