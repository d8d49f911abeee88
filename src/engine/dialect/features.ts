import type { Availability } from './shells.ts';

export interface FeatureFacts extends Availability {
  /** How a script writes it, or a command that shows it. */
  example: string;
  /** Every shell accepts the script, and those without the feature only give another result. */
  silent?: true;
}

/**
 * What a script can use that one of the four shells lacks. The parser, the expander and the builtins ask for each by
 * name. `findFeatures` finds those that show in the text, and a `feature` note reports those that a run used.
 */
export const FEATURES = {
  // Every Bash has these.
  arrays: { example: 'a=(x y)' },
  doubleBrackets: { example: '[[ ]]' },
  arithmeticCommand: { example: '(( ))' },
  arithmeticFor: { example: 'for (( ))' },
  arithmeticOperators: { example: '$((i++)), $((2 ** 5))' },
  bracketArithmetic: { example: '$[ ]' },
  functionKeyword: { example: 'function f' },
  functionNames: { example: 'do-it()' },
  selectLoop: { example: 'select' },
  timeKeyword: { example: 'time' },
  hereStrings: { example: '<<<' },
  processSubstitution: { example: '<( )' },
  redirectBoth: { example: '&>' },
  highDescriptors: { example: '10>' },
  dollarQuotes: { example: "$'\\n'" },
  appendAssignment: { example: 'x+=y' },
  substrings: { example: '${x:1:3}' },
  replacement: { example: '${x/a/b}' },
  indirection: { example: '${!x}' },
  braceExpansion: { example: '{a,b}' },
  fileSubstitution: { example: '$(<file)' },
  declare: { example: 'declare' },
  localAttributes: { example: 'local -a' },
  exportOptions: { example: 'export -f' },
  let: { example: 'let' },
  source: { example: 'source' },
  sourceArguments: { example: '. ./file argument' },
  shopt: { example: 'shopt' },
  directoryStack: { example: 'pushd' },
  bashBuiltins: { example: 'builtin, caller, compgen, disown' },
  bashVariables: { example: '$RANDOM, $LINENO, $BASH_SOURCE' },
  doubleEquals: { example: '[ a == b ]' },
  echoOptions: { example: 'echo -e' },
  printfVariable: { example: 'printf -v' },
  printfQuote: { example: 'printf %q' },
  readOptions: { example: 'read -a, -d, -n, -s, -t' },
  readReply: { example: 'read' },
  pipefail: { example: 'set -o pipefail' },
  conditionTraps: { example: 'trap ... ERR' },
  signalPrefix: { example: 'trap ... SIGINT' },
  literalBackslashes: { example: "echo 'a\\nb'", silent: true },
  multibyte: { example: 'x=é; echo ${#x}', silent: true },
  caretNegation: { example: '[^a]', silent: true },
  survivesShift: { example: 'shift 9', silent: true },
  survivesMissingSource: { example: '. ./missing', silent: true },

  associativeArrays: { since: 4.0, example: 'declare -A' },
  caseChange: { since: 4.0, example: '${x^^}' },
  caseAttributes: { since: 4.0, example: 'declare -u' },
  mapfile: { since: 4.0, example: 'mapfile' },
  appendBoth: { since: 4.0, example: '&>>' },
  pipeBoth: { since: 4.0, example: '|&' },
  fallThrough: { since: 4.0, example: ';&' },
  braceSteps: { since: 4.0, example: '{1..9..2}' },
  bracePadding: { since: 4.0, example: '{01..10}' },
  globstar: { since: 4.0, example: 'shopt -s globstar' },
  coprocesses: { since: 4.0, example: 'coproc' },
  bashPid: { since: 4.0, example: '$BASHPID' },
  shellTables: { since: 4.0, example: '$BASH_ALIASES, $BASH_CMDS' },
  readInitial: { since: 4.0, example: 'read -i' },
  fractionalTimeout: { since: 4.0, example: 'read -t 0.5' },
  completionOptions: { since: 4.0, example: 'compopt' },
  caseInSubstitution: { since: 4.0, dash: true, example: '$(case x in x) ;; esac)' },

  sourcesPipes: { since: 4.0, dash: true, example: '. <(command)', silent: true },
  namedDescriptors: { since: 4.1, example: '{fd}>' },
  shoptVariable: { since: 4.1, example: '$BASHOPTS' },
  traceDescriptor: { since: 4.1, example: 'BASH_XTRACEFD=3' },
  printfElement: { since: 4.1, example: "printf -v 'a[1]'" },
  readExact: { since: 4.1, example: 'read -N' },
  conditionalExtglob: { since: 4.1, example: '[[ x == @(a|b) ]]' },
  negativeIndex: { since: 4.2, example: '${a[-1]}' },
  negativeLength: { since: 4.2, example: '${x:0:-1}' },
  isSet: { since: 4.2, example: '[[ -v x ]]' },
  lastpipe: { since: 4.2, example: 'shopt -s lastpipe' },
  declareGlobal: { since: 4.2, example: 'declare -g' },
  functionNesting: { since: 4.2, example: 'FUNCNEST=100' },
  printfTime: { since: 4.2, example: 'printf %(%F)T' },
  unicodeEscapes: { since: 4.2, example: '\\u00e9' },
  namerefs: { since: 4.3, example: 'local -n' },
  negativeIndexAssignment: { since: 4.3, example: 'a[-1]=x' },
  waitNext: { since: 4.3, example: 'wait -n' },
  quotedReplacement: { since: 4.3, example: `"\${x/a/'b'}"`, silent: true },
  transform: { since: 4.4, example: '${x@Q}' },
  mapfileDelimiter: { since: 4.4, example: 'mapfile -d' },
  localOptions: { since: 4.4, dash: true, example: 'local -' },
  inheritErrexit: { since: 4.4, example: 'shopt -s inherit_errexit' },
  emptyArraysAreBound: { since: 4.4, example: 'set -u; a=(); echo "${a[@]}"', silent: true },
  plainArrayListing: { since: 4.4, example: 'declare -p array', silent: true },
  epochVariables: { since: 5.0, example: '$EPOCHSECONDS' },
  argumentZero: { since: 5.0, example: '$BASH_ARGV0' },
  waitForEnd: { since: 5.0, example: 'wait -f' },
  caseTransform: { since: 5.1, example: '${x@U}' },
  strongRandom: { since: 5.1, example: '$SRANDOM' },
  waitVariable: { since: 5.1, example: 'wait -p' },
  inheritedLocals: { since: 5.1, example: 'local -I' },
  keyTransform: { since: 5.2, example: '${a[@]@k}' },
  ampersandReplacement: { since: 5.2, example: '${x/a/&}', silent: true },
  skipsDots: { since: 5.2, example: 'echo .*', silent: true },
  sameShellSubstitution: { since: 5.3, example: '${ command; }' },
  replySubstitution: { since: 5.3, example: '${| command; }' },
  globSort: { since: 5.3, example: 'GLOBSORT=size' },
  monotonicSeconds: { since: 5.3, example: '$BASH_MONOSECONDS' },
  trapSignal: { since: 5.3, example: '$BASH_TRAPSIG' },
  compgenVariable: { since: 5.3, example: 'compgen -V' },
  sourcePath: { since: 5.3, example: 'source -p' },
  trapActions: { since: 5.3, example: 'trap -P' },
  readCompletion: { since: 5.3, example: 'read -E' },
} as const satisfies Record<string, FeatureFacts>;

