import { reloadPage, reportUnloaded } from './new-version.ts';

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
