import type { Entries } from './entry.ts';

/** Redirections, and the operators that join commands or assign. */
export const OPERATORS: Entries = {
  '<': ['< file takes the input from the file.', 'echo hi > f; tr a-z A-Z < f'],
  '>': [
    '> file sends the output to the file, which is emptied before the command starts. 2> does so for errors.',
    'echo old > f; echo new > f; cat f',
  ],
  '>>': ['>> file adds the output to the end of the file.', 'echo one > f; echo two >> f; cat f'],
  '>|': ['>| file overwrites the file even under set -o noclobber.', 'set -C; echo old > f; echo new >| f; cat f'],
  '<>': ['<> file opens the file for reading and writing, without emptying it.', 'echo abc > f; printf X 1<> f; cat f'],
  '>&': [
    'n>&m makes descriptor n (1 by default) write to where m leads at that moment, so the order matters.',
    '{ echo oops >&2; } 2>&1 | tr a-z A-Z',
  ],
  '<&': ['n<&m makes descriptor n (0 by default) read from where m does.', 'exec 3<<< hi; read -r x <&3; echo "$x"'],
  '>&-': ['n>&- and n<&- close descriptor n.', 'exec 3> f; exec 3>&-; echo hi 2>/dev/null >&3 || echo closed'],
  '&>': ['&> file sends both output and errors to the file.', '{ echo out; echo err >&2; } &> f; cat f'],
  '&>>': [
    '&>> file adds both output and errors to the end of the file.',
    'echo one > f; { echo two >&2; } &>> f; cat f',
  ],
  '<<': [
    '<<WORD takes the next lines, up to WORD, as input. They are expanded unless WORD is quoted.',
    'x=5; cat <<END\nx is $x\nEND',
  ],
  '<<-': [
    '<<-WORD is a here-document whose lines lose their leading tabs, though not spaces.',
    'cat <<-END\n\tindented\n\tEND',
  ],
  '<<<': ['<<< word takes the word and a newline as input.', 'wc -c <<< abc'],
  '{fd}>': [
    '{name} before a redirection picks a free descriptor from 10 on, and puts its number in the variable.',
    'exec {fd}> f; echo "$fd"',
  ],
  '|': [
    'a | b feeds the output of a to b. Each side runs in a subshell, so its variables are lost.',
    'x=old; echo new | read -r x; echo "$x"',
  ],
  '|&': ['a |& b feeds both the output and the errors of a to b.', '{ echo oops >&2; } |& tr a-z A-Z'],
  '&&': ['a && b runs b only if a succeeds.', 'true && echo yes; false && echo no; echo end'],
  '||': ['a || b runs b only if a fails.', 'false || echo rescued'],
  '&': [
    'command & runs it in a background subshell, and goes on at once.',
    '{ sleep 0.3; echo later; } & echo first; wait',
  ],
  '!': ['! turns success into failure, and failure into success.', '! false; echo $?'],
  '( )': [
    '( commands ) runs them in a subshell, whose changes to variables and the directory are lost.',
    'x=1; (x=2); echo "$x"',
  ],
  ';;': [';; ends a branch and leaves the case.', 'case a in a) echo one ;; *) echo two ;; esac'],
  ';&': [
    ';& goes on into the next branch, without testing its pattern.',
    'case a in a) echo one ;& b) echo two ;; esac',
  ],
  ';;&': [
    ';;& goes on to test the patterns of the next branches.',
    'case ab in a*) echo one ;;& x*) echo two ;;& *b) echo three ;; esac',
  ],
  '+=': [
    'name+=value appends to a string or an array, or adds to a variable declared with -i.',
    'x=1; x+=2; a=(p); a+=(q); echo "$x ${a[*]}"',
  ],
  '=( )': ['name=(words) makes an array with one element for each word.', "a=(x 'y z'); declare -p a"],
};
