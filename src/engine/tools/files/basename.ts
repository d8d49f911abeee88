import { expectOperands } from '../support/operands.ts';
import { defineTool } from '../support/tool.ts';
import { baseName } from './shared/paths.ts';

export const basename = defineTool({
  usage: 'PATH [SUFFIX], or OPTION... PATH...',
  summary: 'Print the last name of a path, without SUFFIX.',
  options: {
    multiple: ['-a --multiple', 'take every operand as a path'],
    suffix: ['-s --suffix=SUFFIX', 'remove SUFFIX; implies -a'],
    zero: ['-z --zero', 'end each line with NUL'],
  },
  stopAtOperand: true,
  run(tool): void {
    const { options } = tool;
    const multiple = options.last('multiple', 'suffix');
    const operands = expectOperands(tool, 1, multiple ? undefined : 2);
    const suffix = multiple ? options.value('suffix') : operands[1];
    for (const path of multiple ? operands : operands.slice(0, 1)) {
      const name = baseName(path);
      const stem = suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
      tool.out.write(stem + (options.has('zero') ? '\0' : '\n'));
    }
  },
});
