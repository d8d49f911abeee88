import { Random } from '../../engine/kernel/random.ts';
import { Choices } from '../differential/choices.ts';
import { BASH_GRAMMAR, FILES } from '../differential/grammar.ts';

/** Status and flow, around the statements that the differential test makes. */
const FLOW: Record<string, string[]> = {
  flow: [
    '<leaf>',
    '<leaf>',
    '<statement>',
    '<leaf> | <leaf>',
    '<leaf> | <leaf> | <leaf>',
    '! <leaf>',
    '! <leaf> | <leaf>',
    '{ <flow>\n} && <leaf>',
    '<leaf> || { <flow>\n}',
    '<leaf> && <leaf> || <leaf>',
    '{ <flow>\n} | { <flow>\n}',
    '( <flow>\n<flow>\n)',
    'v=$( <flow>\n<flow>\n)',
    'echo "$( <flow>\n)" $?',
    'if <flow>\nthen <flow>\nfi',
    'if <leaf>; then <leaf>; elif <leaf>; then <leaf>; else <flow>\nfi',
    'for k in 1 2; do <flow>\n<jump>; done',
    'for k in $e; do :; done',
    'for ((k = 0; k < 2; k++)); do <leaf>; <jump>; done',
    'while read -r l; do <leaf>; <jump>; done <<< $s',
    'until <leaf>; do break; done',
    'case $n in 1) <leaf>;; 7) <flow>\n<ending> 8) ;; esac',
    'h() { <flow>\n<flow>\n}; <call>',
    "trap '<leaf>' <event>",
    '{ <flow>\n} &\nwait',
    'set <flag>',
    'shopt -s lastpipe',
  ],
  leaf: [
    'true',
    'false',
    'echo $?',
    'cat < nowhere',
    'nosuch',
    'grep -q a <<< $s',
    '[ $n -gt 9 ]',
    '[[ $s != a* ]]',
    '(( n - 7 ))',
    '(exit 3)',
    'exit 4',
    'read -N 2 v <<< $s',
    'read <<< $t',
    'echo *.no $g',
    ': ${unset?}',
    'ls nope 2>&1 >/dev/null',
    "bash -c 'false; exit'",
  ],
  jump: [':', 'break', 'continue', '<leaf>'],
  ending: [';;', ';&', ';;&'],
  call: ['h', '! h', 'h | cat', 'h || :', 'v=$(h)'],
  event: ['EXIT', 'ERR'],
  flag: ['-e', '-o pipefail', '-eo pipefail', '-f', '+e', '-E'],
};

const GRAMMAR = { ...BASH_GRAMMAR.rules, ...FLOW };
const STATEMENTS = 4;

export const AUDIT_FILES = Object.fromEntries(FILES.map((name) => [name, '']));

export function* generatedPrograms(seed: number, count: number): Generator<string> {
  const random = new Random(seed);
  const statement = (): string => new Choices((bound) => random.below(bound)).expand(GRAMMAR, 'flow');
  for (let made = 0; made < count; made++)
    yield `${[BASH_GRAMMAR.prelude, ...Array.from({ length: STATEMENTS }, statement)].join('\n')}\n`;
}
