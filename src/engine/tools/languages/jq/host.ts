import { type ErrorCode, systemError } from '../../../kernel/errors.ts';
import type { Process } from '../../../kernel/process.ts';
import { checkLimit, LIMITS } from '../../../limits.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { ToolError } from '../../support/tool.ts';
import { Clock } from './clock.ts';
import { Memory } from './memory.ts';
import { FUEL_ADDRESS } from './meter.ts';
import type { Source, Streams } from './streams.ts';

/** The names are those that the pinned build of jq-wasm gives its exports. */
interface Exports {
  E: WebAssembly.Memory;
  /** Runs the constructors. */
  F(): void;
  /** `main` */
  G(count: number, vector: number): number;
  /** Takes the upper half of a 64-bit result. */
  I(high: number): void;
}

class Exit {
  constructor(readonly status: number) {}
}

const ERRNO: Partial<Record<ErrorCode, number>> = {
  EACCES: 2,
  EBADF: 8,
  EISDIR: 31,
  ELOOP: 32,
  ENOENT: 44,
  ENOTDIR: 54,
};
const [EINVAL, ENOTTY, ESPIPE] = [28, 59, 70];
const [DIRECTORY, REGULAR_FILE] = [0o040000, 0o100000];
const [CHARACTER_DEVICE, ORDINARY] = [2, 4];
const STAT_INTEGERS = 24;
const ABORTED = 134;

/** One run of jq, with system calls that lead to the sandbox and nowhere else. */
export class Host {
  readonly #memory = new Memory();
  readonly #files: { source: Source; offset: number; mode: number }[] = [];
  readonly #environment: Bytes[];
  #exports!: Exports;
  #vector = 0;

  constructor(
    private readonly process: Process,
    private readonly streams: Streams,
    private readonly argv: Bytes[],
    private readonly now: number,
  ) {
    this.#environment = Array.from(process.env, ([name, value]) => `${name}=${value}`);
    this.#files[0] = { source: streams.stdin, offset: 0, mode: REGULAR_FILE };
  }

  /** Gives the status, or undefined if the fuel ran out first. */
  run(module: WebAssembly.Module, fuel: number): number | undefined {
    const memory = this.#memory;
    this.#exports = new WebAssembly.Instance(module, { a: this.#imports() }).exports as unknown as Exports;
    memory.raw = this.#exports.E;
    memory.setInts(FUEL_ADDRESS, [fuel]);
    try {
      this.#exports.F();
      return this.#exports.G(this.argv.length, this.#vector);
    } catch (error) {
      if (error instanceof Exit) return error.status;
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      if (memory.int(FUEL_ADDRESS) === 0) return undefined;
      throw new ToolError('stack limit of 65536 bytes exceeded by a deeply nested value or filter', 5);
    }
  }

