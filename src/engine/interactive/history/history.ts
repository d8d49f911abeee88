import type { Bytes } from '../../text/bytes.ts';

export interface Entry {
  readonly line: Bytes;
  /** In milliseconds since the epoch. Unknown for an entry from an earlier visit, or made with history off. */
  readonly time: number | undefined;
}

/** A script can add entries, so the list has a size in bytes too. The oldest go first. */
const MAX_BYTES = 2 ** 22;
const MAX_ENTRIES = 10_000;

/** The list of commands that were typed. */
export class History {
  entries: Entry[] = [];
  /** The number of the first entry. */
  base = 1;
  /** Whether the last entry is the command that is running. */
  holdsCurrent = false;
  /** How many entries `history -a` has yet to append, and how many lines of the file have been read. */
  unsaved = 0;
  linesRead = 0;
  /** What history expansion remembers of its last `!?text?` and `:s/old/new/`. */
  lastSearch: { text: Bytes; word: Bytes } | undefined;
  lastSubstitution: { old: Bytes; replacement: Bytes } | undefined;
  /** Goes up with each change. */
  version = 0;
  #bytes = 0;

  get lines(): Bytes[] {
    return this.entries.map((entry) => entry.line);
  }

  add(line: Bytes, time?: number): void {
    this.entries.push({ line, time });
    this.unsaved++;
    this.version++;
    this.#bytes += line.length;
    this.limit(MAX_ENTRIES);
  }

  /** Adds a further line of a command to the last entry. */
  extend(change: (line: Bytes) => Bytes): void {
    const last = this.entries.at(-1);
    if (!last) return;
    this.remove(this.entries.length - 1);
    this.add(change(last.line), last.time);
  }

  limit(size: number): void {
    for (; this.entries.length > size || this.#bytes > MAX_BYTES; this.base++) this.remove(0);
  }

  remove(index: number, count = 1): void {
    this.version++;
    const saved = this.entries.length - this.unsaved;
    const removed = this.entries.splice(index, count);
    for (const { line } of removed) this.#bytes -= line.length;
    this.unsaved -= Math.max(0, index + removed.length - Math.max(index, saved));
  }

  /** Takes out the command that is running, as `history -s` and `fc -s` do. */
  dropCurrent(): void {
    if (this.holdsCurrent) this.remove(this.entries.length - 1);
    this.holdsCurrent = false;
  }

  clear(): void {
    this.remove(0, this.entries.length);
    this.base = 1;
    this.holdsCurrent = false;
  }

  /** For a subshell. */
  copy(): History {
    const copy = Object.assign(new History(), this, { entries: [...this.entries] });
    copy.#bytes = this.#bytes;
    return copy;
  }
}
