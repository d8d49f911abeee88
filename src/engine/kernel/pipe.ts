import type { Bytes } from '../text/bytes.ts';
import type { Target } from '../trace/changes.ts';
import { SystemError } from './errors.ts';
import type { Fifo } from './inode.ts';
import { OpenFile } from './open-file.ts';
import { WaitQueue } from './task.ts';

export const PIPE_CAPACITY = 65536;

export class Pipe {
  buffer: Bytes = '';
  readers = 0;
  writers = 0;
  /** How often each end was ever opened: `open` on a FIFO waits for the other end, even if that soon closes. */
  readonly opens = { read: 0, write: 0 };
  readonly changed = new WaitQueue();
  /** For a pipe that the host fills: called when a reader finds it empty. */
  starved: (() => void) | undefined;
}

export class PipeEnd extends OpenFile {
  readonly #pipe: Pipe;

  constructor(inode: Fifo, readable: boolean, writable: boolean) {
    super(inode, readable, writable);
    this.#pipe = inode.pipe;
    this.#count(1);
    if (readable) this.#pipe.opens.read++;
    if (writable) this.#pipe.opens.write++;
  }

  #count(step: number): void {
    if (this.readable) this.#pipe.readers += step;
    if (this.writable) this.#pipe.writers += step;
    this.#pipe.changed.wakeAll();
  }

  override get changed(): WaitQueue {
    return this.#pipe.changed;
  }

  peek(): Bytes | undefined {
    const { buffer, writers } = this.#pipe;
    if (buffer !== '' || writers === 0) return buffer;
    this.#pipe.starved?.();
    return undefined;
  }

  consume(size: number): void {
    const pipe = this.#pipe;
    pipe.buffer = pipe.buffer.slice(size);
    if (pipe.buffer.length <= PIPE_CAPACITY / 2) pipe.changed.wakeAll();
  }

  write(data: Bytes): void {
    const pipe = this.#pipe;
    if (pipe.readers === 0) throw new SystemError('EPIPE');
    pipe.buffer += data;
    pipe.changed.wakeAll();
  }

  override get congested(): boolean {
    return this.#pipe.buffer.length > PIPE_CAPACITY;
  }

  protected describe(): Target {
    return { kind: 'pipe', pipe: this.inode.number, ...this.access };
  }

  protected override closed(): void {
    this.#count(-1);
    if (this.#pipe.readers === 0 && this.#pipe.writers === 0) this.#pipe.buffer = '';
  }
}
