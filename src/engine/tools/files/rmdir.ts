import type { Task } from '../../kernel/task.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteName } from '../support/quote-name.ts';
import { defineTool } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import { ancestors, stripSlashes } from './shared/paths.ts';

export const rmdir = defineTool({
  usage: '[OPTION]... DIRECTORY...',
  summary: 'Remove empty directories.',
  options: {
    parents: ['-p --parents', 'also remove the directories that each path names on its way'],
    lenient: ['--ignore-fail-on-non-empty', 'pass over directories that are not empty'],
    verbose: ['-v --verbose', 'name each directory'],
  },
  run(tool): Task<void> {
    const { options } = tool;
    const { files } = tool.process;
    return forEach(tool, expectOperands(tool, 1), (operand) => {
      for (const path of [operand, ...(options.has('parents') ? ancestors(operand).reverse() : [])]) {
        if (options.has('verbose')) tool.out.write(`${tool.name}: removing directory, ${quoteName(path)}\n`);
        const error = attempt(() => files.removeDirectory(path));
        if (!error) continue;
        if (error.code === 'ENOTEMPTY' && options.has('lenient')) return;
        const link = path.endsWith('/') && files.find(stripSlashes(path), false)?.kind === 'symlink';
        const reason = link ? 'Symbolic link not followed' : error.message;
        return tool.fail(`failed to remove ${path === operand ? '' : 'directory '}${quoteName(path)}: ${reason}`);
      }
    });
  },
});
