import { type Eventually, later, settle, type Task } from '../kernel/task.ts';
import type { Command, Span } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { shortList } from '../text/short-list.ts';
import type { Asker } from '../trace/decisions.ts';
import type { Step } from '../trace/events.ts';
import { Exit, type Run } from './control.ts';
import type { Shell } from './shell.ts';
import { DEBUG, ERR, runPendingTraps, runTrap } from './traps.ts';

function openStep(shell: Shell, node: Command | undefined, kind: Step['kind'], { start, end }: Span): Step {
  const { process, source, line } = shell;
  const step: Step = {
    kind,
    node,
    source,
    line,
    start,
    end,
    pid: process.pid,
    parent: process.step,
    running: false,
    words: shortList(),
    notes: shortList(),
    argv: undefined,
    command: undefined,
    status: undefined,
  };
  process.step = step;
  shell.observer?.open(step, shell);
  return step;
}

function closeStep(shell: Shell, step: Step | undefined, outer: Step | undefined, status: number | undefined): void {
  shell.step = outer;
  if (!step) return;
  shell.process.step = step.parent;
  step.status = status ?? step.status;
  shell.observer?.close(step);
}

function* finishStep(
  shell: Shell,
  pending: Task<number>,
  step: Step | undefined,
  outer: Step | undefined,
): Task<number> {
  let status: number | undefined;
  try {
    status = yield* pending;
    return status;
  } finally {
    closeStep(shell, step, outer, status);
  }
}

/** Runs `body` as one step of the trace. */
export function recordStep(
  shell: Shell,
  node: Command | undefined,
  kind: Step['kind'],
  span: Span,
  body: Run,
): Eventually<number> {
  const { step: outer, observer } = shell;
  if (!observer || shell.untraced || !(observer.recording || outer)) return body(shell);
  const step = observer.recording ? openStep(shell, node, kind, span) : undefined;
  shell.step = step;
  let status: Eventually<number> | undefined;
  try {
    status = body(shell);
    return typeof status === 'number' ? status : finishStep(shell, status, step, outer);
  } finally {
    if (typeof status !== 'object') closeStep(shell, step, outer, status);
  }
}

function* afterDebugTrap(shell: Shell, run: Run): Task<number> {
  // Under `extdebug`, a trap that fails skips the command.
  const skipped = (yield* runTrap(shell, DEBUG)) !== 0 && shell.options.extdebug;
  if (shell.jump) return shell.status;
  return skipped ? 0 : yield* settle(run(shell));
}

/** What the shell does before a command: sets LINENO and BASH_COMMAND, and runs the DEBUG trap. */
export function announce(shell: Shell, line: number, command: Command | Bytes, run: Run): Eventually<number> {
  const { traps } = shell;
  shell.line = line;
  if (traps.running.length === 0) shell.command = command;
  return traps.debug ? afterDebugTrap(shell, run) : run(shell);
}

function recorded(node: Command, kind: Step['kind'], span: Span, body: Run): Run {
  return (shell) => recordStep(shell, node, kind, span, body);
}

/** Makes a step of `body`. `command` is how BASH_COMMAND shows it, where that is not the whole node. */
export function asStep(node: Command, kind: Step['kind'], span: Span, body: Run, command: Command | Bytes = node): Run {
  const { line } = node;
  return (shell) => {
    const { traps } = shell;
    if (traps.debug) return announce(shell, line, command, recorded(node, kind, span, body));
    shell.line = line;
    if (traps.running.length === 0) shell.command = command;
    return shell.observer ? recordStep(shell, node, kind, span, body) : body(shell);
  };
}

export function closeSubstitutions(shell: Shell, kept: number): void {
  while (shell.substitutions.length > kept) shell.process.descriptors.close(shell.substitutions.pop() as number);
}

