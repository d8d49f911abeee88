import { complain } from '../interpreter/builtin-call.ts';
import { type Builtin, BuiltinError } from '../interpreter/control.ts';
import { notifyJobs } from '../interpreter/job-notices.ts';
import { Job, reportSignal } from '../interpreter/jobs.ts';
import type { Shell } from '../interpreter/shell.ts';
import { SIGCHLD, SIGTERM } from '../kernel/signals.ts';
import { BLOCK, type Task } from '../kernel/task.ts';
import { splitReference } from '../syntax/fragment.ts';
import type { Bytes } from '../text/bytes.ts';
import { assignReference } from '../variables/assign.ts';
import { unsetVariable } from '../variables/unset.ts';
import { Arguments, notAnIdentifier } from './arguments.ts';
import { findJob } from './jobs.ts';

const NOT_A_CHILD = 127;

/** Gives the first of the jobs to end. A trapped signal cuts the wait short, with 128 plus its number. */
function* firstToEnd(shell: Shell, jobs: readonly Job[], named = true): Task<Job> {
  const { process } = shell;
  for (;;) {
    shell.traps.raiseUntrapped();
    const signal = process.pendingSignals.find((pending) => pending !== SIGCHLD);
    if (signal) throw new BuiltinError(undefined, 128 + signal);
    const ended = jobs.find(({ state, group }) => state === 'done' || (state === 'stopped' && group !== undefined));
    if (ended) {
      // A script hears nothing of a background job that a plain `kill` ended.
      if (shell.interactive) notifyJobs(shell);
      if (shell.has.ashJobReports ? named : shell.prompted || ended.last.killedBy !== SIGTERM)
        reportSignal(shell, ended);
      if (ended.state === 'done') shell.jobs.remove(ended);
      return ended;
    }
    for (const job of jobs) for (const child of job.processes) child.changed.add(process);
    yield BLOCK;
  }
}

/** The job that an operand names, or the status for one that names none. */
function resolve(shell: Shell, word: Bytes): Job | number {
  if (shell.has.ashErrors && (word[0] === '%' ? !findJob(shell, word) : !/^\d+$/.test(word)))
    throw new BuiltinError(word[0] === '%' ? undefined : { kind: 'bad-job', word, why: 'not-a-pid' });
  if (word[0] === '%') return findJob(shell, word) ?? NOT_A_CHILD;
  if (!/^\d+$/.test(word)) return complain(shell, { kind: 'bad-job', word, why: 'not-a-pid' });
  const job = shell.jobs.all.find(({ processes }) => processes.some(({ pid }) => pid === Number(word)));
  const child = shell.jobs.children.get(Number(word));
  if (job || !child) return job ?? (complain(shell, { kind: 'bad-job', word, why: 'not-a-child' }) && NOT_A_CHILD);
  const loose = new Job([child], '', false);
  loose.notified = true;
  return loose;
}

export const wait: Builtin = function* (shell, argv) {
  const options = new Arguments(argv, 'fnp:', shell);
  const { operands } = options;
  const { variables, jobs } = shell;
  const target = options.value('p');
  if (target !== undefined && !splitReference(target)) throw new BuiltinError(notAnIdentifier(target));
  const previous = target === undefined ? undefined : variables.find(target);
  if (previous) unsetVariable(variables, previous);
  const statusOf = (job: Job): number => {
    if (target !== undefined) assignReference(variables, target, `${job.last.pid}`);
    return job.status;
  };

  if (options.has('n')) {
    const chosen =
      operands.length > 0
        ? operands
            .map((word) =>
              jobs.children.has(Number(word)) && !shell.has.waitRemembers
                ? complain(shell, { kind: 'bad-job', word, why: 'no-job' })
                : resolve(shell, word),
            )
            .filter((job) => job instanceof Job)
        : jobs.all;
    return chosen.length > 0 ? statusOf(yield* firstToEnd(shell, chosen)) : NOT_A_CHILD;
  }
  let status = 0;
  for (const word of operands) {
    const job = resolve(shell, word);
    status = job instanceof Job ? statusOf(yield* firstToEnd(shell, [job])) : job;
  }
  if (operands.length > 0) return status;
  for (const job of jobs.all) yield* firstToEnd(shell, [job], false);
  const substitution = jobs.children.get(shell.lastBackground ?? 0);
  if (substitution && substitution.status === undefined) yield* firstToEnd(shell, [new Job([substitution], '', false)]);
  jobs.children.clear();
  return 0;
};
