/** `#lesson=ID` and `#lesson=ID/exercise`. */
export const LESSON_PREFIX = '#lesson=';

/** See `course.ts`. */
export const COURSE_PREFIX = '#course=';

export type LessonPart = 'learn' | 'exercise';

export function lessonLink(id: string, part: LessonPart = 'learn'): string {
  return `${LESSON_PREFIX}${id}${part === 'exercise' ? '/exercise' : ''}`;
}

export function readLessonLink(fragment: string): { id: string; part: LessonPart } {
  const [id = '', part] = fragment.slice(LESSON_PREFIX.length).split('/');
  return { id, part: part === 'exercise' ? part : 'learn' };
}
