import { SystemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import { canonicalize } from './shared/paths.ts';

export const readlink = defineTool({
  usage: '[OPTION]... FILE...',
  summary: 'Print what a symbolic link points to, or the absolute path with every link resolved.',
  options: {
    last: ['-f --canonicalize', 'resolve every link; the last name may be missing'],
    none: ['-e --canonicalize-existing', 'resolve every link; the file must exist'],
    any: ['-m --canonicalize-missing', 'resolve every link; nothing need exist'],
    noNewline: ['-n --no-newline', 'leave out the newline'],
    quiet: ['-q -s --quiet --silent', 'fail without a message, which is the default'],
    verbose: ['-v --verbose', 'say why it fails'],
    zero: ['-z --zero', 'end each line with NUL'],
  },
  run(tool): Task<void> {
    const { options } = tool;
    const { files } = tool.process;
    const operands = expectOperands(tool, 1);
    let end = options.has('zero') ? '\0' : '\n';
    if (options.has('noNewline') && operands.length > 1) tool.warn('ignoring --no-newline with multiple arguments');
    else if (options.has('noNewline')) end = '';
    const missing = options.last('last', 'none', 'any');
    const resolve = (path: Bytes): Bytes | SystemError => {
      if (missing) return canonicalize(files, path, missing);
      const inode = files.stat(path, false);
      return inode.kind === 'symlink' ? inode.target : new SystemError('EINVAL');
    };
    return forEach(tool, operands, (path) => {
      const result = attempt(() => resolve(path));
      if (!(result instanceof SystemError)) tool.out.write(result + end);
      else if (options.last('quiet', 'verbose') === 'verbose') tool.fail(`${quoteIfNeeded(path)}: ${result.message}`);
      else tool.status = 1;
    });
  },
});
