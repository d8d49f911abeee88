import type { SystemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { checkNumber, parseSize } from '../support/counts.ts';
import { quoteName } from '../support/quote-name.ts';
import type { Tool } from '../support/tool.ts';
import { eachBlock, lineEnd, ZERO_TERMINATED } from './streams.ts';

/** The options that `head` and `tail` share, besides `bytes` and `lines`. */
export const EXCERPT_OPTIONS = {
  quiet: ['-q --quiet --silent', 'never print the names of the files'],
  verbose: ['-v --verbose', 'always print the names of the files'],
  zero: ZERO_TERMINATED,
} as const;

/** A number of lines, or of bytes where there is no delimiter. */
export interface Amount {
  count: number;
  delimiter: Bytes | undefined;
}

export function amountOf(tool: Tool): Amount {
  const unit = tool.options.last('bytes', 'lines') ?? 'lines';
  const written = tool.options.value(unit) ?? '10';
  const countOf = (name: string, value: Bytes): number => {
    const text = value.replace(/^-/, '');
    return checkNumber(tool, `invalid number of ${name}`, text, parseSize(text));
  };
  for (const { name, value = '' } of tool.options.given) if (name === 'bytes' || name === 'lines') countOf(name, value);
  const count = countOf(unit, written);
  return { count, delimiter: unit === 'lines' ? lineEnd(tool) : undefined };
}

function shownName(name: Bytes): Bytes {
  return name === '-' ? 'standard input' : name;
}

/** Gives a function that writes `==> name <==`, if the options and the number of files call for it. */
export function headerWriter(tool: Tool): (name: Bytes) => void {
  const choice = tool.options.last('quiet', 'verbose');
  const wanted = choice ? choice === 'verbose' : tool.operands.length > 1;
  let gap = '';
  return (name) => {
    if (wanted) tool.out.write(`${gap}==> ${shownName(name)} <==\n`);
    gap = '\n';
  };
}

export function reportUnreadable(tool: Tool, name: Bytes, error: SystemError, opened: boolean): void {
  const file = quoteName(shownName(name));
  tool.fail(`${opened ? `error reading ${file}` : `cannot open ${file} for reading`}: ${error.message}`);
}

/** Takes the block's first lines or bytes off the amount, and gives the offset at which they end. */
export function takeFirst(block: Bytes, amount: Amount): number {
  if (amount.delimiter === undefined) {
    const size = Math.min(block.length, amount.count);
    amount.count -= size;
    return size;
  }
  let end = 0;
  for (; amount.count > 0; amount.count--) {
    end = block.indexOf(amount.delimiter, end) + 1;
    if (end === 0) return block.length;
  }
  return end;
}

function startOfLast(text: Bytes, { count, delimiter }: Amount): number {
  if (delimiter === undefined) return Math.max(0, text.length - count);
  let start = text.length;
  for (let left = count; left > 0 && start > 0; left--) {
    start = start < 2 ? 0 : text.lastIndexOf(delimiter, start - 2) + 1;
  }
  return start;
}

/** Reads to the end and gives the last lines or bytes. What comes before them goes to `earlier`. */
export function* splitOffLast(
  tool: Tool,
  descriptor: number,
  amount: Amount,
  earlier?: (text: Bytes) => void,
): Task<Bytes> {
  let kept = '';
  let keptBefore = 0;
  const trim = (): void => {
    const start = startOfLast(kept, amount);
    earlier?.(kept.slice(0, start));
    kept = kept.slice(start);
    keptBefore = kept.length;
    checkLimit('string size', keptBefore);
  };
  yield* eachBlock(tool, descriptor, (block) => {
    kept += block;
    // Waiting until the text has doubled keeps the cost linear when the amount is large.
    if (kept.length > 2 * keptBefore) trim();
  });
  trim();
  return kept;
}
