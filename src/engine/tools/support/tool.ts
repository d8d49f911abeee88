import { SYSTEM_MESSAGES } from '../../dialect/system-errors.ts';
import { SystemError } from '../../kernel/errors.ts';
import type { Process } from '../../kernel/process.ts';
import type { Program } from '../../kernel/programs.ts';
import { type Eventually, settle, type Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { ToolFailure } from '../../trace/failures.ts';
import { type Options, type OptionTable, parseOptions } from './options.ts';
import { Output } from './output.ts';

/** Ends the tool with `name: message` on standard error. Without a status, it is the tool's `failureStatus`. */
export class ToolError {
  constructor(
    readonly message: Bytes,
    readonly status?: number,
    readonly failure?: ToolFailure,
  ) {}
}

/** A ToolError that is followed by the tool's pointer to `--help`. */
export class UsageError extends ToolError {}

export interface ToolDefinition<Name extends string> {
  /** What follows the name in the usage line: `[OPTION]... [FILE]...`. */
  usage: string;
  /** What the tool does, for `--help`. */
  summary: string;
  options: OptionTable<Name>;
  /** Options that the real tool has and this one refuses by name, written as in `options`: `'-Z --context='`. */
  unsupported?: string;
  /** The first operand ends the options, as for `env` and `xargs`. */
  stopAtOperand?: boolean;
  /** Arguments that look like options but are operands, such as the `-1` of `seq -1 1`. */
  isOperand?: (argument: Bytes) => boolean;
  /** Rewrites obsolete forms, such as `head -3`, before the options are parsed. */
  rewrite?: (args: Bytes[]) => Bytes[];
  /** The status for bad usage and other fatal errors, where it is not 1. */
  failureStatus?: number;
  /** What follows a usage error, where it is not GNU's "Try ... --help". */
  usageHint?: string;
  /** Gives the status, or nothing to leave it at `tool.status`. A tool that never waits need not be a generator. */
  run(tool: Tool<Name>): Eventually<number | undefined> | Eventually<void>;
}

/** One run of a tool. */
export class Tool<Name extends string = string> {
  /** As it was called, which is how messages name it. */
  readonly name: Bytes;
  /** Flushed when the tool ends. */
  readonly out: Output;
  status = 0;
  options!: Options<Name>;
  operands: Bytes[] = [];

  constructor(readonly process: Process) {
    this.name = process.argv[0] ?? '';
    this.out = new Output(process, 1);
  }

  /** Writes `name: message` to standard error, after the output so far. */
  warn(message: Bytes, failure?: ToolFailure): void {
    this.note(failure ?? this.#systemFailure(message));
    this.out.release();
    this.process.printError(`${this.name}: ${message}\n`);
  }

  /** Warns, and makes the tool fail when it ends. */
  fail(message: Bytes, status = 1, failure?: ToolFailure): void {
    this.warn(message, failure);
    this.status = status;
  }

  /** Says why the tool ends. */
  end(error: ToolError): void {
    const fallback: ToolFailure = { kind: error instanceof UsageError ? 'usage' : 'other' };
    this.warn(error.message, error.failure ?? this.#systemFailure(error.message) ?? fallback);
  }

  /** A message that ends in the words of the last failed system call is about that call. */
  #systemFailure(message: Bytes): ToolFailure | undefined {
    const { code, path = '', sought } = this.process.files.failure ?? {};
    if (!code || !message.endsWith(SYSTEM_MESSAGES[code])) return undefined;
    return sought && code === 'ENOENT' ? { kind: 'command', name: path } : { kind: 'file', code, path };
  }

  /** The step that started the tool hears of its first failure. */
  note(failure: ToolFailure | undefined): void {
    const notes = this.process.step?.notes;
    if (failure && notes?.every(({ type }) => type !== 'failure'))
      notes.push({ type: 'failure', tool: this.name, failure });
  }
}

function help<Name extends string>(name: Bytes, definition: ToolDefinition<Name>): Bytes {
  const rows = Object.values<readonly [string, string]>(definition.options).map(
    ([forms, text]) => `  ${forms.replaceAll(' ', ', ').padEnd(30)} ${text}\n`,
  );
  const lacking = definition.unsupported ? `\nNot supported here: ${definition.unsupported}\n` : '';
  return `Usage: ${name} ${definition.usage}\n${definition.summary}\n${rows.length ? '\n' : ''}${rows.join('')}${lacking}`;
}

function* start<Name extends string>(tool: Tool<Name>, definition: ToolDefinition<Name>): Task<number> {
  const args = tool.process.argv.slice(1);
  const parsed = parseOptions(definition.rewrite?.(args) ?? args, definition);
  if (parsed === 'help') tool.out.write(help(tool.name, definition));
  else if (parsed === 'version') tool.out.write(`${tool.name} (Shellscope)\n`);
  else if ('error' in parsed)
    throw parsed.usage
      ? new UsageError(parsed.error, undefined, parsed.failure)
      : new ToolError(parsed.error, undefined, parsed.failure);
  else {
    tool.options = parsed.options;
    tool.operands = parsed.operands;
    tool.status = (yield* settle(definition.run(tool) as Eventually<number | undefined>)) ?? tool.status;
  }
  yield* tool.out.flush();
  return tool.status;
}

/** Makes a program with GNU's conventions for options, `--help` and errors. */
export function defineTool<Name extends string>(definition: ToolDefinition<Name>): Program {
  return function* (process) {
    const tool = new Tool<Name>(process);
    const { failureStatus = 1, usageHint = `Try '${tool.name} --help' for more information.` } = definition;
    try {
      return yield* start(tool, definition);
    } catch (error) {
      if (error instanceof SystemError && tool.out.failed) {
        tool.warn(`write error: ${error.message}`);
        return failureStatus;
      }
      if (!(error instanceof ToolError)) throw error;
      if (error.message) tool.end(error);
      if (error instanceof UsageError) process.printError(`${usageHint}\n`);
      return error.status ?? failureStatus;
    }
  };
}
