import type { PosixOptions } from '../pattern/posix-syntax.ts';
import type { Regex } from '../pattern/regex.ts';
import type { Span, Word } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';
import type { Directive } from '../text/printf-format.ts';
import type { FileKind } from './changes.ts';

export type Range = readonly [start: number, end: number];

export type ReadEnd =
  | { by: 'delimiter'; delimiter: Bytes }
  | { by: 'count'; count: number }
  | { by: 'timeout'; seconds: number }
  /** `delimiter` is absent under `-N`. */
  | { by: 'end-of-input'; delimiter: Bytes | undefined };

/** `raw` is the input as it came, and `line` is that without the delimiter and the backslashes that `read` ate. */
export interface ReadNote {
  type: 'read';
  descriptor: number;
  raw: Bytes;
  line: Bytes;
  end: ReadEnd;
  /** Without `-r`, it took a backslash as an escape. */
  escaped: boolean;
  /** The start of the input that was already waiting behind it. */
  unread: Bytes;
  /** What the line was cut into, or why it was not. */
  into: 'names' | 'array' | 'reply' | 'exact-count';
  ifs: Bytes | undefined;
  /** `range` is in `line`. `remainder` marks a last name that took more than one field. */
  targets: { name: Bytes; value: Bytes; range: Range; remainder: boolean }[];
}

/** One question in `test`, `[ ]` or `[[ ]]`. Without an operator, it asks whether a lone word is not empty. */
export interface TestNote {
  type: 'test';
  /** Only in `[[ ]]`. */
  span: Span | undefined;
  operator: Bytes | undefined;
  operands: readonly Bytes[];
  result: boolean;
  /** What the operands of `-eq` and its like came to. Absent after an error. */
  numbers?: readonly [Integer, Integer];
  /** For a test of files, what each operand named. */
  files?: readonly (FileKind | undefined)[];
}

/** What `!`, `&&`, `||`, `-a` or `-o` made of the answers before it. `skipped` is a right side that was not needed. */
export interface LogicNote {
  type: 'logic';
  operator: '!' | '&&' | '||' | '-a' | '-o';
  result: boolean;
  skipped?: Span;
}

export interface GetoptsOutcome {
  found: 'option' | 'option-with-argument' | 'unknown' | 'no-argument' | 'operand' | 'dashes' | 'nothing';
  letter: Bytes;
  argument: Bytes | undefined;
  /** The list of options starts with `:`. */
  silent: boolean;
}

/** A file that a pattern came close to. */
export interface NearMiss {
  path: Bytes;
  by: 'dot' | 'case' | 'not-directory' | 'in-directory' | 'GLOBIGNORE';
}

export interface GlobNote {
  type: 'glob';
  word: Word;
  pattern: Bytes;
  /** `noglob` and `escaped`: it was not looked up, for `set -f` or for a backslash that came out of an expansion. */
  outcome: 'matched' | 'kept' | 'nullglob' | 'failglob' | 'noglob' | 'escaped';
  misses: readonly NearMiss[];
}

/** A regular expression, and how it was read. */
export interface RegexSource {
  source: Bytes;
  syntax: 'basic' | 'extended' | 'fixed' | 'perl';
  options: Omit<PosixOptions, 'extended' | 'warn'>;
}

/** A regular expression of `grep` or `sed`. The tool adds lines while it runs. */
export interface SearchNote {
  type: 'search';
  tool: 'grep' | 'sed';
  /** With several, a line may match any. */
  sources: readonly RegexSource[];
  regex: Regex;
  /** `grep -w` and `grep -x`. */
  extent?: 'word' | 'line';
  /** `grep -v`: the `hits` are lines that do not match. */
  invert?: boolean;
  /** `s///` without `g` uses only this match in each line. */
  occurrence?: number;
  /** The first lines that it was tried on, and the first that were chosen. */
  tried: Bytes[];
  hits: Bytes[];
  /** Some lines went by unwatched, so there may have been hits that are not listed. */
  partial?: boolean;
}

/** Why a builtin, or the search for a command, did what it did. */
export type ReasonNote =
  | ReadNote
  | TestNote
  | LogicNote
  | GlobNote
  | SearchNote
  /** `read -t 0` */
  | { type: 'poll'; ready: boolean }
  /** The arguments went into the conversions in order, `used` of them in all. */
  | {
      type: 'printf';
      format: Bytes;
      directives: readonly Directive[];
      args: readonly Bytes[];
      used: number;
      passes: number;
      stopped: boolean;
    }
  /** `word` is the argument that it looked at, and `next` is OPTIND afterwards. */
  | { type: 'getopts'; outcome: GetoptsOutcome; name: Bytes; word: Bytes | undefined; position: number; next: number }
  /** `before` has the positional parameters from `offset` on. */
  | { type: 'shift'; amount: Integer; before: readonly Bytes[]; offset: number; done: boolean }
  /** `name` is what went, which through a nameref is not the `word` that was given. */
  | {
      type: 'unset';
      word: Bytes;
      what: 'variable' | 'element' | 'elements' | 'function' | 'nothing';
      name: Bytes;
      key?: Bytes;
    }
  /** `given` is its operand as a number, before that is cut down to a byte. */
  | { type: 'leave'; by: 'exit' | 'return'; given: Integer | undefined; status: number }
  /** A function or sourced file came to its end without `return`, after a command that failed. */
  | { type: 'last-status'; status: number }
  /** An absent `action` restores the default. */
  | { type: 'trap'; name: string; action: Bytes | undefined }
  | { type: 'program'; path: Bytes; searched: boolean }
  /** A function of the same name ran instead. */
  | { type: 'hidden-builtin' };
