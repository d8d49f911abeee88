import type { Bytes } from '../engine/text/bytes.ts';
import type { Entry } from '../journal/records.ts';

/** The page is never more than this many bytes behind, even when one write is far larger. */
const WINDOW = 8 * 1024;
const MAX_NOTES = 250_000;

/** A stretch of the output that one step wrote, to one descriptor. */
export interface Writing {
  start: number;
  end: number;
  step: Entry;
  isError: boolean;
}

/** Holds a Run's output until the terminal has room for it, and remembers when each part was written. */
export class ScreenQueue {
  /** In order. What was typed, and what no step wrote, lies between them. */
  readonly writings: Writing[] = [];
  #lastStart = 0;
  #backlog: Bytes = '';
  #inFlight = 0;
  #size = 0;
  /** The size of the output as each mark of the journal came to an end. Both only grow. */
  readonly #marks: number[] = [];
  readonly #sizes: number[] = [];

  /** Without a mark, the data is not tied to a step. */
  add(data: Bytes, mark: number | undefined): void {
    this.#backlog += data;
    this.#lastStart = this.#size;
    this.#size += data.length;
    if (mark === undefined || this.#marks.length >= MAX_NOTES) return;
    if (this.#marks.at(-1) !== mark) this.#marks.push(mark);
    this.#sizes[this.#marks.length - 1] = this.#size;
  }

  /** Tells which step wrote what was added last. */
  attribute(step: Entry, isError: boolean): void {
    const last = this.writings.at(-1);
    if (last?.step === step && last.isError === isError && last.end === this.#lastStart) last.end = this.#size;
    else if (this.writings.length < MAX_NOTES)
      this.writings.push({ start: this.#lastStart, end: this.#size, step, isError });
  }

  /** What may be sent now. */
  take(): Bytes {
    const data = this.#backlog.slice(0, WINDOW - this.#inFlight);
    this.#backlog = this.#backlog.slice(data.length);
    this.#inFlight += data.length;
    return data;
  }

  acknowledge(size: number): void {
    this.#inFlight -= size;
  }

  /** Drops a flood that has not been sent, as a terminal does on Ctrl+C, and gives its size. */
  discardFlood(): number {
    const { length } = this.#backlog;
    if (length < WINDOW) return 0;
    this.#backlog = '';
    this.#size -= length;
    for (let at = this.#sizes.length - 1; (this.#sizes[at] ?? 0) > this.#size; at--) this.#sizes[at] = this.#size;
    while ((this.writings.at(-1)?.start ?? -1) >= this.#size) this.writings.pop();
    const last = this.writings.at(-1);
    if (last) last.end = Math.min(last.end, this.#size);
    return length;
  }

  /** The size of what was written before the journal reached this mark. */
  sizeAt(mark: number): number {
    return this.#sizes[this.#marks.findLastIndex((written) => written < mark)] ?? 0;
  }
}
