import { CircleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { decode, encode } from '../../engine/text/bytes.ts';
import type { Fix } from '../../hints/rule.ts';
import { fileContent, isScript } from '../../snippet/snippet.ts';
import type { SyntaxProblem as Problem } from '../../worker/check-syntax.ts';
import { applyTo } from '../../workspace/fixes.ts';
import { spanToRange } from '../../workspace/ranges.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Prose } from '../components/prose.tsx';

const PAUSE_MS = 300;

/** Marks the cause of the active file's first syntax error as the user types, says it, and offers its repair. */
export function SyntaxProblem(): ReactNode {
  const workspace = useWorkspace();
  const { editor, run, ask } = workspace;
  const file = useSnippet((state) => state.activeFile);
  const text = useSnippet((state) => fileContent(state.snippet, file) ?? '');
  const shell = useSnippet((state) => state.snippet.shell);
  const [found, setFound] = useState<{ problem: Problem; text: string }>();
  useEffect(() => {
    let current = true;
    const timer = setTimeout(async () => {
      const problem = isScript(file, text) ? await ask('checkSyntax', encode(text), shell) : undefined;
      if (!current) return;
      const message = decode(problem?.message ?? '');
      editor.setMarkers('syntax', problem ? [{ file, ...spanToRange(text, problem), severity: 'error', message }] : []);
      setFound(problem && { problem, text });
    }, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [file, text, shell, editor, ask]);
  const mend = (fix: Fix): void => {
    // Someone who is still typing has not asked for a Run.
    const ran = run.getState().runScript && fileContent(run.getState().snippet, file) === text;
    applyTo(workspace, file, fix, ran);
    editor.openFile(file);
  };
  const fix = found?.problem.fix;
  return (
    <div role="status">
      {found && (
        <p className="pane-note problem">
          <CircleAlert aria-hidden />
          <span>
            Line {found.problem.line}: <Prose text={found.problem.cause} />{' '}
            {fix && (
              <Button variant="link" disabled={found.text !== text} onClick={() => mend(fix)}>
                <span>
                  <Prose text={fix.label} />
                </span>
              </Button>
            )}
          </span>
        </p>
      )}
    </div>
  );
}
