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
  /** `[[ ]] then` needs no semicolon. */
  keywordAfterConditional: { since: 5.1 },
  /** The subscript in `a=([b c]=d)` may have blanks. */
  blanksInKeys: { since: 4.0 },

  /** A backslash escapes the brace in `"${x-\}}"`. */
  escapedBraceInDefault: { since: 4.2, dash: true },
  /** The message for an open quote is followed by one for the end of the file: always, or only inside `a=( )`. */
  endAfterUnclosed: { until: 5.2 },
  endAfterUnclosedElement: { since: 5.2, until: 5.3 },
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
  /** So do `cd a b`, `shift x`, `break x`, `[ -t x ]` and `enable -f`. `cd ''` fails, and `exit x` does not exit. */
  stricterUsage: { since: 5.3 },
  /** A script whose `#!` names no program fails with 127 rather than 126. */
  missingInterpreterNotFound: { since: 5.2, until: 5.3, dash: true },
  /** An element with a bad or missing subscript ends the assignment of `a=( )`. */
  badElementFails: { since: 5.3 },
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
  /** `a+=([1]=x)` appends to that element too. */
  appendsToElements: { until: 4.0 },
  /** Only what an expansion gave is split. Before, so was the rest of its word, and an empty `""` beside it was lost. */
  splitsOnlyExpansions: { since: 4.0, dash: true },
  /** `<<< $x` is split, and joined again with spaces. */
  splitsHereStrings: { until: 4.4 },
  /** Where nothing is split, an unquoted `${a[*]}` still loses its empty elements and is joined with spaces. */
  spacesUnquotedArrays: { until: 4.3 },
  /** `${x=word}` gives the word's fields, not the one value that it assigned. */
  assignedDefaultKeepsFields: { until: 4.3 },
  /** `$@` is always set, is joined as `$*` is, has a length rather than a count, and unquoted has no empty fields. */
  ashParameters: DASH,
  /** `command export x=$y` and `$name x=$y` are not split where they come to a declaration. */
  lateDeclarations: DASH,
  /** Through a nameref to an element, `${#r}` and `${r:=x}` give that element's, and `unset 'r[0]'` does nothing. */
  namerefElements: { since: 5.3 },
  /** `${@:0}` starts with `$0`. */
  sliceHasName: { since: 4.0 },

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
  /** The ERR trap hears of `( )` and of a pipeline that ends in a compound command. */
  trapsSubshellErrors: { since: 4.0 },
  /** A `$( )` in a condition is subject to `set -e` again. */
  substitutionsForgetConditions: DASH,
  /** The words of `for` and the ERR trap have their own command's line, not that of the function or the last one read. */
  exactLines: { since: 4.0, dash: true },
  /** A compound command's errors name its first line, not the last one read. */
  compoundFirstLine: { since: 5.3, dash: true },
  /** In `x=$(cmd) 2>file`, the redirection comes first. */
  redirectsBeforeAssigning: DASH,
  /** A builtin's redirections see its prefix assignments: `IFS=: read a b <<< $x` splits `$x` first. */
  prefixReachesRedirections: { until: 4.3 },
  /** A short here-document is a pipe, not a file. */
  hereDocumentPipes: { since: 5.1, dash: true },
  /** BASH_REMATCH is read-only. */
  readonlyMatches: { until: 5.1 },
  /** The EXIT trap has the arguments and redirections of the call that ended the shell, and runs on a signal too. */
  exitTrapInPlace: {},
  /** `$_` outlives a pipeline. */
  lastArgumentOutlivesPipelines: { since: 5.0 },
  /** A file along PATH that cannot be run fails with 127 under its bare name, and `exec` leaves a path relative. */
  ashLookup: DASH,
  /** A function has a place of its own in `getopts`, and calls nest at most 1,000 deep. */
  ashCalls: DASH,
  /** After Ctrl+C, the shell ends only if the command that it waits for does. */
  waitsOutInterrupts: {},
  /** `set -v` also shows what `eval` reads. */
  verboseEval: {},
  /** `wait PID` reports a job that SIGTERM ended, and a bare `wait` reports none. */
  ashJobReports: DASH,
  /** `! f` hides the failures inside `f` from a `set -e` that it turns on. */
  negationReachesCalls: { since: 5.3, dash: true },
  /** In `a=1 b=$a cmd`, the second value sees the first. */
  chainedPrefixes: { since: 4.0, dash: true },
  /** `set -x` shows only simple commands, unquoted, with their assignments on the same line. */
  ashTrace: DASH,
  /** `set -x` shows `declare a=( )` expanded, not as written. */
  tracesExpandedLists: { since: 4.0 },
  /** `set -x` shows a word with a tab or a newline as `$'...'`. */
  tracesControlCharacters: { since: 5.3 },
  /** A subshell lists its parent's traps until it sets one, or else `$( )` alone does. */
  subshellsListTraps: { since: 4.2 },
  substitutionsListTraps: { until: 4.2 },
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
  verifiesHash: POSIX_MODE,
  /** A script first reads the file that BASH_ENV names. */
  bashEnvironmentFile: { posix: false },
  /** The variables that Bash starts with, and what it passes on in the environment: functions, SHLVL and `_`. */
  bashStartup: {},
  /** The options of the `bash` command, which `$-` shows, and its search for a script along PATH. */
  bashOptions: {},
  /** GLOBIGNORE, OPTERR, POSIXLY_CORRECT and their like change what the shell does. */
  bashSettings: {},
  /** A prompt has escapes such as `\u`, and `!` recalls earlier commands. */
  bashPrompts: {},
  /** A prefix assignment is a local of its command, or before a special builtin an ordinary assignment. */
  ashPrefixes: DASH,
  /** In `echo $(false) $?`, the status is the substitution's. */
  substitutionsSetStatus: {},

  // Builtins.
  /** `cd --help` */
  builtinHelp: { since: 4.4 },
  /** `alias`, `export`, `readonly`, `set`, `trap`, `kill` and `hash` print their lists as POSIX has them. */
  posixListings: POSIX,
  /** `declare -p` shows a value with control characters as `$'...'`. */
  listsControlCharacters: { since: 4.4 },
  /** `local`, and `declare -p` without names, list declarations rather than assignments. */
  listsDeclarations: { since: 4.0 },
  /** `read -t` keeps what came before the time ran out, and fails with 142 rather than 1. */
  readKeepsPartial: { since: 4.0 },
  /** `printf -v x ''` empties `x`. */
  printfAssignsNothing: { since: 4.4 },
  /** `shopt` and `jobs` leave more room for their first column. */
  widerListings: { since: 5.3 },
  /** `printf %#q` uses single quotes, and `%ls`, `%lc`, `%S` and `%C` count characters. */
  widePrintf: { since: 5.3 },
  /** `kill -L` */
  killListsByCapital: { since: 4.4 },
  /** `read` refuses a bad name before it takes a line. */
  readChecksFirst: { since: 4.0 },
  /** `read -n`, `printf %q` and `printf %d "'é"` go by characters, not by signed bytes. */
  builtinsKnowCharacters: { since: 4.0, dash: true },

  /** A last `-n` in a long `[ ]` is a word, not an operator that lacks its operand. */
  trailingOperatorIsWord: { since: 4.0 },
  /** `declare x` outside a function leaves the variable unset rather than empty. */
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
