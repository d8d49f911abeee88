import type { Entries } from './entry.ts';

/** Builtins for variables, arguments, input and output. */
export const DATA_BUILTINS: Entries = {
  declare: [
    'Create variables, give them attributes, or show them.',
    'declare -i n=2+3; declare -p n',
    `Inside a function, the variables are local unless -g is given.
With + in place of -, an attribute is taken away.

  -a  indexed array
  -A  associative array
  -i  integer: what is assigned is evaluated as arithmetic
  -l  what is assigned becomes lower case
  -u  what is assigned becomes upper case
  -n  nameref: the value names the variable that is really used
  -r  read-only
  -t  a function inherits the DEBUG and RETURN traps
  -x  exported to the programs that the shell starts
  -g  act on the global variable
  -I  a new local starts as a copy of the variable that it hides
  -p  print each NAME as a command that would recreate it
  -f  act on functions, and print their definitions
  -F  print only the names of functions

The status is 1 if a NAME is invalid, read-only or, with -p, unknown.`,
  ],
  typeset: ['Another name for declare.', 'typeset -u word=loud; echo "$word"', `For the options, see "help declare".`],
  local: [
    'Create variables that last until the current function returns.',
    'f() { local x=inner; echo "$x"; }; x=outer; f; echo "$x"',
    `Functions that this one calls see them too. The options are those of
declare. "local -" has the options of set restored on return.

The status is that of local itself, so "local x=$(false)" succeeds.
Outside a function it is 1.`,
  ],
  export: [
    'Pass variables on to the programs that the shell starts.',
    'a=1; export b=2; bash -c \'echo "a=$a b=$b"\'',
    `A program gets a copy: its changes never come back.

  -f  export functions
  -n  stop exporting each NAME
  -p  list what is exported`,
  ],
  readonly: [
    'Forbid further changes to variables.',
    'readonly x=1; (x=2) 2>/dev/null || echo "still $x"',
    `They cannot be unset either, and the attribute cannot be taken away.

  -a  each NAME is an indexed array
  -A  each NAME is an associative array
  -f  each NAME is a function
  -p  list what is read-only`,
  ],
  unset: [
    'Remove variables, array elements or functions.',
    "a=(x y z); unset 'a[1]'; declare -p a",
    `Without an option, NAME is a variable or, if there is none, a function.
Quote an element such as 'a[1]', or it is taken as a file name pattern.

  -f  only functions
  -v  only variables
  -n  a nameref itself, not the variable that it names

The status is 1 if a NAME is read-only.`,
  ],
  set: [
    'Switch shell options, or replace the positional parameters.',
    'set -- a \'b c\'; echo "$# arguments, the second is $2"',
    `A - switches an option on and a + switches it off. Other arguments become
$1, $2 and so on; after --, even those that start with a dash. With no
arguments at all, set lists the variables and functions.

  -a  allexport    export every variable that is assigned
  -b  notify       report finished jobs at once
  -e  errexit      exit when a command fails and nothing tests it
  -f  noglob       do not expand file name patterns
  -h  hashall      remember where programs were found
  -k  keyword      take assignments from anywhere in a command
  -m  monitor      job control
  -n  noexec       read commands without running them
  -p  privileged   do not take startup settings from the environment
  -t  onecmd       exit after one command
  -u  nounset      expanding an unset variable is an error
  -v  verbose      print each line as it is read
  -x  xtrace       print each command after expansion
  -B  braceexpand  expand braces
  -C  noclobber    > refuses to overwrite a file
  -E  errtrace     functions and subshells inherit the ERR trap
  -H  histexpand   expand ! from the history
  -P  physical     cd resolves symbolic links
  -T  functrace    functions inherit the DEBUG and RETURN traps

-o NAME switches an option by its long name, and -o alone lists them all.
Some have no letter: with pipefail, a pipeline fails if any part fails,
and posix follows the standard where Bash would differ from it.`,
  ],
  shopt: [
    "Switch or show the options that are Bash's own, such as nullglob.",
    'shopt -s nullglob; files=(*.none); echo "${#files[@]}"',
    `  -s  switch each OPTNAME on
  -u  switch each OPTNAME off
  -p  print as commands that would restore the settings
  -q  print nothing
  -o  act on the options of "set -o"

When showing, the status is 0 only if every OPTNAME is on.`,
  ],
  shift: [
    'Drop the first positional parameters and renumber the rest.',
    'set -- a b c; shift; echo "$1 of $#"',
    `N is how many to drop, 1 by default. If there are fewer than N, nothing
changes and the status is 1.`,
  ],
  getopts: [
    'Take the next option from the arguments.',
    'set -- -v -o out; while getopts vo: opt; do echo "$opt:${OPTARG-}"; done',
    `OPTSTRING lists the option letters, with a colon after each that takes a
value. Each call puts the letter in NAME, its value in OPTARG, and the
number of the next argument in OPTIND. Set OPTIND=1 to start again.

For an unknown option or a missing value, NAME is ? and a message is
printed. If OPTSTRING starts with a colon, there is no message: OPTARG has
the letter, and NAME is : for a missing value.

ARGs are read in place of the positional parameters. The status is 1 when
no option is left.`,
  ],
  let: [
    'Evaluate arithmetic expressions.',
    'let \'x = 2 ** 5\' x++; echo "$x"',
    `Numbers are 64-bit integers that wrap around. Variables need no $.
The operators, from the most tightly binding:

  x++ x--   ++x --x   - + (signs)   ! ~   **   * / %   + -   << >>
  < <= > >=   == !=   &   ^   |   &&   ||   ?:   = += -= and so on   ,

The status is 1 if the last value is 0, and 0 otherwise.`,
  ],
  echo: [
    'Print the arguments, with spaces between them and a newline at the end.',
    "echo one    two 'three    four'",
    `  -n  leave out the newline
  -e  interpret backslash escapes
  -E  do not interpret them, which is the default

The escapes are \\a \\b \\e \\f \\n \\r \\t \\v \\\\, \\0NNN in octal, \\xHH, \\uHHHH
and \\UHHHHHHHH in hexadecimal, and \\c, which ends the output.
To print any value exactly, use printf '%s\\n'.`,
  ],
  printf: [
    'Print the arguments in a format, which repeats until they are used up.',
    "printf '%-5s%3d\\n' apple 3 fig 12",
    `  -v VAR  assign the text to VAR

FORMAT may have backslash escapes and these conversions, with the flags,
width and precision of C:

  %s        a string
  %c        its first character
  %d %i %u  an integer; %o is octal, %x and %X are hexadecimal
  %f %e %g  a number with a fraction
  %b        a string whose backslash escapes are interpreted
  %q        a string, quoted so that the shell could read it back
  %Q        the same, with the precision applied before the quoting
  %(FMT)T   seconds since 1970 as a date; -1 is now
  %%        a percent sign

A missing argument counts as an empty string or as 0.`,
  ],
  read: [
    'Read one line, split it at IFS, and assign the fields to variables.',
    'read -r first rest <<< \'a b c\'; echo "$first|$rest"',
    `The last NAME gets the rest of the line. With no NAME, the whole line goes
to REPLY. To keep a line exactly, write "IFS= read -r line".

  -r          backslashes are ordinary characters
  -a ARRAY    put the fields in an array
  -d DELIM    stop at this character; an empty DELIM means NUL
  -n NCHARS   stop after this many characters, or at the delimiter
  -N NCHARS   read just this many, with no delimiter and no splitting
  -p PROMPT   show a prompt, if the input is a terminal
  -s          do not show what is typed
  -e          allow line editing
  -i TEXT     with -e, start with this text
  -t TIMEOUT  give up after this many seconds; 0 only tests for input
  -u FD       read from this descriptor

The status is 1 at the end of the input, even if a last line without a
newline was assigned, and above 128 after a timeout.`,
  ],
  mapfile: [
    'Fill an indexed array with the lines of the input.',
    "mapfile -t lines < <(printf 'a b\\nc\\n'); declare -p lines",
    `ARRAY is MAPFILE by default. It is emptied first, unless -O is given.

  -t           drop the delimiter from each line
  -d DELIM     lines end with this character; an empty DELIM means NUL
  -n COUNT     take at most this many lines
  -s COUNT     skip this many lines first
  -O ORIGIN    start at this index
  -u FD        read from this descriptor
  -C CALLBACK  run this with the next index and line as arguments...
  -c QUANTUM   ...once in this many lines, 5000 by default`,
  ],
  readarray: [
    'Another name for mapfile.',
    'readarray -t lines <<< $\'a\\nb\'; echo "${lines[1]}"',
    `For the options, see "help mapfile".`,
  ],
  test: [
    'Check a condition on strings, numbers or files, and answer with the status.',
    'test 3 -lt 10 && echo smaller',
    `The status is 0 for true, 1 for false and 2 for a malformed expression.
Arguments are split and globbed like any others, so quote variables.
A single argument is true if it is not empty.`,
  ],
  '[': [
    'The test command under another name, whose last argument must be ].',
    "x='a b'; [ \"$x\" = 'a b' ] && echo same",
    `It is an ordinary command, so it needs spaces around each argument.
For the operators, see "help test".`,
  ],
  cd: [
    'Change the working directory.',
    'cd /usr; cd bin; echo "$PWD, was $OLDPWD"',
    `DIR is $HOME by default, and - means $OLDPWD. A relative DIR is looked for
in the directories of CDPATH, if that is set.

  -L  keep symbolic links in the path, which is the default
  -P  resolve symbolic links
  -e  with -P, fail if the new directory's path cannot be found

After a failure the shell stays where it was, so write "cd dir || exit".`,
  ],
  pwd: [
    'Print the path of the working directory.',
    'cd /usr/bin; pwd',
    `  -L  as it was reached, with symbolic links, which is the default
  -P  with symbolic links resolved`,
  ],
  pushd: [
    'Change directory, and remember the old one on a stack.',
    'cd /usr; pushd /tmp',
    `Without an argument, it swaps the top two directories.

  +N  rotate the stack to bring entry N, counted from 0, to the top
  -N  the same, counted from the bottom
  -n  change the stack only, not the working directory`,
  ],
  popd: [
    'Go back to the directory that pushd left.',
    'cd /usr; pushd /tmp >/dev/null; popd',
    `  +N  remove entry N, counted from 0 at the top
  -N  the same, counted from the bottom
  -n  change the stack only, not the working directory`,
  ],
  dirs: [
    'Show the directory stack of pushd and popd.',
    'cd /usr; pushd /tmp >/dev/null; dirs -v',
    `  -c  empty the stack
  -l  write the home directory in full, not as ~
  -p  one entry on each line
  -v  one on each line, with its number
  +N  only entry N, counted from 0 at the top
  -N  the same, counted from the bottom`,
  ],
};
