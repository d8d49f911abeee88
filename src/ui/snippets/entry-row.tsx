import { Pencil, Trash2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { type Entry, MAX_NAME_LENGTH } from '../../snippet/library.ts';
import { Button } from '../components/button.tsx';

interface EntryRowProps {
  entry: Entry;
  current: boolean;
  onOpen(): void;
  onDelete(): void;
  /** Gives the reason if the name cannot be taken. Absent: it has no name to change. */
  onRename?(name: string): string | undefined;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** The start of the script on one line, without its `#!`. */
function preview({ snippet }: Entry): string {
  const start = (snippet.files[0]?.content ?? '').slice(0, 400).replace(/^#!.*/, '');
  return (
    start
      .trim()
      .replace(/\s*\n\s*/g, ' ↵ ')
      .slice(0, 120) || '(empty)'
  );
}

export function EntryRow({ entry, current, onOpen, onDelete, onRename }: EntryRowProps): ReactNode {
  const [renaming, setRenaming] = useState(false);
  const [renamed, setRenamed] = useState(false);
  const title = onRename
    ? entry.name
    : entry.copy
      ? 'Edits to a link or lesson'
      : `Draft${entry.name && ` of ${entry.name}`}`;
  const when = WHEN.format(entry.savedAt);
  const finish = (): void => {
    setRenaming(false);
    setRenamed(true);
  };
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const field = event.currentTarget.elements[0] as HTMLInputElement;
    field.setCustomValidity(onRename?.(field.value.trim()) ?? '');
    if (field.reportValidity()) finish();
  };
  if (renaming) {
    return (
      <li>
        <form className="name-form" onSubmit={submit} noValidate>
          <input
            className="field"
            aria-label="New name"
            defaultValue={entry.name}
            maxLength={MAX_NAME_LENGTH}
            // biome-ignore lint/a11y/noAutofocus: the user has just asked for this field
            autoFocus
            onFocus={(event) => event.currentTarget.select()}
            onInput={(event) => event.currentTarget.setCustomValidity('')}
            onKeyDown={(event) => {
              if (event.key !== 'Escape') return;
              event.preventDefault();
              finish();
            }}
          />
          <Button type="submit">Rename</Button>
          <Button onClick={finish}>Cancel</Button>
        </form>
      </li>
    );
  }
  return (
    <li>
      <button type="button" className="entry" onClick={onOpen}>
        <span className="entry-title">
          <b>{title}</b>
          {current && <span className="badge">in the editor</span>}
        </span>
        <span className="muted">{when}</span>
        <code className="muted">{preview(entry)}</code>
      </button>
      {onRename && (
        <Button
          variant="quiet"
          icon={Pencil}
          label={`Rename ${title}`}
          autoFocus={renamed}
          onClick={() => setRenaming(true)}
        />
      )}
      <Button
        variant="quiet"
        icon={Trash2}
        label={onRename ? `Delete ${title}` : `Delete the draft of ${when}`}
        onClick={onDelete}
      />
    </li>
  );
}
