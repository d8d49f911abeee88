import { type ReactNode, useId } from 'react';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { editedContent, shownText } from './shown-text.ts';

const VERBATIM = { spellCheck: false, autoCapitalize: 'off', autoComplete: 'off', autoCorrect: 'off' } as const;

/** The script's arguments and standard input. */
export function Inputs(): ReactNode {
  const { snippet } = useWorkspace();
  const args = useSnippet((state) => state.snippet.args);
  const stdin = useSnippet((state) => state.snippet.stdin);
  const id = useId();
  return (
    <div className="inputs">
      <label htmlFor={`${id}args`}>Arguments</label>
      <input
        id={`${id}args`}
        className="field"
        placeholder={'one "two words"'}
        value={args}
        onChange={(event) => snippet.setInputs({ args: event.target.value })}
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
