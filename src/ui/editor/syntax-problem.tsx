import { CircleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { decode, encode } from '../../engine/text/bytes.ts';
import { fileContent, isScript } from '../../snippet/snippet.ts';
import { spanToRange } from '../../workspace/ranges.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';

const PAUSE_MS = 300;

/** Marks the active file's first syntax error as the user types, and says it under the editor. */
export function SyntaxProblem(): ReactNode {
  const { editor, ask } = useWorkspace();
  const file = useSnippet((state) => state.activeFile);
  const text = useSnippet((state) => fileContent(state.snippet, file) ?? '');
  const [problem, setProblem] = useState('');
  useEffect(() => {
    let current = true;
    const timer = setTimeout(async () => {
      const error = isScript(file, text) ? await ask('checkSyntax', encode(text)) : undefined;
      if (!current) return;
      const message = decode(error?.message ?? '');
      editor.setMarkers('syntax', error ? [{ file, ...spanToRange(text, error), severity: 'error', message }] : []);
      setProblem(error ? `Line ${error.line}: ${message}` : '');
    }, PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [file, text, editor, ask]);
  return (
    <div role="status">
      {problem && (
        <p className="pane-note problem">
          <CircleAlert aria-hidden />
          {problem}
        </p>
      )}
    </div>
  );
}
