import { systemError } from '../../../kernel/errors.ts';
import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { LineReader } from '../../support/line-reader.ts';
import { Output } from '../../support/output.ts';
import { type Tool, ToolError } from '../../support/tool.ts';
import { PANIC } from './script.ts';
import { reading, Sink } from './streams.ts';

export interface InputOptions {
  delimiter: Bytes;
  separate: boolean;
  unbuffered: boolean;
  followSymlinks: boolean;
  /** For `-i`: the name of the backup, in which `*` is the file's own. A lone `*` asks for none. */
  backup: Bytes | undefined;
}

/** The input files as one stream of lines, and the place that output goes to meanwhile. */
export class Input {
  lineNumber = 0;
  /** Of the file that is open. */
  name: Bytes = '-';
  terminated = true;
  sink: Sink;
  /** Called when a file begins that is an input of its own. */
  onRestart: (() => void) | undefined;
  #reader: LineReader | undefined;
  #index = 0;
  /** With `-i`, the file that takes the output until it replaces the input. */
  #temporary: Bytes | undefined;

  constructor(
    private readonly tool: Tool,
    private readonly names: Bytes[],
    private readonly options: InputOptions,
  ) {
    this.sink = new Sink(tool.out, options.delimiter);
  }

  /** The next line, if it has been read already. */
  take(): Bytes | undefined {
    const line = this.#reader?.take();
    if (line !== undefined) this.#count(true);
    return line;
  }

  /** What has been read of the open file but not yet given out. */
  get buffered(): Bytes {
    return this.#reader?.buffered ?? '';
  }

  /** Passes over buffered lines without counting them, for a script that never asks for a line's number. */
  skip(size: number): void {
    this.#reader?.skip(size);
  }

  #count(terminated: boolean): void {
    this.lineNumber++;
    this.terminated = terminated;
  }

  *next(): Task<Bytes | undefined> {
    do {
      const reader = this.#reader;
      const line = reader && (yield* this.#reading(reader.next()));
      if (reader && line !== undefined) {
        this.#count(reader.terminated);
        return line;
      }
    } while (yield* this.#advance());
    return undefined;
  }

  /** Whether another line is known to follow, without reading. */
  get hasMore(): boolean {
    return this.#reader !== undefined && !this.#reader.drained;
  }

  *isLast(): Task<boolean> {
    do {
      if (this.hasMore || (this.#reader && (yield* this.#reading(this.#reader.fill())))) return false;
    } while (!this.options.separate && (yield* this.#advance()));
    return true;
  }

  #reading<T>(read: Task<T>): Task<T> {
    return reading(this.tool, this.#reader?.descriptor === 0 ? 'stdin' : this.name, read);
  }

  /** Goes on to the next file, if there is one. */
  *#advance(): Task<boolean> {
    yield* this.close();
    const name = this.names[this.#index++];
    if (name === undefined) return false;
    const { process, out } = this.tool;
    const { delimiter, separate, unbuffered, backup, followSymlinks } = this.options;
    let descriptor = 0;
    this.name = name;
    try {
      if (name !== '-' || backup !== undefined) descriptor = yield* process.open(name);
      if (followSymlinks && process.files.find(name, false)?.kind === 'symlink')
        this.name = process.files.realPath(name);
    } catch (error) {
      // Output that is not for a terminal is still in its buffer, so the message comes first.
      if (unbuffered || process.tty(1)) out.release();
      this.tool.note({ kind: 'file', code: systemError(error).code, path: name });
      process.printError(`${this.tool.name}: can't read ${name}: ${systemError(error).message}\n`);
      this.tool.status = 2;
      return true;
    }
    const mayWait = process.descriptors.find(descriptor)?.inode.kind !== 'file';
    this.#reader = new LineReader(process, descriptor, mayWait ? out : undefined, delimiter);
    this.#reader.frugal = unbuffered && mayWait;
    if (backup !== undefined) yield* this.#beginEdit(descriptor);
    if (separate) {
      this.lineNumber = 0;
      this.onRestart?.();
    }
    return true;
  }

  *#beginEdit(source: number): Task<void> {
    const { process } = this.tool;
    const { kind, mode } = process.descriptors.get(source).inode;
    const name = this.name;
    if (kind !== 'file')
      throw new ToolError(
        `couldn't edit ${name}: ${process.tty(source) ? 'is a terminal' : 'not a regular file'}`,
        PANIC,
      );
    const directory = name.slice(0, name.lastIndexOf('/') + 1) || './';
    const temporary = `${directory}sed${process.pid.toString(36).padStart(6, 'X')}`;
    try {
      this.sink = new Sink(new Output(process, yield* process.open(temporary, 'create')), this.options.delimiter);
      this.#temporary = temporary;
      process.files.changeMode(temporary, mode);
    } catch (error) {
      throw new ToolError(`couldn't open temporary file ${temporary}: ${systemError(error).message}`, PANIC);
    }
  }

  /** Ends the current file. With `-i`, the output so far takes its place. */
  *close(): Task<void> {
    const { descriptors, files } = this.tool.process;
    const reader = this.#reader;
    this.#reader = undefined;
    if (reader?.descriptor) descriptors.close(reader.descriptor);
    else reader?.giveBack();
    if (this.#temporary === undefined) return;
    yield* this.sink.out.flush();
    descriptors.close(this.sink.out.descriptor);
    const name = this.name;
    const { backup = '*' } = this.options;
    try {
      if (backup !== '*')
        files.rename(
          name,
          backup.replaceAll('*', () => name),
        );
      files.rename(this.#temporary, name);
    } catch (error) {
      throw new ToolError(`cannot rename ${name}: ${systemError(error).message}`, PANIC);
    }
    this.#temporary = undefined;
  }

  /** After a failure, leaves the file that was being edited as it was. */
  abandon(): void {
    const { files } = this.tool.process;
    if (this.#temporary !== undefined && files.find(this.#temporary)) files.unlink(this.#temporary);
  }
}
