import type { Workspace } from '../../workspace/workspace.ts';
import { loadPart } from '../page/load-part.ts';
import { notify } from '../page/notices.ts';

/** Shows an error of Shellscope's own, so that nobody takes it for the script's. */
export function reportFault(workspace: Workspace, detail: string): void {
  const run = workspace.run.getState();
  // Fetched now, since the clipboard takes text only just after a click.
  const loading = loadPart('the report', () => import('./fault-report.ts'));
  const copy = async (): Promise<void> => (await loading).copyReport(detail, run);
  notify({
    id: 'fault',
    kind: 'error',
    message: `This is a bug in Shellscope, not in your script: ${detail.split('\n', 1)[0]}`,
    actions: [{ label: 'Copy a report', run: copy }],
  });
}
