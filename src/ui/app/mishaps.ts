import type { Loss } from '../../worker/client.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { reportFault } from '../bindings/faults.ts';
import { clearMark, keepMark, setMark } from '../device/crash-mark.ts';
import { reportUnloaded } from '../page/new-version.ts';
import { dismissNotice, notify } from '../page/notices.ts';

const LOSS_MESSAGES: Record<Loss['reason'], string> = {
  unloadable: 'The shell could not be loaded. Check the connection.',
  crashed: 'The shell crashed and was replaced. Your files are untouched.',
  silent: 'The shell stopped answering and was replaced. Your files are untouched.',
};

/** How Chromium, Firefox and WebKit say that a script did not arrive. */
const NOT_LOADED = /dynamically imported module|Importing a module script failed|valid JavaScript MIME type/;

/** A tool that did not arrive is the network's doing. A new worker will ask for it again. */
function reportUnloadedTool({ run }: Workspace): void {
  const retry = (): void => {
    run.client.terminate();
    run.start();
  };
  const message = 'A part of the shell could not be loaded. Check the connection.';
  reportUnloaded({ id: 'worker', kind: 'error', message, actions: [{ label: 'Retry', run: retry }] });
}

/** Tells the user of what goes wrong with a workspace's worker. */
export function reportMishaps(workspace: Workspace): void {
  const { run } = workspace;
  run.subscribe((now, before) => now.id !== before.id && dismissNotice('worker'));
  run.mishaps.subscribe(({ reason, detail }) => {
    if (reason === 'fault' && NOT_LOADED.test(detail)) return reportUnloadedTool(workspace);
    if (reason === 'fault' || reason === 'crashed') reportFault(workspace, detail);
    if (reason === 'fault') return;
    const actions = [{ label: reason === 'unloadable' ? 'Retry' : 'Run again', run: () => run.start() }];
    const tell = reason === 'unloadable' ? reportUnloaded : notify;
    tell({ id: 'worker', kind: 'error', message: LOSS_MESSAGES[reason], actions });
  });
}

/** For the workspace that a reload opens again. */
export function markCrashes({ run, lifetime: { signal } }: Workspace): void {
  run.subscribe((now, before) => now.id !== before.id && now.runScript && setMark(now.snippet));
  run.events.subscribe(({ type }) => type === 'ended' && clearMark());
  run.mishaps.subscribe(({ reason }) => (reason === 'crashed' || reason === 'silent') && keepMark());
  addEventListener('pagehide', () => run.client.hung || clearMark(), { signal });
}
