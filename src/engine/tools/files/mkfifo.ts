import { parseMode } from '../../kernel/mode.ts';
import type { Task } from '../../kernel/task.ts';
import { expectOperands } from '../support/operands.ts';
import { defineTool, ToolError } from '../support/tool.ts';
import { forEach, succeeds } from './shared/calls.ts';

export const mkfifo = defineTool({
  usage: '[OPTION]... NAME...',
  summary: 'Make named pipes.',
  options: { mode: ['-m --mode=MODE', 'give them this mode, written as for chmod'] },
  unsupported: '-Z --context[=CONTEXT]',
  run(tool): Task<void> {
    const { files } = tool.process;
    const operands = expectOperands(tool, 1);
    const text = tool.options.value('mode');
    const mode = text === undefined ? 0o666 : parseMode(text)?.(0o666, false, files.umask);
    if (mode === undefined) throw new ToolError('invalid mode');
    if (mode > 0o777) throw new ToolError('mode must specify only file permission bits');
    if (text !== undefined) files.umask = 0;
    return forEach(tool, operands, (path) => {
      succeeds(tool, 'cannot create fifo', path, () => files.makeFifo(path, mode));
    });
  },
});
