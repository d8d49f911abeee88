import { SystemError } from '../../kernel/errors.ts';
import { parseMode } from '../../kernel/mode.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteName, quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import { ancestors } from './shared/paths.ts';

export const mkdir = defineTool({
  usage: '[OPTION]... DIRECTORY...',
  summary: 'Make directories.',
  options: {
    mode: ['-m --mode=MODE', 'give them this mode, written as for chmod'],
    parents: ['-p --parents', 'make missing parents too, and accept directories that exist'],
    verbose: ['-v --verbose', 'name each new directory'],
  },
  unsupported: '-Z --context[=CONTEXT]',
  run(tool): Task<void> {
    const { options, process } = tool;
    const { files } = process;
    const operands = expectOperands(tool, 1);
    const text = options.value('mode');
    const mode = text === undefined ? undefined : parseMode(text)?.(0o777, true, files.umask);
    if (text !== undefined && mode === undefined) throw new ToolError(`invalid mode ${quoteValue(text, process.utf8)}`);
    const parents = options.has('parents');

    const make = (path: Bytes, last: boolean): boolean => {
      const existing = parents ? files.find(path) : undefined;
      if (existing?.kind === 'directory') return true;
      const error = existing && !last ? new SystemError('ENOTDIR') : attempt(() => files.makeDirectory(path));
      if (error) {
        tool.fail(`cannot create directory ${quoteValue(path, process.utf8)}: ${error.message}`);
        return false;
      }
      // Whatever the umask, a parent must take its child.
      const wanted = last ? mode : files.umask & 0o300 ? (0o777 & ~files.umask) | 0o300 : undefined;
      if (wanted !== undefined) files.changeMode(path, wanted);
      if (options.has('verbose')) tool.out.write(`${tool.name}: created directory ${quoteName(path)}\n`);
      return true;
    };
    return forEach(tool, operands, (path) => {
      if (!parents || ancestors(path).every((parent) => make(parent, false))) make(path, true);
    });
  },
});
