import { lazy, type ReactNode, Suspense } from 'react';
import { lessonLink } from '../../lessons/link.ts';
import { loadPart } from '../page/load-part.ts';

const Link = lazy(async () => {
  const { lessonForHint } = await loadPart('the lessons', () => import('../../lessons/index.ts'));
  return {
    default({ hint }: { hint: string }): ReactNode {
      const lesson = lessonForHint(hint);
      return lesson && <a href={lessonLink(lesson.id)}>Lesson: {lesson.title}</a>;
    },
  };
});

/** Leads to the lesson that teaches a hint. The lessons are only fetched once there is a hint to show. */
export function LessonLink({ hint }: { hint: string }): ReactNode {
  return (
    <Suspense>
      <Link hint={hint} />
    </Suspense>
  );
}
