import type { Entries } from './entry.ts';

/** The variables that mean something to the shell. */
export const VARIABLES: Entries = {
  BASH_COMMAND: [
    'The command that is running, or that set off a trap.',
    'trap \'echo "failed: $BASH_COMMAND"\' ERR; test a = b; true',
  ],
  BASH_LINENO: ['The line of each call in FUNCNAME.', 'f() { echo "${BASH_LINENO[0]}"; }; f'],
  BASH_REMATCH: [
    'What the last =~ matched, followed by its groups.',
    '[[ v1.25 =~ ([0-9]+)\\.([0-9]+) ]]; echo "${BASH_REMATCH[2]}"',
  ],
  BASH_SOURCE: ['The file of the running code, followed by those of its callers.', 'echo "${BASH_SOURCE[0]}"'],
  BASH_SUBSHELL: ['How many subshells deep the command is.', 'echo $BASH_SUBSHELL; (echo $BASH_SUBSHELL)'],
  BASH_VERSION: ['The version of Bash; BASH_VERSINFO has its parts.', 'echo "${BASH_VERSION%.*}"'],
  BASHPID: ['The id of this very process, which differs in a subshell.', '([[ $BASHPID != $$ ]] && echo differs)'],
  CDPATH: ['The directories in which cd looks for a relative name.', 'CDPATH=/usr; cd bin'],
  EPOCHREALTIME: ['The seconds since 1970, with six decimals.', 'fraction=${EPOCHREALTIME#*.}; echo "${#fraction}"'],
  EPOCHSECONDS: ['The whole seconds since 1970.', "((EPOCHSECONDS > 10 ** 9)) && echo 'after 2001'"],
  FUNCNAME: ['The running function, followed by its callers.', 'f() { g; }; g() { echo "${FUNCNAME[@]}"; }; f'],
  GLOBIGNORE: ['Patterns, with colons between them, that globs leave out.', "touch a.x b.x; GLOBIGNORE='a*'; echo *.x"],
  HOME: ['The directory that ~ and a bare cd lead to.', 'HOME=/tmp; echo ~'],
  IFS: ['The characters at which read and unquoted expansions split.', 'IFS=: read -r a b <<< \'x y:z\'; echo "$a|$b"'],
  LINENO: ['The number of the current line.', 'echo $LINENO'],
  OLDPWD: ['The directory before the last cd.', 'cd /usr; cd /; echo "$OLDPWD"'],
  OPTARG: ['The value of the option that getopts just read.', 'getopts o: opt -o out; echo "$OPTARG"'],
  OPTIND: [
    'The number of the argument that getopts reads next.',
    'set -- -v file; getopts v opt; shift $((OPTIND - 1)); echo "$1"',
  ],
  PATH: ['The directories, with colons between them, that hold programs.', 'PATH=/usr/bin; command -v cat'],
  PIPESTATUS: ['The status of each command of the last pipeline.', 'false | true; echo "${PIPESTATUS[@]}"'],
  PS1: ["The prompt; PS2 is the one for a command's further lines.", 'PS1=\'\\W> \'; cd /usr; echo "${PS1@P}"'],
  PS4: ['What set -x prints before each command.', "PS4='line $LINENO: '; (set -x; : hi) 2>&1"],
  PWD: ['The working directory.', 'cd /usr; echo "$PWD"'],
  RANDOM: ['A new number from 0 to 32767 each time; assigning seeds it.', 'RANDOM=42; echo $((RANDOM % 6 + 1))'],
  REPLY: ['The line that select, or read without a name, has read.', 'read -r <<< \' a b \'; echo "<$REPLY>"'],
  SECONDS: ['The seconds since the shell started, or since it was assigned.', 'SECONDS=120; echo $((SECONDS / 60))'],
  TIMEFORMAT: ['The layout of the report of time.', 'TIMEFORMAT=done; { time :; } 2>&1'],
};
