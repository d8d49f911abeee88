/** All of Compare that the first load has: its button, and its place in the layout. */
import { Columns2 } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { DEFAULT_SHELL } from '../../engine/dialect/shells.ts';
import type { OtherSide, Snippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Pane } from '../components/pane.tsx';
import { loadPart } from '../page/load-part.ts';
import { notify } from '../page/notices.ts';

const Sides = lazy(() => loadPart('Compare', () => import('./comparison.tsx')));

function firstChoice({ shell, files }: Snippet): OtherSide {
  if (shell) return { shell: DEFAULT_SHELL };
  return { shell: /^#!.*\b(?:da)?sh\b/.test(files[0]?.content ?? '') ? 'dash' : 'bash-3.2' };
}

/** A version that the reader wrote is not dropped without a way back. */
export function changeSide(workspace: Workspace, other: OtherSide | undefined): void {
  const { compare, files } = workspace.snippet.current;
  workspace.compareWith(other);
  if (compare?.script === undefined || compare.label || compare.script === files[0]?.content) return;
  const actions = [{ label: 'Undo', run: () => workspace.compareWith(compare) }];
  notify({ id: 'opened', kind: 'info', message: 'The other version of the script was closed.', actions });
}

export function CompareButton(): ReactNode {
  const workspace = useWorkspace();
  const open = useSnippet(({ snippet }) => snippet.compare !== undefined);
  return (
    <Button
      variant="quiet"
      icon={Columns2}
      title="Set this run beside another shell’s, or another version’s"
      aria-pressed={open}
      onClick={() => changeSide(workspace, open ? undefined : firstChoice(workspace.snippet.current))}
    >
      Compare
    </Button>
  );
}

export function ComparisonPane(): ReactNode {
  return (
    <Pane label="Comparison">
      <Suspense>
        <Sides />
      </Suspense>
    </Pane>
  );
}
