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
  /** `break` outside a loop says nothing. */
  quietLoopJumps: POSIX,

  // Expansion.
  /** The word after `<` or `>` is neither split nor globbed. */
  unsplitRedirections: POSIX,
  /** `echo a=~` and `~+` are expanded. */
  bashTildes: {},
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
  /** `$RANDOM` uses the upper half of its state too. */
  foldedRandom: { since: 5.1, compat: true },
  /** `. file` does not look in the working directory. */
  sourceSkipsDirectory: POSIX,
  /** A remembered program is looked for again once it is gone. */
  verifiesHash: POSIX,
  /** A script first reads the file that BASH_ENV names. */
  bashEnvironmentFile: { posix: false },
  /** The variables that Bash starts with, exported functions, and SHLVL. */
  bashStartup: {},

  // Builtins.
  /** `cd --help` */
  builtinHelp: { since: 4.4 },
  /** `alias`, `export`, `readonly`, `set`, `trap`, `kill` and `hash` print their lists as POSIX has them. */
  posixListings: POSIX,
  /** `hash -l` prints nothing for an empty table. */
  quietEmptyHash: { since: 5.1, compat: true },
  /** Under `xpg_echo`, `echo` takes no options. */
  strictEcho: POSIX_MODE,
  /** `ulimit -f` counts blocks of 512 bytes. */
  smallBlocks: POSIX,
} as const satisfies Record<string, Availability>;

export type Rule = keyof typeof RULES;
