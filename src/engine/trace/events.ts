import type { Feature } from '../dialect/features.ts';
import type { Problem, ProblemOf } from '../dialect/problems.ts';
import type { SyntaxProblem } from '../dialect/syntax-problems.ts';
import type { Assignment, Command, Parameter, Redirection, Span, Word, WordPart } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import type { Change, ElementRun, Target } from './changes.ts';
import type { Decision } from './decisions.ts';
import type { FailureNote } from './failures.ts';
import type { Range, ReasonNote, RegexSource } from './reasons.ts';

/**
 * Hears what the engine does while it does it. With no observer, nothing is allocated for tracing.
 *
 * A step is opened before its words are expanded, and the engine fills it in. The steps of a `$( )` therefore open
 * and close while their parent is not yet `running`; those of a function, `eval`, `source` or script while it is.
 * A process that is killed leaves its steps open: its `exit` change is the last word on them.
 */
export interface Observer {
  /** While this is false no steps are made, but changes are still reported. */
  readonly recording: boolean;
  open(step: Step, shell: Reporter): void;
  close(step: Step): void;
  decide(decision: Decision, shell: Reporter): void;
  change(change: Change): void;
  /** For many elements at once. */
  extend(run: ElementRun): void;
  reject(rejection: Rejection): void;
}

/** The shell that reports. It goes on changing, so it says nothing of this moment once the call is over. */
export interface Reporter {
  readonly process: { readonly pid: number };
  readonly source: Source;
  /** `$?` */
  readonly status: number;
  readonly options: Readonly<Record<string, boolean>>;
}

/** A command that never ran, because it could not be parsed. The span goes from its start to the syntax error's end. */
export interface Rejection extends Span {
  /** The innermost error, or the bad name of a `for` loop. */
  problem: SyntaxProblem | ProblemOf<'invalid-name'>;
  source: Source;
}

/** Text that the shell parsed. Spans are byte offsets into `text`. */
export interface Source {
  kind: 'file' | 'prompt' | 'eval' | 'trap' | 'string';
  /** As messages give it: `main.sh`, `./lib.sh`, `bash`. */
  name: Bytes;
  /** For a file, its absolute path. */
  path?: Bytes;
  text: Bytes;
  /** At the prompt, what was typed, where history expansion made `text` of it. */
  typed?: Bytes;
  /** For a trap's action: `EXIT`, `ERR`, `SIGINT`, and `$?` as it found it. */
  trap?: { name: string; status: number };
}

/**
 * One thing that ran: a simple command, `[[ ]]`, `(( ))`, a function definition, the head of a `case`, one turn of
 * a `for` or `select`, one of the three expressions of `for (( ))`, or the redirections of a compound command.
 */
export interface Step extends Span {
  kind: 'simple' | 'conditional' | 'arithmetic' | 'definition' | 'case' | 'for' | 'redirections' | 'history';
  /** Absent for history expansion, which comes before parsing, and for the start of a fresh shell. */
  node: Command | undefined;
  source: Source;
  line: number;
  pid: number;
  /** The open step that this one runs inside, in this process or the one that it was forked from. */
  parent: Step | undefined;
  /** Set once the words are expanded and the command itself starts. */
  running: boolean;
  /** In the order in which they were expanded. Brace expansion makes one for each of its results. */
  words: WordTrace[];
  notes: Note[];
  /** The arguments that a simple command really got, its name first. */
  argv: readonly Bytes[] | undefined;
  command: 'function' | 'builtin' | 'program' | 'not-found' | undefined;
  /** Absent while it runs, and when an error, `exit`, `return`, `break` or a signal cut it short. */
  status: number | undefined;
}

/** Only `argument`, `element`, `list` and `redirection` are split and globbed. */
export type WordRole =
  | 'argument'
  | 'element'
  | 'list'
  | 'redirection'
  | 'assignment'
  | 'subscript'
  | 'here-document'
  | 'here-string'
  | 'test-operand'
  | 'case-subject'
  | 'pattern'
  | 'regex'
  | 'replacement'
  | 'default'
  | 'arithmetic';

/** A run of text inside a word, after substitution and before splitting. */
export interface Piece {
  text: Bytes;
  quoted: boolean;
  /** The result of an unquoted substitution, which IFS may cut. */
  splittable: boolean;
  /** A new field starts here, as between the elements of `"${a[@]}"`. */
  breaks: boolean;
  /** What it came from. Never a DoubleQuoted part, except for the empty `""`. */
  part: WordPart;
}

/** The way of one word through the pipeline. A word with nothing to expand shares one trace between all its steps. */
export interface WordTrace {
  role: WordRole;
  word: Word;
  /** One result of brace expansion, where that changed the word. */
  braced: readonly WordPart[] | undefined;
  pieces: readonly Piece[];
  /** The insides of the substitutions that made the pieces. */
  expansions: readonly Expansion[];
  /** The first of the `count` fields after word splitting, and the IFS. Absent where the word was not subject to it. */
  split: { ifs: Bytes | undefined; fields: readonly (readonly Piece[])[]; count: number } | undefined;
  /** For each field that was a pattern: its position in `split.fields` and the files that it matched. */
  globs: readonly { field: number; pattern: Bytes; matches: readonly Bytes[] }[] | undefined;
  /** What the word became, quotes removed. In a pattern or regex, quoted characters have backslashes. */
  fields: readonly Bytes[];
}

