import type { AndOr, ArithmeticFor, Case, Command, For, If, Pipeline, While } from '../syntax/tree.ts';

/** What makes a command's failure an answer, which `set -e` and the ERR trap then pass over. */
export type Asker = 'if' | 'while' | 'until' | '&&' | '||' | '!';

/** `lastpipe` leaves the last stage without a process of its own. `pipe` is the one that it writes to. */
export interface StageEnd {
  pid: number | undefined;
  pipe: number | undefined;
  status: number;
}

export type LoopEnd =
  /** `answer` is the status of its test. */
  | { by: 'test'; answer: number }
  | { by: 'list' | 'break' | 'outer-jump' | 'return' | 'noexec' | 'end-of-input' | 'error' };

/**
 * What the shell made of a status, between two steps. It is about the step that closed last in the process.
 * Where there is a `status`, that is `$?` from then on.
 */
export type Decision =
  /** `from` is the position of the stage whose status it took. `pipefail` is absent in a shell that has no such option. */
  | {
      type: 'pipeline';
      node: Pipeline;
      stages: StageEnd[];
      pipefail: boolean | undefined;
      from: number;
      status: number;
    }
  | { type: 'subshell'; node: Command; pid: number; status: number }
  | { type: 'background'; node: Command; status: 0 }
  | { type: 'negation'; node: Pipeline; answer: number; status: number }
  /** About `node.rest[link]`, after a status `answer` before it. */
  | { type: 'link'; node: AndOr; link: number; answer: number; runs: boolean }
  | { type: 'branch'; node: If; clause: number; answer: number }
  /** No branch ran, or an empty one. */
  | { type: 'no-branch'; node: If | Case; status: 0 }
  /** The clause ended in `;&` or `;;&`. */
  | { type: 'fall-through'; node: Case; clause: number }
  | { type: 'another-turn'; node: While | ArithmeticFor; answer: number; turn: number }
  | { type: 'continue'; node: While | For | ArithmeticFor }
  | { type: 'loop-end'; node: While | For | ArithmeticFor; end: LoopEnd; turns: number; status: number }
  /** `set -e` ends this process. */
  | { type: 'errexit'; pid: number; status: number }
  /** A failure under `set -e` was passed over, or `set -e` was left behind on entering a `$( )`. */
  | { type: 'errexit-spared'; by: Asker | 'substitution' }
  /** A trap's action runs next. `name` is `EXIT`, `ERR`, `RETURN` or a signal's. */
  | { type: 'trap'; name: string; status: number }
  /** The action of a trap has run, and `$?` is put back. */
  | { type: 'trap-end'; status: number };