function* react(shell: Shell, status: number, failed: boolean, trapped: boolean): Task<number> {
  yield* runPendingTraps(shell);
  if (failed && trapped && !shell.has.exactLines && shell.frame?.bodyLine) shell.line = shell.roughLine;
  if (failed && trapped) yield* runTrap(shell, ERR);
  if (!failed || !shell.options.errexit || shell.jump === 'return') return shell.status;
  shell.tracer?.decide({ type: 'errexit', pid: shell.process.pid, status }, shell);
  shell.traps.beginExit(true);
  throw new Exit(status, true);
}

function reportSpared(shell: Shell, negated: boolean): void {
  const by = shell.options.errexit ? (shell.asker ?? (negated && '!')) : shell.errexitDropped && 'substitution';
  if (by) shell.tracer?.decide({ type: 'errexit-spared', by }, shell);
}

/** What the shell does after a command: sets `$?`, runs traps, and exits under `set -e`. */
export function conclude(shell: Shell, status: number, trapped = shell.traps.error !== undefined): Eventually<number> {
  shell.status = status;
  let failed = false;
  if (status !== 0 && shell.jump !== 'return' && (trapped || shell.options.errexit || shell.errexitDropped)) {
    const negated = shell.negatedDepth === (shell.frame?.functionDepth ?? 0);
    failed = (trapped || shell.options.errexit) && !shell.asker && !negated;
    if (shell.observer) reportSpared(shell, negated);
  }
  return failed || shell.process.pendingSignals.length > 0 ? react(shell, status, failed, trapped) : status;
}

/** Bash 3.2 keeps the failures of some kinds of command from `set -e` or the ERR trap. */
type CommandKind = Step['kind'] | 'subshell';

function finishCommand(
  status: number,
  shell: Shell,
  line: number,
  kept: number,
  trapped: boolean,
  kind: CommandKind,
): Eventually<number> {
  if (shell.substitutions.length > kept) closeSubstitutions(shell, kept);
  shell.pipeStatus = status;
  shell.line = line;
  if (kind === 'simple' || status === 0) return conclude(shell, status, trapped);
  if (kind === 'subshell') return conclude(shell, status, trapped && shell.has.trapsSubshellErrors);
  return shell.has.errexitCompounds ? conclude(shell, status, trapped) : (shell.status = status);
}

/** Makes a whole command of `run`, one that is a pipeline by itself. */
export function concluding(line: number, run: Run, kind: CommandKind): Run {
  return (shell) => {
    const kept = shell.substitutions.length;
    // An ERR trap that the command itself sets does not apply to it.
    const trapped = shell.traps.error !== undefined;
    const status = run(shell);
    return typeof status === 'number'
      ? finishCommand(status, shell, line, kept, trapped, kind)
      : later(status, finishCommand, shell, line, kept, trapped, kind);
  };
}

/** A command that is one step and a pipeline by itself. These run most often, so the usual case skips the layers. */
export function asCommand(node: Command, kind: Step['kind'], body: Run): Run {
  const { line } = node;
  let watched: Run | undefined;
  return (shell) => {
    const { traps } = shell;
    if (traps.debug || traps.error !== undefined || traps.running.length > 0)
      return (watched ??= concluding(line, asStep(node, kind, node, body), kind))(shell);
    const kept = shell.substitutions.length;
    shell.line = line;
    shell.command = node;
    const status = shell.observer ? recordStep(shell, node, kind, node, body) : body(shell);
    return typeof status === 'number'
      ? finishCommand(status, shell, line, kept, false, kind)
      : later(status, finishCommand, shell, line, kept, false, kind);
  };
}

/** Runs a command whose failure is an answer, as in `if` or before `&&`. After an error, `runLine` resets the asker. */
export function asCondition(shell: Shell, asker: Asker, run: Run): Eventually<number> {
  const outer = shell.asker;
  shell.asker = asker;
  const status = run(shell);
  if (typeof status !== 'number') return finishCondition(shell, status, outer);
  shell.asker = outer;
  return status;
}

function* finishCondition(shell: Shell, pending: Task<number>, outer: Asker | undefined): Task<number> {
  const status = yield* pending;
  shell.asker = outer;
  return status;
}
