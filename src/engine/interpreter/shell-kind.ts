import type { Dialect } from '../dialect/dialect.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import type { Environment as ProcessEnvironment } from '../kernel/process.ts';
import type { Task } from '../kernel/task.ts';
import type { OpenTty } from '../kernel/tty.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Builtin } from './control.ts';
import type { Shell } from './shell.ts';

/** What the line editor is asked for. */
export interface EditRequest {
  prompt: Bytes;
  initial: Bytes;
  /** Ends the line in place of Enter, as for `read -d`. */
  delimiter?: Bytes;
  /** Ends the line at this many characters, as for `read -n`. */
  limit?: number;
  /** Ends the line once it says so, as for `read -t`. */
  expired?: () => boolean;
  /** The line is not a command, so Tab completes only the names of files. */
  filesOnly?: boolean;
}

/** What a shell needs in order to talk to a user. */
export interface Interaction {
  /** Makes the shell interactive, before it reads its start-up file. */
  prepare(shell: Shell): Task<void>;
  promptLoop(shell: Shell): Task<number>;
  /** Gives undefined at the end of input. */
  editLine(shell: Shell, terminal: OpenTty, request: EditRequest): Task<Bytes | undefined>;
}

/** One of the four shells. */
export interface ShellKind {
  readonly dialect: Dialect;
  readonly builtins: ReadonlyMap<Bytes, Builtin>;
  readonly interaction: Interaction;
}

/** What stays the same in a shell and all its subshells. */
export interface Invocation extends ShellKind {
  /** `$$` */
  readonly pid: number;
  readonly startTime: number;
  /** Where commands come from: a script file, `-c`, or standard input. */
  input: 'file' | 'c' | 's';
  /** Standard input at the start. A background command that would read it gets `/dev/null`. */
  readonly standardInput: OpenFile | undefined;
  /** Entries of the environment whose names no variable can have. They are passed on as they are. */
  readonly foreignEnvironment: ProcessEnvironment;
  /** What an interactive shell reads in place of `~/.bashrc`. */
  startupFile?: Bytes;
  /** The number that the next history entry gets, for `\!` and HISTCMD. */
  historyNumber?: () => number;
}
