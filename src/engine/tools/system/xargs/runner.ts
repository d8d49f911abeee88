import { systemError } from '../../../kernel/errors.ts';
import type { Process } from '../../../kernel/process.ts';
import { spawn } from '../../../kernel/programs.ts';
import { BLOCK, type Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { LineReader } from '../../support/line-reader.ts';
import { quoteIfNeeded } from '../../support/quote-name.ts';
import { type Tool, ToolError } from '../../support/tool.ts';

export interface RunnerSettings {
  parallel: number;
  verbose: boolean;
  interactive: boolean;
  /** What the commands read. Absent: the input of `xargs`, which then has its items from a file. */
  input: Bytes | undefined;
  slotVariable: Bytes | undefined;
}

/** Runs the commands of `xargs`, some at a time, and turns their statuses into its own. */
export class Runner {
  ran = false;
  /** By slot. */
  readonly #running = new Map<number, { child: Process; name: Bytes }>();

  constructor(
    private readonly tool: Tool,
    private readonly settings: RunnerSettings,
  ) {}

  *#openOrFail(path: Bytes): Task<number> {
    try {
      return yield* this.tool.process.open(path);
    } catch (error) {
      throw new ToolError(`failed to open ${path} for reading: ${systemError(error).message}`);
    }
  }

  *#confirm(line: Bytes): Task<boolean> {
    const { process } = this.tool;
    process.printError(line);
    const terminal = yield* this.#openOrFail('/dev/tty');
    process.printError('?...');
    const answer = yield* new LineReader(process, terminal).next();
    process.descriptors.close(terminal);
    return /^y/i.test(answer ?? '');
  }

  *run(argv: Bytes[]): Task<void> {
    const { process } = this.tool;
    const { parallel, verbose, interactive, input, slotVariable } = this.settings;
    this.ran = true;
    yield* this.wait(parallel - 1);
    if (interactive) {
      if (!(yield* this.#confirm(argv.map(quoteIfNeeded).join(' ')))) return;
    } else if (verbose) yield* process.write(2, `${argv.map(quoteIfNeeded).join(' ')}\n`);
    let slot = 0;
    while (this.#running.has(slot)) slot++;
    const env = slotVariable ? new Map(process.env).set(slotVariable, String(slot)) : process.env;
    const name = argv[0] as Bytes;
    const descriptor = input === undefined ? undefined : yield* this.#openOrFail(input);
    const file = descriptor === undefined ? undefined : process.descriptors.get(descriptor);
    try {
      const child = spawn(process, argv, env);
      if (file) child.descriptors.set(0, file);
      if (descriptor) child.descriptors.close(descriptor);
      this.#running.set(slot, { child, name });
    } catch (thrown) {
      const error = systemError(thrown);
      throw new ToolError(`${name}: ${error.message}`, error.code === 'ENOENT' ? 127 : 126);
    } finally {
      if (descriptor) process.descriptors.close(descriptor);
    }
    if (parallel === 1) yield* this.wait(0);
  }

  /** Waits until at most `most` commands are running. */
  *wait(most: number): Task<void> {
    for (;;) {
      for (const [slot, { child, name }] of this.#running) {
        if (child.status === undefined) continue;
        this.#running.delete(slot);
        if (child.killedBy) throw new ToolError(`${name}: terminated by signal ${child.killedBy}`, 125);
        if (child.status === 255) throw new ToolError(`${name}: exited with status 255; aborting`, 124);
        if (child.status !== 0) this.tool.status = 123;
      }
      if (this.#running.size <= most) return;
      for (const { child } of this.#running.values()) child.changed.add(this.tool.process);
      yield BLOCK;
    }
  }
}
