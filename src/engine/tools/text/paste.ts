import { systemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { decodeEscapes } from '../../text/escapes.ts';
import { eachInput } from '../support/inputs.ts';
import { LineReader } from '../support/line-reader.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { eachLine, lineEnd, openInput, ZERO_TERMINATED } from './streams.ts';

/** Each byte of the list is one delimiter, and `\0` is none at all. */
function parseDelimiters(list: Bytes): Bytes[] {
  return (list.match(/\\?./gs) ?? ['']).map((token) => {
    if (token === '\\') throw new ToolError(`delimiter list ends with an unescaped backslash: ${list}`);
    if (token === '\\0') return '';
    return /\\[bfnrtv]/.test(token) ? decodeEscapes(token, 'printf', false).text : token.slice(-1);
  });
}

function* sideBySide(tool: Tool, names: Bytes[], delimiters: Bytes[], end: Bytes): Task<void> {
  const { out, process } = tool;
  const input = new LineReader(process, 0, out, end);
  const readers: (LineReader | undefined)[] = [];
  for (const name of names) {
    readers.push(name === '-' ? input : new LineReader(process, yield* openInput(tool, name), out, end));
  }
  for (let open = readers.length; open > 0; ) {
    let row = '';
    for (let column = 0; column < readers.length; column++) {
      const reader = readers[column];
      if (column > 0) row += delimiters[(column - 1) % delimiters.length];
      if (!reader) continue;
      let line: Bytes | undefined;
      try {
        line = reader.take() ?? (yield* reader.next());
      } catch (error) {
        if (out.failed) throw error;
        tool.fail(`${quoteIfNeeded(names[column] as Bytes)}: ${systemError(error).message}`);
      }
      if (line === undefined) {
        readers[column] = undefined;
        open--;
      } else row += line;
    }
    if (open > 0) out.write(row + end);
    if (out.full) yield* out.flush();
  }
}

export const paste = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Join the first lines of the FILEs with tabs, then the second lines, and so on.',
  options: {
    delimiters: ['-d --delimiters=LIST', 'join with the bytes of LIST in turn'],
    serial: ['-s --serial', 'join all the lines of each FILE instead'],
    zero: ZERO_TERMINATED,
  },
  *run(tool) {
    const delimiters = parseDelimiters(tool.options.value('delimiters') ?? '\t');
    const names = tool.operands.length > 0 ? tool.operands : ['-'];
    const end = lineEnd(tool);
    if (!tool.options.has('serial')) return yield* sideBySide(tool, names, delimiters, end);
    yield* eachInput(tool, names, function* (descriptor) {
      let joins = -1;
      yield* eachLine(tool, descriptor, end, (line) => {
        tool.out.write(joins < 0 ? line : delimiters[joins % delimiters.length] + line);
        joins++;
      });
      tool.out.write(end);
    });
  },
});