  /** `sign` is how the call's convention returns an error number. */
  #attempt(sign: 1 | -1, call: () => number): number {
    try {
      return call();
    } catch (error) {
      return sign * (ERRNO[systemError(error).code] ?? EINVAL);
    }
  }

  #modeOf(path: Bytes): number {
    return this.process.files.stat(path).kind === 'directory' ? DIRECTORY : REGULAR_FILE;
  }

  /** jq looks only at the type of a file. */
  #stat(address: number, mode: () => number): number {
    return this.#attempt(-1, () => {
      const fields = Array.from({ length: STAT_INTEGERS }, () => 0);
      this.#memory.setInts(address, fields.with(1, mode()));
      return 0;
    });
  }

  #open(path: Bytes): number {
    const descriptor = Math.max(this.#files.length, 3);
    this.#files[descriptor] = { mode: this.#modeOf(path), source: this.streams.open(path), offset: 0 };
    return descriptor;
  }

  #buffers(vector: number, count: number): [address: number, size: number][] {
    const memory = this.#memory;
    return Array.from({ length: count }, (_, at) => [memory.int(vector + 8 * at), memory.int(vector + 8 * at + 4)]);
  }

  #read(descriptor: number, vector: number, count: number, result: number): number {
    const file = this.#files[descriptor];
    if (!file) return EINVAL;
    const [address = 0, size = 0] = this.#buffers(vector, count).find(([, room]) => room > 0) ?? [];
    const data = file.source.read(file.offset, size);
    file.offset += data.length;
    this.#memory.write(address, data);
    this.#memory.setInts(result, [data.length]);
    return 0;
  }

  #write(descriptor: number, vector: number, count: number, result: number): number {
    const data = this.#buffers(vector, count)
      .map(([address, size]) => this.#memory.read(address, size))
      .join('');
    this.streams.write(descriptor === 2 ? 2 : 1, data);
    this.#memory.setInts(result, [data.length]);
    return 0;
  }

  /** The arguments share the environment's block, since the stack is too small for long ones. */
  #placeEnvironment(vector: number, block: number): number {
    const addresses = this.#memory.writeStrings(block + 4 * (this.argv.length + 1), [
      ...this.argv,
      ...this.#environment,
    ]);
    this.#memory.setInts(block, [...addresses.slice(0, this.argv.length), 0]);
    this.#memory.setInts(vector, addresses.slice(this.argv.length));
    this.#vector = block;
    return 0;
  }

  #imports(): WebAssembly.ModuleImports {
    const memory = this.#memory;
    const { process } = this;
    const clock = new Clock(memory, process.env.get('TZ'), this.now);
    const statPath = (path: number, address: number): number =>
      this.#stat(address, () => this.#modeOf(memory.string(path)));
    const exit = (status: number): never => {
      throw new Exit(status);
    };
    const abort = (): never => exit(ABORTED);
    const calls: Record<string, [name: string, call: (a: number, b: number, c: number, d: number) => unknown]> = {
      assert_fail: [
        'a',
        (condition) => {
          throw new ToolError(`Assertion \`${memory.string(condition)}' failed.`, ABORTED);
        },
      ],
      exit: ['b', exit],
      close: ['c', () => 0],
      write: ['d', (descriptor, vector, count, result) => this.#write(descriptor, vector, count, result)],
      fcntl: ['e', () => 0],
      openat: ['f', (_, path) => this.#attempt(-1, () => this.#open(memory.string(path)))],
      read: [
        'g',
        (descriptor, vector, count, result) => this.#attempt(1, () => this.#read(descriptor, vector, count, result)),
      ],
      ioctl: ['h', (descriptor) => (descriptor < 3 && process.tty(descriptor) ? 0 : -ENOTTY)],
      environ_get: ['i', (vector, block) => this.#placeEnvironment(vector, block)],
      environ_sizes_get: [
        'j',
        (count, size) => {
          memory.setInts(count, [this.#environment.length]);
          memory.setInts(size, [[...this.argv, ...this.#environment].reduce((sum, text) => sum + text.length + 5, 4)]);
        },
      ],
      gmtime: ['k', (low, high, address) => clock.breakDown(low, high, address, false)],
      localtime: ['l', (low, high, address) => clock.breakDown(low, high, address, true)],
      timegm: [
        'm',
        (address) => {
          const seconds = clock.timegm(address);
          this.#exports.I(Math.floor(seconds / 2 ** 32));
          return seconds;
        },
      ],
      seek: ['n', () => ESPIPE],
      resize_heap: [
        'o',
        (size) => {
          checkLimit('variable memory', size >>> 0);
          memory.growTo(Math.min(1.5 * size, LIMITS['variable memory']));
          return 1;
        },
      ],
      readlinkat: ['p', () => -EINVAL],
      getcwd: [
        'q',
        (address, size) =>
          this.#attempt(-1, () => {
            const path = process.files.workingDirectory().slice(0, size - 1);
            memory.writeStrings(address, [path]);
            return path.length + 1;
          }),
      ],
      call_sighandler: ['r', abort],
      proc_exit: ['s', exit],
      keepalive_clear: ['t', () => 0],
      strptime: ['u', (text, format, address) => clock.strptime(text, format, address)],
      tzset: ['v', (offset, daylight, first, second) => clock.tzset(offset, daylight, first, second)],
      fdstat: [
        'w',
        (descriptor, address) =>
          memory.setInts(address, [descriptor < 3 && process.tty(descriptor) ? CHARACTER_DEVICE : ORDINARY]),
      ],
      lstat: ['x', statPath],
      fstatat: ['y', (_, path, address) => statPath(path, address)],
      stat: ['z', statPath],
      fstat: ['A', (descriptor, address) => this.#stat(address, () => this.#files[descriptor]?.mode ?? REGULAR_FILE)],
      date_now: ['B', () => clock.now],
      memcpy: ['C', (to, from, size) => void memory.bytes.copyWithin(to, from, from + size)],
      abort: ['D', abort],
    };
    return Object.fromEntries(Object.values(calls));
  }
}
