import type { Limit } from '../limits.ts';
import type { Bytes } from '../text/bytes.ts';
import type { PrintfProblem } from '../text/printf-format.ts';
import type { SyntaxProblem } from './syntax-problems.ts';
import type { ErrorCode } from './system-errors.ts';

/** An error or a warning of the shell or a builtin: its cause and its operands. A dialect has the words. */
export type Problem =
  | CommandProblem
  | UsageProblem
  | FileProblem
  | VariableProblem
  | ExpansionProblem
  | TestProblem
  | PrintfProblem
  | SyntaxProblem;

export type ProblemOf<Kind extends Problem['kind']> = Extract<Problem, { kind: Kind }>;

export type CommandProblem =
  /** `nosuch`, `exec nosuch` */
  | { kind: 'command-not-found'; name: Bytes; byExec?: true }
  /** `./dir`, `./missing`, `./not-executable`. `exec` says it a second time, with `again`. */
  | { kind: 'cannot-execute'; path: Bytes; code: ErrorCode; again?: true }
  /** The file is there, but not the program on its `#!` line. */
  | { kind: 'bad-interpreter'; path: Bytes; interpreter: Bytes }
  | { kind: 'binary-file'; path: Bytes; by: 'execution' | 'reading' }
  /** A builtin was asked about something that does not exist: `type x`, `unalias x`, `declare -p x`. */
  | { kind: 'not-found'; what: Sought; name: Bytes }
  /** A signal ended a job. `signal` is as `Killed`. */
  | { kind: 'killed'; pid: number; signal: string; command: Bytes }
  /** `kill -FOO`, `trap : FOO`, and with `listing`, `kill -l 99` */
  | { kind: 'invalid-signal'; word: Bytes; listing?: true }
  /** `kill 99999`, `wait 1`, `fg %7` */
  | { kind: 'bad-job'; word: Bytes; why: JobFault }
  /** `declare -f f=x`, `export -f a/b`, and a broken `BASH_FUNC_f%%`. */
  | { kind: 'bad-function'; name: Bytes; by: 'declare' | 'export' | 'import' }
  /** FUNCNEST */
  | { kind: 'function-nesting'; name: Bytes; limit: number }
  /** `!nosuch` at the prompt. `word` is the reference, or its part that is at fault. */
  | { kind: 'history-expansion'; word: Bytes; why: HistoryFault }
  /** Under `set -r`. */
  | { kind: 'restricted'; word?: Bytes; what?: 'redirection' | 'path' }
  /** One of the playground's own ceilings. */
  | { kind: 'limit'; limit: Limit }
  /** The real shell can, and the playground cannot. */
  | { kind: 'unsupported'; what: Unsupported; word: Bytes };

export type Sought =
  | 'alias'
  | 'variable'
  | 'function'
  | 'function-to-mark'
  | 'command'
  | 'builtin'
  | 'loaded-builtin'
  | 'file-on-path'
  | 'help-topic'
  | 'history-entry'
  | 'completion'
  | 'completion-function'
  | 'readline-command';

export type JobFault =
  | 'no-job'
  | 'ambiguous'
  | 'no-process'
  | 'not-a-child'
  | 'not-a-pid'
  | 'not-a-target'
  | 'uncontrolled'
  | 'ended'
  | 'in-background';

export type HistoryFault = 'event' | 'word' | 'modifier' | 'no-substitution' | 'substitution' | 'any';

export type Unsupported =
  | 'network'
  | 'loadable-builtin'
  | 'option'
  | 'waiting-command'
  | 'arguments'
  | 'vi-mode'
  | 'editing-mode'
  | 'keymap'
  | 'readline-variable'
  | 'readline-command'
  | 'readline-directive'
  | 'editor';

