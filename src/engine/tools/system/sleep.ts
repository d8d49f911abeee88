import type { Task } from '../../kernel/task.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, UsageError } from '../support/tool.ts';
import { parseInterval } from './interval.ts';

export const sleep = defineTool({
  usage: 'NUMBER[SUFFIX]...',
  summary: 'Wait for the sum of the given times: seconds, or with a suffix minutes (m), hours (h) or days (d).',
  options: {},
  *run(tool): Task<void> {
    let total = 0;
    for (const operand of expectOperands(tool, 1)) {
      const interval = parseInterval(operand);
      if (interval === undefined)
        tool.fail(`invalid time interval ${quoteValue(operand, tool.process.utf8)}`, 1, {
          kind: 'number',
          word: operand,
        });
      else total += interval;
    }
    if (tool.status !== 0) throw new UsageError('');
    yield* tool.process.sleep(total);
  },
});
