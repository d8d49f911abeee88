import { expect, test } from 'vitest';
import { wrongAnswersOf } from './wrong-answers.ts';

test.each([
  ['echo "é $1"', ['echo é $1']],
  ['IFS= read -r line', ['read -r line', 'IFS= read  line']],
  ['read -ra list', ['read -a list']],
  ['f() { local n=1; }', ['f() { declare -g n=1; }']],
  [': "${a[@]}"', [': ${a[@]}', ': "${a[*]}"']],
  ['x=${1##*/}', ['x=${1#*/}']],
  ['x=${1//a/b}', ['x=${1/a/b}']],
  ['x=$(cat "$f")', ['x=$(cat $f)']],
  ['x="$1"; [[ -n "$x" ]]; echo "$#" "${x%.txt}"x', ['x="$1"; [[ -n "$x" ]]; echo "$#" ${x%.txt}x']],
  ['if then', []],
])('%s', (solution, wrong) => {
  expect(wrongAnswersOf(solution).map(({ script }) => script)).toEqual(wrong);
});