export type UsageProblem =
  /** The operands fit no form of the builtin, which prints only its usage line. */
  | { kind: 'usage' }
  /** `cd -x`. `option` has its sign. */
  | { kind: 'invalid-option'; option: Bytes }
  /** `read -d` */
  | { kind: 'missing-option-value'; option: Bytes }
  /** `set -o nosuch`, `shopt -s nosuch`, `compgen -A nosuch` */
  | { kind: 'invalid-option-name'; name: Bytes; of: 'set' | 'shopt' | 'action' }
  | { kind: 'conflicting-options'; of: 'shopt' | 'unset' | 'history' | 'trap' }
  /** `source`, `let`, `mapfile ''`, and in Bash 5.3 `trap -P` and `cd ''` */
  | { kind: 'missing-operand'; what: 'file' | 'expression' | 'array' | 'signal' | 'directory' }
  /** `cd a b`. `word` is the first one too many, where the message names it. */
  | { kind: 'too-many-arguments'; word?: Bytes }
  /** `exit x`, `read -n x` */
  | { kind: 'not-a-number'; word: Bytes; as: NumberRole }
  /** `shift 9`, `break 0`, `umask 999` */
  | { kind: 'out-of-range'; word: Bytes | undefined; of: 'loops' | 'shift' | 'mask' | 'limit' | 'stack' | 'history' }
  /** `umask u+q`. `character` is NUL at the end of the text. */
  | { kind: 'invalid-mode'; word: Bytes; character: Bytes; expected: 'operator' | 'character' }
  /** `local` outside a function, `break` outside a loop. */
  | { kind: 'misplaced'; needs: Setting }
  /** `popd` with nothing pushed. */
  | { kind: 'empty-directory-stack'; swapping?: true }
  /** `cd` without HOME, `cd -` without OLDPWD. */
  | { kind: 'variable-needed'; name: Bytes }
  /** `getopts` met an option that is not on its list, or one without its value. */
  | { kind: 'script-option'; letter: Bytes; why: 'unknown' | 'no-value' }
  /** `ulimit -n 99999` */
  | { kind: 'cannot-set-limit'; resource: string; code: ErrorCode }
  /** A line that `bind` cannot read. */
  | { kind: 'bad-binding'; line: Bytes; why: 'unterminated' | 'unquoted' | 'no-colon' }
  /** A warning for `compgen -F` and `compgen -C`. */
  | { kind: 'doubtful-option'; option: Bytes };

export type NumberRole =
  'argument' | 'number' | 'based-number' | 'descriptor' | 'timeout' | 'line-count' | 'origin' | 'quantum';

export type Setting =
  | 'function'
  | 'function-or-source'
  | 'loop'
  | 'login-shell'
  | 'job-control'
  | 'job-control-to-suspend'
  | 'parent-shell'
  | 'hashing'
  | 'completion'
  | 'line-editing';

export type FileProblem =
  | { kind: 'file-error'; path: Bytes; code: ErrorCode; action: FileAction }
  /** `echo >/dev/full`, `read <dir` */
  | { kind: 'io-error'; direction: 'read' | 'write'; descriptor: number; code: ErrorCode }
  /** `>&7` or `read -u 7` while 7 is closed. `word` is as written. */
  | { kind: 'bad-descriptor'; word: Bytes; descriptor: number; by: 'redirection' | 'option' }
  /** The word, as written, became these `fields` where one name or number was needed. */
  | { kind: 'ambiguous-redirect'; word: Bytes; fields: readonly Bytes[] }
  /** `>file` under `set -C`. */
  | { kind: 'noclobber'; path: Bytes }
  /** `ulimit -n` left no descriptor for it. */
  | { kind: 'out-of-descriptors'; making: Making; code: ErrorCode }
  /** The working directory has been removed. */
  | { kind: 'lost-directory'; code: ErrorCode };

/** `input` and `output` are redirections, `script` is `bash FILE`, and `other` is a builtin that opens a file. */
export type FileAction =
  'input' | 'output' | 'cd' | 'source' | 'script' | 'history' | 'bindings' | 'temporary' | 'other';

export type Making = 'pipeline' | 'command-substitution' | 'process-substitution' | 'here-document' | 'duplicate';

