import { isShellName, SHELL_NAMES, type ShellName } from '../../engine/dialect/shells.ts';
import { type Snippet, withShell } from '../../snippet/snippet.ts';
import type { RunOptions } from '../../workspace/run.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { isMarked } from '../device/crash-mark.ts';
import { addressWithoutShell, pageAddress } from '../page/address.ts';
import { isEmbedded } from '../page/mode.ts';
import { notify } from '../page/notices.ts';

/** `?shell=` outranks the choice of a link or a draft. A lesson is written for its own shell. */
function inAddressedShell(snippet: Snippet): Snippet {
  const { searchParams, hash } = pageAddress();
  const name = /^(?:$|#v\d|#script=)/.test(hash) ? searchParams.get('shell') : null;
  if (isShellName(name)) return withShell(snippet, name);
  const message = `The address names an unknown shell, "${name?.slice(0, 40)}". The shells are ${SHELL_NAMES.join(', ')}.`;
  if (name !== null) notify({ id: 'link', kind: 'error', message });
  return snippet;
}

/** Puts a link, a draft or a lesson into the editor and runs it, unless it crashed the last time. */
export function openSnippet(workspace: Workspace, given: Snippet, options: RunOptions = {}): void {
  const snippet = inAddressedShell(given);
  const held = options.runScript !== false && isMarked(snippet);
  workspace.open(snippet, held ? { ...options, runScript: false } : options);
  if (!held) return;
  const message = 'This script brought the shell down last time, so it was not run again by itself.';
  const actions = [{ label: 'Run anyway', run: () => workspace.run.start(options) }];
  notify({ id: 'worker', kind: 'info', message, actions });
}

/** The reader's choice outranks `?shell=`, also after a reload. */
export function chooseShell(workspace: Workspace, shell: ShellName): void {
  workspace.chooseShell(shell);
  if (!isEmbedded() && pageAddress().searchParams.has('shell'))
    history.replaceState(history.state, '', addressWithoutShell());
}
