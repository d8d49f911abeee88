import type { Bytes } from '../text/bytes.ts';
import type { Span } from './tree.ts';

export interface SyntaxMessage {
  line: number;
  text: Bytes;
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

  /** `messages` are the lines that Bash prints after `main.sh: line N: `. For `[[ ]]` there are none. */
  constructor(
    public messages: SyntaxMessage[],
    readonly span: Span,
  ) {
    super(messages[0]?.text ?? 'syntax error');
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
