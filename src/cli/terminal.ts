import { isatty } from 'node:tty';
import type { HostTerminal, Streams } from '../engine/machine.ts';
import type { Bytes } from '../engine/text/bytes.ts';

const SUSPEND = '\x1a';

/** The terminal on this process's standard input. */
export class Terminal implements HostTerminal {
  readonly descriptors = [0, 1, 2].filter(isatty);
  readonly #screen = isatty(1) ? 'stdout' : isatty(2) ? 'stderr' : undefined;
  readonly columns = (this.#screen && process[this.#screen].columns) || 80;
  readonly rows = (this.#screen && process[this.#screen].rows) || 24;
  #taken = false;

  constructor(private readonly write: NonNullable<Streams['write']>) {}

  /** Even in raw mode, Node leaves it to the host to return the carriage. */
  show(data: Bytes): void {
    if (this.#screen) this.write(this.#screen, data.replaceAll('\r\n', '\n'));
  }

  takeKeys(type: (keys: Bytes) => void): void {
    if (this.#taken) return;
    this.#taken = true;
    process.stdin.setRawMode(true).on('data', (data: Buffer) => {
      const keys = data.toString('latin1');
      if (keys !== SUSPEND) return type(keys);
      // Only the host's shell can resume the script, so Ctrl+Z stops this whole process.
      process.stdin.setRawMode(false);
      process.kill(process.pid, 'SIGTSTP');
      process.stdin.setRawMode(true);
    });
  }

  release(): void {
    if (this.#taken) process.stdin.setRawMode(false).destroy();
  }
}
