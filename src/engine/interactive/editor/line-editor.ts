import type { EditRequest } from '../../interpreter/shell-kind.ts';
import type { Process } from '../../kernel/process.ts';
import { SIGINT } from '../../kernel/signals.ts';
import { BLOCK, type Eventually, PAUSE, settle, type Task } from '../../kernel/task.ts';
import type { OpenTty, Tty } from '../../kernel/tty.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { charCount, sequenceSize } from '../../text/utf8.ts';
import type { Range } from '../../trace/reasons.ts';
import type { History } from '../history/history.ts';
import { Display } from './display.ts';
import { HistoryCursor } from './history-cursor.ts';
import type { Binding } from './keymap.ts';
import { LineBuffer } from './line-buffer.ts';
import type { Completer } from './matches.ts';
import type { Readline } from './readline.ts';

/** What the editor needs from the shell. */
export interface EditorHost {
  process: Process;
  terminal: OpenTty;
  readline: Readline;
  history: History;
  complete: Completer;
  /** Gives undefined after reporting an error. */
  expandLine(text: Bytes, what: 'history' | 'all'): Task<Bytes | undefined>;
  /** Runs a command of `bind -x`, which may change the line. */
  runBound(command: Bytes, line: LineBuffer): Task<void>;
  /** Asked before each key. A task that it gives runs with the terminal as it was, and may throw to end the editing. */
  interruption(): Task<void> | undefined;
}

/** `count` is the numeric argument, and `keys` is the sequence that was typed. */
export type Command = (editor: LineEditor, count: number, keys: Bytes) => Eventually<void>;

/** What a command leaves for the next one: a second kill joins the first, and a second Tab lists. */
export type Sequel =
  | { kind: 'kill' | 'ambiguous' }
  | { kind: 'yank' | 'argument'; start: number; age: number; word?: number }
  | { kind: 'prefix'; prefix: Bytes }
  | { kind: 'menu'; start: number; choices: Bytes[]; index: number };

