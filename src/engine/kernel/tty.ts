import type { Bytes } from '../text/bytes.ts';
import { displayWidth } from '../text/width.ts';
import type { Target } from '../trace/changes.ts';
import type { Inode } from './inode.ts';
import { OpenFile } from './open-file.ts';
import { SIGINT, SIGQUIT, SIGTSTP, SIGWINCH } from './signals.ts';
import { WaitQueue } from './task.ts';

/** The keys that the line discipline acts on, by their names in `stty`. An empty one is switched off. */
export type SpecialKeys = Record<'intr' | 'quit' | 'erase' | 'kill' | 'eof' | 'susp' | 'werase' | 'lnext', Bytes>;

export interface TtyMode {
  /** Input is edited here and handed over a line at a time. */
  canonical: boolean;
  echo: boolean;
  /** Control characters are echoed as `^C`. */
  echoControl: boolean;
  /** Ctrl+C, Ctrl+Z and Ctrl+\ send signals. */
  signals: boolean;
  /** Enter gives a newline, not a carriage return. */
  mapReturn: boolean;
  /** A newline in the output also returns the carriage. */
  mapNewline: boolean;
  /** False makes a read that is not canonical find the end at once when no key is ready: `stty min 0`. */
  waits: boolean;
  keys: Readonly<SpecialKeys>;
}

export const SANE_MODE: Readonly<TtyMode> = {
  canonical: true,
  echo: true,
  echoControl: true,
  signals: true,
  mapReturn: true,
  mapNewline: true,
  waits: true,
  keys: {
    intr: '\x03',
    quit: '\x1c',
    erase: '\x7f',
    kill: '\x15',
    eof: '\x04',
    susp: '\x1a',
    werase: '\x17',
    lnext: '\x16',
  },
};

/** What `TERM` says. */
export const TERMINAL_TYPE = 'xterm-256color';

/** Writers wait while the screen is this many bytes behind. */
const BACKLOG = 32768;
/** Keys past this are dropped. A script can make the terminal type, by asking it where its cursor is. */
const MAX_UNREAD = 2 ** 20;
const MAX_ROW = 4096;
const TAB_STOP = 8;

/** The terminal's line discipline, between the keyboard and screen on one side and the processes on the other. */
export class Tty {
  columns = 80;
  rows = 24;
  /** The process group that gets the keyboard and its signals. */
  foreground = 0;
  /** How many bytes have gone to the screen. */
  written = 0;
  readonly changed = new WaitQueue();
  #mode = SANE_MODE;
  /** What readers may take. An empty entry is an end of input. */
  #ready: Bytes[] = [];
  #line: Bytes = '';
  #unread = 0;
  /** The column at which the echo of `#line` starts. */
  #lineColumn = 0;
  #literalNext = false;
  /** The output since the carriage last returned. */
  #row: Bytes = '';
  #acknowledged = 0;

  constructor(
    private readonly show: (data: Bytes) => void,
    private readonly signalGroup: (group: number, signal: number) => void,
  ) {}

  get mode(): Readonly<TtyMode> {
    return this.#mode;
  }

