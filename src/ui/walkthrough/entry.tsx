/** All of the walk-throughs that the first load has: the button that adds a note, and their place in the layout. */
import { MessageSquarePlus } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { useStore } from 'zustand';
import { Store } from '../../workspace/lifetime.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useSnippet, useWorkspace } from '../bindings/context.ts';
import { Button } from '../components/button.tsx';
import { loadPart } from '../page/load-part.ts';

const Bar = lazy(() => loadPart('the walk-through', () => import('./bar.tsx')));

/** Whether a new note, or the one that is shown, is being written. */
export class NoteWriting extends Store<{ writing: 'new' | 'shown' | undefined }> {
  constructor({ lifetime, snippet }: Workspace) {
    super(lifetime, { writing: undefined });
    snippet.subscribe((now, before) => now.loads !== before.loads && this.setState({ writing: undefined }));
  }
}

export function AddNoteButton(): ReactNode {
  const store = useWorkspace().service(NoteWriting);
  return (
    <Button
      className="add-note"
      icon={MessageSquarePlus}
      label="Add a note"
      title="Add a note to this step, for a walk-through"
      onClick={() => store.setState(({ writing = 'new' }) => ({ writing }))}
    />
  );
}

export function WalkthroughSlot(): ReactNode {
  const { writing } = useStore(useWorkspace().service(NoteWriting));
  const present = useSnippet(({ snippet }) => Boolean(snippet.title || snippet.notes));
  return (
    (present || writing) && (
      <Suspense>
        <Bar />
      </Suspense>
    )
  );
}
