import { decodeCourse, placeInCourse } from '../../lessons/course.ts';
import type { Lesson } from '../../lessons/lesson.ts';
import { COURSE_PREFIX, type LessonPart, lessonLink, readLessonLink } from '../../lessons/link.ts';
import { LinkError } from '../../snippet/link.ts';
import { scriptSnippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';
import { Drafts } from '../drafts/drafts.ts';
import { pageAddress } from '../page/address.ts';
import { loadPart } from '../page/load-part.ts';
import { notify } from '../page/notices.ts';
import { LessonActions } from './actions.ts';
import type { Course } from './course.ts';
import { LessonSlot } from './entry.tsx';
import { LessonPanel } from './panel.tsx';
import { progressOf } from './store.ts';

/** What an address names, or why it names nothing. */
type Found = { course: Course; lesson: Lesson; part: LessonPart } | string;

async function findBuiltIn(fragment: string): Promise<Found> {
  const { lessons } = await loadPart('the lessons', () => import('../../lessons/index.ts'));
  const { id, part } = readLessonLink(fragment);
  const lesson = lessons.find((next) => next.id === id);
  if (!lesson) return `This site has no lesson called "${id.slice(0, 80)}".`;
  return { course: { lessons, linkTo: (next, nextPart) => lessonLink(next.id, nextPart) }, lesson, part };
}

function findLinked(fragment: string): Found {
  try {
    const link = decodeCourse(fragment);
    const lessons = link.lessons.map(({ lesson }) => lesson);
    const course: Course = {
      lessons,
      linkTo: (lesson, part) => placeInCourse(link, lessons.indexOf(lesson), part),
      written: link.lessons.map(({ text }) => text.fields),
    };
    return { course, lesson: lessons[link.at] as Lesson, part: link.part };
  } catch (error) {
    if (error instanceof LinkError) return error.message;
    throw error;
  }
}

export async function openLesson(
  workspace: Workspace,
  fragment: string,
  leave: (() => void) | undefined,
): Promise<void> {
  const found = fragment.startsWith(COURSE_PREFIX) ? findLinked(fragment) : await findBuiltIn(fragment);
  if (pageAddress().hash !== fragment) return;
  if (typeof found === 'string') {
    openSnippet(workspace, scriptSnippet(''), { runScript: false });
    const actions = leave ? [{ label: 'Go to my draft', run: leave }] : [];
    notify({ id: 'link', kind: 'error', message: found, actions });
    return;
  }
  const { lesson, part } = found;
  const { id } = lesson;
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
  workspace.service(LessonSlot).setState({ panel: <LessonPanel key={`${id} ${part}`} {...found} leave={leave} /> });
}
