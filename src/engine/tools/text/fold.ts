import { checkLimit } from '../../limits.ts';
import type { Bytes } from '../../text/bytes.ts';
import { checkNumber, parseCount } from '../support/counts.ts';
import { eachInput } from '../support/inputs.ts';
import { defineTool } from '../support/tool.ts';
import { eachBlock } from './streams.ts';

/** The column after a byte. GNU's `fold` does not know multibyte characters. */
function columnAfter(column: number, byte: string | undefined): number {
  if (byte === '\t') return column + 8 - (column % 8);
  return byte === '\r' ? 0 : byte === '\b' ? Math.max(0, column - 1) : column + 1;
}

export const fold = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'Break lines that are wider than 80 columns.',
  options: {
    bytes: ['-b --bytes', 'count a tab, backspace or carriage return as one column'],
    spaces: ['-s --spaces', 'break after the last blank that fits'],
    width: ['-w --width=N -NUM', 'break at N columns'],
  },
  *run(tool) {
    const { options, out } = tool;
    const written = options.value('width') ?? '80';
    const width = checkNumber(tool, 'invalid number of columns', written, parseCount(written), 1);
    const advance = options.has('bytes') ? (column: number): number => column + 1 : columnAfter;
    const atBlanks = options.has('spaces');
    yield* eachInput(tool, tool.operands, function* (descriptor) {
      let unfinished: Bytes = '';
      let column = 0;
      yield* eachBlock(tool, descriptor, (block) => {
        let text = block;
        let start = 0;
        for (let at = 0; at < text.length; at++) {
          if (text[at] === '\n') {
            out.write(unfinished + text.slice(start, at + 1));
            unfinished = '';
            start = at + 1;
            column = 0;
            continue;
          }
          column = advance(column, text[at]);
          if (column <= width || (at === start && unfinished === '')) continue;
          at += unfinished.length;
          text = unfinished + text;
          unfinished = '';
          const line = text.slice(start, at);
          const end = (atBlanks && Math.max(line.lastIndexOf(' '), line.lastIndexOf('\t')) + 1) || line.length;
          out.write(`${line.slice(0, end)}\n`);
          start += end;
          at = start - 1;
          column = 0;
        }
        unfinished += text.slice(start);
        checkLimit('string size', unfinished.length);
      });
      out.write(unfinished);
    });
  },
});
