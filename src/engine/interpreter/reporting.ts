import { wordProblem } from '../dialect/messages.ts';
import type { Problem } from '../dialect/problems.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Shell } from './shell.ts';

export function locationOf(shell: Shell, line: number, origin: string | undefined): Bytes {
  // At the prompt, the command that is running has been counted already.
  if (shell.has.ashErrors) return `${shell.name}: ${shell.prompted ? Math.max(1, shell.commandNumber - 1) : line}: `;
  if (shell.prompted) return 'bash: ';
  const name = `${shell.frame?.file || shell.name}:${origin ? ` ${origin}:` : ''}`;
  if (line === 0) return `${name} `;
  return shell.options.gnu_errfmt ? `${name}${line}: ` : `${name} line ${line}: `;
}

/** Words a problem in the shell's dialect. `usualStart` and `named` are what Bash 5.2 puts before it. */
export function printProblem(shell: Shell, usualStart: Bytes, problem: Problem, named: Bytes | undefined): void {
  const { dialect, builtins } = shell.invocation;
  const running = named ?? shell.commandName ?? '';
  const builtin = builtins.has(running) || running === '((' || running === '[[' ? running : undefined;
  const ownStart = dialect.startOf?.(problem, shell.prompted ? 'bash' : shell.frame?.file || shell.name);
  let command = dialect.omitsBuiltin?.(problem) ? undefined : named;
  // dash names whichever builtin is under way, even `eval` for the commands that it runs.
  if (shell.has.ashErrors && ownStart === undefined) command = builtin ?? shell.reader;
  const context = {
    utf8: shell.utf8,
    interactive: shell.interactive && shell.evalDepth === 0 && !shell.frame,
    builtin,
  };
  const lines = wordProblem(dialect.messages, problem, context).map((line) => (command ? `${command}: ${line}` : line));
  const [message] = lines;
  if (message === undefined) return;
  shell.step?.notes.push({ type: 'error', message, problem, builtin });
  for (const line of lines) shell.process.printError(`${ownStart ?? usualStart}${line}\n`);
}
