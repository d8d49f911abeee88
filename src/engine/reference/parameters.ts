import type { Entries } from './entry.ts';

/** The special parameters. */
export const PARAMETERS: Entries = {
  '$@': ['"$@" gives every argument as a word of its own.', "set -- a 'b c'; printf '<%s>' \"$@\""],
  '$*': [
    '"$*" joins the arguments into one word, with the first character of IFS.',
    "set -- a 'b c'; printf '<%s>' \"$*\"",
  ],
  '$#': ['$# is the number of arguments.', "set -- a 'b c'; echo $#"],
  '$?': ['$? is the status of the last command: 0 for success.', 'false; echo $?; echo $?'],
  '$-': ['$- has the letters of the options that are on.', 'set -u; echo $-'],
  $$: [
    '$$ is the process id of the shell, and stays the same in its subshells.',
    '[[ $$ == $(echo $$) ]] && echo same',
  ],
  '$!': ['$! is the process id of the latest background command.', '(exit 3) & wait $!; echo $?'],
  $0: ['$0 is the name that the script was started with, even inside a function.', 'f() { echo "$0"; }; f'],
  $1: [
    '$1, $2 and so on are the arguments of the script or function. From ${10} on they need braces.',
    'f() { echo "$2 $1"; }; f a b',
  ],
  $_: ['$_ is the last argument of the previous command.', ': a b; echo "$_"'],
};
