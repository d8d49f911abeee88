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

  /** `messages` are the lines that Bash prints after `main.sh: line N: `. For `[[ ]]` there are none. */
  constructor(
    readonly messages: SyntaxMessage[],
    readonly span: Span,
  ) {
    super(messages[0]?.text ?? 'syntax error');
  }
}
