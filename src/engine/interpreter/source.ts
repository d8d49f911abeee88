import { call, type Eventually, PAUSE, settle, type Task } from '../kernel/task.ts';
import { checkLimit, isStackOverflow, LimitError } from '../limits.ts';
import { ShellSyntaxError } from '../syntax/errors.ts';
import { Parser } from '../syntax/parser.ts';
import type { Fragment, List } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Source } from '../trace/events.ts';
import { ShellError } from '../variables/errors.ts';
import { failureStatus } from './builtin-call.ts';
import { compile } from './compile.ts';
import { Exit, type Run } from './control.ts';
import { type Commands, commandsOf } from './parse-cache.ts';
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
  /** See `Shell.reader`. */
  reader?: Bytes;
  /** The part of the source to run, for a backquoted command. */
  fragment?: Fragment;
}

const EVALS_ON_ONE_STACK = 4;

/** Prints the message of a limit that was passed, and gives the status. Any other error travels on. */
export function reportLimit(shell: Shell, error: unknown): number {
  const limit = isStackOverflow(error) ? new LimitError('syntax depth') : error;
  if (!(limit instanceof LimitError)) throw error;
  shell.report({ kind: 'limit', limit: limit.limit });
  return 1;
}

export function reportSyntaxError(shell: Shell, error: ShellSyntaxError, origin?: string): void {
  for (const { line, problem } of error.problems)
    shell.reportAfter(shell.location(line, error.context ?? origin), problem);
}

/** One complete command under way, and what has to be put back after it. */
class Line {
  readonly #asker: Shell['asker'];
  readonly #negatedDepth: number;
  readonly #substitutions: number;
  readonly #lastLineRead: number;

  constructor(
    private readonly shell: Shell,
    private readonly topLevel: boolean,
  ) {
    this.#asker = shell.asker;
    this.#negatedDepth = shell.negatedDepth;
    this.#substitutions = shell.substitutions.length;
    this.#lastLineRead = shell.lastLineRead;
    shell.lastLineRead = shell.line;
  }

  run(command: List | Run): Eventually<number> {
    const { shell } = this;
    let status: Eventually<number> = 0;
    try {
      status = shell.options.noexec
        ? shell.status
        : (typeof command === 'function' ? command : compile(command))(shell);
      return typeof status === 'number' ? status : this.#finish(status);
    } catch (error) {
      return this.#rescue(error);
    } finally {
      if (typeof status === 'number') this.#leave();
    }
  }

  *#finish(pending: Task<number>): Task<number> {
    try {
      return yield* pending;
    } catch (error) {
      return this.#rescue(error);
    } finally {
      this.#leave();
    }
  }

  #rescue(error: unknown): number {
    const { shell } = this;
    if (!(error instanceof ShellError)) {
      if (!this.topLevel) throw error;
      reportLimit(shell, error);
    } else if (shell.isSubshell || ((error.fatal || shell.has.ashErrors) && !shell.interactive)) throw error;
    shell.asker = this.#asker;
    shell.negatedDepth = this.#negatedDepth;
    if (!shell.has.exactLines && this.topLevel) shell.abandonedLine = shell.line;
    shell.jump = undefined;
    shell.pipeStatus = shell.status =
      error instanceof ShellError && !shell.has.ashErrors ? error.status : failureStatus(shell);
    return shell.status;
  }

  #leave(): void {
    // After `set -n` the rest is still read, for its syntax errors.
    if (this.topLevel && this.shell.jump === 'noexec') this.shell.jump = undefined;
    this.shell.lastLineRead = this.#lastLineRead;
    closeSubstitutions(this.shell, this.#substitutions);
  }
}

function* runAfterPause(shell: Shell, command: List | Run, topLevel: boolean): Task<number> {
  yield PAUSE;
  return yield* settle(new Line(shell, topLevel).run(command));
}

/**
 * Runs one complete command. An error abandons the rest of it, and the shell goes on with the next; but in a subshell
 * it ends the process, and a limit abandons everything up to the shell's own input.
 */
export function runLine(shell: Shell, command: List | Run, topLevel: boolean): Eventually<number> {
  return shell.process.tick() ? runAfterPause(shell, command, topLevel) : new Line(shell, topLevel).run(command);
}

/** Reads and runs one complete command at a time, so that each can change how the next is read. */
class Reading {
  readonly #parser: Commands;
  readonly #outer: Pick<Shell, 'source' | 'line' | 'traceDepth' | 'evalDepth' | 'commandName' | 'reader'>;

