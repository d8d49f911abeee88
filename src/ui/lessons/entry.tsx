/** All of the lessons that the first load has: their button, their place in the layout, and their links. */

import { GraduationCap } from 'lucide-react';
import type { ReactNode } from 'react';
import { Store } from '../../workspace/lifetime.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { Button } from '../components/button.tsx';
import { useLazyDialog } from '../components/lazy-dialog.tsx';
import { pageAddress } from '../page/address.ts';
import { loadPart } from '../page/load-part.ts';

/** The lesson that is open beside a workspace, if there is one. */
export class LessonSlot extends Store<{ panel: ReactNode }> {
  constructor({ lifetime }: Workspace) {
    super(lifetime, { panel: undefined });
  }
}

export function LessonsButton(): ReactNode {
  const [dialog, open] = useLazyDialog('the lessons', async () => (await import('./menu.tsx')).LessonMenu);
  return (
    <>
      <Button icon={GraduationCap} aria-haspopup="dialog" onClick={open}>
        <span className="wide-label">Lessons</span>
      </Button>
      {dialog}
    </>
  );
}

/** `leave` goes back to the user's draft. An embed has none. */
export async function followLessonLink(workspace: Workspace, leave: (() => void) | undefined): Promise<void> {
  const fragment = pageAddress().hash;
  const { openLesson } = await loadPart('the lessons', () => import('./open.tsx'));
  await openLesson(workspace, fragment, leave);
}
