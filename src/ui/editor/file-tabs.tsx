import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { fileNameProblem, MAIN_FILE } from '../../snippet/snippet.ts';
import type { SnippetState } from '../../workspace/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Tabs } from '../components/tabs.tsx';
import { notify } from '../page/notices.ts';

function fileNames({ snippet }: SnippetState): string[] {
  return snippet.files.map((file) => file.name);
}

function remove({ snippet, editor }: Workspace, name: string): void {
  const content = snippet.content(name);
  snippet.removeFile(name);
  editor.openFile(MAIN_FILE);
  const restore = (): void => {
    let free = name;
    while (fileNameProblem(free, fileNames(snippet.getState())))
      free = `restored-${free.replaceAll('/', '-').slice(-200)}`;
    editor.openFile(free, content);
  };
  notify({
    id: `removed ${name}`,
    kind: 'info',
    message: `Removed ${name}.`,
    actions: [{ label: 'Undo', run: restore }],
  });
}

/** Asks for the name of a new file, or with `from`, for another name. */
function NameForm({ from, onDone }: { from: string | undefined; onDone(): void }): ReactNode {
  const { snippet, editor } = useWorkspace();
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const field = event.currentTarget.elements[0] as HTMLInputElement;
    const name = field.value.trim();
    field.setCustomValidity(
      fileNameProblem(
        name,
        fileNames(snippet.getState()).filter((other) => other !== from),
      ) ?? '',
    );
    if (!field.reportValidity()) return;
    if (from !== undefined) snippet.renameFile(from, name);
    editor.openFile(name, from === undefined ? '' : undefined);
    onDone();
  };
  return (
    <form onSubmit={submit} noValidate>
      <input
        ref={(field) => field?.select()}
        className="field file-name"
        aria-label="File name"
        placeholder="data.txt"
        defaultValue={from}
        autoCapitalize="off"
        spellCheck={false}
        // biome-ignore lint/a11y/noAutofocus: the user has just asked for this field
        autoFocus
        onInput={(event) => event.currentTarget.setCustomValidity('')}
        onBlur={onDone}
        onKeyDown={(event) => event.key === 'Escape' && editor.openFile(snippet.getState().activeFile)}
      />
    </form>
  );
}

export function FileTabs(): ReactNode {
  const workspace = useWorkspace();
  const names = useSnippet(useShallow(fileNames));
  const active = useSnippet((state) => state.activeFile);
  const [naming, setNaming] = useState<{ from?: string }>();
  return (
    <div className="file-tabs">
      <Tabs
        label="Open files"
        tabs={names.map((name) => ({ id: name, label: name }))}
        selected={active}
        onSelect={(activeFile) => workspace.snippet.setState({ activeFile })}
      />
      {naming ? (
        <NameForm from={naming.from} onDone={() => setNaming(undefined)} />
      ) : (
        <>
          <Button variant="quiet" icon={Plus} label="New file" onClick={() => setNaming({})} />
          {active !== MAIN_FILE && (
            <>
              <Button
                variant="quiet"
                icon={Pencil}
                label={`Rename ${active}`}
                onClick={() => setNaming({ from: active })}
              />
              <Button
                variant="quiet"
                icon={Trash2}
                label={`Remove ${active}`}
                onClick={() => remove(workspace, active)}
              />
            </>
          )}
        </>
      )}
    </div>
  );
}
