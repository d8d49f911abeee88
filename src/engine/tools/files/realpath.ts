import { SystemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteIfNeeded } from '../support/quote-name.ts';
import { defineTool, ToolError } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import { canonicalize, joinPath, relativePath } from './shared/paths.ts';

export const realpath = defineTool({
  usage: '[OPTION]... FILE...',
  summary: 'Print the absolute path, with symbolic links resolved. The last name may be missing.',
  options: {
    none: ['-e --canonicalize-existing', 'the file must exist'],
    any: ['-m --canonicalize-missing', 'nothing need exist'],
    logical: ['-L --logical', 'apply .. before resolving links'],
    physical: ['-P --physical', 'resolve links as they come, which is the default'],
    strip: ['-s --strip --no-symlinks', 'leave links unresolved'],
    from: ['--relative-to=DIR', 'print the way from DIR'],
    base: ['--relative-base=DIR', 'print a relative path only for what is inside DIR'],
    quiet: ['-q --quiet', 'fail without a message'],
    zero: ['-z --zero', 'end each line with NUL'],
  },
  run(tool): Task<void> {
    const { options } = tool;
    const { files } = tool.process;
    const operands = expectOperands(tool, 1);
    const missing = options.last('none', 'any') ?? 'last';
    const links = options.last('logical', 'physical', 'strip') ?? 'physical';
    const resolve = (path: Bytes): Bytes | SystemError =>
      attempt(() => {
        const first = canonicalize(files, path, missing, links === 'physical');
        return links === 'logical' ? canonicalize(files, first, missing) : first;
      });
    const [base, from = base] = [options.value('base'), options.value('from')].map((path) => {
      if (path === undefined) return undefined;
      const result = resolve(path);
      if (result instanceof SystemError) throw new ToolError(`${quoteIfNeeded(path)}: ${result.message}`);
      return result;
    });
    const inBase = (path: Bytes): boolean => `${path}/`.startsWith(joinPath(base ?? '/', ''));
    return forEach(tool, operands, (path) => {
      const result = resolve(path);
      if (!(result instanceof SystemError)) {
        const shown = from && inBase(from) && inBase(result) ? relativePath(from, result) : result;
        tool.out.write(shown + (options.has('zero') ? '\0' : '\n'));
      } else if (options.has('quiet')) tool.status = 1;
      else tool.fail(`${quoteIfNeeded(path)}: ${result.message}`);
    });
  },
});