export type Expansion = TildeTrace | ParameterTrace | SubstitutionTrace | ArithmeticExpansionTrace;

export interface TildeTrace {
  type: 'tilde';
  /** A Literal that holds the tilde prefix alone. */
  part: WordPart;
  result: Bytes;
}

/** One name on the way to a value. All but the last hold the next one's name. */
export interface Hop {
  name: Bytes;
  /** The id of the scope that holds it, absent where there is no such variable. */
  scope: number | undefined;
  via: 'nameref' | 'indirection' | 'value';
  /** For an indirection, the text that was used as a name. */
  holds?: Bytes;
}

export interface ParameterTrace {
  type: 'parameter';
  part: Parameter;
  hops: Hop[];
  /** The number of elements, where the last hop is an array: `$a` shows only one of them. */
  arraySize: number | undefined;
  /** The index or key that the subscript came to. */
  key: Bytes | undefined;
  /** Before the operator. Absent for an unset parameter, a list for `@` and `*`. */
  value: Bytes | readonly Bytes[] | undefined;
  /** The index or key of each item of a list `value`, or the first index where they count up. */
  keys: readonly Bytes[] | number | undefined;
  /** The subscript and the operator's words, as far as they were expanded. */
  operands: WordTrace[];
  /** The subscript of an indexed array, and the offset and length of a substring. */
  arithmetic: ArithmeticTrace[];
  /** For each item of `value`, the bytes that `#`, `%` or `/` matched or that `:n:m` kept. */
  matches: Range[][] | undefined;
  /** Whether the word of `-`, `=`, `?` or `+` was used. */
  taken: boolean | undefined;
  result: Bytes | readonly Bytes[] | undefined;
}

export interface SubstitutionTrace {
  type: 'command' | 'process';
  part: WordPart;
  /** The subshell. Absent for `$(<file)`. */
  pid: number | undefined;
  /** The output without its trailing newlines, or the `/dev/fd` path. */
  result: Bytes;
  trimmedNewlines: number;
  status: number | undefined;
}

/** A name as it was read or assigned in an expression. */
export interface NameTrace {
  name: Bytes;
  /** What it held, which may be an expression. Absent when unset. */
  text: Bytes | Integer | undefined;
  /** Absent after an error. */
  value: Integer | undefined;
  assigned: boolean;
}

export interface ArithmeticTrace {
  /** After its own `$` substitutions. */
  expression: Bytes;
  names: NameTrace[];
  /** Absent after an error. */
  result: Integer | undefined;
}

export interface ArithmeticExpansionTrace {
  type: 'arithmetic';
  part: WordPart;
  operands: WordTrace[];
  arithmetic: ArithmeticTrace[];
}

/** `create` and `empty` are `>` on a file that was not there, and on one that was. `write` is `>` on anything else. */
export type RedirectionAction =
  'read' | 'read-write' | 'create' | 'empty' | 'write' | 'append' | 'copy' | 'move' | 'close' | 'text';

/** The elements that an assignment set, in order. A number for `keys` is the first index, from which they count up. */
export interface Assigned {
  keys: readonly Bytes[] | number;
  values: readonly Bytes[];
}

/** What a command did with its words. */
export type Note =
  /** `temporary` is a prefix assignment. An array has `elements`, which are those that this assignment set. */
  | {
      type: 'assignment';
      node: Assignment | undefined;
      name: Bytes;
      key: Bytes | undefined;
      append: boolean;
      temporary: boolean;
      value: Bytes | undefined;
      elements: Assigned | undefined;
    }
  /** `target` is the path, the descriptor, or the text of a here-document or here-string. `leads` is where to. */
  | {
      type: 'redirection';
      node: Redirection;
      descriptor: number;
      target: Bytes;
      action: RedirectionAction;
      /** Standard error goes there too. */
      both: boolean;
      leads: Target | undefined;
    }
  | { type: 'arithmetic'; trace: ArithmeticTrace }
  | { type: 'mapfile'; name: Bytes; delimiter: Bytes; trimmed: boolean; origin: number; lines: readonly Bytes[] }
  /** `groups` is absent without a match. A group that took no part is undefined. `invalid` is why it is no regex. */
  | {
      type: 'regex';
      subject: Bytes;
      regex: RegexSource;
      groups: readonly (Range | undefined)[] | undefined;
      invalid?: Bytes;
    }
  /** One pattern of a `case`, or the right side of `=`, `==` or `!=`. */
  | { type: 'match'; word: Word; operator: Bytes; subject: Bytes; pattern: Bytes; nocase: boolean; matched: boolean }
  | ReasonNote
  | FailureNote
  /** One turn of `for` or `select`. The list's words are in the step of the first turn. */
  | { type: 'turn'; name: Bytes; value: Bytes; index: number; count: number }
  /** The steps of the second round have this source. */
  | { type: 'eval'; source: Source }
  | { type: 'history'; typed: Bytes; expanded: Bytes }
  /** It used something that one of the four shells lacks or treats otherwise, whether or not this one has it. */
  | { type: 'feature'; feature: Feature }
  /** `message` is its first line without the `main.sh: line 1: `. `builtin` was running, and may be `((` or `[[`. */
  | { type: 'error'; message: Bytes; problem: Problem; builtin: Bytes | undefined };
