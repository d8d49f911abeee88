import { runListeners } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { reloadPage, reportUnloaded } from './new-version.ts';
import { isStoredOffline } from './offline.ts';

/** If the script is slow to print, the rest of the page does not wait for it any longer than this. */
const LONGEST_WAIT_MS = 1500;
/** The output is drawn, and the panes fetch their code and fill, before anything larger starts. */
const SETTLING_MS = 500;

const after = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** The worker first tells of its journal when the first output is on the screen. */
export const firstSteps = new Promise<void>((resolve) => {
  if (isStoredOffline()) resolve();
  runListeners.add(function listener(event) {
    if (event.type !== 'journal') return;
    runListeners.delete(listener);
    resolve();
  });
});

/** Resolves when no command is running. */
export function atRest(): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (useRun.getState().activity === 'running') return;
      unsubscribe();
      resolve();
    };
    const unsubscribe = useRun.subscribe(check);
    check();
  });
}

/** What the first output does not need is loaded after this, so that it does not compete for the network. */
export const firstOutput = isStoredOffline()
  ? firstSteps
  : firstSteps.then(() => Promise.race([after(LONGEST_WAIT_MS), atRest().then(() => after(SETTLING_MS))]));

/** Loads a part of the page. If that fails, a notice offers to try again, and the promise waits for that. */
export function loadPart<Part>(name: string, load: () => Promise<Part>): Promise<Part> {
  return new Promise((resolve) => {
    const attempt = (again: boolean): void => {
      load().then(resolve, () => {
        const actions = [{ label: 'Retry', run: () => attempt(true) }];
        // Some browsers remember a failed import until the page is loaded again.
        if (again) actions.push({ label: 'Reload the page', run: reloadPage });
        reportUnloaded({
          id: `load ${name}`,
          kind: 'error',
          message: `Could not load ${name}. Check the connection.`,
          actions,
        });
      });
    };
    attempt(false);
  });
}
