import type { Fields } from '../../lessons/fields.ts';
import type { Lesson } from '../../lessons/lesson.ts';
import type { LessonPart } from '../../lessons/link.ts';

/** Lessons in their order: the built-in ones, or those of a link. */
export interface Course {
  lessons: readonly Lesson[];
  linkTo(lesson: Lesson, part?: LessonPart): string;
  /** For a course from a link, what its author wrote. */
  written?: readonly Fields[];
}
