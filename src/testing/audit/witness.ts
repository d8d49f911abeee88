import type { Change } from '../../engine/trace/changes.ts';
import type { Decision } from '../../engine/trace/decisions.ts';
import type { Reporter, Step } from '../../engine/trace/events.ts';
import { Journal } from '../../journal/journal.ts';
import type { Entry, ProcessRecord } from '../../journal/records.ts';
import { isScreen } from '../../views/names.ts';

const WATCHED_OPTIONS = ['errexit', 'pipefail', 'noglob', 'nullglob', 'failglob', 'nocasematch'];

/** Whether `process` is `shell`, or a subshell or pipeline stage under it that has ended. */
function wasWaitedFor(process: ProcessRecord | undefined, shell: ProcessRecord): boolean {
  if (!process || process === shell) return process === shell;
  // Under `lastpipe`, a shell may exit without waiting for the other stages.
  const foreground = (process.role === 'subshell' && !process.argv) || process.pipeline !== undefined;
  return foreground && process.end !== undefined && wasWaitedFor(process.parent, shell);
}

/** A journal that also keeps what the shell itself held, which the views never see, to hold them against. */
export class Witness extends Journal {
  /** `$?` as the next command found it. */
  readonly statusSeen = new Map<Entry, number | undefined>();
  /** As `errexit on` or `errexit off`, at the step's start and at each decision about it. */
  readonly optionsSeen = new Map<Entry, Set<string>>();
  /** What reached the reader, and the step that the page would lead to from it. */
  readonly written: { descriptor: number; size: number; step: Entry | undefined }[] = [];

  #noteOptions(entry: Entry | undefined, { options }: Reporter): void {
    if (!entry) return;
    const seen = this.optionsSeen.get(entry) ?? new Set();
    for (const name of WATCHED_OPTIONS) seen.add(`${name} ${options[name] ? 'on' : 'off'}`);
    this.optionsSeen.set(entry, seen);
  }

  override open(step: Step, shell?: Reporter): void {
    const last = this.entries.findLast(({ kind }) => kind === 'command');
    const process = this.process(step.pid);
    const follows = last && process && wasWaitedFor(last.process, process);
    if (shell && follows && !this.statusSeen.has(last)) this.statusSeen.set(last, shell.status);
    super.open(step);
    if (shell) this.#noteOptions(this.stepOf(step.pid), shell);
  }

  override decide(decision: Decision, shell: Reporter): void {
    // `cmd &` is the next command, though it is no step of this shell.
    const last = this.entries.findLast(({ kind }) => kind === 'command');
    if (decision.type === 'background' && last && !this.statusSeen.has(last)) this.statusSeen.set(last, undefined);
    super.decide(decision, shell);
    this.#noteOptions(this.lastEnded(shell.process.pid), shell);
  }

  override change(change: Change): void {
    if (change.type === 'write' && isScreen(change.target))
      this.written.push({ descriptor: change.descriptor, size: change.data.length, step: this.stepOf(change.pid) });
    super.change(change);
  }
}