const END_OF_INPUT = Symbol('end of input');
/** The beginning of what a function key sends. */
const PART_SEQUENCE = /^\x1b(?:\[[ -?]*|O)$/;
const MAX_MACROS_PER_KEY = 1000;

/** Reads one line from the keyboard, as GNU Readline does in Emacs mode. */
export class LineEditor {
  line = new LineBuffer();
  readonly tty: Tty;
  readonly readline: Readline;
  readonly history: HistoryCursor;
  readonly display: Display;
  /** Shown in place of the prompt's last line. */
  message: Bytes | undefined;
  highlight: Range | undefined;
  /** The numeric argument, where one was typed. */
  argument: number | undefined;
  previous: Sequel | undefined;
  sequel: Sequel | undefined;
  accepted = false;
  /** False while the cursor is not in the line, as under a list of completions. */
  showing = false;
  #outerMode: Tty['mode'];
  #macros = 0;

  constructor(
    readonly host: EditorHost,
    private readonly request: EditRequest,
    private readonly commands: ReadonlyMap<string, Command>,
  ) {
    this.tty = host.terminal.tty;
    this.readline = host.readline;
    this.history = new HistoryCursor(this, host.history);
    this.display = new Display(this.tty);
    this.#outerMode = this.tty.mode;
  }

  /** Gives undefined at the end of input. */
  *read(): Task<Bytes | undefined> {
    const { initial, limit = Number.POSITIVE_INFINITY } = this.request;
    this.history.resume();
    this.line.insert(initial);
    this.#takeTerminal();
    this.showPrompt();
    try {
      while (!this.accepted && (this.line.text.length < limit || charCount(this.line.text, true) < limit))
        yield* this.#turn();
      this.leaveLine();
      return this.line.text;
    } catch (error) {
      if (error !== END_OF_INPUT) throw error;
      if (!this.request.expired?.()) this.leaveLine();
      return undefined;
    } finally {
      this.#returnTerminal();
    }
  }

  *#turn(): Task<void> {
    const { keys, binding } = yield* this.readBinding();
    if (keys === this.#outerMode.keys.eof && this.line.text === '') throw END_OF_INPUT;
    this.highlight = undefined;
    this.previous = this.sequel;
    this.sequel = undefined;
    this.line.endCommand();
    const { delimiter = '\n' } = this.request;
    if (delimiter !== '\n' && keys === delimiter) this.accepted = true;
    else if (delimiter !== '\n' && binding?.value === 'accept-line') this.line.insert('\n');
    else yield* this.perform(binding, keys);
    this.argument = undefined;
  }

  *perform(binding: Binding | undefined, keys: Bytes): Task<void> {
    const command = binding?.kind === 'function' ? this.commands.get(binding.value) : undefined;
    if (command) yield* settle(command(this, this.argument ?? 1, keys));
    else if (binding?.kind === 'shell') {
      this.display.erase();
      yield* this.#aside(this.host.runBound(binding.value, this.line));
      this.display.start('');
    } else if (binding?.kind === 'macro' && ++this.#macros <= MAX_MACROS_PER_KEY) {
      checkLimit('string size', this.readline.pending.length + binding.value.length);
      this.readline.pending = binding.value + this.readline.pending;
    } else this.bell();
  }

  #takeTerminal(): void {
    this.#outerMode = this.tty.mode;
    this.tty.setMode({ canonical: false, mapReturn: false, waits: true, echo: false });
    if (this.readline.enabled('enable-bracketed-paste')) this.tty.write('\x1b[?2004h');
  }

  #returnTerminal(): void {
    if (this.tty.mode === this.#outerMode) return;
    if (this.readline.enabled('enable-bracketed-paste')) this.tty.write('\x1b[?2004l\r');
    this.tty.setMode(this.#outerMode);
    this.#outerMode = this.tty.mode;
  }

  *#aside(task: Task<void>): Task<void> {
    this.#returnTerminal();
    yield* task;
    this.#takeTerminal();
  }

  /** Starts the prompt and the line again where the cursor is. */
  showPrompt(): void {
    const { prompt } = this.request;
    this.display.start(prompt.slice(0, prompt.lastIndexOf('\n') + 1));
    this.showing = true;
  }

  /** Puts the cursor under the line, for other output. */
  leaveLine(): void {
    this.highlight = undefined;
    this.#draw(this.line.text.length);
    this.display.leave();
    this.showing = false;
  }

  /** Runs shell code in the middle of editing. If it prints anything, the line starts again under that. */
  *withOutput<T>(task: Task<T>): Task<T> {
    this.#draw(this.line.point);
    const { written } = this.tty;
    const result = yield* task;
    if (this.tty.written === written) return result;
    if (this.tty.column > 0) this.tty.write('\r\n');
    this.showPrompt();
    return result;
  }

  #draw(point: number): void {
    const { prompt } = this.request;
    const { echo } = this.#outerMode;
    this.display.draw({
      prompt: this.message ?? prompt.slice(prompt.lastIndexOf('\n') + 1),
      text: echo ? this.line.text : '',
      point,
      highlight: this.readline.enabled('enable-active-region') ? this.highlight : undefined,
    });
  }

  bell(): void {
    if (this.readline.settings['bell-style'] === 'audible') this.tty.write('\x07');
  }

  /** Whether more keys have come. A sequence such as an arrow key comes all at once. */
  get typedAhead(): boolean {
    return this.readline.pending !== '' || this.host.terminal.peek() !== undefined;
  }

  /** Waits for keys, and takes as many bytes of them as `size` says. The screen is brought up to date before it waits. */
  *take(size: (ready: Bytes) => number = () => 1): Task<Bytes> {
    const { process, terminal } = this.host;
    for (;;) {
      if (process.tick()) yield PAUSE;
      const interruption = this.host.interruption();
      if (interruption) yield* this.#interrupt(interruption);
      if (this.tty.mode.canonical && this.tty.foreground === process.group) {
        // The job was stopped, and its shell took the terminal back.
        this.#takeTerminal();
        this.showPrompt();
      }
      const { pending } = this.readline;
      const ready = pending || process.peek(terminal);
      if (ready === '' || this.request.expired?.()) throw END_OF_INPUT;
      if (ready !== undefined) {
        const keys = ready.slice(0, size(ready));
        if (pending) this.readline.pending = pending.slice(keys.length);
        else {
          terminal.consume(keys.length);
          this.#macros = 0;
        }
        return keys;
      }
      if (this.showing) this.#draw(this.line.point);
      yield BLOCK;
    }
  }

  *#interrupt(interruption: Task<void>): Task<void> {
    const { pending } = this.readline;
    this.readline.pending = '';
    if (!this.host.process.pendingSignals.includes(SIGINT)) this.display.erase();
    else if (this.#outerMode.echo) this.tty.write('^C');
    yield* this.#aside(interruption);
    this.readline.pending = pending;
    if (this.tty.column > 0) this.tty.write('\r\n');
    this.showPrompt();
  }

  *takeCharacter(): Task<Bytes> {
    let char = yield* this.take();
    const size = char > '\xf4' ? 1 : sequenceSize(char.charCodeAt(0));
    while (char.length < size) {
      const next = yield* this.take((ready) => Number(/^[\x80-\xbf]/.test(ready)));
      if (next === '') break;
      char += next;
    }
    return char;
  }

  /** Reads a whole key sequence. An unbound one is taken whole too, so that none of it lands in the line. */
  *readBinding(first?: Bytes): Task<{ keys: Bytes; binding: Binding | undefined }> {
    const { keymap } = this.readline;
    let keys = first ?? (yield* this.takeCharacter());
    const continues = (): boolean => {
      if (keymap.has(keys) && !this.typedAhead) return false;
      for (const bound of keymap.keys()) if (bound.length > keys.length && bound.startsWith(keys)) return true;
      return PART_SEQUENCE.test(keys) && !keymap.has(keys);
    };
    while (continues()) keys += yield* this.takeCharacter();
    const binding = keymap.get(keys) ?? keymap.get(keys.replace(/(?<=^[\x18\x1b])[A-Z]$/, (key) => key.toLowerCase()));
    const printable = /^[^\0-\x1f\x7f]/.test(keys);
    return { keys, binding: binding ?? (printable ? { kind: 'function', value: 'self-insert' } : undefined) };
  }
}
