import { WandSparkles } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useMemo } from 'react';
import { applyMends, describeMends, findMends } from '../../snippet/mend.ts';
import { fileContent, isScript } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { notify } from '../page/notices.ts';

const MAX_MARKERS = 200;

function fix({ snippet, editor }: Workspace, file: string): void {
  const text = snippet.content(file) ?? '';
  const mends = findMends(text);
  const undo = editor.applyEdits(file, [{ from: 0, to: text.length, text: applyMends(text, mends) }]);
  editor.openFile(file);
  const message = `Fixed ${describeMends(mends)}.`;
  notify({ id: 'mended', kind: 'info', message, actions: [{ label: 'Undo', run: undo }], timeout: 10_000 });
}

/** Marks what a web page did to the active script, and offers to mend it. */
export function WebDamage(): ReactNode {
  const workspace = useWorkspace();
  const file = useSnippet((state) => state.activeFile);
  const text = useDeferredValue(useSnippet((state) => fileContent(state.snippet, file) ?? ''));
  const mends = useMemo(() => (isScript(file, text) ? findMends(text) : []), [file, text]);
  useEffect(() => {
    if (mends.length === 0) return;
    const markers = mends.slice(0, MAX_MARKERS).map((mend) => {
      const message = `Bash takes ${describeMends([mend])} as ordinary text.`;
      return { file, from: mend.from, to: mend.to, severity: 'warning' as const, message };
    });
    workspace.editor.setMarkers('web-damage', markers);
    return () => workspace.editor.setMarkers('web-damage', []);
  }, [file, mends, workspace]);
  return (
    <div role="status">
      {mends.length > 0 && (
        <p className="pane-note web-damage">
          <WandSparkles aria-hidden />
          <span>This has {describeMends(mends)}, as if pasted from a web page.</span>
          <Button variant="link" onClick={() => fix(workspace, file)}>
            Fix them
          </Button>
        </p>
      )}
    </div>
  );
}
