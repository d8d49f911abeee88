import type { Bytes } from '../text/bytes.ts';
import type { Target } from '../trace/changes.ts';
import { SystemError } from './errors.ts';
import type { Inode, RegularFile } from './inode.ts';
import { WaitQueue } from './task.ts';
import type { Volume } from './volume.ts';

let opened = 0;
const NEVER = new WaitQueue();

/** An open file description. Descriptors that were duplicated or inherited share one, and so its offset. */
export abstract class OpenFile {
  protected readonly id = ++opened;
  #references = 0;
  #target: Target | undefined;

  constructor(
    readonly inode: Inode,
    readonly readable: boolean,
    readonly writable: boolean,
  ) {}

  /** Woken when `peek` or `congested` may have a new answer. */
  get changed(): WaitQueue {
    return NEVER;
  }

  /** The input that is ready, left in place: '' at the end, undefined when the reader must wait. */
  abstract peek(): Bytes | undefined;
  /** Takes the first bytes of what `peek` gave. */
  abstract consume(size: number): void;
  /** Takes all of the data. The writer then waits for as long as the file is `congested`. */
  abstract write(data: Bytes): void;
  protected abstract describe(): Target;

  get congested(): boolean {
    return false;
  }

  get target(): Target {
    this.#target ??= this.describe();
    return this.#target;
  }

  /** Spread it last: an object that starts as a copy and then grows gets a layout of its own each time. */
  protected get access(): Pick<Target, 'open' | 'readable' | 'writable'> {
    return { open: this.id, readable: this.readable, writable: this.writable };
  }

  retain(): this {
    this.#references++;
    return this;
  }

  release(): void {
    if (--this.#references === 0) this.closed();
  }

  protected closed(): void {}
}

export class OpenRegularFile extends OpenFile {
  /** A reader that took too much may move this back, as `head` does. */
  offset = 0;

  constructor(
    private readonly volume: Volume,
    override readonly inode: RegularFile,
    private readonly path: Bytes | undefined,
    readable: boolean,
    writable: boolean,
    private readonly append: boolean,
  ) {
    super(inode, readable, writable);
  }

  peek(): Bytes {
    return this.inode.content.slice(this.offset, this.offset + 65536);
  }

  consume(size: number): void {
    this.offset += size;
  }

  /** Where the next write starts. */
  get writeOffset(): number {
    return this.append ? this.inode.content.length : this.offset;
  }

  write(data: Bytes): void {
    const { content } = this.inode;
    const start = this.writeOffset;
    const end = start + data.length;
    if (start > content.length)
      this.volume.store(this.inode, content.length, '\0'.repeat(start - content.length) + data);
    else this.volume.store(this.inode, start, end < content.length ? data + content.slice(end) : data);
    this.offset = end;
  }

  protected describe(): Target {
    return this.path === undefined
      ? { kind: 'text', ...this.access }
      : { kind: 'file', path: this.path, ...this.access };
  }
}

export interface Stream {
  /** Endless devices make their next block here. Without it, reading finds the end at once. */
  produce?(): Bytes;
  accept?(data: Bytes): void;
}

/** A device such as `/dev/null`, or the output that the caller of the engine collects. */
export class OpenStream extends OpenFile {
  #block: Bytes = '';

  constructor(
    inode: Inode,
    private readonly path: Bytes,
    readable: boolean,
    writable: boolean,
    private readonly stream: Stream,
  ) {
    super(inode, readable, writable);
  }

  peek(): Bytes {
    if (this.inode.kind === 'directory') throw new SystemError('EISDIR');
    this.#block ||= this.stream.produce?.() ?? '';
    return this.#block;
  }

  consume(size: number): void {
    this.#block = this.#block.slice(size);
  }

  write(data: Bytes): void {
    this.stream.accept?.(data);
  }

  protected describe(): Target {
    return { kind: this.inode.kind === 'directory' ? 'file' : 'device', path: this.path, ...this.access };
  }
}
