import type { Bytes } from '../text/bytes.ts';
import type { ProcessRole, Target } from './changes.ts';
import type { Step } from './events.ts';
import type { Variable } from './scopes.ts';

/**
 * One position on the timeline. Beside a `command`, it may be the end of a subshell whose changes are `lost`, the
 * `return` of a function after which nothing else ran, or all that was `skipped` past the journal's limit.
 */
export interface Entry {
  kind: 'command' | 'lost' | 'return' | 'skipped';
  /** -1 until it has its place, and for ever if that came too late. */
  index: number;
  /** For the other kinds, the step that they follow from. */
  step: Step;
  process: ProcessRecord;
  /** The call, `eval` or command with a `$( )` that it ran inside. */
  parent: Entry | undefined;
  depth: number;
  /** Its own changes lie after the mark `opened`, and it shows the state at `mark`. */
  opened: number;
  mark: number;
  /** It took its place before the steps inside it ran, so its status was not known yet. */
  entered: boolean;
  loss: Loss | undefined;
}

export interface ProcessRecord {
  pid: number;
  parent: ProcessRecord | undefined;
  role: ProcessRole;
  label: Bytes;
  /** Set once it has become a program. */
  argv: readonly Bytes[] | undefined;
  /** The mark at which it did, or Infinity. */
  execAt: number;
  /** The step that was open when it was forked. */
  origin: Entry | undefined;
  forkedAt: number;
  /** The indexes of its first and last steps, or -1. */
  first: number;
  last: number;
  end: { mark: number; status: number; signal: number | undefined; descriptors: (Target | undefined)[] } | undefined;
}

/** What a subshell had changed when it ended. */
export interface Loss {
  subshell: ProcessRecord;
  variables: LostVariable[];
}

export interface LostVariable {
  name: Bytes;
  scope: number;
  /** As the subshell left it, and as its parent still has it. Absent: unset. */
  inside: Variable | undefined;
  outside: Variable | undefined;
}

/** Whether the process started as a copy of its parent's variables, and still has them at the mark. */
export function isSubshell({ role, execAt }: ProcessRecord, mark: number): boolean {
  return role !== 'shell' && role !== 'program' && mark < execAt;
}
