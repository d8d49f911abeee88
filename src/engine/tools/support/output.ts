import type { Process } from '../../kernel/process.ts';
import { PAUSE, type Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import { type Bytes, compact } from '../../text/bytes.ts';

const BUFFER_SIZE = 32768;

/** Buffered output. Write freely, and in each loop do `if (out.full) yield* out.flush()`. */
export class Output {
  /** Whether the last attempt to hand over the buffer threw. */
  failed = false;
  #buffer: Bytes = '';
  #terminal: boolean | undefined;

  constructor(
    private readonly process: Process,
    readonly descriptor: number,
  ) {}

  write(data: Bytes): void {
    this.#buffer += data;
    if (this.#buffer.length > BUFFER_SIZE) checkLimit('string size', this.#buffer.length);
  }

  get full(): boolean {
    return this.#buffer.length >= BUFFER_SIZE;
  }

  /** As at the time that this was first asked. */
  get isTerminal(): boolean {
    this.#terminal ??= this.process.tty(this.descriptor) !== undefined;
    return this.#terminal;
  }

  /** Hands over the buffer now. If the reader is behind, it gives a task that waits for it. */
  release(): Task<void> | undefined {
    const data = this.#buffer;
    if (data === '') return undefined;
    this.#buffer = '';
    this.failed = true;
    const waiting = this.process.put(this.descriptor, compact(data));
    this.failed = false;
    return waiting;
  }

  *flush(): Task<void> {
    const waiting = this.release();
    if (waiting) yield* waiting;
    else if (this.process.kernel.scheduler.due()) yield PAUSE;
  }
}
