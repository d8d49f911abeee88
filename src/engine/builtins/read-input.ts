import { awaitInput } from '../interpreter/input.ts';
import type { Shell } from '../interpreter/shell.ts';
import type { OpenFile } from '../kernel/open-file.ts';
import type { Task } from '../kernel/task.ts';
import type { OpenTty } from '../kernel/tty.ts';
import { checkLimit } from '../limits.ts';
import { extend } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import { isContinuation, sequenceSize } from '../text/utf8.ts';
import type { ReadEnd } from '../trace/reasons.ts';

export interface LineRules {
  /** Absent for `read -N`. */
  delimiter: Bytes | undefined;
  /** Backslashes are ordinary characters. */
  raw: boolean;
  /** Otherwise a NUL ends the text, though not the reading. */
  skipsNul: boolean;
  /** How many characters to stop after. */
  count: number;
}

function endsMidCharacter(text: Bytes): boolean {
  let lead = text.length - 1;
  while (lead >= 0 && isContinuation(text, lead)) lead--;
  return lead >= 0 && lead + sequenceSize(text.charCodeAt(lead)) > text.length;
}

/** Takes input until it has a line as `read` understands it. */
export class Line {
  /** Everything that was taken. */
  input: Bytes = '';
  text: Bytes = '';
  /** The text with each escaped byte turned into NUL, which no IFS has. */
  masked: Bytes = '';
  outcome: ReadEnd['by'] | undefined;
  /** It took a backslash as an escape. */
  escaped = false;
  /** The input that was offered last, and how much of it was taken. */
  offered: Bytes = '';
  taken = 0;
  #characters = 0;
  #escaping = false;
  /** The bytes that the current character still lacks. */
  #missing = 0;
  /** A NUL that was taken as part of a character ends the text, but not the reading. */
  #truncated = false;

  constructor(
    readonly rules: LineRules,
    private readonly utf8: boolean,
  ) {
    if (rules.count === 0) this.outcome = 'count';
  }

  /** Gives how many bytes it took. */
  feed(data: Bytes): number {
    if (data === '') this.outcome = 'end-of-input';
    const size = this.#feedPlain(data) ?? this.#feedBytes(data);
    this.offered = data;
    this.taken = size;
    this.input += data.slice(0, size);
    checkLimit('string size', this.input.length);
    return size;
  }

  /** Most input has nothing to count, escape or drop. */
  #feedPlain(data: Bytes): number | undefined {
    const { delimiter, raw, count } = this.rules;
    if (delimiter === undefined || count !== Infinity || this.#escaping || this.#missing > 0 || this.#truncated)
      return undefined;
    const end = data.indexOf(delimiter);
    const text = end < 0 ? data : data.slice(0, end);
    if ((!raw && text.includes('\\')) || text.includes('\0') || endsMidCharacter(text)) return undefined;
    this.text += text;
    this.masked += text;
    if (end < 0) return data.length;
    this.outcome = 'delimiter';
    return end + 1;
  }

  #feedBytes(data: Bytes): number {
    const { delimiter, raw, count } = this.rules;
    let at = 0;
    while (at < data.length && !this.outcome) {
      const byte = data[at++] as Bytes;
      const escaped = this.#escaping;
      if (this.#missing > 0) {
        // Bash 5.2 takes whatever follows the start of a character, even the delimiter: Latin-1 lines can be joined.
        this.#missing = isContinuation(byte) ? this.#missing - 1 : 0;
        this.#truncated ||= byte === '\0';
      } else {
        this.#escaping = !escaped && !raw && byte === '\\';
        this.escaped ||= this.#escaping;
        if (!escaped && !this.#escaping && byte === delimiter) this.outcome = 'delimiter';
        if (byte === '\0' && !this.outcome && !this.rules.skipsNul) this.#truncated = true;
        if (this.outcome || this.#escaping || byte === '\0' || (escaped && byte === '\n')) continue;
        if (this.utf8) this.#missing = sequenceSize(byte.charCodeAt(0)) - 1;
      }
      if (!this.#truncated) {
        this.text = extend(this.text, byte);
        this.masked = extend(this.masked, escaped ? '\0' : byte);
      }
      if (this.#missing === 0 && ++this.#characters >= count) this.outcome = 'count';
    }
    return at;
  }
}

/** Takes whatever input is ready. */
export function fillReady(shell: Shell, line: Line, file: OpenFile): void {
  const data = line.outcome ? undefined : shell.process.peek(file);
  if (data !== undefined) shell.process.consume(file, line.feed(data));
}

/** Waits for the rest of the line. */
export function* fill(shell: Shell, line: Line, file: OpenFile, timeout: number | undefined): Task<void> {
  const { process } = shell;
  const timer = timeout === undefined ? undefined : process.kernel.scheduler.setTimer(process, 1000 * timeout);
  try {
    while (!line.outcome) {
      const data = yield* awaitInput(shell, file, () => timer?.fired === true);
      if (data === undefined || timer?.fired) line.outcome = 'timeout';
      else process.consume(file, line.feed(data));
    }
  } finally {
    if (timer) process.kernel.scheduler.clearTimers(process);
  }
}

/** `read -e`: the line comes from the line editor. */
export function* fillEdited(
  shell: Shell,
  line: Line,
  file: OpenTty,
  timeout: number | undefined,
  { prompt, initial, silent, filesOnly }: { prompt: Bytes; initial: Bytes; silent: boolean; filesOnly: boolean },
): Task<void> {
  const { process, invocation } = shell;
  const { delimiter = '\0', count: limit } = line.rules;
  const timer = timeout === undefined ? undefined : process.kernel.scheduler.setTimer(process, 1000 * timeout);
  const expired = (): boolean => timer?.fired === true;
  const { mode } = file.tty;
  file.tty.setMode({ echo: mode.echo && !silent });
  try {
    while (!line.outcome) {
      const typed = yield* invocation.interaction.editLine(shell, file, {
        prompt,
        initial,
        delimiter,
        limit,
        expired,
        filesOnly,
      });
      line.feed(typed === undefined ? '' : typed + delimiter);
      if (expired()) line.outcome = 'timeout';
    }
  } finally {
    file.tty.setMode(mode);
    if (timer) process.kernel.scheduler.clearTimers(process);
  }
}
