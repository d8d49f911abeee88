import { expect, test } from 'vitest';
import { decode } from '../../../engine/text/bytes.ts';
import { inspect } from '../../../testing/inspect.ts';
import { reportSteps } from '../../report.ts';
import { plainText } from '../../sentence.ts';

/** All that is said of the last step whose command starts with `text`. */
async function said(script, text, shell) {
  const { journal, at } = await inspect(script, undefined, shell);
  const { expansions, notes } = reportSteps(journal)[at(text)];
  const stages = expansions.flatMap((table) => table.stages.map(({ why }) => why));
  return [...stages, ...notes.flatMap(({ why, details }) => [why, ...details])].join('\n');
}

test.each([
  ['false | true', 'true', "The pipeline's status is that of its last command, true: 0. false ended with status 1"],
  ['set -o pipefail; (exit 3) | true', 'true', 'its last command that failed, (exit 3): 3.'],
  ['seq 5 | sort -r | head -1', 'head', 'sort -r: "5"  "4"  "3"  and more: ten bytes in all'],
  ['! true', 'true', '0 (success) becomes 1.'],
  ['false && echo no', 'false', 'The status is 1, so echo no is skipped.'],
  ['false && : || echo yes', 'false', 'so echo yes runs next.'],
  ['if false; then :; else :; fi', 'false', 'are skipped, and those after else run.'],
  ['f() { return 2; }; if f; then :; fi', 'f', 'The test of if failed (status 2)'],
  ['go() { false; }; go', 'go', 'reaches its end without return, so its status is that of its last command: 1.'],
  ['case b in a) ;; b) :;; *) ;; esac', 'case', 'so its branch runs and the branch after it is skipped.'],
  ['while read -r l; do :; done <<< a', 'read', 'so the loop ends after one turn.'],
  ['for i in 1 2; do break; done', 'break', 'break ends the loop here'],
  ['for i in $none; do :; done', 'for', 'The list is empty'],
  ['set -e; false | cat; echo on', 'false', 'so this pipeline stage ends here.'],
  ['set -e; false', 'false', 'so the script ends here.'],
  ['set -e; f() { false; :; }; f || :', 'false', 'before ||, and in any function that is called there'],
  ['set -e; v=$(false; :)', 'false', 'does not reach inside a command substitution'],
  ['f() { local v=$(false); }; f', 'local', 'failed with status 1, but that is lost'],
  ['x=$(exit 300)', 'exit', 'This $( ) subshell ends here, with status 44.'],
  ["trap 'echo x' ERR; false", 'echo x', 'This runs as the ERR trap, because a command failed with status 1.'],
  ["trap 'echo x' USR1; kill -USR1 $$", 'kill', 'the USR1 trap runs, because the shell got the signal SIGUSR1.'],
  ['false\n! true\necho $?', 'echo', '$? is 1, the status of ! true on line 2.'],
  ['false; if false; then :; fi; echo $?', 'echo', 'the status of the if on line 1, in which no command'],
  ['true; : & echo $?', 'echo', '$? is the status of the last command'],
  ['((n = 0))', '((', '0 counts as false, so the status is 1'],

  ['[[ pear != p* ]]', '[[', '!= asks for no match, and "pear" matches the pattern p*, so the test is false.'],
  ['[ 5 -gt 10 ]', '[', '5 is not greater than 10, so the test is false.'],
  ['[[ 010 -eq 8 ]]', '[[', '8 is equal to 8'],
  ['[ 1=2 ]', '[', 'With one argument and no operator'],
  ['[ -f /tmp ]', '[', '"/tmp" is a directory, so the test is false.'],
  ['[ ! -e nope ]', '[', 'The test is true, because ! reverses an answer that was false.'],
  ['[[ a || $(echo b) ]]', '[[', '$(echo b) is not needed and is skipped'],

  ['read <<< " a "', 'read', 'No name was given, so REPLY gets the text whole'],
  ['read -N 2 x <<< "a b"', 'read', 'stops after two characters'],
  ['read -t 0.01 x < <(sleep 0.2)', 'read', 'The time ran out after 0.01 seconds'],
  ['read x < <(printf a)', 'read', 'The input ended before a newline'],
  ["read x <<< $'a\\nb'", 'read', 'Left unread: "b\n"'],
  ['read x <<< " a "', 'read', 'Whitespace at both ends is trimmed'],
  ['IFS== read k v <<< t=YWI=', 'IFS', 'The last "=" only ends the last field, so it is dropped.'],
  ["printf '%s=%d ' a 1 b", 'printf', 'Round 2: %s = "b"  %d has no argument'],
  ['printf hi there', 'printf', 'the argument after it is not used.'],
  ['set -- -n 3; getopts n: o', 'getopts', 'OPTARG is "3"'],
  ['set -- a -n; getopts n o', 'getopts', 'Argument 1, "a", is no option'],
  ['set -- a b; shift', 'shift', 'It drops "a". The rest move down, so $1 is now "b"'],
  ['x=1; f() { local x=2; g; }; g() { unset x; }; f', 'unset', 'That uncovers the global x, which it was hiding: "1".'],

  ['cat < nowhere', 'cat', 'A redirection failed, so cat does not run.'],
  ['ls nope >& log', 'ls', 'Standard output and standard error go to "log", which is made for it.'],
  ['exec > log; ls nope 2>&1 > out', 'ls', 'standard output leads to "out"; standard error leads to "log".'],
  ['ls() { :; }; ls', 'ls', 'this function hides the program "/usr/bin/ls".'],
  ['mkdir b; touch b/test; chmod +x b/test; PATH=~/b; test', 'test', 'runs instead of "/home/user/b/test".'],
  ["shopt -s expand_aliases; alias l='ls -d'\nl", 'l', 'l is an alias, so it was replaced by ls -d'],
  ["a=(x y); declare -n r='a[1]'; r=z", 'r=z', 'a[1] gets this value, through the nameref r.'],
  ["export e=1; u=2; bash -c ':'", 'bash', 'u is not exported, and so not set there.'],
  ["u=2; bash -c 'echo $u'", 'echo', 'has it, but did not export it'],

  ["p='a\\*'; echo $p", 'echo', 'a backslash comes before the special character'],
  ['touch .a.txt; echo *.txt', 'echo', '.a.txt is left out: a name that starts with a dot'],
  ['touch A.TXT; echo *.txt', 'echo', 'A.TXT is left out: upper and lower case differ.'],
  ['mkdir d; touch d/a.txt; echo *.txt', 'echo', 'd/a.txt is left out'],
  ["v=$'a\\t\\tb'; : $v", ':', 'cuts at the tab, where a run of whitespace counts as one cut'],
  ['x=abc; : ${x/b/[&]}', ':', 'in which & stands for what matched'],
  ['shopt -u patsub_replacement; x=abc; : ${x/b/&}', ':', 'replaces the first match of b in x with "&".'],

  ["echo aa | grep 'a+'", 'grep', '+ is plain text here; the operator is \\+. It matches no line'],
  ["re='\\d+'; [[ 1 =~ $re ]]", '[[', 'The regex matches nowhere in the text. \\d is no digit class here'],
  ["echo x12 | grep -P '\\d+'", 'grep', 'First matches: "x[12]"\n\\d: a digit\n+: the item before it, once or more'],
  ["seq 5000 | grep '^4999$'", 'grep', 'First matches: "4999"'],
  ["echo foo | sed 's/f/b/; s/b./x/'", 'sed', 'First matches: "[bo]o"'],
  [
    "echo a.c | sed -E 's/(a)\\./x/'",
    'sed',
    '(: starts group 1\na: the text "a"\n): ends the group\n\\.: the text "."',
  ],
])('%j: the step %s says "%s"', async (script, step, sentence) => {
  expect(await said(script, step)).toContain(sentence);
});

