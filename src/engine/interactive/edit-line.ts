import { Signalled } from '../interpreter/control.ts';
import { notifyJobs } from '../interpreter/job-notices.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { EditRequest } from '../interpreter/shell-kind.ts';
import { runPendingTraps } from '../interpreter/traps.ts';
import { SIGINT } from '../kernel/signals.ts';
import type { Task } from '../kernel/task.ts';
import type { OpenTty } from '../kernel/tty.ts';
import type { Bytes } from '../text/bytes.ts';
import { advance, charCount } from '../text/utf8.ts';
import { aside, runText, withVariables } from './aside.ts';
import { findMatches } from './completion/completer.ts';
import { COMMANDS } from './editor/commands.ts';
import type { LineBuffer } from './editor/line-buffer.ts';
import { type EditorHost, LineEditor } from './editor/line-editor.ts';
import { expandWord } from './expand-words.ts';
import { expandHistory, HistoryError } from './history/expansion.ts';
import { historyWordRanges } from './history/words.ts';
import { sessionOf } from './session.ts';

function* expandLine(shell: Shell, typed: Bytes, what: 'history' | 'all'): Task<Bytes | undefined> {
  let text: Bytes;
  try {
    text = expandHistory(typed, sessionOf(shell).history, {
      quote: undefined,
      extglob: shell.options.extglob,
      skip: 0,
    }).text;
  } catch (error) {
    if (!(error instanceof HistoryError)) throw error;
    shell.process.printError('\n');
    return void shell.report(error.problem);
  }
  if (what === 'history') return text;
  text = text.replace(/(?<=(?:^|[;&|(])\s*)[^\s;&|()<>]+/g, (name) => shell.aliases.get(name) ?? name);
  let result = '';
  let done = 0;
  for (const [start, end] of historyWordRanges(text)) {
    const fields: Bytes[] = [];
    yield* expandWord(shell, text.slice(start, end), fields);
    result += text.slice(done, start) + fields.join(' ');
    done = end;
  }
  return result + text.slice(done);
}

/** A command of `bind -x` sees the line in variables, and may change it there. */
function* runBound(shell: Shell, command: Bytes, line: LineBuffer): Task<void> {
  const position = (offset: number): Bytes => `${charCount(line.text.slice(0, offset), true)}`;
  const offset = (name: Bytes): number => advance(line.text, 0, Number(shell.lookUp(name)));
  const values = { READLINE_LINE: line.text, READLINE_POINT: position(line.point), READLINE_MARK: position(line.mark) };
  yield* withVariables(shell, values, function* () {
    yield* aside(shell, () => runText(shell, command));
    const text = shell.lookUp('READLINE_LINE') ?? '';
    if (text !== line.text) line.replace(0, line.text.length, text);
    line.point = offset('READLINE_POINT');
    line.mark = offset('READLINE_MARK');
  });
}

/** Under `set -b`, the end of a job is told at once. */
function hasNews({ options, jobs, process }: Shell): boolean {
  if (!options.notify) return false;
  for (const job of jobs.all) for (const child of job.processes) child.changed.add(process);
  return jobs.all.some((job) => job.state !== 'running' && !job.notified);
}

function* attend(shell: Shell): Task<void> {
  const { atPrompt, pendingSignals } = shell.process;
  const dropsLine = atPrompt && pendingSignals.includes(SIGINT);
  yield* runPendingTraps(shell);
  if (dropsLine) throw new Signalled(SIGINT);
  if (hasNews(shell)) notifyJobs(shell);
}

/** Reads a line with the line editor. Gives undefined at the end of input. */
export function editLine(shell: Shell, terminal: OpenTty, request: EditRequest): Task<Bytes | undefined> {
  const { process } = shell;
  const { history, readline } = sessionOf(shell);
  const host: EditorHost = {
    process,
    terminal,
    history,
    readline,
    complete: (text, point, kind) =>
      findMatches(shell, text, point, request.filesOnly && kind === 'any' ? 'file' : kind),
    expandLine: (text, what) => aside(shell, () => expandLine(shell, text, what)),
    runBound: (command, line) => runBound(shell, command, line),
    interruption: () =>
      process.pendingSignals.length > 0 || (shell.interactive && hasNews(shell)) ? attend(shell) : undefined,
  };
  return new LineEditor(host, request, COMMANDS).read();
}
