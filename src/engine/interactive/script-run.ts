import { commandOf } from '../dialect/shells.ts';
import { compileFields, inSequence } from '../expansion/fields.ts';
import { Exit, type Run } from '../interpreter/control.ts';
import { runScript } from '../interpreter/invocation.ts';
import { compileRedirections, withRedirections } from '../interpreter/redirections.ts';
import type { Shell } from '../interpreter/shell.ts';
import { reportSyntaxError } from '../interpreter/source.ts';
import { runToExit } from '../interpreter/subshell.ts';
import { FATAL_SIGNALS } from '../interpreter/traps.ts';
import { Killed } from '../kernel/errors.ts';
import { settle, type Task } from '../kernel/task.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { Parser } from '../syntax/parser.ts';
import type { SimpleCommand } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';

/** What would make the prompt quit, stay silent or drown in output. */
const OPTIONS_NOT_KEPT = ['errexit', 'nounset', 'noexec', 'onecmd', 'verbose', 'xtrace'] as const;

function parseCommandLine(shell: Shell, text: Bytes): SimpleCommand {
  try {
    const parser = new Parser(text, { line: 0 });
    const [item, other] = parser.next()?.items ?? [];
    if (item?.command.type === 'simple' && item.separator !== '&' && !other && parser.atEnd) return item.command;
    shell.report({ kind: 'unsupported', what: 'arguments', word: text });
  } catch (error) {
    if (!(error instanceof ShellSyntaxError)) throw error;
    reportSyntaxError(shell, error);
  }
  throw new Exit(2);
}

function* start(shell: Shell, commandLine: Bytes): Task<number> {
  const { words, redirections } = parseCommandLine(shell, commandLine);
  const argv: Bytes[] = [];
  shell.source = { kind: 'string', name: shell.name, text: commandLine };
  yield* settle(inSequence(words.map((word) => compileFields(word, 'argument')))(shell, argv));
  shell.variables.setPositional(argv.slice(2));
  const run: Run = () => runScript(shell, argv[1] as Bytes);
  return yield* settle(withRedirections(shell, compileRedirections(redirections), run));
}

/**
 * Runs `bash FILE ARGS` in this very shell, up to and including its EXIT trap, and leaves the shell fit to go on.
 * A signal that would have ended the process only ends the script.
 */
export function* runScriptInPlace(shell: Shell, commandLine: Bytes): Task<number> {
  const { limits } = shell.process;
  for (const signal of FATAL_SIGNALS) shell.traps.guard(signal);
  try {
    yield* runToExit(shell, () => start(shell, commandLine));
  } catch (error) {
    if (!(error instanceof Killed)) throw error;
    shell.status = 128 + error.signal;
  }
  shell.traps.reset();
  shell.process.limits = limits;
  shell.process.pendingSignals.length = 0;
  for (const name of OPTIONS_NOT_KEPT) shell.options[name] = false;
  for (const job of shell.jobs.all) if (job.state === 'done') shell.jobs.remove(job);
  shell.name = commandOf(shell.invocation.dialect.name);
  shell.frame = shell.jump = undefined;

  shell.asker = undefined;
  return shell.status;
}
