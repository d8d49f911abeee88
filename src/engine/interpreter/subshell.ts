import { Killed } from '../kernel/errors.ts';
import { after, settle, type Task } from '../kernel/task.ts';
import type { Command, Group } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { ProcessRole } from '../trace/changes.ts';
import { ShellError } from '../variables/errors.ts';
import type { Variables } from '../variables/store.ts';
import { compiled } from './compile.ts';
import { Exit, type Run, Signalled } from './control.ts';
import { startJob, waitForeground } from './jobs.ts';
import { compileRedirected } from './redirections.ts';
import { Shell } from './shell.ts';
import { reportLimit } from './source.ts';
import { concluding } from './steps.ts';
import { EXIT, runTrap } from './traps.ts';

/** The status that an error leaves a shell with. */
function statusAfter(shell: Shell, error: unknown): number {
  if (error instanceof Exit) return error.status;
  if (error instanceof Signalled) return 128 + error.signal;
  if (!(error instanceof ShellError)) return reportLimit(shell, error);
  if (shell.has.ashErrors) return 2;
  return error.fatal && !shell.options.errexit && !shell.isSubshell && shell.invocation.input === 'c'
    ? 127
    : error.status;
}

function leaveScopes(variables: Variables, depth: number): void {
  while (variables.scopes.length > depth) variables.leave();
}

/** The whole life of a shell process: `body`, and then the EXIT trap. */
export function* runToExit(shell: Shell, body: Run): Task<number> {
  let signal: number | undefined;
  const { variables } = shell;
  const depth = variables.scopes.length;
  try {
    shell.status = yield* settle(body(shell));
  } catch (error) {
    // `set -e` takes the locals away before the EXIT trap, though not in a subshell.
    if (error instanceof Exit && error.byErrexit && !shell.isSubshell && shell.has.exitTrapInPlace)
      leaveScopes(variables, depth);
    if (error instanceof Signalled) signal = error.signal;
    else shell.status = statusAfter(shell, error);
  }
  const { postponed = [] } = shell.traps;
  shell.traps.postponed = undefined;
  variables.keepsScopes = false;
  try {
    if (shell.traps.get(EXIT)) yield* runTrap(shell, EXIT);
  } catch (error) {
    shell.status = statusAfter(shell, error);
  }
  for (const undo of postponed) undo();
  leaveScopes(variables, depth);
  if (signal !== undefined) throw new Killed(signal);
  return shell.status;
}

/** Starts a subshell. It first runs once the caller waits, so the caller can still set up its descriptors. */
export function forkShell(shell: Shell, role: ProcessRole, label: Bytes, body: Run): Shell {
  let subshell: Shell | undefined;
  shell.process.kernel.fork(shell.process, role, label, (process) => {
    subshell = new Shell(process, shell.invocation, shell);
    return runToExit(subshell, body);
  });
  return subshell as Shell;
}

/** The command of a list that would run last, if nothing can come after it. */
export function finalCommandOf(node: Command): Command | undefined {
  if (node.type === 'and-or') return node.rest.at(-1)?.command;
  if (node.type !== 'list') return node;
  const last = node.items.at(-1);
  return last && last.separator !== '&' ? finalCommandOf(last.command) : undefined;
}

function sourceText(shell: Shell, { start, end }: Command): Bytes {
  return shell.observer ? shell.source.text.slice(start, end) : '';
}

/** Starts a subshell that runs a command and nothing else. */
export function forkCommand(shell: Shell, role: ProcessRole, node: Command): Shell {
  const subshell = forkShell(shell, role, sourceText(shell, node), compiled(node));
  subshell.finalCommand = finalCommandOf(node);
  subshell.ownCommand = node;
  if (node.type !== 'simple' || role !== 'pipeline') subshell.subshellDepth++;
  if (node.type !== 'simple' && role !== 'command-substitution') subshell.loopDepth = 0;
  return subshell;
}

/** `( list )`. As a stage of a pipeline or in the background, it has a process of its own already. */
export function compileSubshell(node: Group): Run {
  const body = compileRedirected(node, (shell) => compiled(node.body)(shell));
  const inPlace: Run = (shell) => {
    shell.finalCommand = finalCommandOf(node.body);
    return body(shell);
  };
  const fork: Run = (shell) => {
    shell.line = node.line;
    const subshell = forkShell(shell, 'subshell', sourceText(shell, node), inPlace);
    subshell.subshellDepth++;
    if (shell.has.subshellsHideLoops) subshell.loopDepth = 0;
    if (shell.traps.running.length === 0) shell.command = node;
    return after(waitForeground(shell, startJob(shell, [subshell.process], node)), ([status]) => {
      shell.tracer?.decide({ type: 'subshell', node, pid: subshell.process.pid, status: status as number }, shell);
      return status as number;
    });
  };
  const forked = concluding(node.line, fork, 'subshell');
  return (shell) => (shell.ownCommand === node ? inPlace(shell) : forked(shell));
}
