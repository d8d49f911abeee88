import { Link } from 'lucide-react';
import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { Fields } from '../../lessons/fields.ts';
import type { Lesson } from '../../lessons/lesson.ts';
import { Button } from '../components/button.tsx';
import { each } from '../components/each.tsx';
import { useLazyDialog } from '../components/lazy-dialog.tsx';
import { isEmbedded } from '../page/mode.ts';
import type { Course } from './course.ts';
import { Mark } from './mark.tsx';

/** Says that a stranger wrote this, and lists the rest of the course, which the menu does not have. */
export function LinkedCourse({
  course,
  lesson,
  written,
}: {
  course: Course;
  lesson: Lesson;
  written: readonly Fields[];
}): ReactNode {
  const [maker, edit] = useLazyDialog('the lesson maker', async () => {
    const [{ LessonMaker }, { addLessons, useCourseDraft }] = await Promise.all([
      import('./maker/maker.tsx'),
      import('./maker/draft.ts'),
    ]);
    const own = useCourseDraft.getState().lessons.map((fields) => JSON.stringify(fields));
    addLessons(written.filter((fields) => !own.includes(JSON.stringify(fields))));
    return LessonMaker;
  });
  return (
    <details className="lesson-linked">
      <summary>
        <Link aria-hidden /> From a link, not from this site
      </summary>
      <ol>
        {each(course.lessons, (next) => (
          <li>
            <Mark id={next.id} />
            {next === lesson ? next.title : <a href={course.linkTo(next)}>{next.title}</a>}
          </li>
        ))}
      </ol>
      {!isEmbedded() && (
        <Button variant="link" onClick={edit}>
          Edit a copy
        </Button>
      )}
      {createPortal(maker, document.body)}
    </details>
  );
}
