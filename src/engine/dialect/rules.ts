import type { Availability } from './shells.ts';

const POSIX_MODE = { bash: false, posix: true } as const;
const POSIX = { ...POSIX_MODE, dash: true } as const;
const DASH = { bash: false, dash: true } as const;

/** The finer points in which the shells, POSIX mode and BASH_COMPAT differ. Unlike features, no script asks for them. */
export const RULES = {
  // Reading a script.
  /** Aliases in `$( )` are expanded as it is read, and a reserved word is never one. */
  aliasesWhenRead: POSIX,
  /** The quotes in `"${x:-'}"` are ordinary characters. */
  literalQuotesInDefault: POSIX,
  /**
   * A function's body is any command, `for` has no braces and `!` comes once. Names and backquotes are checked as they
   * are read, `$((` is always arithmetic, and a here-document may end with the input.
   */
  ashGrammar: DASH,
  /** `$(( "1" ))` loses its double quotes. */
  quotesInArithmetic: { since: 4.0 },
  /** `(( '1' ))` and `a['1']` lose their single quotes. */
  singleQuotesInArithmetic: { until: 4.4 },
  /** What follows the subscript in `${a[0]junk}` is ignored. */
  junkAfterSubscript: { until: 4.0 },
  /** A malformed `[[ ]]` ends the script without failing it. */
  quietConditionalErrors: { since: 5.2, until: 5.3 },
  /** A line with a bad `a=( )` is dropped, and the script goes on. */
  survivesBadArray: { posix: false },
  /** A function's name must be a variable's. */
  strictFunctionNames: { ...POSIX_MODE, until: 5.3 },

  // Errors.
  /** Special builtins come before functions, keep their prefix assignments, and end the shell when misused. */
  specialBuiltins: POSIX,
  fatalExpansionErrors: POSIX,
  fatalAssignmentErrors: POSIX,
  /** Every error ends a script or fails a builtin with status 2, and reads `main.sh: 1: builtin: message`. */
  ashErrors: DASH,
  /** A syntax error in `eval` or `source`, and a misplaced `return`, give 2 rather than 1; `exit x` gives 2, not 255. */
  usageStatusTwo: { since: 4.4, dash: true },
  /** So do `cd a b`, `shift x`, `exit 1 2`, `[ -t x ]` and `enable -f`. */
  stricterUsage: { since: 5.3 },
  /** A script whose `#!` names no program fails with 127 rather than 126. */
  missingInterpreterNotFound: { since: 5.2, until: 5.3, dash: true },
  /** An element without a key ends the assignment to an associative array. */
  keylessElementFails: { since: 5.3 },
  /** `break` outside a loop says nothing. */
  quietLoopJumps: POSIX,

  // Expansion.
  /** The word after `<` or `>` is neither split nor globbed. */
  unsplitRedirections: POSIX,
  /** `echo a=~` is expanded as an assignment would be. */
  tildeInArguments: { posix: false },
  /** `~+`, `~-` and `~2`, and `~` without HOME. */
  bashTildes: {},
  /** `declare -A m=([k]=~)` is expanded. */
  tildeInKeyedValues: { since: 5.3 },
  /** `a=([1]={x,y})` has its braces expanded, and so loses its subscript. */
  bracesInKeyedValues: { until: 5.3 },
  /** `${@:0}` starts with `$0`. */
  sliceHasName: { since: 4.0 },
  /** `${#@}` is the number of parameters, not the length of their text. */
  countsParameters: {},
  /** `${a[@]:-word}` takes an array of one empty element as empty. */
  emptyElementIsNull: { since: 4.0, dash: true },
  /** `${!x}` is an error unless `x` holds a name. */
  checksIndirection: { since: 4.4 },
  /** `set -u` holds for `${x:1}` and `${x/a/b}` too. */
  boundInOperators: { since: 4.0, dash: true },
  /** `set -u` holds for the names in `$(( ))`. */
  boundInArithmetic: {},
  /** An unset variable in arithmetic ends a script under `set -u` with status 1. */
  unboundArithmeticFails: { since: 4.0 },
  /** `<(<file)` gives the file's text. */
  fileInProcessSubstitution: { since: 5.2, until: 5.3 },
  /** The right side of `=~` takes what is quoted literally. */
  quotedRegex: { since: 3.2, compat: true },
  /** `unset 'a[@]'` keeps the array, and there and in `test -v`, `@` is a key of an associative one. */
  atIsKey: { since: 5.2, compat: true },
  /** Prompts are expanded whatever `promptvars` says. */
  expandsPrompts: POSIX,

  // Running commands.
  /** `break` in a function does not reach the caller's loop. */
  functionsHideLoops: { since: 4.4, compat: true, dash: true },
  subshellsHideLoops: { since: 5.0, compat: true },
  /** `set -e` and the ERR trap hear of `[[ ]]`, `(( ))` and the redirections of a compound command. */
  errexitCompounds: { since: 4.1, dash: true },
  /** `! f` hides the failures inside `f` from a `set -e` that it turns on. */
  negationReachesCalls: { since: 5.3, dash: true },
  /** In `a=1 b=$a cmd`, the second value sees the first. */
  chainedPrefixes: { since: 4.0, dash: true },
  /** `set -x` shows only simple commands, unquoted, with their assignments on the same line. */
  ashTrace: DASH,
  /** `set -x` shows a word with a tab or a newline as `$'...'`. */
  tracesControlCharacters: { since: 5.3 },
  /** A subshell lists its parent's traps until it sets one. Before that, only `$( )` did. */
  subshellsListTraps: { since: 4.2 },
  /** A trap's lines count from 1, not from the line of the command that it interrupts. */
  trapsCountLines: { since: 4.0, dash: true },
  /** `$RANDOM` is the Park-Miller generator, not the C standard's example. */
  parkMiller: { since: 4.0 },
  /** The function `command_not_found_handle` is called. */
  notFoundHandler: { since: 4.0 },
  /** `$RANDOM` uses the upper half of its state too. */
  foldedRandom: { since: 5.1, compat: true },
  /** `. file` does not look in the working directory. */
  sourceSkipsDirectory: POSIX,
  /** A remembered program is looked for again once it is gone. */
  verifiesHash: POSIX,
  /** A script first reads the file that BASH_ENV names. */
  bashEnvironmentFile: { posix: false },
  /** The variables and options that Bash starts with, exported functions, SHLVL and `_`. */
  bashStartup: {},

  // Builtins.
  /** `cd --help` */
  builtinHelp: { since: 4.4 },
  /** `alias`, `export`, `readonly`, `set`, `trap`, `kill` and `hash` print their lists as POSIX has them. */
  posixListings: POSIX,
  /** `declare -p` shows a value with control characters as `$'...'`. */
  listsControlCharacters: { since: 4.4 },
  /** `declare x` and `local x` leave the variable unset rather than empty. */
  declaresUnset: { since: 4.0, dash: true },
  /** `declare a+=(x)` */
  declaresAppendedLists: { since: 4.0 },
  /** `read` drops a NUL, rather than ending the value there. */
  readSkipsNul: { since: 4.3, dash: true },
  /** `read -t 0` only asks whether there is input, and `read -n 0` reads nothing. */
  readsNothing: { since: 4.0 },
  /** `printf %d 3x` prints the part that is a number. */
  partialNumbers: { since: 4.0, dash: true },
  /** `printf %d ''` is an error. */
  emptyIsNoNumber: { since: 5.3 },
  /** So is a number out of range. */
  overflowFails: { since: 5.3, dash: true },
  /** `printf` has no `\x`, no `%l` and no `%n`. */
  ashPrintf: DASH,
  /** `umask` takes every mode that `chmod` does. */
  fullSymbolicUmask: { since: 5.3, dash: true },
  /** `type a b` fails unless it finds both. */
  typeNeedsAll: { since: 4.0 },
  /** `wait -n PID` also reports a child that has been waited for. */
  waitRemembers: { since: 5.3 },
  /** `hash -l` prints nothing for an empty table. */
  quietEmptyHash: { since: 5.1, compat: true },
  /** Under `xpg_echo`, `echo` takes no options. */
  strictEcho: POSIX_MODE,
  /** `ulimit -f` counts blocks of 512 bytes. */
  smallBlocks: POSIX,
} as const satisfies Record<string, Availability>;

export type Rule = keyof typeof RULES;
