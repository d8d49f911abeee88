import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { eachInput } from '../support/inputs.ts';
import { quote } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { eachBlock } from './streams.ts';

/** Gives a function from a column to the next tab stop. A last `/N` means multiples of N, and `+N` steps of N. */
function parseStops(tool: Tool, list: Bytes): (column: number) => number {
  const stops: number[] = [];
  let repeat: { mark: string; size: number } | undefined;
  for (const match of list.matchAll(/(?=[^, \t])([/+]?)(\d*)([^, \t]?)/g)) {
    const [item, mark, digits, stray] = match;
    const rest = quote(tool, list.slice(match.index + item.length - 1));
    if (stray === '/' || stray === '+') throw new ToolError(`'${stray}' specifier not at start of number: ${rest}`);
    if (stray) throw new ToolError(`tab size contains invalid character(s): ${rest}`);
    if (repeat) throw new ToolError(`'${repeat.mark}' specifier only allowed with the last value`);
    const size = Number(digits);
    checkLimit('string size', size);
    if (mark) repeat = { mark, size };
    else if (size === 0) throw new ToolError('tab size cannot be 0');
    else if (size <= (stops.at(-1) ?? 0)) throw new ToolError('tab sizes must be ascending');
    else stops.push(size);
  }
  const size = repeat?.size || (stops.length > 1 ? 1 : (stops[0] ?? 8));
  const origin = repeat?.mark === '+' ? (stops.at(-1) ?? 0) : 0;
  return (column) => stops.find((stop) => stop > column) ?? column + size - ((column - origin) % size);
}

export const expand = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Replace tabs with spaces up to the next tab stop.',
  options: {
    initial: ['-i --initial', 'replace only the tabs that indent a line'],
    tabs: ['-t --tabs=LIST -NUM', 'put stops this far apart, or at these columns; the last may be /N or +N'],
  },
  *run(tool) {
    const nextStop = parseStops(tool, tool.options.values('tabs').join(','));
    const initialOnly = tool.options.has('initial');
    let column = 0;
    let converts = true;
    const convert = (block: Bytes): void => {
      for (const [piece] of block.matchAll(/[\t\n\b]|[^\t\n\b]+/g)) {
        const from = column;
        if (piece === '\t') column = nextStop(column);
        else column = piece === '\n' ? 0 : piece === '\b' ? Math.max(0, column - 1) : column + piece.length;
        tool.out.write(piece === '\t' && converts ? ' '.repeat(column - from) : piece);
        if (initialOnly && /[^ \t]/.test(piece)) converts = piece === '\n';
      }
    };
    yield* eachInput(tool, tool.operands, (descriptor) => eachBlock(tool, descriptor, convert));
  },
});
