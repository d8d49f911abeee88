import type { ShellName } from '../engine/dialect/shells.ts';

/** `bash-5.2` is "Bash 5.2". */
export function shellTitle(shell: ShellName): string {
  return shell.replace('bash-', 'Bash ');
}

const MET_AS: Partial<Record<ShellName, string>> = { 'bash-3.2': ' (macOS)', dash: ' (sh on Debian, Ubuntu)' };

/** With where a learner meets it. */
export function shellLabel(shell: ShellName): string {
  return shellTitle(shell) + (MET_AS[shell] ?? '');
}

export const TOOLS_REMARK = 'sed, grep and the other tools here are GNU’s; macOS has BSD’s.';
