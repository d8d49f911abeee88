import { BASH_MESSAGES } from '../dialect/bash-messages.ts';
import { wordProblem } from '../dialect/messages.ts';
import type { SyntaxProblem } from '../dialect/syntax-problems.ts';
import type { Span } from './tree.ts';

export interface LocatedProblem {
  line: number;
  problem: SyntaxProblem;
}

export class ShellSyntaxError extends Error {
  /** More input could complete the command. */
  incomplete = false;
  /** Bash carries on with the next line, as after a bad token inside `a=( )`. */
  recoverable = false;
  /** What a script exits with. */
  status = 2;
  /** After a malformed `[[ ]]` or `for (( ))`, a script stops reading but exits with the status of its last command. */
  keepsStatus = false;
  /** After an open quote, a script exits with the status of its last command if that failed. */
  keepsFailure = false;
  /** An error inside `$( )` ends the shell even from `eval` or `source`, and there with status 1. */
  fatal = false;
  /** For text parsed late, what Bash puts before `line N`, as in `main.sh: array assign: line 1: `. */
  context?: 'array assign' | 'command substitution';

  /** The innermost problem comes first. The error's own `message` is as Bash 5.2 words that one. */
  constructor(
    readonly problems: [LocatedProblem, ...LocatedProblem[]],
    readonly span: Span,
  ) {
    super(wordProblem(BASH_MESSAGES, problems[0].problem)[0] ?? 'syntax error');
  }

  get problem(): SyntaxProblem {
    return this.problems[0].problem;
  }

  /** What a script exits with, given the status of its last command. */
  statusAfter(lastStatus: number): number {
    return this.keepsStatus || (this.keepsFailure && lastStatus !== 0) ? lastStatus : this.status;
  }

  /** Marks the error as having passed out of a `$( )`. */
  inSubstitution(): void {
    if (this.recoverable || this.keepsFailure) return;
    this.fatal = true;
    if (!this.keepsStatus) return;
    this.keepsStatus = false;
    this.keepsFailure = true;
    this.status = 1;
  }
}
