import { type ReactNode, useEffect, useId, useRef } from 'react';
import { useEditor, useSnippet, useWorkspace } from '../bindings/context.ts';
import { editedContent, shownText } from './shown-text.ts';

const VERBATIM = { spellCheck: false, autoCapitalize: 'off', autoComplete: 'off', autoCorrect: 'off' } as const;

/** The script's arguments and standard input. */
export function Inputs(): ReactNode {
  const { snippet, editor, run } = useWorkspace();
  const args = useSnippet((state) => state.snippet.args);
  const stdin = useSnippet((state) => state.snippet.stdin);
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const wanted = useEditor(({ inputs }) => inputs === 'wanted');
  useEffect(() => {
    if (!wanted) return;
    field.current?.focus();
    editor.setState({ inputs: 'open' });
  }, [wanted, editor]);
  return (
    <div className="inputs">
      <label htmlFor={`${id}args`}>Arguments</label>
      <input
        ref={field}
        id={`${id}args`}
        className="field"
        placeholder={'one "two words"'}
        value={args}
        onChange={(event) => snippet.setInputs({ args: event.target.value })}
        onKeyDown={(event) => event.key === 'Enter' && !event.nativeEvent.isComposing && run.start()}
        {...VERBATIM}
      />
      <label htmlFor={`${id}stdin`}>Stdin</label>
      <textarea
        id={`${id}stdin`}
        className="field"
        placeholder="Empty: the script reads the keyboard"
        rows={Math.min(4, stdin.split('\n', 4).length)}
        wrap="off"
        value={shownText(stdin)}
        onChange={(event) => snippet.setInputs({ stdin: editedContent(stdin, event.target.value) })}
        {...VERBATIM}
      />
    </div>
  );
}
