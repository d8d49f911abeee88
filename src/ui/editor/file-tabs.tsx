import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { fileContent, fileNameProblem, MAIN_FILE } from '../../snippet/snippet.ts';
import { Button } from '../components/button.tsx';
import { Tabs } from '../components/tabs.tsx';
import { notify } from '../notices/store.ts';
import { openFile } from './api.ts';
import { removeFile, renameFile, useSnippet } from './snippet-store.ts';

function fileNames(): string[] {
  return useSnippet.getState().snippet.files.map((file) => file.name);
}

function remove(name: string): void {
  const content = fileContent(useSnippet.getState().snippet, name);
  removeFile(name);
  openFile(MAIN_FILE);
  const restore = (): void => {
    let free = name;
    while (fileNameProblem(free, fileNames())) free = `restored-${free.replaceAll('/', '-').slice(-200)}`;
    openFile(free, content);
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
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const field = event.currentTarget.elements[0] as HTMLInputElement;
    const name = field.value.trim();
    field.setCustomValidity(
      fileNameProblem(
        name,
        fileNames().filter((other) => other !== from),
      ) ?? '',
    );
    if (!field.reportValidity()) return;
    if (from !== undefined) renameFile(from, name);
    openFile(name, from === undefined ? '' : undefined);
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
        onKeyDown={(event) => event.key === 'Escape' && openFile(useSnippet.getState().activeFile)}
      />
    </form>
  );
}

export function FileTabs(): ReactNode {
  const names = useSnippet(useShallow(fileNames));
  const active = useSnippet((state) => state.activeFile);
  const [naming, setNaming] = useState<{ from?: string }>();
  return (
    <div className="file-tabs">
      <Tabs
        label="Open files"
        tabs={names.map((name) => ({ id: name, label: name }))}
        selected={active}
        onSelect={(activeFile) => useSnippet.setState({ activeFile })}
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
              <Button variant="quiet" icon={Trash2} label={`Remove ${active}`} onClick={() => remove(active)} />
            </>
          )}
        </>
      )}
    </div>
  );
}
