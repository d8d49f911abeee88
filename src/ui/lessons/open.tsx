import { lessons } from '../../lessons/index.ts';
import { readLessonLink } from '../../lessons/link.ts';
import { scriptSnippet } from '../../snippet/snippet.ts';
import { resumeEdits } from '../drafts/draft.ts';
import { notify } from '../notices/store.ts';
import { openSnippet } from '../run/control.ts';
import { loadExercise, loadForLesson, loadScript, runToStep } from './actions.ts';
import { useLessonPanel } from './entry.tsx';
import { LessonPanel } from './panel.tsx';
import { progressOf } from './store.ts';

export function openLesson(fragment: string, leave: (() => void) | undefined): void {
  const { id, part } = readLessonLink(fragment);
  const lesson = lessons.find((next) => next.id === id);
  if (!lesson) {
    openSnippet(scriptSnippet(''), { runScript: false });
    const actions = leave ? [{ label: 'Go to my draft', run: leave }] : [];
    notify({ id: 'link', kind: 'error', message: `This site has no lesson called "${id.slice(0, 80)}".`, actions });
    return;
  }
  loadForLesson(part === 'exercise' ? id : undefined, () => {
    if (resumeEdits()) return;
    const { attempt = lesson.exercise.start, choice } = progressOf(id);
    if (part === 'exercise') loadExercise(lesson, attempt);
    else {
      loadScript(lesson);
      if (choice !== undefined) runToStep(lesson);
    }
  });
  useLessonPanel.setState({ panel: <LessonPanel key={`${id} ${part}`} lesson={lesson} part={part} leave={leave} /> });
}
