import { runBuiltin } from '../interpreter/builtin-call.ts';
import { type Builtin, Exit, Signalled } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { reportLimit, runLine } from '../interpreter/source.ts';
import { runPendingTraps } from '../interpreter/traps.ts';
import { systemError } from '../kernel/errors.ts';
import { SIGINT, SIGKILL, SIGTERM } from '../kernel/signals.ts';
import { settle, type Task } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { CommandReader, expandPromptVariable } from './command-reader.ts';
import { withoutMarkers } from './editor/display.ts';
import { readHistory, writeHistory } from './history/file.ts';
import { sessionOf } from './session.ts';

const DEFAULT_IGNOREEOF = 10;

function* endOfInput(shell: Shell, count: number): Task<void> {
  const ignored = shell.lookUp('IGNOREEOF');
  const allowed = ignored === undefined ? 0 : /^\d+$/.test(ignored) ? Number(ignored) : DEFAULT_IGNOREEOF;
  if (count <= allowed) shell.process.printError('Use "exit" to leave the shell.\n');
  else yield* settle(runBuiltin(shell, shell.invocation.builtins.get('exit') as Builtin, ['exit']));
}

/** Ctrl+C and Stop end the command line, not the shell. */
function recover(shell: Shell, error: unknown): void {
  if (error instanceof Signalled && (error.signal === SIGINT || error.signal === SIGKILL)) {
    shell.process.printError('\n');
    shell.status = 128 + error.signal;
  } else shell.status = reportLimit(shell, error);
  shell.jump = undefined;
  shell.asker = undefined;
}

/** Reads and runs commands until one of them exits. */
export function* promptLoop(shell: Shell, historyChanged?: (lines: readonly Bytes[]) => void): Task<never> {
  const { history } = sessionOf(shell);
  const reader = new CommandReader(shell);
  let { version } = history;
  const tell = (): void => {
    if (version !== history.version) historyChanged?.(history.lines);
    version = history.version;
  };
  shell.commandNumber = 1;
  for (let ends = 0; ; ) {
    try {
      yield* runPendingTraps(shell);
      tell();
      const trees = yield* reader.read();
      tell();
      ends = trees ? 0 : ends + 1;
      if (!trees) yield* endOfInput(shell, ends);
      else if (trees.some((tree) => tree.items.length > 0)) {
        shell.process.printError(withoutMarkers(yield* expandPromptVariable(shell, 'PS0')));
        shell.commandNumber++;
        for (const tree of trees) yield* settle(runLine(shell, tree, true));
        if (shell.options.onecmd) throw new Exit(shell.status);
      }
    } catch (error) {
      tell();
      if (!(error instanceof Signalled && error.relayed)) reader.discard();
      recover(shell, error);
    }
  }
}

function* withHistoryFile(shell: Shell, use: (path: Bytes) => Task<void>): Task<void> {
  const path = shell.lookUp('HISTFILE');
  try {
    if (path && shell.options.history) yield* use(path);
  } catch (error) {
    // Bash says nothing of a history file that it cannot use.
    systemError(error);
  }
}

/** The life of `bash -i`. */
export function* runWithHistoryFile(shell: Shell): Task<number> {
  yield* withHistoryFile(shell, (path) => readHistory(shell, path, false));
  try {
    return yield* promptLoop(shell);
  } catch (error) {
    if (error instanceof Exit) yield* withHistoryFile(shell, (path) => writeHistory(shell, path, 'append'));
    for (const job of shell.jobs.all.filter(({ state }) => state === 'stopped')) job.signal(SIGTERM);
    throw error;
  }
}