export type Feature = keyof typeof FEATURES;

function byName(groups: Partial<Record<Feature, string>>): ReadonlyMap<string, Feature> {
  return new Map(
    Object.entries(groups).flatMap(([feature, names]) => names.split(' ').map((name) => [name, feature as Feature])),
  );
}

export const BUILTIN_FEATURES = byName({
  declare: 'declare typeset',
  let: 'let',
  source: 'source',
  shopt: 'shopt',
  directoryStack: 'pushd popd dirs',
  bashBuiltins: 'bind builtin caller compgen complete disown enable fc help history logout suspend',
  mapfile: 'mapfile readarray',
  completionOptions: 'compopt',
});

export const VARIABLE_FEATURES = byName({
  bashVariables:
    'BASH_ARGC BASH_ARGV BASH_COMMAND BASH_LINENO BASH_REMATCH BASH_SOURCE BASH_SUBSHELL BASH_VERSINFO DIRSTACK EUID FUNCNAME GROUPS HISTCMD HOSTTYPE LINENO MACHTYPE OSTYPE PIPESTATUS RANDOM SECONDS SHELLOPTS UID',
  bashPid: 'BASHPID',
  epochVariables: 'EPOCHSECONDS EPOCHREALTIME',
  argumentZero: 'BASH_ARGV0',
  strongRandom: 'SRANDOM',
  shellTables: 'BASH_ALIASES BASH_CMDS',
  shoptVariable: 'BASHOPTS',
  monotonicSeconds: 'BASH_MONOSECONDS',
  trapSignal: 'BASH_TRAPSIG',
});

/** The variables that a script sets to change what the shell does. */
export const SETTING_FEATURES = byName({
  globSort: 'GLOBSORT',
  functionNesting: 'FUNCNEST',
  traceDescriptor: 'BASH_XTRACEFD',
});

/** The names that `set -o`, `shopt` and `trap` take. */
export const OPERAND_FEATURES = byName({
  pipefail: 'pipefail',
  globstar: 'globstar',
  lastpipe: 'lastpipe',
  inheritErrexit: 'inherit_errexit',
  conditionTraps: 'ERR DEBUG RETURN',
});

const DECLARE = byName({
  associativeArrays: 'A',
  caseAttributes: 'l u c',
  declareGlobal: 'g G',
  namerefs: 'n',
  inheritedLocals: 'I',
});
const EXPORT = byName({ associativeArrays: 'A', exportOptions: 'a f n' });
const MAPFILE = byName({ mapfileDelimiter: 'd' });

/** For each builtin, the letters of its options that not every shell with that builtin has. */
export const OPTION_FEATURES: ReadonlyMap<string, ReadonlyMap<string, Feature>> = new Map([
  ['declare', DECLARE],
  ['typeset', DECLARE],
  ['local', new Map([...DECLARE, ...byName({ localAttributes: 'a f F i p r t x' })])],
  ['export', EXPORT],
  ['readonly', EXPORT],
  ['mapfile', MAPFILE],
  ['readarray', MAPFILE],
  ['unset', byName({ namerefs: 'n' })],
  ['echo', byName({ echoOptions: 'e E' })],
  ['printf', byName({ printfVariable: 'v' })],
  ['read', byName({ readOptions: 'a d e n s t u', readInitial: 'i', readExact: 'N', readCompletion: 'E' })],
  ['wait', byName({ waitNext: 'n', waitForEnd: 'f', waitVariable: 'p' })],
  ['compgen', byName({ compgenVariable: 'V' })],
  ['source', byName({ sourcePath: 'p' })],
  ['.', byName({ sourcePath: 'p' })],
  ['trap', byName({ trapActions: 'P' })],
]);
