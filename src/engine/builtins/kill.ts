import { complain, print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import type { Shell } from '../interpreter/shell.ts';
import { DEBUG, trapName, trapNumber } from '../interpreter/traps.ts';
import { SIGCONT, SIGHUP, SIGNAL_NAMES, SIGTERM } from '../kernel/signals.ts';
import { PAUSE, settle } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { usageError } from './arguments.ts';
import { printEach } from './declare-print.ts';
import { findJob } from './jobs.ts';
import { signalTable } from './trap.ts';

/** `kill -l` turns a number or an exit status into a name, and a name into a number. */
function translate(shell: Shell, spec: Bytes): Bytes | undefined {
  const numeric = /^\d+$/.test(spec);
  const number = trapNumber(numeric && Number(spec) > 128 ? `${Number(spec) - 128}` : spec);
  if (number === undefined) return void complain(shell, { kind: 'invalid-signal', word: `${spec}` });
  return numeric
    ? trapName(number)
        .replace(/^SIG|^\d+$/, '')
        .replace(/.$/, '$&\n')
    : `${number}\n`;
}

function send(shell: Shell, target: Bytes, signal: number): number {
  const { kernel, group } = shell.process;
  if (target[0] === '%') {
    const job = findJob(shell, target);
    job?.signal(signal);
    if (job?.state === 'stopped' && (signal === SIGTERM || signal === SIGHUP)) job.signal(SIGCONT);
    return job ? 0 : 1;
  }
  if (!/^-?\d+$/.test(target))
    return complain(shell, { kind: 'bad-job', word: target, why: target ? 'not-a-target' : 'not-a-pid' });
  const pid = Number(target);
  const process = kernel.processes.get(pid);
  process?.signal(signal);
  return process || (pid <= 0 && kernel.signalGroup(-pid || group, signal))
    ? 0
    : complain(shell, { kind: 'bad-job', word: `${pid}`, why: 'no-process' });
}

export const kill: Builtin = function* (shell, argv) {
  const args = argv.slice(1);
  let spec: Bytes | undefined;
  let lists = false;
  while (args[0]?.[0] === '-' && args[0] !== '-' && (spec === undefined || args[0] === '--')) {
    const word = args.shift() as Bytes;
    if (word === '--') break;
    if (word === '-l' || (word === '-L' && shell.has.killListsByCapital)) lists = true;
    else if (word !== '-s' && word !== '-n') spec = word.slice(/^-(s[A-Z]|n\d)/.test(word) ? 2 : 1);
    else if ((spec = args.shift()) === undefined)
      throw new BuiltinError({ kind: 'missing-option-value', option: word });
  }
  if (lists)
    return yield* settle(
      args.length > 0
        ? printEach(shell, args, (word) => translate(shell, word))
        : print(shell, shell.has.posixListings ? `${[...SIGNAL_NAMES.values()].join(' ')}\n` : signalTable()),
    );
  const signal = spec === undefined ? SIGTERM : trapNumber(spec);
  if (signal === undefined || signal >= DEBUG) throw new BuiltinError({ kind: 'invalid-signal', word: `${spec}` });
  if (args.length === 0) throw usageError(argv);
  const statuses = args.map((target) => send(shell, target, signal));
  // The shell may have stopped itself.
  yield PAUSE;
  return statuses.includes(0) ? 0 : 1;
};
