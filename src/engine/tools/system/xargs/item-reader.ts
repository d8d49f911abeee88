import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { LineReader } from '../../support/line-reader.ts';
import { type Tool, ToolError } from '../../support/tool.ts';

export interface Splitting {
  /** Items end at this, and nothing else is special. Absent: blanks separate them, and quotes and backslashes work. */
  delimiter: Bytes | undefined;
  /** Only newlines separate, as for `-I`. */
  wholeLines: boolean;
}

export interface Line {
  items: Bytes[];
  /** A line that ends in a blank goes on in the next, for `-L`. */
  complete: boolean;
  /** What is wrong after the items. */
  error?: ToolError;
}

const PART = /[ \t]+|[^ \t'"\\]+|\\.?|'[^']*'|"[^"]*"|['"]/gs;

/** Reads the arguments for `xargs`, a line at a time. */
export class ItemReader {
  readonly #lines: LineReader;
  #warned = false;

  constructor(
    private readonly tool: Tool,
    descriptor: number,
    private readonly splitting: Splitting,
  ) {
    this.#lines = new LineReader(tool.process, descriptor, undefined, splitting.delimiter);
  }

  /** An argument cannot hold a NUL: it ends there. */
  #cut(item: Bytes): Bytes {
    const end = item.indexOf('\0');
    if (end < 0) return item;
    if (!this.#warned && this.splitting.delimiter === undefined) {
      this.tool.warn(
        'WARNING: a NUL character occurred in the input.  It cannot be passed through in the argument list.  Did you mean to use the --null option?',
      );
    }
    this.#warned = true;
    return item.slice(0, end);
  }

  *next(): Task<Line | undefined> {
    let text = this.#lines.take() ?? (yield* this.#lines.next());
    if (text === undefined) return undefined;
    if (this.splitting.delimiter !== undefined) return { items: [this.#cut(text)], complete: true };
    const items: Bytes[] = [];
    let item: Bytes | undefined;
    let blank = false;
    while (text !== undefined) {
      let continued = false;
      for (const part of text.match(PART) ?? []) {
        const first = part[0];
        blank = first === ' ' || first === '\t';
        if (part === '"' || part === "'") {
          const kind = part === '"' ? 'double' : 'single';
          const message = `unmatched ${kind} quote; by default quotes are special to xargs unless you use the -0 option`;
          return { items, complete: false, error: new ToolError(message) };
        }
        if (blank && !(this.splitting.wholeLines && item !== undefined)) {
          if (item !== undefined) items.push(this.#cut(item));
          item = undefined;
        } else if (first === '\\') {
          continued = part.length === 1 && this.#lines.terminated;
          item = (item ?? '') + (continued ? '\n' : part.slice(1));
        } else if (first === '"' || first === "'") item = (item ?? '') + part.slice(1, -1);
        else item = item === undefined ? part.replace(/^[\v-\r]+/, '') || undefined : item + part;
      }
      text = continued ? yield* this.#lines.next() : undefined;
    }
    if (item !== undefined) items.push(this.#cut(item));
    return { items, complete: items.length > 0 && !blank };
  }
}
