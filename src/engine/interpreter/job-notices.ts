import { describeSignal } from '../kernel/signals.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Job } from './jobs.ts';
import type { Shell } from './shell.ts';

export function marker(shell: Shell, job: Job): string {
  return ['+', '-'][shell.jobs.ranked().indexOf(job)] ?? ' ';
}

/** `[1]+  Running                 sleep 5 &` */
export function describeJob(shell: Shell, job: Job, long = false): Bytes {
  const { state, last } = job;
  const ending = last.killedBy ? describeSignal(last.killedBy) : job.status === 0 ? 'Done' : `Exit ${job.status}`;
  const stopped = long && last.stoppedBy ? describeSignal(last.stoppedBy) : 'Stopped';
  const status = state === 'done' ? ending : state === 'running' ? 'Running' : stopped;
  const pid = long ? `${job.processes[0]?.pid}`.padStart(5) : '';
  return `[${job.id}]${marker(shell, job)} ${pid} ${status.padEnd(shell.has.widerListings ? 27 : 24)}${job.text}${state === 'running' ? ' &' : ''}\n`;
}

/** Tells the user of each job that has stopped or ended since the last time. */
export function notifyJobs(shell: Shell): void {
  const news = shell.jobs.all.filter((job) => job.state !== 'running').sort((left, right) => left.id - right.id);
  for (const job of news) {
    if (!job.notified) shell.process.printError((job.state === 'stopped' ? '\n' : '') + describeJob(shell, job));
    job.notified = true;
  }
  for (const job of news) if (job.state === 'done') shell.jobs.remove(job);
}

/** `exit` is refused once while a job is stopped, unless the command before it showed the jobs. */
export function warnOfJobs({ jobs, options, process, commandNumber }: Shell): boolean {
  const stopped = jobs.all.some((job) => job.state === 'stopped');
  const running = options.checkjobs && jobs.all.some((job) => job.state === 'running');
  if (!(stopped || running) || commandNumber <= jobs.shownAt + 1) return false;
  jobs.shownAt = commandNumber;
  process.printError(`There are ${stopped ? 'stopped' : 'running'} jobs.\n`);
  return true;
}
