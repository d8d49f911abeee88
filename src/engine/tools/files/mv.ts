import { SystemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import { quoteName } from '../support/quote-name.ts';
import { defineTool } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import { OVERWRITE_OPTIONS, Overwriter } from './shared/overwrite.ts';
import { stripSlashes } from './shared/paths.ts';
import { parseTargets } from './shared/targets.ts';

export const mv = defineTool({
  usage: '[OPTION]... SOURCE... DEST',
  summary: 'Rename SOURCE to DEST, or move each SOURCE into the directory DEST.',
  options: { ...OVERWRITE_OPTIONS, force: ['-f --force', 'never ask'] },
  unsupported: '-Z --context',
  run(tool): Task<void> {
    const { options } = tool;
    const { files } = tool.process;
    const targets = parseTargets(tool);
    const overwriter = new Overwriter(tool, options.last('force', 'interactive', 'noClobber'), true, true);
    return forEach(tool, targets.sources, function* (operand) {
      const source = options.has('strip') ? stripSlashes(operand) : operand;
      const destination = targets.destinationOf(source);
      const [from, to] = [quoteName(source), quoteName(destination)];
      const inode = attempt(() => files.stat(source, false));
      if (inode instanceof SystemError) return tool.fail(`cannot stat ${from}: ${inode.message}`);
      const old = attempt(() => files.stat(destination, false));
      if (old instanceof SystemError && old.code !== 'ENOENT') return tool.fail(`cannot stat ${to}: ${old.message}`);
      const note =
        old instanceof SystemError
          ? ''
          : yield* overwriter.clear({ path: source, inode }, { path: destination, inode: old });
      if (note === undefined) return;
      const error = attempt(() => files.rename(source, destination));
      if (!error) {
        overwriter.created.add(destination);
        if (options.has('verbose')) tool.out.write(`renamed ${from} -> ${to}${note}\n`);
      } else if (error.code === 'EINVAL') tool.fail(`cannot move ${from} to a subdirectory of itself, ${to}`);
      else tool.fail(`cannot move ${from} to ${to}: ${error.message}`);
    });
  },
});
