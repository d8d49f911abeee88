import type { Inode } from '../../../kernel/inode.ts';
import type { Eventually, Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { quoteValue } from '../../support/quote-name.ts';
import { type Tool, ToolError } from '../../support/tool.ts';

/** A file that the search has come to. */
export interface Visit {
  path: Bytes;
  name: Bytes;
  inode: Inode;
  depth: number;
  /** The starting point that it is under. */
  start: Bytes;
  pruned: boolean;
}

export type Predicate = (visit: Visit) => Eventually<boolean>;

/** Reads a primary's arguments and gives its meaning. `name` is the primary as written. */
export type Primary = (search: Search, name: Bytes) => Predicate;

/** One run of `find`: the words still to parse, and what its primaries have set. */
export class Search {
  at = 0;
  /** Which symbolic links to follow: none, those that are starting points, or all. */
  links: '-P' | '-H' | '-L' = '-P';
  minDepth = 0;
  maxDepth = Number.POSITIVE_INFINITY;
  depthFirst = false;
  regexType = 'emacs';
  /** Without an action, what matches is printed. */
  hasAction = false;
  prunes = false;
  deletes = false;
  quit = false;
  /** What ages are measured from. */
  now: number;
  /** Work that is left when the search ends, such as the last batch of `-exec ... +`. */
  readonly finishers: (() => Task<unknown>)[] = [];

  constructor(
    readonly tool: Tool,
    readonly words: readonly Bytes[],
  ) {
    this.now = tool.process.kernel.now();
  }

  argument(primary: Bytes): Bytes {
    const word = this.words[this.at++];
    if (word === undefined)
      throw new ToolError(
        `missing argument to \`${primary}'`,
        undefined,
        /^-(exec|ok)/.test(primary) ? { kind: 'find-expression', why: 'unended' } : undefined,
      );
    return word;
  }

  quote(text: Bytes): Bytes {
    return quoteValue(text, this.tool.process.utf8);
  }
}
