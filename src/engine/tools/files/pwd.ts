import { SystemError } from '../../kernel/errors.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError } from '../support/tool.ts';
import { attempt } from './shared/calls.ts';

export const pwd = defineTool({
  usage: '[OPTION]...',
  summary: 'Print the working directory.',
  options: {
    logical: ['-L --logical', 'use $PWD, which may have symbolic links'],
    physical: ['-P --physical', 'resolve symbolic links, which is the default'],
  },
  run(tool): void {
    const { env, files } = tool.process;
    if (tool.operands.length > 0) tool.warn('ignoring non-option arguments');
    const logical = tool.options.last('logical', 'physical') === 'logical' ? (env.get('PWD') ?? '') : '';
    const usable = logical.startsWith('/') && !/\/\.\.?(\/|$)/.test(logical) && files.find(logical) === files.directory;
    const path = usable ? logical : attempt(() => files.workingDirectory());
    if (path instanceof SystemError) {
      throw new ToolError(
        `couldn't find directory entry in ${quoteValue('..', tool.process.utf8)} with matching i-node`,
      );
    }
    tool.out.write(`${path}\n`);
  },
});
