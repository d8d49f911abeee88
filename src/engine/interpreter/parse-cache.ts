import type { Traits } from '../dialect/dialect.ts';
import { Parser } from '../syntax/parser.ts';
import type { List } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { Memo } from '../text/memo.ts';
import type { Shell } from './shell.ts';

export type Commands = Pick<Parser, 'next' | 'offset' | 'line' | 'atEnd'>;

/** The tree of a one-line text, by everything else that can change how it is parsed. Null for other texts. */
const trees = new Memo<Map<number, { tree: List; has: Traits }> | null>((text) =>
  /\n|<<|\$'/.test(text) ? null : new Map(),
);

class OneLine implements Commands {
  offset = 0;
  readonly atEnd = true;

  constructor(
    private tree: List | undefined,
    readonly line: number,
  ) {}

  next(): List | undefined {
    const { tree } = this;
    this.tree = undefined;
    return tree;
  }
}

/** Gives a text's commands in turn. `eval`, backquotes and traps run the same line over and over, so that is kept. */
export function commandsOf(shell: Shell, text: Bytes, start: number, line: number, file: boolean): Commands {
  const { options } = shell;
  const parse = (): Parser => new Parser(text, Object.assign({ line, file }, shell.parserOptions), start);
  const aliased = options.expand_aliases && shell.aliases.size > 0;
  const known = file || aliased || options.verbose || shell.interactive ? null : trees.get(text);
  if (!known) return parse();
  const { has } = shell;
  const key = (start * 2 ** 22 + line) * 2 + Number(options.extglob);
  const kept = known.get(key);
  let tree = kept?.has === has ? kept.tree : undefined;
  if (!tree) {
    try {
      tree = parse().next();
    } catch {
      // The caller meets the same error, and reports it.
      return parse();
    }
    if (tree) known.set(key, { tree, has });
  }
  return new OneLine(tree, line);
}
