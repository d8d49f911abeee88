import { defineTool } from '../support/tool.ts';

export const printenv = defineTool({
  usage: '[OPTION]... [NAME]...',
  summary: 'Print the values of environment variables, or the whole environment.',
  options: { null: ['-0 --null', 'end each line with NUL'] },
  stopAtOperand: true,
  failureStatus: 2,
  run(tool): void {
    const { env } = tool.process;
    const end = tool.options.has('null') ? '\0' : '\n';
    if (tool.operands.length === 0) for (const [name, value] of env) tool.out.write(`${name}=${value}${end}`);
    for (const name of tool.operands) {
      const value = env.get(name);
      if (value === undefined) tool.status = 1;
      else tool.out.write(value + end);
    }
  },
});
