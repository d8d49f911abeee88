import type { Traits } from '../dialect/dialect.ts';
import { Parser } from '../syntax/parser.ts';
import type { List } from '../syntax/tree.ts';
import type { Bytes } from '../text/bytes.ts';
import { Memo } from '../text/memo.ts';
import { compile } from './compile.ts';
import type { Run } from './control.ts';
import type { Shell } from './shell.ts';

export interface Commands extends Pick<Parser, 'next' | 'offset' | 'line' | 'atEnd'> {
  /** The one command, compiled, if it has run before. */
  readonly run?: Run;
}

interface Kept {
  tree: List;
  run: Run;
  has: Traits;
}

/** The commands of a one-line text, by everything else that can change how it is parsed. Most texts come only once. */
const texts = new Memo<{ seen: boolean; kept: Map<number, Kept> | undefined }>(() => ({
  seen: false,
  kept: undefined,
}));

class OneLine implements Commands {
  offset = 0;
  readonly atEnd = true;

  constructor(
    private tree: List | undefined,
    readonly run: Run,
    readonly line: number,
  ) {}

  next(): List | undefined {
    const { tree } = this;
    this.tree = undefined;
    return tree;
  }
}

function parse({ parserOptions }: Shell, text: Bytes, start: number, line: number, file: boolean): Parser {
  const { alias, extglob, has, utf8, comments, warn } = parserOptions;
  return new Parser(text, { line, file, alias, extglob, has, utf8, comments, warn }, start);
}

/** Gives a text's commands in turn. `eval`, backquotes and traps run the same line over and over, so that is kept. */
export function commandsOf(shell: Shell, text: Bytes, start: number, line: number, file: boolean): Commands {
  const { options, has } = shell;
  const aliased = options.expand_aliases && shell.aliases.size > 0;
  const known = file || aliased || options.verbose || shell.interactive ? undefined : texts.get(text);
  if (known && !known.seen) known.seen = !/\n|<<|\$'/.test(text);
  else if (known) {
    const key = (start * 2 ** 22 + line) * 2 + Number(options.extglob);
    let kept = known.kept?.get(key);
    if (kept?.has !== has) kept = keep(parse(shell, text, start, line, file), has);
    if (kept) {
      (known.kept ??= new Map()).set(key, kept);
      return new OneLine(kept.tree, kept.run, line);
    }
  }
  return parse(shell, text, start, line, file);
}

function keep(parser: Parser, has: Traits): Kept | undefined {
  try {
    const tree = parser.next();
    return tree && { tree, run: compile(tree), has };
  } catch {
    // The caller meets the same error, and reports it.
    return undefined;
  }
}