  /** Keys that were typed ahead are kept, and count as typed in the new mode. */
  setMode(mode: Partial<TtyMode>): void {
    const { canonical, keys } = this.#mode;
    const wanted = { ...this.#mode, ...mode };
    if (wanted.canonical !== canonical) {
      const ahead = this.#ready.map((line) => line || keys.eof).join('') + this.#line;
      this.flushInput();
      this.#mode = { ...wanted, echo: false, signals: false };
      this.type(ahead);
    }
    this.#mode = wanted;
  }

  flushInput(): void {
    this.#ready = [];
    this.#line = '';
    this.#unread = 0;
  }

  resize(columns: number, rows: number): void {
    if (columns === this.columns && rows === this.rows) return;
    this.columns = columns;
    this.rows = rows;
    this.changed.wakeAll();
    this.signalGroup(this.foreground, SIGWINCH);
  }

  /** Takes keys from the keyboard. */
  type(keys: Bytes): void {
    for (const key of keys) {
      const literal = this.#literalNext;
      this.#literalNext = false;
      if (literal) this.#add(key);
      else if (this.#mode.signals && this.#signal(key)) continue;
      else if (!this.#mode.canonical || !this.#edit(key)) this.#add(key === '\r' && this.#mode.mapReturn ? '\n' : key);
    }
  }

  #signal(key: Bytes): boolean {
    const { intr, quit, susp } = this.#mode.keys;
    const signal = key === intr ? SIGINT : key === quit ? SIGQUIT : key === susp ? SIGTSTP : undefined;
    if (signal === undefined) return false;
    this.flushInput();
    this.#echo(key);
    this.signalGroup(this.foreground, signal);
    return true;
  }

  #edit(key: Bytes): boolean {
    const { eof, erase, werase, kill, lnext } = this.#mode.keys;
    if (key === eof) this.#handOver();
    else if (key === erase) this.#erase(/[^\x80-\xbf]?[\x80-\xbf]*$/);
    else if (key === werase) this.#erase(/(?<![\w\x80-\xff])[\w\x80-\xff]+[^\w\x80-\xff]*$|^[^\w\x80-\xff]*$/);
    else if (key === kill) this.#erase(/^/);
    else if (key === lnext) this.#literalNext = true;
    else return false;
    return true;
  }

  #add(key: Bytes): void {
    if (this.#unread >= MAX_UNREAD && key !== '\n') return;
    this.#unread++;
    if (!this.#mode.canonical) {
      this.#ready[0] = (this.#ready[0] ?? '') + key;
      this.changed.wakeAll();
    } else {
      if (this.#line === '') this.#lineColumn = this.column;
      this.#line += key;
      if (key === '\n') this.#handOver();
    }
    this.#echo(key);
  }

  /** Erases from where the pattern matches. */
  #erase(from: RegExp): void {
    const end = (): number => columnAfter(this.#lineColumn, this.#visible(this.#line));
    const before = end();
    const kept = this.#line.slice(0, this.#line.search(from));
    this.#unread -= this.#line.length - kept.length;
    this.#line = kept;
    if (this.#mode.echo) this.write('\b \b'.repeat(Math.max(before - end(), 0)));
  }

  #visible(keys: Bytes): Bytes {
    return this.#mode.echoControl ? keys.replace(/[^\t\n -~\x80-\xff]/g, caretNotation) : keys;
  }

  #echo(key: Bytes): void {
    if (this.#mode.echo) this.write(this.#visible(key));
  }

  #handOver(): void {
    this.#ready.push(this.#line);
    this.#line = '';
    this.changed.wakeAll();
  }

  peek(): Bytes | undefined {
    // An end of input is seen once: the next read waits for the keyboard again.
    if (this.#ready[0] === '') return this.#ready.shift();
    return this.#ready[0] ?? (this.#mode.canonical || this.#mode.waits ? undefined : '');
  }

  consume(size: number): void {
    this.#unread -= size;
    const rest = this.#ready[0]?.slice(size);
    if (rest) this.#ready[0] = rest;
    else if (size > 0) this.#ready.shift();
  }

  write(data: Bytes): void {
    if (data === '') return;
    const shown = this.#mode.mapNewline ? data.replaceAll('\n', '\r\n') : data;
    const start = shown.lastIndexOf('\r');
    this.#row = (start < 0 ? this.#row + shown : shown.slice(start + 1)).slice(-MAX_ROW);
    this.written += shown.length;
    this.show(shown);
  }

  /** Where the output has left the cursor. An escape sequence that may move it counts as a move to column 0. */
  get column(): number {
    const plain = this.#row.replace(/\x1b(?:\[[\d;?]*[mhlJK]|\([B0]|\][^\x07\x1b]*(?:\x07|\x1b\\))/g, '');
    const text = plain
      .slice(plain.lastIndexOf('\x1b') + 1)
      .replace(plain.includes('\x1b') ? /^(?:\[[ -?]*)?./s : /^/, '');
    const column = columnAfter(0, text);
    return column > 0 ? ((column - 1) % this.columns) + 1 : 0;
  }

  get congested(): boolean {
    return this.written - this.#acknowledged > BACKLOG;
  }

  /** The screen has drawn this many bytes. */
  acknowledge(size: number): void {
    const { congested } = this;
    this.#acknowledged += size;
    if (congested && !this.congested) this.changed.wakeAll();
  }
}

/** `^C` for Ctrl+C. */
export function caretNotation(key: Bytes): Bytes {
  return `^${String.fromCharCode(key.charCodeAt(0) ^ 0x40)}`;
}

function columnAfter(start: number, text: Bytes): number {
  let column = start;
  for (const [run] of text.matchAll(/[\t\b]|[^\0-\x1f\x7f]+/g)) {
    if (run === '\t') column += TAB_STOP - (column % TAB_STOP);
    else column = run === '\b' ? Math.max(column - 1, 0) : column + displayWidth(run, true);
  }
  return column;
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
    return { kind: 'terminal', ...this.access };
  }
}
