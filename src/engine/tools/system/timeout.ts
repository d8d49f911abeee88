import { systemError } from '../../kernel/errors.ts';
import type { Process } from '../../kernel/process.ts';
import { spawn } from '../../kernel/programs.ts';
import {
  SIGCONT,
  SIGHUP,
  SIGINT,
  SIGKILL,
  SIGNAL_NAMES,
  SIGQUIT,
  SIGTERM,
  SIGTTIN,
  signalNumber,
} from '../../kernel/signals.ts';
import { BLOCK, type Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError, UsageError } from '../support/tool.ts';
import { parseInterval } from './interval.ts';

const TIMED_OUT = 124;

export const timeout = defineTool({
  usage: '[OPTION]... DURATION COMMAND [ARG]...',
  summary: 'Run COMMAND and stop it if it outlasts DURATION. The status is then 124.',
  options: {
    preserve: ['--preserve-status', "give the command's own status even after a timeout"],
    foreground: ['--foreground', 'let the command use the terminal; its children are then not stopped'],
    killAfter: ['-k --kill-after=DURATION', 'follow up with KILL after this long'],
    signal: ['-s --signal=SIGNAL', 'send this in place of TERM'],
    verbose: ['-v --verbose', 'report each signal sent'],
  },
  stopAtOperand: true,
  failureStatus: 125,
  *run(tool): Task<number> {
    const { process, options } = tool;
    const { kernel } = process;
    const quote = (text: Bytes): Bytes => quoteValue(text, process.utf8);
    const interval = (text: Bytes): number => {
      const value = parseInterval(text);
      if (value === undefined) throw new UsageError(`invalid time interval ${quote(text)}`);
      return value;
    };
    let grace = interval(options.value('killAfter') ?? '0');
    const signalName = options.value('signal') ?? 'TERM';
    let signal = signalNumber(signalName);
    if (signal === undefined) throw new UsageError(`${quote(signalName)}: invalid signal`);
    const [duration = '', ...command] = tool.operands;
    const name = command[0];
    if (name === undefined) throw new UsageError('');
    const limit = interval(duration);

    // In a process group of its own, it can signal the command's children too.
    if (!options.has('foreground')) process.group = process.pid;
    let child: Process;
    try {
      child = spawn(process, command);
    } catch (thrown) {
      const error = systemError(thrown);
      throw new ToolError(
        `failed to run command ${quote(name)}: ${error.message}`,
        error.code === 'ENOENT' ? 127 : 126,
      );
    }
    for (const forwarded of [SIGHUP, SIGINT, SIGQUIT, SIGTERM, signal]) process.dispositions.set(forwarded, 'catch');

    // A command that reads the terminal from the background stops its whole group, but the clock must run on.
    process.dispositions.set(SIGTTIN, 'ignore');

    let timer = limit > 0 ? kernel.scheduler.setTimer(process, limit) : undefined;
    let timedOut = false;
    while (child.status === undefined) {
      const next: number | undefined = timer?.fired ? signal : process.pendingSignals.shift();
      if (next === undefined) {
        child.changed.add(process);
        yield BLOCK;
        continue;
      }
      if (timer?.fired) [timedOut, timer] = [true, undefined];
      if (grace > 0) [timer, signal, grace] = [kernel.scheduler.setTimer(process, grace), SIGKILL, 0];
      if (options.has('verbose'))
        tool.warn(`sending signal ${SIGNAL_NAMES.get(next) ?? next} to command ${quote(name)}`);
      child.signal(next);
      if (!options.has('foreground')) {
        process.dispositions.set(next, 'ignore');
        kernel.signalGroup(process.group, next);
        kernel.signalGroup(process.group, SIGCONT);
      }
    }
    if (child.killedBy !== undefined && !timedOut) {
      process.dispositions.delete(child.killedBy);
      process.signal(child.killedBy);
    }
    return timedOut && !options.has('preserve') && child.killedBy !== SIGKILL ? TIMED_OUT : child.status;
  },
});
