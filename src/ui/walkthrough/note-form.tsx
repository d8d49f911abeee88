import { type FormEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { type Anchor, anchorName, MAX_NOTES, type Note, PANES } from '../../snippet/notes.ts';
import { PANE_LABELS } from '../../workspace/panes.ts';
import { Walkthrough } from '../../workspace/walkthrough.ts';
import { useRun, useSnippet, useTimeline, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { Check } from '../components/check.tsx';

/** That of the step which is shown, or why it has none. Undefined until that is known. */
function useAnchor(walkthrough: Walkthrough): Anchor | string | undefined {
  const { run, timeline } = useWorkspace();
  useSnippet((state) => state.snippet);
  useTimeline();
  const question = `${useRun((state) => state.journalVersion)} ${timeline.index} ${run.isCurrent}`;
  const [found, setFound] = useState<{ question: string; anchor: Anchor | string }>();
  useEffect(() => {
    let current = true;
    walkthrough.anchorHere().then((anchor) => current && setFound({ question, anchor }));
    return () => {
      current = false;
    };
  }, [question, walkthrough]);
  return found?.question === question ? found.anchor : undefined;
}

/** Writes a new note after the one that is shown, or changes that one. */
export function NoteForm({ editing, onDone }: { editing: boolean; onDone(): void }): ReactNode {
  const workspace = useWorkspace();
  const walkthrough = workspace.service(Walkthrough);
  const { notes } = walkthrough;
  // Picking a step may show another note meanwhile.
  const [position] = useState(editing ? walkthrough.getState().at : undefined);
  const note = position === undefined ? undefined : notes[position];
  const [title, setTitle] = useState(workspace.snippet.current.title ?? '');
  const [text, setText] = useState(note?.text ?? '');
  const [pane, setPane] = useState(note?.pane);
  const [place, setPlace] = useState(position ?? Math.min(walkthrough.getState().at + 1, notes.length));
  const [moving, setMoving] = useState(!note);
  const here = useAnchor(walkthrough);
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.focus(), []);

  const anchor = note && !moving ? note : here;
  const full = !note && notes.length >= MAX_NOTES;
  const problem = full ? `A walk-through has at most ${MAX_NOTES} notes.` : typeof anchor === 'string' && anchor;
  const save = (event: FormEvent): void => {
    event.preventDefault();
    if (problem || typeof anchor !== 'object') return;
    const saved: Note = { ...anchor, text: text.trim(), pane };
    workspace.snippet.setInputs({ title: title.trim() || undefined });
    if (position !== undefined) walkthrough.splice(position, 1);
    walkthrough.splice(place, 0, saved);
    onDone();
  };
  return (
    <form
      className="note-form"
      onSubmit={save}
      onKeyDown={(event) => event.key === 'Escape' && text === (note?.text ?? '') && onDone()}
    >
      <input
        className="field"
        aria-label="Title"
        placeholder="Title of the walk-through (optional)"
        value={title}
        onChange={(event) => setTitle(event.target.value)}
      />
      <textarea
        ref={field}
        className="field"
        aria-label="Note"
        placeholder="What should the reader see at this step? Put `code` between backticks."
        required
        rows={2}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <div className="note-form-row">
        <span className={problem ? 'note-problem' : 'muted'} role="status">
          {problem ||
            (typeof anchor === 'object' && `On ${anchorName(anchor)}${note ? '' : ', the step that is selected'}`)}
        </span>
        {note && (
          <Check checked={moving} onChange={setMoving}>
            Move to the selected step
          </Check>
        )}
        <span className="toolbar-gap" />
        <select
          className="field"
          aria-label="Pane to look at"
          value={pane ?? ''}
          onChange={(event) => setPane(PANES.find((name) => name === event.target.value))}
        >
          <option value="">No pane in particular</option>
          {PANES.map((name) => (
            <option key={name} value={name}>
              Look at {PANE_LABELS[name]}
            </option>
          ))}
        </select>
        {notes.length > (note ? 1 : 0) && (
          <select
            className="field"
            aria-label="Place in the order"
            value={place}
            onChange={(event) => setPlace(Number(event.target.value))}
          >
            {[...Array(notes.length + (note ? 0 : 1)).keys()].map((at) => (
              <option key={at} value={at}>
                As note {at + 1}
              </option>
            ))}
          </select>
        )}
        <Button onClick={onDone}>Cancel</Button>
        <Button variant="primary" type="submit" disabled={Boolean(problem) || !anchor}>
          Save note
        </Button>
      </div>
    </form>
  );
}
