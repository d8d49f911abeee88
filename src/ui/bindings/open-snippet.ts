import type { Snippet } from '../../snippet/snippet.ts';
import type { RunOptions } from '../../workspace/run.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { isMarked } from '../device/crash-mark.ts';
import { notify } from '../page/notices.ts';

/** Puts a link, a draft or a lesson into the editor and runs it, unless it crashed the last time. */
export function openSnippet(workspace: Workspace, snippet: Snippet, options: RunOptions = {}): void {
  const held = options.runScript !== false && isMarked(snippet);
  workspace.open(snippet, held ? { ...options, runScript: false } : options);
  if (!held) return;
  const message = 'This script brought the shell down last time, so it was not run again by itself.';
  const actions = [{ label: 'Run anyway', run: () => workspace.run.start(options) }];
  notify({ id: 'worker', kind: 'info', message, actions });
}
