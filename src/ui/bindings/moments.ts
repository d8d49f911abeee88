import type { RunState } from '../../workspace/run.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { isStoredOffline } from '../page/offline.ts';

/** If the script is slow to print, the rest of the page does not wait for it any longer than this. */
const LONGEST_WAIT_MS = 1500;
/** The output is drawn, and the panes fetch their code and fill, before anything larger starts. */
const SETTLING_MS = 500;

const after = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** When a workspace can spare the network and the thread for loading more of the page. */
export class Moments {
  /** The worker first tells of its journal when the first output is on the screen. */
  readonly firstSteps: Promise<void>;
  /** What the first output does not need is loaded after this, so that it does not compete for the network. */
  readonly firstOutput: Promise<void>;

  constructor(private readonly workspace: Workspace) {
    const stored = isStoredOffline();
    // Starting a Run counts as one version of the journal.
    this.firstSteps = this.#when(({ id, journalVersion }) => stored || journalVersion > id);
    this.firstOutput = stored
      ? this.firstSteps
      : this.firstSteps.then(() =>
          Promise.race([after(LONGEST_WAIT_MS), this.atRest().then(() => after(SETTLING_MS))]),
        );
  }

  /** Resolves when no command is running. */
  atRest(): Promise<void> {
    return this.#when(({ activity }) => activity !== 'running');
  }

  #when(holds: (run: RunState) => boolean): Promise<void> {
    const { run } = this.workspace;
    return new Promise((resolve) => {
      const check = (): void => {
        if (!holds(run.getState())) return;
        unsubscribe();
        resolve();
      };
      const unsubscribe = run.subscribe(check);
      check();
    });
  }
}
