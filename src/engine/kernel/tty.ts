import type { Bytes } from '../text/bytes.ts';
import type { Target } from '../trace/changes.ts';
import type { Inode } from './inode.ts';
import { OpenFile } from './open-file.ts';
import { SIGINT, SIGQUIT, SIGTSTP, SIGWINCH } from './signals.ts';
import { WaitQueue } from './task.ts';

export interface TtyMode {
  /** Input is edited here and handed over a line at a time. */
  canonical: boolean;
  echo: boolean;
  /** Ctrl+C, Ctrl+Z and Ctrl+\ send signals. */
  signals: boolean;
}

/** Writers wait while the screen is this many bytes behind. */
const BACKLOG = 32768;
const SIGNAL_KEYS = new Map([
  ['\x03', SIGINT],
  ['\x1a', SIGTSTP],
  ['\x1c', SIGQUIT],
]);

/** The terminal's line discipline, between the keyboard and screen on one side and the processes on the other. */
export class Tty {
  columns = 80;
  rows = 24;
  /** The process group that gets the keyboard and its signals. */
  foreground = 0;
  readonly changed = new WaitQueue();
  #mode: TtyMode = { canonical: true, echo: true, signals: true };
  /** What readers may take. An empty entry is an end of input. */
  #ready: Bytes[] = [];
  #line: Bytes = '';
  #unacknowledged = 0;

  constructor(
    private readonly show: (data: Bytes) => void,
    private readonly signalGroup: (group: number, signal: number) => void,
  ) {}

  get mode(): Readonly<TtyMode> {
    return this.#mode;
  }

  setMode(mode: Partial<TtyMode>): void {
    this.#mode = { ...this.#mode, ...mode };
    if (!this.#mode.canonical && this.#line !== '') this.#handOver();
  }

  resize(columns: number, rows: number): void {
    if (columns === this.columns && rows === this.rows) return;
    this.columns = columns;
    this.rows = rows;
    this.signalGroup(this.foreground, SIGWINCH);
  }

  /** Takes keys from the keyboard. */
  type(keys: Bytes): void {
    for (const key of keys) {
      const signal = this.#mode.signals ? SIGNAL_KEYS.get(key) : undefined;
      if (signal !== undefined) {
        this.#ready = [];
        this.#line = '';
        this.#echo(key);
        this.signalGroup(this.foreground, signal);
      } else {
        this.#edit(key === '\r' ? '\n' : key);
      }
    }
  }

  #edit(key: Bytes): void {
    const { canonical } = this.#mode;
    if (canonical && key === '\x04') this.#handOver();
    else if (canonical && key === '\x7f') this.#erase(/[^\x80-\xbf][\x80-\xbf]*$/);
    else if (canonical && key === '\x17') this.#erase(/\S*\s*$/);
    else if (canonical && key === '\x15') this.#erase(/^.*$/s);
    else {
      this.#line += key;
      this.#echo(key);
      if (!canonical || key === '\n') this.#handOver();
    }
  }

  #erase(tail: RegExp): void {
    const erased = tail.exec(this.#line)?.[0] ?? '';
    this.#line = this.#line.slice(0, this.#line.length - erased.length);
    if (this.#mode.echo) this.write('\b \b'.repeat(visible(erased).replace(/[\x80-\xbf]/g, '').length));
  }

  #echo(key: Bytes): void {
    if (this.#mode.echo) this.write(visible(key));
  }

  #handOver(): void {
    this.#ready.push(this.#line);
    this.#line = '';
    this.changed.wakeAll();
  }

  peek(): Bytes | undefined {
    // An end of input is seen once: the next read waits for the keyboard again.
    return this.#ready[0] === '' ? this.#ready.shift() : this.#ready[0];
  }

  consume(size: number): void {
    const rest = this.#ready[0]?.slice(size);
    if (rest) this.#ready[0] = rest;
    else if (size > 0) this.#ready.shift();
  }

  write(data: Bytes): void {
    const shown = data.replaceAll('\n', '\r\n');
    this.#unacknowledged += shown.length;
    this.show(shown);
  }

  get congested(): boolean {
    return this.#unacknowledged > BACKLOG;
  }

  /** The screen has drawn this many bytes. */
  acknowledge(size: number): void {
    this.#unacknowledged -= size;
    if (!this.congested) this.changed.wakeAll();
  }
}

/** Control characters are echoed as `^C`. */
function visible(keys: Bytes): Bytes {
  return keys.replace(/[^\t\n -~\x80-\xff]/g, (key) => `^${String.fromCharCode(key.charCodeAt(0) ^ 0x40)}`);
}

export class OpenTty extends OpenFile {
  constructor(
    inode: Inode,
    readonly tty: Tty,
    readable: boolean,
    writable: boolean,
  ) {
    super(inode, readable, writable);
  }

  override get changed(): WaitQueue {
    return this.tty.changed;
  }

  peek(): Bytes | undefined {
    return this.tty.peek();
  }

  consume(size: number): void {
    this.tty.consume(size);
  }

  write(data: Bytes): void {
    this.tty.write(data);
  }

  override get congested(): boolean {
    return this.tty.congested;
  }

  protected describe(): Target {
    return { ...this.access, kind: 'terminal' };
  }
}
