import { systemError } from '../../kernel/errors.ts';
import { defineTool, ToolError } from '../support/tool.ts';

const BLOCK_SIZE = 8192;

export const yes = defineTool({
  usage: '[TEXT]...',
  summary: 'Print a line of TEXT, or y, again and again.',
  options: {},
  *run({ operands, process }) {
    const line = `${operands.length > 0 ? operands.join(' ') : 'y'}\n`;
    const block = line.repeat(Math.ceil(BLOCK_SIZE / line.length));
    try {
      for (;;) yield* process.write(1, block);
    } catch (error) {
      throw new ToolError(`standard output: ${systemError(error).message}`);
    }
  },
});
