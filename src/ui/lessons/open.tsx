import { lessons } from '../../lessons/index.ts';
import { readLessonLink } from '../../lessons/link.ts';
import { scriptSnippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';
import { Drafts } from '../drafts/drafts.ts';
import { notify } from '../page/notices.ts';
import { LessonActions } from './actions.ts';
import { LessonSlot } from './entry.tsx';
import { LessonPanel } from './panel.tsx';
import { progressOf } from './store.ts';

export function openLesson(workspace: Workspace, fragment: string, leave: (() => void) | undefined): void {
  const { id, part } = readLessonLink(fragment);
  const lesson = lessons.find((next) => next.id === id);
  if (!lesson) {
    openSnippet(workspace, scriptSnippet(''), { runScript: false });
    const actions = leave ? [{ label: 'Go to my draft', run: leave }] : [];
    notify({ id: 'link', kind: 'error', message: `This site has no lesson called "${id.slice(0, 80)}".`, actions });
    return;
  }
  const actions = workspace.service(LessonActions);
  actions.loadForLesson(part === 'exercise' ? id : undefined, () => {
    if (workspace.service(Drafts).resumeEdits()) return;
    const { attempt = lesson.exercise.start, choice } = progressOf(id);
    if (part === 'exercise') actions.loadExercise(lesson, attempt);
    else {
      actions.loadScript(lesson);
      if (choice !== undefined) actions.runToStep(lesson);
    }
  });
  workspace
    .service(LessonSlot)
    .setState({ panel: <LessonPanel key={`${id} ${part}`} lesson={lesson} part={part} leave={leave} /> });
}
