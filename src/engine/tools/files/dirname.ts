import { expectOperands } from '../support/operands.ts';
import { defineTool } from '../support/tool.ts';
import { dirName } from './shared/paths.ts';

export const dirname = defineTool({
  usage: '[OPTION] PATH...',
  summary: 'Print each path without its last name, or . if it has only one.',
  options: { zero: ['-z --zero', 'end each line with NUL'] },
  run(tool): void {
    for (const path of expectOperands(tool, 1))
      tool.out.write(dirName(path) + (tool.options.has('zero') ? '\0' : '\n'));
  },
});
