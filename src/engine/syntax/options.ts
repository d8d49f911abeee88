import type { Traits } from '../dialect/dialect.ts';
import type { Feature } from '../dialect/features.ts';
import type { SyntaxProblem } from '../dialect/syntax-problems.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Span } from './tree.ts';

/** The settings are functions because a command can change them for the commands after it. */
export interface ParserOptions {
  /** The number of the first line. Default: 1. */
  line?: number;
  alias?(name: Bytes): Bytes | undefined;
  extglob?(): boolean;
  /** Default: as Bash 5.2. */
  has?(): Traits;
  /** Hears of the syntax that not every shell has. */
  uses?(feature: Feature, span: Span): void;
  /** Default: true. */
  utf8?(): boolean;
  /** Whether `#` starts a comment. Default: true. */
  comments?(): boolean;
  warn?(problem: SyntaxProblem, line: number): void;
  /** More lines may come, so an open here-document or a last backslash is an incomplete command too. */
  moreInput?: boolean;
  /** The source is a script file, which loses a backslash at its very end. `eval`, `source` and `-c` keep it. */
  file?: boolean;
}
