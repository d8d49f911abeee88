import type { Entries } from './entry.ts';

/** Builtins that find and run commands, or decide what runs next. */
export const RUNNING_BUILTINS: Entries = {
  source: [
    "Run a file's commands in this shell, so that its variables and functions stay.",
    'echo \'x=5\' > lib.sh; source ./lib.sh; echo "$x"',
    `A FILENAME without a slash is looked for along PATH, and then in the working
directory. ARGUMENTS are the positional parameters while the file runs.

The status is that of the file's last command, or 1 if it cannot be read.`,
  ],
  '.': [
    "Run a file's commands in this shell, as source does.",
    "echo 'hi() { echo hello; }' > lib.sh; . ./lib.sh; hi",
    `See "help source".`,
  ],
  ':': ['Do nothing and succeed; the arguments are still expanded.', ': "${name:=guest}"; echo "$name"'],
  true: ['Do nothing, with status 0.', 'true; echo $?'],
  false: ['Do nothing, with status 1.', 'false; echo $?'],
  eval: [
    'Join the arguments and run them as shell code, which expands them a second time.',
    'name=x; eval "$name=5"; echo "$x"',
    `Any value in the arguments becomes code. Quote it with printf %q first, or
use a nameref or an array. The status is that of the code.`,
  ],
  exec: [
    'Replace the shell with a program, or make redirections last.',
    'exec 3> log; echo saved >&3; exec 3>&-; cat log',
    `With a COMMAND, nothing after it runs, and a script exits if it cannot be
started. Without one, the redirections apply to the shell from here on.

  -a NAME  the program sees this as its own name
  -c       give it an empty environment
  -l       put a dash before its name, as for a login shell`,
  ],
  command: [
    'Run a builtin or program even if a function has its name, or look a name up.',
    'echo() { :; }; command echo real; command -v cd',
    `  -p  search the standard directories, not PATH
  -v  print the name or path that would be run
  -V  describe it in a sentence

With -v or -V, the status is 1 if nothing is found.`,
  ],
  builtin: [
    'Run a builtin even if a function has its name.',
    'cd() { builtin cd "$@" && echo "now in $PWD"; }; cd /usr',
    `The status is that of the builtin, or 1 if there is none of that name.`,
  ],
  enable: [
    'Switch builtins off and on, or list them.',
    'enable -n echo; type -t echo',
    `While a builtin is off, a program of the same name can run in its place.

  -n  switch each NAME off, or list those that are off
  -a  list all, on or off
  -p  list, even if names are given
  -s  list only the special builtins of POSIX

Shellscope cannot load builtins from files, which -f and -d are for.`,
  ],
  type: [
    'Tell whether a name is an alias, keyword, function, builtin or program.',
    'type -t if cd cat',
    `  -a  show every meaning, not only the one that would be used
  -t  print only alias, keyword, function, builtin or file
  -p  print the path, if the name would run a file
  -P  search PATH, whatever else the name means
  -f  leave out functions

The status is 1 if a NAME is not found.`,
  ],
  hash: [
    'Show or change the remembered paths of programs.',
    'hash -p /usr/bin/cat show; echo hi | show',
    `The shell searches PATH once for each name. Assigning PATH makes it forget.

  -r           forget all
  -d           forget each NAME
  -p PATHNAME  remember this path for NAME
  -t           print the path of each NAME
  -l           list as commands that would restore the table`,
  ],
  alias: [
    'Make a word stand for other text at the start of a command.',
    "shopt -s expand_aliases; alias say='echo I say'\nsay hello",
    `An alias takes effect from the next line on, and in scripts only after
"shopt -s expand_aliases". If its value ends with a space, the next word may
be an alias too. A NAME without a value is printed.

  -p  list all aliases`,
  ],
  unalias: ['Remove aliases.', 'alias a=ls b=pwd; unalias a; alias', `  -a  remove all of them`],
  break: [
    'Leave a loop.',
    'for i in 1 2 3; do ((i == 2)) && break; echo "$i"; done',
    `N is the number of nested loops to leave, 1 by default.`,
  ],
  continue: [
    'Skip to the next turn of a loop.',
    'for i in 1 2 3; do ((i == 2)) && continue; echo "$i"; done',
    `With N, it is the Nth loop from the inside that goes on.`,
  ],
  return: [
    'Leave a function or a sourced file, with a status from 0 to 255.',
    'f() { return 3; }; f; echo $?',
    `Without N, the status is that of the last command. To hand back text, print
it or assign it to a variable.`,
  ],
  exit: [
    'End the shell, or the subshell that it runs in, with a status.',
    '(exit 3); echo $?',
    `N is taken modulo 256. Without it, the status is that of the last command.
The EXIT trap runs first.`,
  ],
  logout: [
    'End a login shell.',
    "logout 2>/dev/null || echo 'not a login shell'",
    `N is the status, as for exit. In any other shell it fails.`,
  ],
  caller: [
    'Print the line and file that the current function was called from.',
    'f() { caller 0; }; f',
    `With a number, it goes that many calls further out, and also names the
calling function. The status is 1 if there is no such call.`,
  ],
  trap: [
    'Run a command when a signal arrives, a command fails or the shell exits.',
    "trap 'echo cleaning up' EXIT; echo working",
    `ARG is shell code. An empty ARG ignores the signals, and - restores them.
A SIGNAL_SPEC is a signal's name or number, or one of these:

  EXIT    when the shell ends
  ERR     after a failure that would end the shell under set -e
  DEBUG   before each command
  RETURN  when a function or sourced file ends

  -l  list the signals
  -p  print the traps as commands`,
  ],
  help: [
    'Explain builtins and keywords.',
    'help -s cd',
    `A PATTERN is a name, a glob or, if that matches nothing, the start of a name.
Without one, all topics are listed.

  -d  only one line of description
  -s  only the synopsis
  -m  the layout of a manual page

The status is 1 if no PATTERN matches.`,
  ],
};
