import { expect, test } from 'vitest';
import { findFeatures } from './features.ts';

const found = (text) => findFeatures(text).map(({ feature, start, end }) => `${feature} ${text.slice(start, end)}`);

test.each([
  ['f() { local -n out=$1; }', ['namerefs local -n']],
  ['false && echo "${name^^}" &>> log', ['caseChange ${name^^}', 'redirectBoth &>', 'appendBoth &>>']],
  ['cat <<E\n${a[-1]}\nE', ['arrays ${a[-1]}', 'negativeIndex ${a[-1]}']],
  ['x=`mapfile`', ['mapfile mapfile']],
  ['read -p "a b" -ra list', ['readOptions read -p "a b" -ra']],
  ['echo {01..9..2}', ['braceExpansion {01..9..2}', 'braceSteps {01..9..2}', 'bracePadding {01..9..2}']],
  ['v=$(case x in x) ;; esac)', ['caseInSubstitution case x']],
  ['x=${| f; }\nif', ['replySubstitution ${|']],
])('finds what %j needs', (text, uses) => {
  expect(found(text)).toEqual(uses);
});

test.each([
  `echo '[[ \${x^^} <<<' a+=b "{a,b}" # declare -A`,
  'let() { :; }; let; UID=1; echo $UID ${BASHPID:-$$}',
  'v=$(case x in (x) ;; esac); find . -exec ls {} +',
  'printf "%%q" a; local x; echo -n $((i + 1)); echo "${x##*/}"',
])('finds nothing in %j', (text) => {
  expect(found(text)).toEqual([]);
});
