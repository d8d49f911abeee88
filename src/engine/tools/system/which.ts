import { testFile } from '../../kernel/file-tests.ts';
import { defineTool } from '../support/tool.ts';

export const which = defineTool({
  usage: '[-a] NAME...',
  summary: 'Print where along PATH each command is. It knows nothing of builtins, functions or aliases: use type.',
  options: { all: ['-a', 'print every match'] },
  stopAtOperand: true,
  failureStatus: 2,
  run(tool): void {
    const { process, operands } = tool;
    const directories = (process.env.get('PATH') ?? '/usr/local/bin:/usr/bin:/bin').split(':');
    if (operands.length === 0) tool.status = 1;
    for (const name of operands) {
      const paths = name.includes('/') ? [name] : directories.map((directory) => `${directory || '.'}/${name}`);
      const found = paths.filter((path) => testFile(process, 'f', path) && testFile(process, 'x', path));
      if (found.length === 0) tool.status = 1;
      for (const path of tool.options.has('all') ? found : found.slice(0, 1)) tool.out.write(`${path}\n`);
    }
  },
});
