import type { Bytes } from '../text/bytes.ts';

/** Byte offsets into the source. What an alias expanded to has the span of the alias's name. */
export interface Span {
  start: number;
  end: number;
}

/** Source text that Bash parses only when it is used, so that its errors come at run time. See `parseFragment`. */
export interface Fragment extends Span {
  text: Bytes;
  /** The number that Bash gives its first line: that of the command that it belongs to. */
  line: number;
}

export interface Word extends Span {
  /** As written, without line continuations. `printWord` gives it as Bash shows it. */
  text: Bytes;
  parts: WordPart[];
  rewrites?: Rewrite[];
}

/** A stretch of a word's text that Bash keeps in another form: `$'a'` as `'a'`, and `$(a;b)` as `$(a; b)`. */
export interface Rewrite {
  from: number;
  to: number;
  value: Bytes | CommandSubstitution | ProcessSubstitution | ArrayLiteral;
}

export type WordPart =
  | Literal
  | Quoted
  | DoubleQuoted
  | Parameter
  | BadSubstitution
  | CommandSubstitution
  | BackquoteSubstitution
  | ArithmeticExpansion
  | ProcessSubstitution
  | ArrayLiteral;

/**
 * A maximal run of plain text. Outside double quotes it may hold braces, tildes and pattern characters.
 * An extended pattern such as `@(a|$b)` is the literal `@(a|`, a parameter and the literal `)`.
 */
export interface Literal extends Span {
  type: 'literal';
  text: Bytes;
}

/** `\x`, `'x'` or `$'x'`. `text` is the value, with escapes decoded. */
export interface Quoted extends Span {
  type: 'quoted';
  style: 'backslash' | 'single' | 'ansi-c';
  text: Bytes;
}

/** `"..."` or `$"..."`. Inside, `\$` is a Quoted part, and a backslash that escapes nothing stays in its Literal. */
export interface DoubleQuoted extends Span {
  type: 'double-quoted';
  parts: WordPart[];
}

export interface Parameter extends Span {
  type: 'parameter';
  /** As written: `$x`, `${x:-y}`. */
  text: Bytes;
  /** A variable's name, digits, or one of `@*#?-$!`. */
  name: Bytes;
  braced: boolean;
  /** What stands between the brackets, `@` and `*` included. */
  subscript?: Fragment | undefined;
  /** `${#x}`, `${!x}` (also `${!a[@]:-y}`, which has an operator), `${!a[@]}`, `${!x@}` and `${!x*}`. */
  prefix?: 'length' | 'indirect' | 'keys' | 'names@' | 'names*' | undefined;
  operator?: ParameterOperator | undefined;
}

/**
 * Inside double quotes, the word of a `default` operator is parsed as double-quoted text: single quotes are literal.
 * Patterns and replacements are parsed as if unquoted, wherever they stand. Offsets and lengths are arithmetic text.
 */
export type ParameterOperator =
  | { type: 'default'; symbol: '-' | '=' | '?' | '+'; colon: boolean; word: Word }
  | { type: 'remove'; symbol: '#' | '##' | '%' | '%%'; pattern: Word }
  | { type: 'replace'; symbol: '/' | '//' | '/#' | '/%'; pattern: Word; replacement?: Word }
  | { type: 'case'; symbol: '^' | '^^' | ',' | ',,' | '~' | '~~'; pattern: Word }
  | { type: 'substring'; offset: Word; length?: Word }
  /** Whatever follows the `@`: an unknown letter is an error only when the parameter is set. */
  | { type: 'transform'; letter: Bytes };

/** `${a b}`: Bash reports it only when the word is expanded. */
export interface BadSubstitution extends Span {
  type: 'bad-substitution';
  text: Bytes;
}

export interface CommandSubstitution extends Span {
  type: 'command-substitution';
  /** `${ list; }` and `${| list; }` run in the shell itself, and give its output or REPLY. */
  sameShell?: 'output' | 'reply';
  body: List;
}

/** `body.text` has lost the backslashes that the backquotes consume. Also `$((a); b)`, which is parsed late too. */
export interface BackquoteSubstitution extends Span {
  type: 'backquote-substitution';
  body: Fragment;
}

/** `$(( ))` or `$[ ]`. Arithmetic text is parsed as double-quoted text, in which `"..."` is a DoubleQuoted part. */
export interface ArithmeticExpansion extends Span {
  type: 'arithmetic-expansion';
  /** Only POSIX's operators are known, and a variable must hold a number. */
  plain?: true;
  expression: Word;
}

export interface ProcessSubstitution extends Span {
  type: 'process-substitution';
  direction: '<' | '>';
  body: List;
}