  constructor(
    private readonly shell: Shell,
    private readonly source: Source,
    private readonly options: SourceOptions,
  ) {
    const { line, traceDepth, evalDepth, commandName } = shell;
    const { fragment, topLevel } = options;
    checkLimit('eval depth', evalDepth + 1);
    this.#parser = commandsOf(
      shell,
      fragment?.text ?? source.text,
      fragment?.start ?? 0,
      options.line,
      source.kind === 'file' && !fragment,
    );
    this.#outer = { source: shell.source, line, traceDepth, evalDepth, commandName, reader: shell.reader };
    shell.reader = options.reader ?? shell.reader;
    shell.source = source;
    shell.commandName = undefined;
    if (!topLevel) shell.traceDepth++;
    if (source.kind !== 'file' || fragment) shell.evalDepth++;
  }

  #refuse(error: ShellSyntaxError, start: number, previous: number): number {
    const { shell, source } = this;
    const { origin, topLevel } = this.options;
    reportSyntaxError(shell, error, origin);
    shell.observer?.reject({ source, start, end: error.span.end, problem: error.problem });
    if (error.recoverable) return (shell.status = 1);
    shell.status = topLevel || source.kind === 'file' ? error.statusAfter(previous) : error.status;
    if (shell.has.ashErrors && !topLevel) throw new ShellError(true);
    if (!topLevel && !shell.has.usageStatusTwo) shell.status = 1;
    if (error.fatal && !topLevel && !shell.interactive) throw new Exit(1);
    if (shell.has.specialBuiltins && source.kind === 'eval' && !shell.interactive) throw new Exit(shell.status);
    return shell.status;
  }

  /** Goes on until the end, or until a command has to wait. */
  #proceed(previous: number): Eventually<number> {
    const { shell, source } = this;
    const { origin, topLevel = false } = this.options;
    const parser = this.#parser;
    let status = previous;
    while (!shell.jump) {
      if (shell.abandonedLine !== undefined && parser instanceof Parser) parser.resumeAfter(shell.abandonedLine);
      shell.abandonedLine = undefined;
      const { offset } = parser;
      let tree: List | undefined;
      try {
        tree = parser.next();
      } catch (error) {
        if (!(error instanceof ShellSyntaxError)) throw error;
        status = this.#refuse(error, offset, status);
        if (error.recoverable) continue;
        break;
      }
      if (shell.options.verbose && (shell.has.verboseEval || source.kind === 'file'))
        shell.process.printError(source.text.slice(offset, parser.offset).replace(/[^\n]$/, '$&\n'));
      if (!tree) break;
      if (origin === '-c' && parser.atEnd) shell.finalCommand = finalCommandOf(tree);
      shell.line = parser.line;
      if (topLevel) shell.commandNumber++;
      const result = runLine(shell, this.#parser.run ?? tree, topLevel);
      if (typeof result !== 'number' || this.#stopsEarly) return result;
      status = result;
    }
    return status;
  }

  get #stopsEarly(): boolean {
    return this.options.topLevel === true && this.shell.options.onecmd;
  }

  run(): Eventually<number> {
    let status: Eventually<number> = 0;
    try {
      status = this.#proceed(0);
      return typeof status === 'number' ? status : this.#finish(status);
    } finally {
      if (typeof status === 'number') this.#leave();
    }
  }

  *#finish(pending: Task<number>): Task<number> {
    try {
      let result: Eventually<number> = pending;
      while (typeof result !== 'number') {
        const status: number = yield* result;
        result = this.#stopsEarly ? status : this.#proceed(status);
      }
      return result;
    } finally {
      this.#leave();
    }
  }

  #leave(): void {
    const { shell } = this;
    const outer = this.#outer;
    shell.source = outer.source;
    shell.line = outer.line;
    shell.traceDepth = outer.traceDepth;
    shell.evalDepth = outer.evalDepth;
    shell.commandName = outer.commandName;
    shell.reader = outer.reader;
  }
}

/** Runs a source's commands once the task is started. */
export function* runSource(shell: Shell, source: Source, options: SourceOptions): Task<number> {
  return yield* settle(new Reading(shell, source, options).run());
}

/** Like `runSource`, but at once unless it is nested: recursion belongs on the scheduler's stack. */
export function evaluateSource(shell: Shell, source: Source, options: SourceOptions): Eventually<number> {
  return shell.evalDepth < EVALS_ON_ONE_STACK
    ? new Reading(shell, source, options).run()
    : call(runSource(shell, source, options));
}
