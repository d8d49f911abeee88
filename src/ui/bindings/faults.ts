import type { Workspace } from '../../workspace/workspace.ts';
import { copyText } from '../device/clipboard.ts';
import { download } from '../device/download.ts';
import { siteAddress, tryEncode } from '../page/address.ts';
import { notify } from '../page/notices.ts';

function reproducingLink({ run }: Workspace): string {
  const { snippet, seed, startTime } = run.getState();
  const fragment = tryEncode({ ...snippet, seed, startTime });
  return typeof fragment === 'string' ? siteAddress() + fragment : fragment.message;
}

/** Shows an error of Shellscope's own, so that nobody takes it for the script's. */
export function reportFault(workspace: Workspace, detail: string): void {
  const report = `${detail}\n\n${reproducingLink(workspace)}`;
  const copy = async (): Promise<void> => {
    if (!(await copyText(report))) download('shellscope-report.txt', [report]);
  };
  notify({
    id: 'fault',
    kind: 'error',
    message: `This is a bug in Shellscope, not in your script: ${detail.split('\n', 1)[0]}`,
    actions: [{ label: 'Copy a report', run: copy }],
  });
}
