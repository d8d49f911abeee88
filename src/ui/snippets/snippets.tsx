import { Download, FilePlus, FileUp, FolderOpen, type LucideIcon, Upload } from 'lucide-react';
import { type FormEvent, type ReactNode, useEffect, useReducer, useRef, useState } from 'react';
import { type Entry, listEntries, MAX_NAME_LENGTH } from '../../snippet/library.ts';
import { scriptSnippet } from '../../snippet/snippet.ts';
import { useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Dialog } from '../components/dialog.tsx';
import { Drafts } from '../drafts/drafts.ts';
import { type Intent, openFiles } from '../drafts/open-files.ts';
import { notify } from '../page/notices.ts';
import { exportSnippets, importSnippets, type Outcome, remove, rename, saveAs } from './changes.ts';
import { EntryRow } from './entry-row.tsx';
import './snippets.css';

interface FileButtonProps {
  icon: LucideIcon;
  multiple?: boolean;
  onFiles(files: [File, ...File[]]): void;
  children: ReactNode;
}

function FileButton({ icon, multiple, onFiles, children }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={icon} onClick={() => input.current?.click()}>
        {children}
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        onChange={({ target }) => {
          const [first, ...rest] = target.files ?? [];
          target.value = '';
          if (first) onFiles([first, ...rest]);
        }}
      />
    </>
  );
}

export function Snippets({ onClose }: { onClose(): void }): ReactNode {
  const workspace = useWorkspace();
  const drafts = workspace.service(Drafts);
  /** Those that can be undone pile up, so that a second deletion does not make the first one final. */
  const [outcomes, setOutcomes] = useState<readonly Outcome[]>([]);
  const [, refresh] = useReducer((count: number) => count + 1, 0);
  const status = useRef<HTMLDivElement>(null);
  useEffect(() => {
    addEventListener('storage', refresh);
    return () => removeEventListener('storage', refresh);
  }, []);

  const report = (outcome: Outcome, undone?: Outcome): void =>
    setOutcomes((earlier) => [...earlier.filter((other) => other.undo && other !== undone), outcome]);
  /** The button that had the focus is about to go. */
  const reportAndFocus = (outcome: Outcome, undone?: Outcome): void => {
    report(outcome, undone);
    status.current?.focus();
  };
  const close = (): void => {
    const { message, undo } = outcomes.at(-1) ?? {};
    if (message && undo) {
      const run = (): void => {
        const { message, failed } = undo();
        notify({ id: 'undo', kind: failed ? 'error' : 'info', message, timeout: 8000 });
      };
      notify({ id: 'undo', kind: 'info', message, actions: [{ label: 'Undo', run }], timeout: 15_000 });
    }
    onClose();
  };
  const closeAfter = (action: () => void): void => {
    action();
    close();
  };
  const open = (intent: Intent) => (files: File[]) => closeAfter(() => openFiles(workspace, files, intent));
  const save = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    report(saveAs(workspace, (event.currentTarget.elements[0] as HTMLInputElement).value.trim()));
  };
  const renameTo = (entry: Entry, name: string): string | undefined => {
    const outcome = rename(entry, name);
    if (!outcome.failed) report(outcome);
    return outcome.failed ? outcome.message : undefined;
  };
  const list = (entries: readonly Entry[], named: boolean, empty: string): ReactNode =>
    entries.length === 0 ? (
      <p className="muted">{empty}</p>
    ) : (
      <ul className="entries">
        {entries.map((entry) => (
          <EntryRow
            key={entry.key}
            entry={entry}
            current={entry.key === drafts.current.key}
            onOpen={() => closeAfter(() => drafts.openEntry(entry))}
            onDelete={() => reportAndFocus(remove(entry))}
            onRename={named ? (name) => renameTo(entry, name) : undefined}
          />
        ))}
      </ul>
    );

  return (
    <Dialog title="Snippets" className="snippets" onClose={close}>
      <div className="snippet-actions">
        <Button icon={FilePlus} onClick={() => closeAfter(() => drafts.start(scriptSnippet(''), ''))}>
          New script
        </Button>
        <FileButton icon={FolderOpen} onFiles={open('script')}>
          Open a script…
        </FileButton>
        <FileButton icon={FileUp} multiple onFiles={open('add')}>
          Add files…
        </FileButton>
      </div>
      <form className="name-form" onSubmit={save}>
        <input
          className="field"
          aria-label="Name"
          placeholder="A name for what is in the editor"
          defaultValue={drafts.current.name}
          maxLength={MAX_NAME_LENGTH}
        />
        <Button type="submit" variant="primary">
          Save
        </Button>
      </form>
      <div className="outcomes" role="status" ref={status} tabIndex={-1}>
        {outcomes.map((outcome, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two can say the same, and a row keeps no state
          <p key={index} className={outcome.failed ? 'failed' : undefined}>
            {outcome.message}
            {outcome.undo && (
              <Button variant="link" onClick={() => outcome.undo && reportAndFocus(outcome.undo(), outcome)}>
                Undo
              </Button>
            )}
          </p>
        ))}
      </div>
      <div className="snippet-actions">
        <h3>Named snippets</h3>
        <FileButton icon={Upload} onFiles={async ([file]) => report(await importSnippets(file))}>
          Import…
        </FileButton>
        <Button icon={Download} onClick={() => report(exportSnippets())}>
          Export
        </Button>
      </div>
      {list(listEntries('snippet'), true, 'None yet. They are kept in this browser until you delete them.')}
      <h3>Recent drafts</h3>
      {list(listEntries('draft'), false, 'None yet. What you type is saved here by itself.')}
    </Dialog>
  );
}
