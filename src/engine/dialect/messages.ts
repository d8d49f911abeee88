import type { Bytes } from '../text/bytes.ts';
import type { Problem, ProblemOf } from './problems.ts';

/** What a message may depend on beside its problem. */
export interface MessageContext {
  utf8: boolean;
  /** The shell reads commands from a user. */
  interactive: boolean;
  /** The builtin that is running. */
  builtin?: Bytes;
}

/** One line or several, each without the `main.sh: line 1: cd: ` before it. None means that the shell is silent. */
export type Message = Bytes | readonly Bytes[];

/** How a shell words each kind of problem. Another shell's table starts from Bash 5.2's, and replaces what differs. */
export type Messages<Kind extends Problem['kind'] = Problem['kind']> = {
  readonly [Each in Kind]: (problem: ProblemOf<Each>, context: MessageContext) => Message;
};

const IN_SCRIPT: MessageContext = { utf8: true, interactive: false };

export function wordProblem(messages: Messages, problem: Problem, context = IN_SCRIPT): readonly Bytes[] {
  const message = (messages[problem.kind] as (problem: Problem, context: MessageContext) => Message)(problem, context);
  return typeof message === 'string' ? [message] : message;
}
