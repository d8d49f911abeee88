import { OpenRegularFile } from '../../kernel/open-file.ts';
import type { Process } from '../../kernel/process.ts';
import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import type { Output } from './output.ts';

/**
 * Reads lines without making a task for each:
 *
 *     for (let line; (line = reader.take() ?? (yield* reader.next())) !== undefined; )
 */
export class LineReader {
  /** Whether the line given last ended in the delimiter. */
  terminated = true;
  /** Reads byte by byte, to leave what follows a line in a pipe for the next reader. */
  frugal = false;
  #buffer: Bytes = '';
  #offset = 0;
  #ended = false;

  /** `output` is flushed before each wait for input, so that the tool streams. */
  constructor(
    private readonly process: Process,
    readonly descriptor: number,
    private readonly output?: Output,
    public delimiter: Bytes = '\n',
  ) {}

  /** The next line without its delimiter, if all of it has been read already. */
  take(): Bytes | undefined {
    const end = this.#buffer.indexOf(this.delimiter, this.#offset);
    if (end < 0) return undefined;
    const line = this.#buffer.slice(this.#offset, end);
    this.#offset = end + this.delimiter.length;
    return line;
  }

  /** The next line, or undefined at the end of the input. */
  *next(): Task<Bytes | undefined> {
    // The start of a long line is set aside, so that it is not copied and searched again after each read.
    let start = '';
    do {
      const line = this.take();
      if (line !== undefined) return start + line;
      const searched = Math.max(this.#offset, this.#buffer.length - this.delimiter.length + 1);
      start += this.#buffer.slice(this.#offset, searched);
      this.#offset = searched;
      checkLimit('string size', start.length);
    } while (yield* this.fill());
    const rest = start + this.buffered;
    if (rest === '') return undefined;
    this.#offset = this.#buffer.length;
    this.terminated = false;
    return rest;
  }

  /** What has been read but not yet given out. */
  get buffered(): Bytes {
    return this.#buffer.slice(this.#offset);
  }

  /** Whether nothing is buffered. */
  get drained(): boolean {
    return this.#offset === this.#buffer.length;
  }

  /** Leaves what is buffered, and `more` bytes before it, for the next reader of a regular file. */
  giveBack(more = 0): void {
    const file = this.process.descriptors.find(this.descriptor);
    if (file instanceof OpenRegularFile) file.offset -= this.buffered.length + more;
    this.#offset = this.#buffer.length;
  }

  skip(size: number): void {
    this.#offset += size;
  }

  /** Reads more into the buffer. Gives false at the end of the input. */
  *fill(): Task<boolean> {
    if (this.#ended) return false;
    if (this.output) yield* this.output.flush();
    const data = yield* this.process.read(this.descriptor, this.frugal ? 1 : undefined);
    this.#buffer = this.buffered + data;
    this.#offset = 0;
    checkLimit('string size', this.#buffer.length);
    this.#ended = data === '';
    return !this.#ended;
  }
}