export type VariableProblem =
  /** `export 1x`, `read a-b`, `for 1 in` */
  | { kind: 'invalid-name'; word: Bytes; of?: 'alias' | 'array' }
  | { kind: 'readonly'; name: Bytes; of: 'variable' | 'function'; unsetting?: true }
  /** `unset BASH_SOURCE`, and `{fd}>file` where `fd` takes no value. */
  | { kind: 'unchangeable'; name: Bytes; by: 'unset' | 'redirection' }
  /** An empty key, or an index before the start. `subscript` is as written, where that is known. */
  | { kind: 'bad-subscript'; name: Bytes; subscript: Bytes; in: 'read' | 'length' | 'assignment' | 'unset' }
  /** One element of `name=( )`, as `written`: its subscript is empty or before the start, is `@`, or is missing. */
  | { kind: 'bad-element'; name: Bytes; written: Bytes; why: 'subscript' | 'all' | 'no-key' }
  /** The variable is not the kind of array that this needs, and cannot become it. */
  | { kind: 'array-kind'; name: Bytes; wanted: 'indexed' | 'associative' | 'scalar' | 'list-target' | 'any' }
  /** `a[1]=(x y)` */
  | { kind: 'list-in-element'; name: Bytes; subscript: Bytes }
  /** `declare -n r='a b'`, `declare -n r=r`, `declare -n r[1]=x` */
  | { kind: 'bad-nameref'; name: Bytes; target: Bytes; why: 'not-a-name' | 'itself' | 'array' }
  /** A warning: following the nameref led back to it. */
  | { kind: 'circular-nameref'; name: Bytes }
  /** A warning: a nameref without a target was given elements. */
  | { kind: 'nameref-dropped'; name: Bytes }
  /** A variable that the shell consults got a value that it cannot use. For TIMEFORMAT, `value` is the bad letter. */
  | { kind: 'bad-setting'; name: Bytes; value: Bytes; as: 'locale' | 'own-locale' | 'level' | 'descriptor' | 'format' };

export type ExpansionProblem =
  /** Under `set -u`. `label` is as `x`, `a[1]`, `!x` or `$1`. */
  | { kind: 'unbound'; name: Bytes; label: Bytes }
  /** `${x:?text}`. `text` is absent where none was written. */
  | { kind: 'required-parameter'; label: Bytes; colon: boolean; text: Bytes | undefined }
  /** `text` is the `${...}`, and `word` what stands around it. */
  | { kind: 'bad-substitution'; text: Bytes; word: Bytes }
  /** `${!name}`, where `name` is unset or holds a `value` that names nothing. */
  | { kind: 'bad-indirection'; name: Bytes; value: Bytes | undefined }
  /** `${1:=x}` */
  | { kind: 'unassignable-parameter'; name: Bytes }
  /** `${x:2:-9}`. `length` is as written. */
  | { kind: 'negative-length'; length: Bytes }
  /** Under `failglob`. */
  | { kind: 'no-match'; pattern: Bytes }
  /** `token` is the rest of the `expression` from where it went wrong. */
  | { kind: 'arithmetic'; why: ArithmeticFault; expression: Bytes; token: Bytes }
  /** The right side of `=~` does not compile. `reason` is the C library's. */
  | { kind: 'bad-regex'; regex: Bytes; reason: string }
  /** A warning: `$( )` dropped a NUL. */
  | { kind: 'null-byte' };

export type ArithmeticFault =
  | 'division-by-zero'
  | 'negative-exponent'
  | 'recursion'
  /** `08`, `12abc` */
  | 'digit'
  /** `0x1#2`, `65#1` and `16#` */
  | 'second-base'
  | 'base'
  | 'no-digits'
  /** `1 +`, `'1'` */
  | 'operand'
  /** `1.5` */
  | 'operator'
  /** `1 2` */
  | 'leftover'
  | 'open-subscript'
  | 'open-parenthesis'
  /** `1 = 2`, and `++x++` */
  | 'assignment'
  | 'increment'
  /** `a ? : b`, and `a ? b` */
  | 'branch'
  | 'colon';

/** Of `test` and `[`. */
export type TestProblem =
  | { kind: 'test-bracket' }
  | { kind: 'test-integer'; word: Bytes }
  /** `[ a b ]`, `[ a b c ]`: `word` stands where the operator should. */
  | { kind: 'test-operator'; word: Bytes; expected: 'unary' | 'binary' }
  /** `word` is the first one past a whole expression, whose last word is `after`. */
  | { kind: 'test-leftover'; word: Bytes; after: Bytes }
  /** The arguments ended after `last`. */
  | { kind: 'test-operand'; last: Bytes }
  | { kind: 'test-parenthesis'; found: Bytes | undefined };
