import type { ErrorCode } from '../dialect/system-errors.ts';
import type { Bytes } from '../text/bytes.ts';

/** Why a tool complained. */
export type ToolFailure =
  | { kind: 'file'; code: ErrorCode; path: Bytes }
  /** `xargs`, `env` and their like did not find what they were to run. */
  | { kind: 'command'; name: Bytes }
  /** `word` is the whole argument. */
  | { kind: 'option'; word: Bytes; why: 'unknown' | 'no-value' | 'unsupported' }
  /** Too few operands or too many. */
  | { kind: 'usage' }
  | { kind: 'number'; word: Bytes }
  /** `cut -d ab` */
  | { kind: 'delimiter'; word: Bytes }
  /** The text of a program or a pattern could not be read. */
  | { kind: 'script'; language: 'sed' | 'awk' | 'bc' | 'expr' | 'regex' }
  /** `find . -name a b`, and `-exec` without its end. */
  | { kind: 'find-expression'; why: 'stray' | 'unended' }
  | { kind: 'other' };

export interface FailureNote {
  type: 'failure';
  tool: Bytes;
  failure: ToolFailure;
}
