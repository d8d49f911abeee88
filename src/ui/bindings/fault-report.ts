import type { RunState } from '../../workspace/run.ts';
import { copyText } from '../device/clipboard.ts';
import { download } from '../device/download.ts';
import { siteAddress } from '../page/address.ts';
import { tryEncode } from '../page/try-encode.ts';

/** The error, and a link that repeats the Run. */
export async function copyReport(detail: string, { snippet, seed, startTime }: RunState): Promise<void> {
  const fragment = tryEncode({ ...snippet, seed, startTime });
  const report = `${detail}\n\n${typeof fragment === 'string' ? siteAddress() + fragment : fragment.message}`;
  if (!(await copyText(report))) download('shellscope-report.txt', [report]);
}
