import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { Tool } from '../../support/tool.ts';
import type { Change, Pair, Span } from './changes.ts';
import { expandTabs, type Settings } from './settings.ts';

export type Side = 0 | 1;

/** The colours of deleted and inserted lines, of the files' names, and of line numbers. */
export const COLORS = { 0: 31, 1: 32, names: 1, numbers: 36 } as const;

export const isEmpty = ({ start, end }: Span): boolean => start === end;

/** The differences between two files, and the means to print them that all styles share. Lines keep their newlines. */
export class Report {
  readonly #gap: Bytes;

  constructor(
    readonly tool: Tool,
    readonly settings: Settings,
    readonly lines: Pair<Bytes[]>,
    readonly changes: Change[],
  ) {
    this.#gap = tool.options.has('initialTab') ? '\t' : settings.style === 'unified' ? '' : ' ';
  }

  /** Whether the options leave a change in. */
  matters(change: Change): boolean {
    return change.some(({ start, end }, side) => !this.lines[side]?.slice(start, end).every(this.settings.isTrivial));
  }

  paint(text: Bytes, color: keyof typeof COLORS | undefined): Bytes {
    return this.settings.color && color !== undefined ? `\x1b[${COLORS[color]}m${text}\x1b[0m` : text;
  }

  /** Prints lines after a mark such as `<`. The styles that are scripts have none. */
  *print(side: Side, { start, end }: Span, mark?: Bytes, colored = mark !== ' '): Task<void> {
    const { options, out } = this.tool;
    const [expands, trimsBlank] = [options.has('expandTabs'), options.has('suppressBlank')];
    const prefix =
      mark === undefined ? '' : mark === ' ' && this.settings.style === 'unified' ? this.#gap || ' ' : mark + this.#gap;
    for (let at = start; at < end; at++) {
      const line = this.lines[side][at] as Bytes;
      const complete = line.endsWith('\n');
      const text = complete ? line.slice(0, -1) : line;
      const shown =
        trimsBlank && text === '' ? prefix.trim() : prefix + (expands ? expandTabs(text, this.settings.tabSize) : text);
      out.write(this.paint(shown, colored && mark ? side : undefined));
      out.write(complete ? '\n' : mark === undefined ? '' : '\n\\ No newline at end of file\n');
      if (out.full) yield* out.flush();
    }
  }
}
