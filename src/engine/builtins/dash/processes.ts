import { complain, print } from '../../interpreter/builtin-call.ts';
import type { Builtin } from '../../interpreter/control.ts';
import { BuiltinError } from '../../interpreter/control.ts';
import { marker } from '../../interpreter/job-notices.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { formatDuration } from '../../interpreter/timing.ts';
import { DEBUG, trapNumber } from '../../interpreter/traps.ts';
import { describeSignal, SIGNAL_NAMES, SIGTERM } from '../../kernel/signals.ts';
import type { Eventually } from '../../kernel/task.ts';
import { after, settle } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { Arguments, usageError } from '../arguments.ts';
import { findJob } from '../jobs.ts';
import { kill as killInBash } from '../kill.ts';
import { umask as umaskInBash } from '../resources.ts';
import { ulimit as ulimitInBash } from '../ulimit.ts';
import { numberOf } from './control-flow.ts';
import { quote } from './output.ts';

const SIGNAL_COUNT = 65;

/** dash knows a signal by its number or its name without `SIG`, and of the conditions only EXIT. */
function signalOf(shell: Shell, spec: Bytes): number | undefined {
  const number = trapNumber(spec);
  if (number === undefined) return undefined;
  if (number >= DEBUG) return /^\d/.test(spec) || shell.uses('conditionTraps') ? number : undefined;
  return /^SIG/i.test(spec) && !shell.uses('signalPrefix') ? undefined : number;
}

function nameOf(signal: number): string {
  return signal === 16 ? '16' : (SIGNAL_NAMES.get(signal) ?? `${signal}`);
}

export const trap: Builtin = (shell, argv) => {
  const { operands } = new Arguments(argv, '');
  const [first] = operands;
  if (first === undefined) {
    const lines = Array.from(
      shell.traps.list(),
      ([number, action]) => `trap -- ${quote(action)} ${number ? nameOf(number) : 'EXIT'}\n`,
    );
    return print(shell, lines.join(''));
  }
  const resets = operands.length === 1 || (/^\d+$/.test(first) && Number(first) < SIGNAL_COUNT);
  for (const word of resets ? operands : operands.slice(1)) {
    const signal = signalOf(shell, word);
    if (signal === undefined) {
      shell.reportAfter('', { kind: 'invalid-signal', word });
      return 1;
    }
    shell.traps.set(signal, resets || first === '-' ? undefined : first);
  }
  return 0;
};

function listSignals(shell: Shell, word: Bytes | undefined): Eventually<number> {
  if (word === undefined)
    return print(shell, Array.from({ length: SIGNAL_COUNT }, (_, signal) => `${nameOf(signal)}\n`).join(''));
  const status = numberOf(word);
  const signal = status > 128 ? status - 128 : status;
  if (signal === 0 || signal >= SIGNAL_COUNT) throw new BuiltinError({ kind: 'invalid-signal', word, listing: true });
  return print(shell, `${nameOf(signal)}\n`);
}

export const kill: Builtin = (shell, argv) => {
  const [, first = ''] = argv;
  let signal = first[0] === '-' ? signalOf(shell, first.slice(1)) : SIGTERM;
  let targets = argv.slice(first[0] === '-' ? 2 : 1);
  if (signal === undefined) {
    const options = new Arguments(argv, 'ls:');
    const word = options.value('s') ?? 'TERM';
    targets = [...options.operands];
    if (options.has('l')) return listSignals(shell, targets[0]);
    signal = signalOf(shell, word);
    if (signal === undefined) throw new BuiltinError({ kind: 'invalid-signal', word });
  }
  if (targets.length === 0) throw usageError(argv);
  for (const word of targets) if (word[0] !== '%') numberOf(word.replace(/^-/, ''));
  if (targets.some((word) => word[0] === '%' && !findJob(shell, word))) return 2;
  // Without job control a job has no process group, which is all that dash would signal.
  const missed = targets.filter((word) => word[0] === '%' && findJob(shell, word)?.group === undefined);
  for (const word of missed) complain(shell, { kind: 'bad-job', word, why: 'no-process' });
  const reached = targets.filter((word) => !missed.includes(word));
  if (reached.length === 0) return 1;
  return after(killInBash(shell, ['kill', '-n', `${signal}`, '--', ...reached]), (status) =>
    missed.length > 0 ? 1 : status,
  );
};

/** Without job control, dash keeps no text of a job's command. */
export const jobs: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'lp');
  const chosen =
    options.operands.length > 0
      ? options.operands.map((word) => findJob(shell, word))
      : shell.isSubshell
        ? shell.jobs.all.toReversed()
        : shell.jobs.ranked();
  const lines = chosen.map((job) => {
    if (!job) throw new BuiltinError();
    const pid = job.processes[0]?.pid;
    if (options.last('lp') === 'p') return `${pid}\n`;
    const { state, status, last } = job;
    const ending = last.killedBy ? describeSignal(last.killedBy) : status === 0 ? 'Done' : `Done(${status})`;
    const head = `[${job.id}] ${marker(shell, job)} ${options.has('l') ? `${pid} ` : ''}${state === 'done' ? ending : state === 'running' ? 'Running' : 'Stopped'}`;
    return `${head.padEnd(33)}${shell.options.monitor ? job.text : ''}\n`;
  });
  for (const job of chosen) if (job?.state === 'done') shell.jobs.remove(job);
  return print(shell, lines.join(''));
};

export const umask: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'S');
  const [word] = options.operands;
  if (word === undefined) return umaskInBash(shell, argv);
  if (word.includes('t')) throw new BuiltinError({ kind: 'invalid-mode', word, character: 't', expected: 'character' });
  return word === '' ? 0 : umaskInBash(shell, ['umask', '--', word.replace(/,$/, '')]);
};

export const times: Builtin = (shell) => {
  const [worked, none] = [shell.process.kernel.scheduler.workTime, 0].map((time) =>
    formatDuration(time, 3, true).replace('s', '000s'),
  );
  return print(shell, `${worked} ${none}\n${none} ${none}\n`);
};

/** In the order of `ulimit -a`: dash's letter, Bash's, and dash's label. */
const RESOURCES = [
  ['t', 't', 'time(seconds)'],
  ['f', 'f', 'file(blocks)'],
  ['d', 'd', 'data(kbytes)'],
  ['s', 's', 'stack(kbytes)'],
  ['c', 'c', 'coredump(blocks)'],
  ['m', 'm', 'memory(kbytes)'],
  ['l', 'l', 'locked memory(kbytes)'],
  ['p', 'u', 'process'],
  ['n', 'n', 'nofiles'],
  ['v', 'v', 'vmemory(kbytes)'],
  ['w', 'x', 'locks'],
  ['r', 'r', 'rtprio'],
] as const;

export const ulimit: Builtin = function* (shell, argv) {
  const letters = RESOURCES.map(([own]) => own).join('');
  const options = new Arguments(argv, `HSa${letters}`);
  const { operands } = options;
  const all = options.has('a');
  if (operands.length > (all ? 0 : 1)) throw new BuiltinError({ kind: 'too-many-arguments' });
  const which = options.last('HS');
  for (const [own, letter, label] of RESOURCES) {
    if (!all && own !== (options.last(letters) ?? 'f')) continue;
    if (all) yield* settle(print(shell, `${label.padEnd(20)} `));
    yield* settle(ulimitInBash(shell, ['ulimit', `-${which ?? ''}${letter}`, '--', ...operands]));
  }
  return 0;
};
