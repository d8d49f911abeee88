import { PAUSE, settle, type Task } from '../kernel/task.ts';
import { checkLimit, LimitError } from '../limits.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import type { Fragment, List } from '../syntax/tree.ts';
import type { Source } from '../trace/events.ts';
import { ShellError } from '../variables/errors.ts';
import { compile, compiled } from './compile.ts';
import { Exit } from './control.ts';
import { commandsOf } from './parse-cache.ts';
import type { Shell } from './shell.ts';
import { closeSubstitutions } from './steps.ts';
import { finalCommandOf } from './subshell.ts';

export interface SourceOptions {
  /** The number of the first line. */
  line: number;
  /** What a syntax error names after the file: `eval`, `-c`, `trap`. */
  origin?: string;
  /** The shell's own input, rather than text that a command gave it. */
  topLevel?: boolean;
  /** The part of the source to run, for a backquoted command. */
  fragment?: Fragment;
}

/** Prints the message of a limit that was passed, and gives the status. Any other error travels on. */
export function reportLimit(shell: Shell, error: unknown): number {
  const overflow = error instanceof RangeError && /call stack/i.test(error.message);
  if (!overflow && !(error instanceof LimitError)) throw error;
  shell.report((overflow ? new LimitError('syntax depth') : error).message);
  return 1;
}

export function reportSyntaxError(shell: Shell, error: ShellSyntaxError, origin?: string): void {
  for (const { line, text } of error.messages) {
    shell.step?.notes.push({ type: 'error', message: text });
    shell.process.printError(`${shell.location(line, error.context ?? origin)}${text}\n`);
  }
}

/**
 * Runs one complete command. An error abandons the rest of it, and the shell goes on with the next; but in a subshell
 * it ends the process, and a limit abandons everything up to the shell's own input.
 */
export function* runLine(shell: Shell, tree: List, topLevel: boolean): Task<number> {
  const { conditionDepth, negatedDepth } = shell;
  const kept = shell.substitutions.length;
  const { lastLineRead } = shell;
  shell.lastLineRead = shell.line;
  try {
    if (shell.process.tick()) yield PAUSE;
    if (shell.options.noexec) return shell.status;
    return yield* settle((topLevel ? compile(tree) : compiled(tree))(shell));
  } catch (error) {
    if (!(error instanceof ShellError)) {
      if (!topLevel) throw error;
      reportLimit(shell, error);
    } else if (shell.isSubshell || (error.fatal && !shell.interactive)) throw error;
    shell.conditionDepth = conditionDepth;
    shell.negatedDepth = negatedDepth;
    shell.jump = undefined;
    shell.pipeStatus = shell.status = error instanceof ShellError ? error.status : 1;
    return shell.status;
  } finally {
    shell.lastLineRead = lastLineRead;
    closeSubstitutions(shell, kept);
  }
}

/** Reads and runs one complete command at a time, so that each can change how the next is read. */
export function* runSource(
  shell: Shell,
  source: Source,
  { line, origin, topLevel = false, fragment }: SourceOptions,
): Task<number> {
  const { source: outer, traceDepth, evalDepth, commandName, line: outerLine } = shell;
  checkLimit('eval depth', evalDepth + 1);
  const parser = commandsOf(shell, fragment ?? { text: source.text, start: 0 }, line, source.kind === 'file');
  shell.source = source;
  shell.commandName = undefined;
  if (!topLevel) shell.traceDepth++;
  if (source.kind !== 'file' || fragment) shell.evalDepth++;
  let status = 0;
  try {
    while (!shell.jump) {
      const { offset } = parser;
      let tree: List | undefined;
      try {
        tree = parser.next();
      } catch (error) {
        if (!(error instanceof ShellSyntaxError)) throw error;
        reportSyntaxError(shell, error, origin);
        shell.observer?.reject({ source, start: offset, end: error.span.end });
        status = shell.status = error.recoverable
          ? 1
          : topLevel || source.kind === 'file'
            ? error.statusAfter(status)
            : error.status;
        if (error.recoverable) continue;
        if (error.fatal && !topLevel && !shell.interactive) throw new Exit(1);
        if (shell.options.posix && source.kind === 'eval' && !shell.interactive) throw new Exit(status);
        break;
      }
      if (shell.options.verbose)
        shell.process.printError(source.text.slice(offset, parser.offset).replace(/[^\n]$/, '$&\n'));
      if (!tree) break;
      if (origin === '-c' && parser.atEnd) shell.finalCommand = finalCommandOf(tree);
      shell.line = parser.line;
      if (topLevel) shell.commandNumber++;
      status = yield* runLine(shell, tree, topLevel);
      if (topLevel && shell.options.onecmd) break;
    }
    return status;
  } finally {
    shell.source = outer;
    shell.line = outerLine;
    shell.traceDepth = traceDepth;
    shell.evalDepth = evalDepth;
    shell.commandName = commandName;
  }
}
