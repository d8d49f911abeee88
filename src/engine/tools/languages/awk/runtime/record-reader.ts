import type { Task } from '../../../../kernel/task.ts';
import type { Bytes } from '../../../../text/bytes.ts';
import { LineReader } from '../../../support/line-reader.ts';
import type { Assignable } from './array.ts';
import type { Runtime } from './runtime.ts';
import { findSeparator } from './splitting.ts';

/** Cuts input into records as RS says, and sets RT. */
export class RecordReader {
  readonly #lines: LineReader;
  readonly #terminator: Assignable;
  #started = false;
  #ended = false;

  constructor(
    private readonly runtime: Runtime,
    readonly descriptor: number,
  ) {
    this.#lines = new LineReader(runtime.process, descriptor);
    this.#terminator = runtime.globals.place('RT');
  }

  /** The next record, if all of it has been read already. */
  take(): Bytes | undefined {
    const separator = this.runtime.settings.recordSeparator;
    if (separator.length !== 1) return this.#takeMatched(separator);
    this.#lines.delimiter = separator;
    const record = this.#lines.take();
    if (record !== undefined) this.#terminator.content = separator;
    return record;
  }

  #takeMatched(separator: Bytes): Bytes | undefined {
    const { settings } = this.runtime;
    const lines = this.#lines;
    if (separator === '') lines.skip(/^\n*/.exec(lines.buffered)?.[0].length ?? 0);
    // `^` stands for the start of the input, not of each record.
    const from = this.#started && separator.startsWith('^') ? 1 : 0;
    const text = from ? `\0${lines.buffered}` : lines.buffered;
    const regex = settings.regex(separator || (this.#ended ? '\n\n+|\n$' : '\n\n+'));
    const match = findSeparator(regex, text, from, settings.utf8);
    // A match that touches the end of the buffer could grow.
    if (!match || (match[1] === text.length && !this.#ended && /^$|[*+?|{$]/.test(separator))) return undefined;
    lines.skip(match[1] - from);
    this.#started = true;
    this.#terminator.content = text.slice(match[0], match[1]);
    return text.slice(from, match[0]);
  }

  /** The next record, or undefined at the end of the input. */
  *next(): Task<Bytes | undefined> {
    const { process, streams } = this.runtime;
    for (;;) {
      const record = this.take();
      if (record !== undefined) return record;
      if (this.#ended) break;
      if (process.peek(process.descriptors.get(this.descriptor)) === undefined) yield* streams.stdout.flush();
      this.#ended = !(yield* this.#lines.fill());
    }
    const rest = this.#lines.buffered;
    if (rest === '') return undefined;
    this.#lines.skip(rest.length);
    this.#terminator.content = '';
    return rest;
  }
}