test('sed does not claim that nothing matched in lines that it did not watch', async () => {
  expect(await said("seq 20000 | sed 's/^19999$/x/' >/dev/null", 'sed')).not.toContain('matches no line');
});

test.each([
  ['x=1\nexport x\necho $x', 'echo', [['x', 'x=1']]],
  [
    'a=(p q)\na[1]=r\n: ${a[0]} ${a[1]}',
    ':',
    [
      ['a[0]', 'a=(p q)'],
      ['a[1]', 'a[1]=r'],
    ],
  ],
  ['f() { shift; echo $1; }\nf a b', 'echo', [['$1', 'f a b']]],
  [
    'v=1\ndeclare -n r=v\necho $r',
    'echo',
    [
      ['r', 'declare -n r=v'],
      ['v', 'v=1'],
    ],
  ],
  ['read -r l <<< a\necho $l', 'echo', [['l', 'read -r l <<< a']]],
  ['{ echo a; echo b; } | { read x; read y; }', 'read y', [['input', 'echo b']]],
  ['x=$(true; echo a)', 'x=', [['$(true; echo a)', 'echo a']]],
  ['n=2\n((n > 1))', '((', [['n', 'n=2']]],
  ['a=0\na=1 b=$a', 'a=1', []],
])('%j: the values of %s lead back', async (script, step, expected) => {
  const { inspector, at } = await inspect(script);
  const sources = inspector.expansion(at(step)).sources;
  expect(sources.map(({ index }) => decode(inspector.timeline(index).step.text))).toEqual(
    expected.map(([, text]) => text),
  );
  for (const [position, [name]] of expected.entries()) expect(plainText(sources[position].text)).toContain(name);
});

test('pipefail is named only in a shell that has it', async () => {
  expect(await said('false | true', 'true')).toContain('which does not count while pipefail is off.');
  expect(await said('false | true', 'true', 'dash')).toContain('false ended with status 1, which does not count.');
});
