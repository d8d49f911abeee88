import { checkLimit } from '../limits.ts';
import type { Observer } from '../trace/events.ts';
import { SystemError } from './errors.ts';
import type { OpenFile } from './open-file.ts';
import type { ResourceLimits } from './resource-limits.ts';

/** The first descriptor after the standard three. Asking for a higher one is `F_DUPFD`, which has its own error. */
const FIRST_SPARE = 3;

/** One process's descriptor table. */
export class Descriptors {
  readonly #files: (OpenFile | undefined)[];

  constructor(
    private readonly owner: { pid: number; limits: ResourceLimits },
    private readonly observer: Observer | undefined,
    inherited?: Descriptors,
  ) {
    this.#files = inherited ? inherited.#files.slice() : [];
    for (const file of this.#files) file?.retain();
  }

  find(descriptor: number): OpenFile | undefined {
    return this.#files[descriptor];
  }

  get(descriptor: number): OpenFile {
    const file = this.#files[descriptor];
    if (!file) throw new SystemError('EBADF');
    return file;
  }

  /** Points a descriptor at a file, or closes it. */
  set(descriptor: number, file: OpenFile | undefined): void {
    const previous = this.#files[descriptor];
    if (previous === file) return;
    while (this.#files.length < descriptor) this.#files.push(undefined);
    this.#files[descriptor] = file?.retain();
    previous?.release();
    this.observer?.change({ type: 'descriptor', pid: this.owner.pid, descriptor, target: file?.target });
  }

  /** Whether `ulimit -n` leaves this many descriptors free. */
  hasRoom(count: number): boolean {
    const limit = this.owner.limits.descriptors;
    return this.#files.length + count <= limit || this.#files.slice(0, limit).filter(Boolean).length + count <= limit;
  }

  /** Gives the file the lowest free descriptor from `lowest` on. */
  add(file: OpenFile, lowest = 0): number {
    let descriptor = lowest;
    while (this.#files[descriptor]) descriptor++;
    const limit = this.owner.limits.descriptors;
    if (descriptor >= limit) {
      file.retain().release();
      throw new SystemError(lowest >= limit && lowest > FIRST_SPARE ? 'EINVAL' : 'EMFILE');
    }
    checkLimit('open descriptor', descriptor + 1);
    this.set(descriptor, file);
    return descriptor;
  }

  close(descriptor: number): void {
    this.set(descriptor, undefined);
  }

  list(): number[] {
    return this.#files.flatMap((file, descriptor) => (file ? [descriptor] : []));
  }

  /** For a process that ends. */
  releaseAll(): void {
    for (const file of this.#files.splice(0)) file?.release();
  }
}
