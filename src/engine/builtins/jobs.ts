import { complain, print } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { describeJob, marker } from '../interpreter/job-notices.ts';
import { type Job, waitForeground } from '../interpreter/jobs.ts';
import type { Shell } from '../interpreter/shell.ts';
import { SIGSTOP } from '../kernel/signals.ts';
import { PAUSE, settle } from '../kernel/task.ts';
import type { Bytes } from '../text/bytes.ts';
import { Arguments } from './arguments.ts';
import { command } from './command.ts';
import { printEach } from './declare-print.ts';

/** The job that `%1`, `%+`, `%-`, `%name` or `%?text` names. Complains if there is none. */
export function findJob(shell: Shell, spec: Bytes | undefined): Job | undefined {
  const ranked = shell.jobs.ranked();
  const text = spec?.replace(/^%/, '') ?? '';
  const matches = (job: Job): boolean => {
    if (/^\d+$/.test(text)) return job.id === Number(text);
    if (/^[%+]?$/.test(text)) return job === ranked[0];
    if (text === '-') return job === (ranked[1] ?? ranked[0]);
    return text[0] === '?' ? job.text.includes(text.slice(1)) : job.text.startsWith(text);
  };
  const found = ranked.filter(matches);
  if (found.length === 1) return found[0];
  complain(
    shell,
    found.length > 1
      ? { kind: 'bad-job', word: text, why: 'ambiguous' }
      : { kind: 'bad-job', word: spec ?? 'current', why: 'no-job' },
  );
  return undefined;
}

export const jobs: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'lnprsx');
  const { operands } = options;
  if (options.has('x')) {
    return command(shell, [
      'command',
      ...operands.map((word) => `${(word[0] === '%' && findJob(shell, word)?.processes[0]?.pid) || word}`),
    ]);
  }
  shell.jobs.shownAt = shell.commandNumber;
  const state = { r: 'running', s: 'stopped' }[options.last('rs') ?? ''];
  const shown: Job[] = [];
  const line = (job: Job): Bytes => {
    if ((state && job.state !== state) || (options.has('n') && job.notified)) return '';
    if (options.last('lp') === 'p') return `${job.processes[0]?.pid}\n`;
    shown.push(job);
    return describeJob(shell, job, options.has('l'));
  };
  const named = (spec: Bytes): Bytes | undefined => {
    const job = findJob(shell, spec);
    return job && line(job);
  };
  const all = shell.jobs.ranked().sort((left, right) => left.id - right.id);
  const status = operands.length > 0 ? printEach(shell, operands, named) : print(shell, all.map(line).join(''));
  for (const job of shell.isSubshell ? shown.filter((own) => shell.jobs.all.includes(own)) : shown) {
    job.notified = true;
    if (job.state === 'done') shell.jobs.remove(job);
  }
  return status;
};

function controlledJob(shell: Shell, spec: Bytes | undefined): Job {
  if (!shell.options.monitor || shell.isSubshell) throw new BuiltinError({ kind: 'misplaced', needs: 'job-control' });
  const job = findJob(shell, spec);
  if (!job) throw new BuiltinError();
  if (job.group === undefined) throw new BuiltinError({ kind: 'bad-job', word: `${job.id}`, why: 'uncontrolled' });
  if (job.state === 'done') throw new BuiltinError({ kind: 'bad-job', word: `${job.id}`, why: 'ended' });
  return job;
}

export const fg: Builtin = function* (shell, argv) {
  const job = controlledJob(shell, new Arguments(argv, '').operands[0]);
  yield* settle(print(shell, `${job.text}\n`));
  shell.jobs.remove(job);
  job.resume();
  yield* waitForeground(shell, job);
  return job.status;
};

export const bg: Builtin = (shell, argv) => {
  const { operands } = new Arguments(argv, '');
  return printEach(shell, operands.length > 0 ? operands : [''], (spec) => {
    const job = controlledJob(shell, spec || undefined);
    if (job.state === 'running')
      return complain(shell, { kind: 'bad-job', word: `${job.id}`, why: 'in-background' }) && '';
    const text = `[${job.id}]${marker(shell, job).trim()} ${job.text} &\n`;
    job.resume();
    return text;
  });
};

export const disown: Builtin = (shell, argv) => {
  const options = new Arguments(argv, 'ahr');
  const { operands } = options;
  const byPid = (word: Bytes): Job | undefined =>
    shell.jobs.all.find((job) => job.processes.some(({ pid }) => `${pid}` === word));
  let chosen: (Job | undefined)[] = operands.map((word) => byPid(word) ?? findJob(shell, word));
  if (operands.length === 0) {
    chosen = options.last('ar')
      ? shell.jobs.all.filter((job) => !options.has('r') || job.state === 'running')
      : [findJob(shell, undefined)];
  }
  // With `-h` a job stays and is only spared SIGHUP, which this shell never sends.
  for (const job of chosen) if (job && !options.has('h')) shell.jobs.remove(job);
  return chosen.includes(undefined) ? 1 : 0;
};

export const suspend: Builtin = function* (shell, argv) {
  const forced = new Arguments(argv, 'f').has('f');
  if (!shell.options.monitor && !forced) throw new BuiltinError({ kind: 'misplaced', needs: 'job-control-to-suspend' });
  if (!shell.process.parent) throw new BuiltinError({ kind: 'misplaced', needs: 'parent-shell' });
  shell.process.signal(SIGSTOP);
  yield PAUSE;
  return 0;
};