/** The `( ... )` of a compound assignment. */
export interface ArrayLiteral extends Span {
  type: 'array-literal';
  elements: ArrayElement[];
}

export interface ArrayElement {
  /** The whole element. */
  word: Word;
  /** Present for `[subscript]=value` and `[subscript]+=value`. */
  keyed?: { subscript: Fragment; append: boolean; value: Word };
}

export interface Assignment extends Span {
  /** As written. */
  text: Bytes;
  rewrites?: Rewrite[];
  name: Bytes;
  subscript?: Fragment;
  append: boolean;
  /** For `a=(1 2)`, a word whose only part is an ArrayLiteral. */
  value: Word;
}

/** A word of a simple command. One that has the form of an assignment also carries that reading of itself. */
export interface Argument extends Word {
  assignment?: Assignment;
}

export type RedirectionOperator = '<' | '>' | '>>' | '>|' | '<>' | '<&' | '>&' | '&>' | '&>>' | '<<' | '<<-' | '<<<';

export interface Redirection extends Span {
  operator: RedirectionOperator;
  /** The 2 of `2>file`. */
  descriptor?: number;
  /** The `fd` of `{fd}>file`. It may have a subscript. */
  variable?: Bytes;
  /** For a here-document, its delimiter. */
  target: Word;
  /** After `<<-`, the body has lost its leading tabs. */
  hereDocument?: { body: Fragment; quoted: boolean; delimiter?: Bytes };
}

interface Node extends Span {
  /** What `$LINENO` and error messages give for this command, which is not always the line that it starts on. */
  line: number;
}

interface Redirected extends Node {
  /** Of a compound command, the line of its first token. */
  firstLine?: number;
  redirections: Redirection[];
}

export interface SimpleCommand extends Redirected {
  type: 'simple';
  assignments: Assignment[];
  words: Argument[];
  /** The alias that its first word came out of. */
  alias?: { name: Bytes; value: Bytes };
}

/** Only made for several commands, or for `!` or `time`. For `a |& b`, `a` has a last redirection `2>&1`. */
export interface Pipeline extends Node {
  type: 'pipeline';
  /** Empty for a bare `!` or `time`. */
  commands: Command[];
  negated: boolean;
  time?: 'default' | 'posix';
}

/** `a && b || c` is flat, so that a long chain is not a deep tree. */
export interface AndOr extends Node {
  type: 'and-or';
  first: Command;
  rest: { operator: '&&' | '||'; command: Command }[];
}

export interface List extends Node {
  type: 'list';
  items: { command: Command; separator: ';' | '&' | '\n' | '' }[];
}

export interface Group extends Redirected {
  type: 'group' | 'subshell';
  body: List;
}

export interface If extends Redirected {
  type: 'if';
  /** The `if` and each `elif`. */
  clauses: { condition: List; body: List }[];
  otherwise?: List;
}

export interface While extends Redirected {
  type: 'while' | 'until';
  condition: List;
  body: List;
}

export interface For extends Redirected {
  type: 'for' | 'select';
  /** Checked when the loop runs. */
  name: Word;
  /** Absent without `in`. */
  words?: Word[];
  body: List;
}

export interface ArithmeticFor extends Redirected {
  type: 'arithmetic-for';
  /** Each is absent where it is blank. */
  init?: Word;
  test?: Word;
  update?: Word;
  body: List;
}

export interface Case extends Redirected {
  type: 'case';
  subject: Word;
  /** An `opened` clause has a `(` before its patterns. */
  clauses: { opened: boolean; patterns: Word[]; body: List; terminator: ';;' | ';&' | ';;&' }[];
}

export interface ArithmeticCommand extends Redirected {
  type: 'arithmetic';
  expression: Word;
}

export interface Conditional extends Redirected {
  type: 'conditional';
  condition: Condition;
}

/** `[[ word ]]` is the unary test `-n word`. */
export type Condition = Span &
  (
    | { type: 'unary'; operator: Bytes; operand: Word }
    | { type: 'binary'; operator: Bytes; left: Word; right: Word }
    | { type: 'and' | 'or'; left: Condition; right: Condition }
    | { type: 'not' | 'parentheses'; operand: Condition }
  );

/** The definition's redirections are those of its body. */
export interface FunctionDefinition extends Node {
  type: 'function';
  name: Word;
  body: Command;
  /** The line of the body's `{`, which is the current line as a call begins. */
  bodyLine?: number;
}

export interface Coprocess extends Node {
  type: 'coproc';
  name?: Word;
  body: Command;
}

export type Command =
  | SimpleCommand
  | Pipeline
  | AndOr
  | List
  | Group
  | If
  | While
  | For
  | ArithmeticFor
  | Case
  | ArithmeticCommand
  | Conditional
  | FunctionDefinition
  | Coprocess;
