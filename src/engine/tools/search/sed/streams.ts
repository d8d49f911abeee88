import { systemError } from '../../../kernel/errors.ts';
import type { OpenMode } from '../../../kernel/file-system.ts';
import { spawn } from '../../../kernel/programs.ts';
import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { LineReader } from '../../support/line-reader.ts';
import { Output } from '../../support/output.ts';
import { type Tool, ToolError } from '../../support/tool.ts';
import { PANIC } from './script.ts';

/** Where lines go. A last line without its delimiter gets one only if more is written after it. */
export class Sink {
  #owesDelimiter = false;

  constructor(
    readonly out: Output,
    private readonly delimiter: Bytes,
  ) {}

  write(text: Bytes): void {
    this.out.write(this.#owesDelimiter ? this.delimiter + text : text);
    this.#owesDelimiter = false;
  }

  line(text: Bytes, terminated: boolean): void {
    this.write(terminated ? text + this.delimiter : text);
    this.#owesDelimiter = !terminated;
  }
}

export function* openOrPanic({ process }: Tool, name: Bytes, mode: OpenMode): Task<number> {
  try {
    return yield* process.open(name, mode);
  } catch (error) {
    throw new ToolError(`couldn't open file ${name}: ${systemError(error).message}`, PANIC);
  }
}

/** Runs a read of the named file, for which failure is the end of sed. */
export function* reading<T>(tool: Tool, name: Bytes, read: Task<T>): Task<T> {
  try {
    return yield* read;
  } catch (error) {
    if (tool.out.failed) throw error;
    throw new ToolError(`read error on ${name}: ${systemError(error).message}`, PANIC);
  }
}

/** The files and commands that a script names. */
export class SideFiles {
  readonly #sinks = new Map<Bytes, Sink>();
  readonly #readers = new Map<Bytes, LineReader | undefined>();

  constructor(
    private readonly tool: Tool,
    private readonly delimiter: Bytes,
  ) {}

  *create(name: Bytes): Task<void> {
    if (this.#sinks.has(name)) return;
    const { out, process } = this.tool;
    const descriptor =
      name === '/dev/stdout' ? 1 : name === '/dev/stderr' ? 2 : yield* openOrPanic(this.tool, name, 'write');
    this.#sinks.set(name, new Sink(descriptor === 1 ? out : new Output(process, descriptor), this.delimiter));
  }

  *write(name: Bytes, line: Bytes, terminated: boolean): Task<void> {
    const sink = this.#sinks.get(name) as Sink;
    sink.line(line, terminated);
    try {
      if (sink.out !== this.tool.out) yield* sink.out.flush();
    } catch (error) {
      throw new ToolError(`couldn't flush ${name}: ${systemError(error).message}`, PANIC);
    }
  }

  /** A file that cannot be opened counts as empty. */
  *#open(name: Bytes): Task<number | undefined> {
    try {
      return name === '/dev/stdin' ? 0 : yield* this.tool.process.open(name);
    } catch (error) {
      return void systemError(error);
    }
  }

  *copy(name: Bytes, out: Output): Task<void> {
    const { process } = this.tool;
    const descriptor = yield* this.#open(name);
    if (descriptor === undefined) return;
    for (let data: Bytes; (data = yield* reading(this.tool, name, process.read(descriptor))) !== ''; ) {
      out.write(data);
      if (out.full) yield* out.flush();
    }
    if (descriptor > 0) process.descriptors.close(descriptor);
  }

  /** The next line with its delimiter. */
  *nextLine(name: Bytes): Task<Bytes | undefined> {
    if (!this.#readers.has(name)) {
      const descriptor = yield* this.#open(name);
      this.#readers.set(
        name,
        descriptor === undefined ? undefined : new LineReader(this.tool.process, descriptor, undefined, this.delimiter),
      );
    }
    const reader = this.#readers.get(name);
    const line = reader && (yield* reading(this.tool, name, reader.next()));
    return line !== undefined && reader?.terminated ? line + this.delimiter : line;
  }

  rewind(): void {
    for (const [name, reader] of this.#readers) {
      if (reader?.descriptor === 0) continue;
      if (reader) this.tool.process.descriptors.close(reader.descriptor);
      this.#readers.delete(name);
    }
  }

  /** The output of a shell command. */
  *evaluate(command: Bytes): Task<Bytes> {
    const { process } = this.tool;
    const child = spawn(process, ['/bin/sh', '-c', command]);
    const { reader, writer } = process.kernel.pipe();
    child.descriptors.set(1, writer);
    const descriptor = process.descriptors.add(reader, 3);
    const output = yield* process.readAll(descriptor);
    process.descriptors.close(descriptor);
    yield* process.wait(child);
    return output;
  }
}
