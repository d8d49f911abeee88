import type { Entries } from './entry.ts';

/** Compound commands and other topics, under the names that `help` has for them. */
export const KEYWORDS: Entries = {
  '%': [
    'Name a job, in order to resume it or to pass it to kill, wait, fg or bg.',
    'sleep 5 & kill %1; wait %1; echo $?',
    `  %N       job number N
  %% %+    the current job
  %-       the one before it
  %TEXT    the job whose command starts with TEXT
  %?TEXT   the job whose command contains TEXT

As a command, a job's name is short for fg, or with & for bg.`,
  ],
  '(( ... ))': [
    'Evaluate arithmetic, and succeed if the result is not 0.',
    'x=7; ((x > 5)) && echo big',
    `Variables need no $, and nothing is split or globbed. For the operators,
see "help let".`,
  ],
  '[[ ... ]]': [
    'Check a condition, without splitting or globbing the words in it.',
    "f='my notes.txt'; [[ $f == *.txt ]] && echo text",
    `It has the operators of test, with && and || in place of -a and -o, and:

  A == PATTERN  A matches the glob; != is the opposite
  A =~ REGEX    A contains a match, which goes to BASH_REMATCH

Quoted parts of a PATTERN or REGEX match literally. The operands of -eq and
its relatives are arithmetic expressions.`,
  ],
  '{ ... }': [
    'Group commands in this shell, for example to redirect them together.',
    '{ echo b; echo a; } | sort',
    `The braces are words: they need spaces, and a ; or newline before the }.
The status is that of the last command.`,
  ],
  case: [
    'Run the commands of the first pattern that matches a word.',
    'case a.txt in *.sh) echo script ;; *.txt | *.md) echo text ;; esac',
    `Patterns are globs, with | between alternatives. A branch ends with:

  ;;   leave the case
  ;&   also run the next branch
  ;;&  go on testing the next patterns

The status is that of the last command that ran, or 0 if none did.`,
  ],
  coproc: [
    'Start a background command with a pipe to it and a pipe from it.',
    'coproc cat; echo hi >&"${COPROC[1]}"; read -r x <&"${COPROC[0]}"; echo "$x"',
    `Element 0 of the array NAME is the descriptor to read, and element 1 the one
to write. NAME_PID has the process id. NAME is COPROC by default, and can be
given only before a compound command.`,
  ],
  for: [
    'Run commands once for each word of a list.',
    'for x in a \'b c\'; do echo "<$x>"; done',
    `NAME is set to each of the WORDS after they are expanded. Without "in", the
list is "$@". The status is that of the last command that ran.`,
  ],
  'for ((': [
    'Loop with an arithmetic start, condition and step.',
    'for ((i = 0; i < 3; i++)); do echo "$i"; done',
    `EXP1 is evaluated once. While EXP2 is not 0, the COMMANDS run and then EXP3
is evaluated. An empty EXP2 counts as true.`,
  ],
  function: [
    'Define a command that runs in this shell, with its arguments in $1, $2 and so on.',
    'greet() { echo "hello, $1"; }; greet world',
    `Its variables are global unless they are declared with local. A call has the
status given to return, or else that of its last command.`,
  ],
  if: [
    'Run commands only if another command succeeds.',
    'if grep -q b <<< abc; then echo found; else echo missing; fi',
    `The conditions after if and each elif run in turn, until one has status 0.
Its then branch runs; if there is none, the else branch does. The status is
that of the branch, or 0 if none ran.`,
  ],
  select: [
    'Show a numbered menu, and run commands for each choice.',
    'select x in tea milk; do echo "$x"; break; done <<< 2 2>/dev/null',
    `The menu and the prompt PS3 go to standard error. NAME gets the chosen word,
or nothing for a wrong answer, and REPLY gets the line. The loop ends with
break or at the end of the input.`,
  ],
  time: [
    'Run a pipeline, and report on standard error how long it took.',
    "TIMEFORMAT='took a moment'; { time sleep 0.01; } 2>&1",
    `TIMEFORMAT sets the layout, with %R, %U and %S for the real, user and system
time. The status is that of the pipeline.

  -p  use the layout of POSIX`,
  ],
  until: [
    'Repeat commands for as long as a condition fails.',
    'n=0; until ((n == 2)); do echo $((++n)); done',
    `The condition is tested before each turn. The status is that of the body's
last command, or 0 if it never ran.`,
  ],
  while: [
    'Repeat commands for as long as a condition succeeds.',
    'while read -r line; do echo "<$line>"; done <<< $\'a\\nb\'',
    `The condition is tested before each turn. The status is that of the body's
last command, or 0 if it never ran.`,
  ],
  variables: ['The variables that the shell itself sets or reads.', 'echo "${BASH_VERSINFO[0]}"'],
};
