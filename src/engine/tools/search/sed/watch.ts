import type { Process } from '../../../kernel/process.ts';
import type { Regex } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { RegexSource, SearchNote } from '../../../trace/reasons.ts';
import { keepLine, watchSearch } from '../watch.ts';

/** What each regular expression of a script was compiled from. */
export const SOURCES = new WeakMap<Regex, RegexSource>();

/** After this many tries, lines may be edited a block at a time, which goes unwatched. */
const TRIES_WATCHED = 200;

/** Keeps, for the trace, the first lines that each regular expression of a script is tried on and matches. */
export class Watch {
  readonly #notes = new Map<Regex, SearchNote | undefined>();
  #tries = 0;

  constructor(private readonly process: Process) {}

  tried(regex: Regex, text: Bytes, matched: boolean, occurrence?: number): void {
    this.#tries++;
    if (!this.#notes.has(regex)) {
      const sources = [SOURCES.get(regex) as RegexSource];
      this.#notes.set(regex, watchSearch(this.process, { tool: 'sed', sources, regex, occurrence }));
    }
    const note = this.#notes.get(regex);
    if (!note) return;
    keepLine(note, 'tried', text);
    if (matched) keepLine(note, 'hits', text);
  }

  /** Whether the lines from here on may go unwatched. */
  release(): boolean {
    if (this.#tries < TRIES_WATCHED) return false;
    for (const note of this.#notes.values()) if (note) note.partial = true;
    return true;
  }
}
