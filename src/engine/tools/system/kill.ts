import type { Process } from '../../kernel/process.ts';
import { SIGNAL_NAMES, signalNumber } from '../../kernel/signals.ts';
import type { Bytes } from '../../text/bytes.ts';
import { defineTool, ToolError, UsageError } from '../support/tool.ts';

/** procps lists no real-time signals, and knows IO by its other name. */
const NAMES = [...SIGNAL_NAMES.values()].slice(0, 31).map((name) => (name === 'IO' ? 'POLL' : name));

function numberOf(signal: Bytes): number | undefined {
  return signalNumber(signal.replace(/POLL$/i, 'IO'));
}

/** Gives whether there was any such process. */
function send(process: Process, pid: number, signal: number): boolean {
  const { kernel } = process;
  if (pid <= 0 && pid !== -1) return kernel.signalGroup(-pid || process.group, signal);
  const targets = [...kernel.processes.values()].filter((other) =>
    pid === -1 ? other !== process : other.pid === pid,
  );
  for (const target of targets) target.signal(signal);
  return targets.length > 0;
}

export const kill = defineTool({
  usage: '[-SIGNAL] [OPTION]... PID...',
  summary: "Send a signal, by default TERM, to processes. Only the shell's builtin of this name knows jobs such as %1.",
  options: {
    signal: ['-s --signal=SIGNAL', 'the signal to send'],
    list: ['-l[=SIGNAL] --list[=SIGNAL]', 'list the signals, or translate between a name and a number'],
    table: ['-L --table', 'list the signals with their numbers'],
  },
  unsupported: '-q --queue=',
  isOperand: (argument) => /^-\d+$/.test(argument),
  rewrite(args) {
    const at = args.findIndex((argument) => argument[0] === '-' && numberOf(argument.slice(1)) !== undefined);
    return args.map((argument, index) => (index === at ? `--signal=${argument.slice(1)}` : argument));
  },
  run(tool): void {
    const { options, operands, out } = tool;
    const asked = options.value('list') ?? operands[0];
    if (options.has('table')) {
      const cells = NAMES.map(
        (name, index) => `${String(index + 1).padStart(2)} ${index % 7 === 6 ? `${name}\n` : name.padEnd(8)}`,
      );
      out.write(`${cells.join('')}\n`);
    } else if (options.has('list') && asked === undefined) {
      out.write(`${NAMES.slice(0, 16).join(' ')}\n${NAMES.slice(16).join(' ')}\n`);
    } else if (options.has('list') && asked !== undefined) {
      const answer = /^\d+$/.test(asked) ? NAMES[Number(asked) - 1] : numberOf(asked);
      if (answer === undefined) tool.warn(`unknown signal name ${asked}`);
      else out.write(`${answer}\n`);
    } else {
      if (operands.length === 0) throw new UsageError('missing operand');
      const signal = numberOf(options.value('signal') ?? 'TERM');
      for (const operand of operands) {
        if (!/^[-+]?\d+$/.test(operand)) throw new ToolError(`failed to parse argument: '${operand}'`);
        if (signal === undefined) tool.fail(`(${operand}): Invalid argument`);
        else if (!send(tool.process, Number(operand), signal)) tool.fail(`(${operand}): No such process`);
      }
    }
  },
});
