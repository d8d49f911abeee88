import { notify } from '../notices/store.ts';
import { siteAddress, tryEncode } from '../share/address.ts';
import { copyText } from '../share/clipboard.ts';
import { download } from '../share/download.ts';
import { useRun } from './store.ts';

function reproducingLink(): string {
  const { snippet, seed, startTime } = useRun.getState();
  const fragment = tryEncode({ ...snippet, seed, startTime });
  return typeof fragment === 'string' ? siteAddress() + fragment : fragment.message;
}

/** Shows an error of Shellscope's own, so that nobody takes it for the script's. */
export function reportFault(detail: string): void {
  const report = `${detail}\n\n${reproducingLink()}`;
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
