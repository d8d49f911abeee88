import { SystemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { instantOf, millisecondsOf } from '../support/date/instant.ts';
import { parseDate } from '../support/date/parse-date.ts';
import { quoteName, quoteValue } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { attempt, forEach, succeeds } from './shared/calls.ts';

const OPTIONS = {
  accessed: ['-a', 'set only the time of last access'],
  modified: ['-m', 'set only the time of last modification'],
  time: ['--time=WHICH', 'atime is like -a, mtime like -m'],
  noCreate: ['-c --no-create', 'make no files'],
  date: ['-d --date=STRING', 'use this time, written as for date -d'],
  stamp: ['-t=STAMP', 'use this time, written as [[CC]YY]MMDDhhmm[.ss]'],
  reference: ['-r --reference=FILE', 'use the times of FILE'],
  noFollow: ['-h --no-dereference', 'change a symbolic link itself'],
  ignored: ['-f', 'has no effect'],
} as const;

type Touch = Tool<keyof typeof OPTIONS>;

interface Times {
  accessed?: number;
  modified?: number;
}

function stampAsDate(stamp: Bytes): Bytes {
  const [, year, month, day, hour, minute, second = '0'] =
    /^(\d\d|\d{4})?(\d\d)(\d\d)(\d\d)(\d\d)(?:\.(\d\d))?$/.exec(stamp) ?? [];
  return month ? `${month}/${day}${year ? `/${year}` : ''} ${hour}:${minute}:${second}` : '?';
}

/** Gives the times for the next file. Without an option, they are the present, which moves on. */
function chooseTimes(tool: Touch): () => Times {
  const { options, process } = tool;
  const [stamp, date, reference] = [options.value('stamp'), options.value('date'), options.value('reference')];
  if (stamp !== undefined && options.last('date', 'reference')) {
    throw new UsageError('cannot specify times from more than one source');
  }
  const model =
    reference === undefined ? undefined : attempt(() => process.files.stat(reference, !options.has('noFollow')));
  if (model instanceof SystemError) {
    throw new ToolError(`failed to get attributes of ${quoteName(reference ?? '')}: ${model.message}`);
  }
  const text = stamp === undefined ? date : stampAsDate(stamp);
  const from = (base: number | undefined): number | undefined => {
    if (text === undefined) return base;
    const instant = parseDate(text, instantOf(base ?? process.kernel.now()), process.env.get('TZ'));
    if (!instant) throw new ToolError(`invalid date format ${quoteValue(stamp ?? text, process.utf8)}`);
    return millisecondsOf(instant);
  };
  const [accessed, modified] = [from(model?.accessed), from(model?.modified)];
  const which = options
    .values('time')
    .map((word) => choose(tool, '--time', word, ['atime access use', 'mtime modify']));
  const access = options.has('accessed') || which.includes('atime');
  const modify = options.has('modified') || which.includes('mtime');
  return () => {
    const now = process.kernel.now();
    return {
      accessed: access || !modify ? (accessed ?? now) : undefined,
      modified: modify || !access ? (modified ?? now) : undefined,
    };
  };
}

export const touch = defineTool({
  usage: '[OPTION]... FILE...',
  summary: "Set each file's times to now, and make it if it is missing.",
  options: OPTIONS,
  run(tool: Touch): Task<void> {
    const { options, operands } = tool;
    const { files } = tool.process;
    const times = chooseTimes(tool);
    if (operands.length === 0) throw new UsageError('missing file operand');
    const follow = !options.has('noFollow');
    return forEach(tool, operands, (operand) => {
      const path = operand === '-' ? '/dev/stdout' : operand;
      const inode = files.find(path, follow);
      if (!inode && options.has('noCreate')) return;
      const opening = follow && (inode ? inode.kind === 'file' : !path.endsWith('/'));
      succeeds(tool, opening ? 'cannot touch' : 'setting times of', operand, () => {
        if (opening && !inode) files.open(path, 'append');
        files.setTimes(path, times(), follow);
      });
    });
  },
});
