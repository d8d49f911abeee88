import { fileContent, MAIN_FILE } from '../../snippet/snippet.ts';
import { notify } from '../notices/store.ts';
import { useRun } from './store.ts';

function reproducingLink(): string {
  const script = fileContent(useRun.getState().snippet, MAIN_FILE) ?? '';
  return `${location.origin}${location.pathname}#script=${new URLSearchParams({ '': script }).toString().slice(1).replaceAll('+', '%20')}`;
}

/** Shows an error of Shellscope's own, so that nobody takes it for the script's. */
export function reportFault(detail: string): void {
  const report = `${detail}\n\n${reproducingLink()}`;
  notify({
    id: 'fault',
    kind: 'error',
    message: `This is a bug in Shellscope, not in your script: ${detail.split('\n', 1)[0]}`,
    actions: [{ label: 'Copy a report', run: () => navigator.clipboard.writeText(report) }],
  });
}
