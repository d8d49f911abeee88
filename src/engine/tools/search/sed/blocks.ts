import { endOfLines, LineReplacer } from '../../../pattern/lines.ts';
import type { Bytes } from '../../../text/bytes.ts';
import type { Command, Script } from './script.ts';

function replacerFor({ first, negated, text, substitution }: Command, isLast: boolean): LineReplacer | undefined {
  if (first || negated || text !== '' || !substitution) return undefined;
  const { regex, replacement, convertsCase, occurrence, actions, global } = substitution;
  if (!regex || convertsCase || occurrence > 1 || actions.length > 0) return undefined;
  // To the commands after it, a newline in the pattern space does not end a line.
  if (!isLast && replacement.some((part) => typeof part === 'string' && part.includes('\n'))) return undefined;
  return new LineReplacer(regex.pattern, replacement as (Bytes | number)[], global);
}

/** Runs a script of nothing but plain `s` commands, the commonest kind, on many lines at once. */
export class BlockEditor {
  readonly #replacers: LineReplacer[];

  constructor({ commands }: Script) {
    const replacers = commands.map((command, index) => replacerFor(command, index === commands.length - 1));
    this.#replacers = replacers.every((replacer) => replacer !== undefined) ? replacers : [];
  }

  get able(): boolean {
    return this.#replacers.length > 0;
  }

  /** Edits the first lines of `text`, if it can. */
  edit(text: Bytes): { size: number; result: Bytes } | undefined {
    // Half, since a block may grow on its way from one command to the next.
    const reach = this.#replacers.reduce((least, replacer) => Math.min(least, replacer.reach), Infinity) >> 1;
    const size = reach > 0 ? endOfLines(text, 0, reach) : 0;
    let result = size > 0 ? text.slice(0, size) : undefined;
    for (const replacer of this.#replacers) result &&= replacer.replace(result);
    return result === undefined ? undefined : { size, result };
  }
}
