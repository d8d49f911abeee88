import { ChevronLeft, ChevronRight, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { anchorName, type Note } from '../../snippet/notes.ts';
import { PANE_LABELS } from '../../workspace/panes.ts';
import { currentIndex } from '../../workspace/timeline.ts';
import { Walkthrough } from '../../workspace/walkthrough.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useSnippet, useTimeline, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { CodeText } from '../components/code-text.tsx';
import { useMode } from '../page/mode.ts';
import { notify } from '../page/notices.ts';
import { NoteWriting } from './entry.tsx';
import { NoteForm } from './note-form.tsx';
import './walkthrough.css';

/** In Present, a clicker's keys go from note to note. While output is held back, the first press lets out the first. */
function useClicker(workspace: Workspace, walkthrough: Walkthrough): void {
  const presenting = useMode(({ mode }) => mode === 'present');
  useEffect(() => {
    if (!presenting) return;
    const press = (event: KeyboardEvent): void => {
      const direction = { PageDown: 1, PageUp: -1 }[event.key];
      if (!direction || walkthrough.notes.length === 0 || (event.target as Element).closest('dialog')) return;
      if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      event.stopPropagation();
      walkthrough.go(workspace.screen.isRewound ? 0 : walkthrough.getState().at + direction);
    };
    addEventListener('keydown', press, true);
    return () => removeEventListener('keydown', press, true);
  }, [presenting, workspace, walkthrough]);
}

/** The title goes with the last note. */
function remove(workspace: Workspace, at: number, note: Note): void {
  const walkthrough = workspace.service(Walkthrough);
  const { loads, snippet } = workspace.snippet.getState();
  walkthrough.splice(at, 1);
  if (walkthrough.notes.length === 0) workspace.snippet.setInputs({ title: undefined });
  const undo = (): void => {
    if (loads !== workspace.snippet.getState().loads) return;
    workspace.snippet.setInputs({ title: workspace.snippet.current.title ?? snippet.title });
    walkthrough.splice(at, 0, note);
  };
  notify({
    id: 'opened',
    kind: 'info',
    message: 'The note was deleted.',
    actions: [{ label: 'Undo', run: undo }],
    timeout: 20_000,
  });
}

function whyGone({ removed, visit }: Note): string {
  const reason =
    removed === undefined
      ? `the script no longer gets ${visit > 1 ? 'there so often' : 'there'}`
      : 'its line was removed';
  return `This note’s step is gone: ${reason}.`;
}

function ShownNote({ notes }: { notes: readonly Note[] }): ReactNode {
  const workspace = useWorkspace();
  const walkthrough = workspace.service(Walkthrough);
  const { at, steps, complete } = useStore(walkthrough);
  const index = useTimeline(currentIndex);
  const editable = useMode(({ mode }) => mode === 'normal');
  const note = notes[at];
  if (!note) return null;
  const step = steps?.[at];
  const gone = note.removed !== undefined || (steps && complete && step === undefined);
  const move = (label: string, direction: 1 | -1): ReactNode => (
    <Button
      variant={direction > 0 ? 'primary' : undefined}
      aria-disabled={!notes[at + direction]}
      onClick={() => walkthrough.go(at + direction)}
    >
      {direction < 0 && <ChevronLeft aria-hidden />}
      {label}
      {direction > 0 && <ChevronRight aria-hidden />}
    </Button>
  );
  return (
    <>
      <div className="note" aria-live="polite" data-pane={step === index ? note.pane : undefined}>
        <p className="note-place">
          Note {at + 1} of {notes.length}
          {note.removed === undefined && ` · ${anchorName(note)}`}
          {note.pane && ` · look at ${PANE_LABELS[note.pane]}`}
          {!gone && step !== index && (
            <Button variant="link" onClick={() => walkthrough.go(at)}>
              Go there
            </Button>
          )}
        </p>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <p className="note-text" tabIndex={0}>
          <CodeText text={note.text} />
        </p>
        {gone && <p className="note-problem">{whyGone(note)}</p>}
      </div>
      <div className="note-tools">
        {editable && (
          <>
            <Button
              variant="quiet"
              icon={Pencil}
              label="Edit this note"
              onClick={() => workspace.service(NoteWriting).setState({ writing: 'shown' })}
            />
            <Button
              variant="quiet"
              icon={Trash2}
              label="Delete this note"
              onClick={() => remove(workspace, at, note)}
            />
          </>
        )}
        {move('Previous', -1)}
        {move('Next', 1)}
      </div>
    </>
  );
}

/** Above the panes: the title and one note, or the form for a note. */
export default function WalkthroughBar(): ReactNode {
  const workspace = useWorkspace();
  const walkthrough = workspace.service(Walkthrough);
  const store = workspace.service(NoteWriting);
  const { writing } = useStore(store);
  const { title, notes = [] } = useSnippet((state) => state.snippet);
  useClicker(workspace, walkthrough);
  const done = (): void => {
    store.setState({ writing: undefined });
    document.querySelector<HTMLElement>('.add-note')?.focus({ preventScroll: true });
  };
  return (
    <section className="walkthrough" aria-label="Walk-through">
      {writing && <NoteForm editing={writing === 'shown'} onDone={done} />}
      {!writing && title && <h2>{title}</h2>}
      {!writing && <ShownNote notes={notes} />}
    </section>
  );
}
