import type { ReactNode } from 'react';
import { DEFAULT_SHELL, SHELL_NAMES, shellNamed } from '../../../engine/dialect/shells.ts';
import { shellLabel, TOOLS_REMARK } from '../../../snippet/shell-labels.ts';
import { useSnippet, useWorkspace } from '../../bindings/context.ts';
import { chooseShell } from '../../bindings/open-snippet.ts';

export function ShellPicker(): ReactNode {
  const workspace = useWorkspace();
  const shell = useSnippet(({ snippet }) => snippet.shell ?? DEFAULT_SHELL);
  return (
    <>
      <select
        className="button shell-picker"
        aria-label="Shell"
        value={shell}
        onChange={(event) => chooseShell(workspace, shellNamed(event.target.value))}
      >
        {SHELL_NAMES.map((name) => (
          <option key={name} value={name}>
            {shellLabel(name)}
          </option>
        ))}
      </select>
      {shell === 'bash-3.2' && <span className="shell-remark">{TOOLS_REMARK}</span>}
    </>
  );
}
