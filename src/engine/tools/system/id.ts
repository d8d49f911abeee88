import { USER } from '../../kernel/inode.ts';
import { accountId, accountName } from '../support/accounts.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError } from '../support/tool.ts';

export const id = defineTool({
  usage: '[OPTION]... [USER]...',
  summary: "Print a user's id and groups.",
  options: {
    user: ['-u --user', 'only the user'],
    group: ['-g --group', 'only the main group'],
    groups: ['-G --groups', 'only the groups'],
    name: ['-n --name', 'names in place of numbers, with -u, -g or -G'],
    real: ['-r --real', 'the real id, which here is also the effective one'],
    zero: ['-z --zero', 'end each entry with NUL'],
    ignored: ['-a', 'has no effect'],
  },
  unsupported: '-Z --context',
  run(tool): void {
    const { options, operands } = tool;
    const parts = (['user', 'group', 'groups'] as const).filter((part) => options.has(part)).length;
    if (parts > 1) throw new ToolError('cannot print "only" of more than one choice');
    if (parts === 0 && options.last('name', 'real')) {
      throw new ToolError('cannot print only names or real IDs in default format');
    }
    if (parts === 0 && options.has('zero')) throw new ToolError('option --zero not permitted in default format');
    for (const operand of operands.length > 0 ? operands : [USER.name]) {
      const number = accountId(operand);
      if (number === undefined) {
        tool.fail(`${quoteValue(operand, tool.process.utf8)}: no such user`);
        continue;
      }
      const both = `${number}(${accountName(number)})`;
      if (parts === 0) tool.out.write(`uid=${both} gid=${both} groups=${both}\n`);
      else tool.out.write((options.has('name') ? accountName(number) : number) + (options.has('zero') ? '\0' : '\n'));
    }
  },
});

export const whoami = defineTool({
  usage: '',
  summary: "Print the current user's name.",
  options: {},
  run(tool): void {
    expectOperands(tool, 0, 0);
    tool.out.write(`${USER.name}\n`);
  },
});
