import { create } from 'zustand';
import { readCourseDraft, writeCourseDraft } from '../../../lessons/course-draft.ts';
import type { Fields } from '../../../lessons/fields.ts';
import type { StorageProblem } from '../../../snippet/storage.ts';

interface CourseDraft {
  lessons: readonly Fields[];
  /** The position of the lesson in the form. */
  at: number;
  /** Why the last change was not saved. */
  problem: StorageProblem | undefined;
}

/** It belongs to the device, and lasts for the visit even where nothing can be stored. */
export const useCourseDraft = create<CourseDraft>(() => ({ lessons: readCourseDraft(), at: 0, problem: undefined }));

export function saveLessons(lessons: readonly Fields[], at = useCourseDraft.getState().at): void {
  useCourseDraft.setState({
    lessons,
    at: Math.max(0, Math.min(at, lessons.length - 1)),
    problem: writeCourseDraft(lessons),
  });
}

/** They go after those that are there, and the first of them into the form. */
export function addLessons(added: readonly Fields[]): void {
  const { lessons } = useCourseDraft.getState();
  saveLessons([...lessons, ...added], lessons.length);
}

// Another tab has written, and this one must not put its older copy back.
addEventListener('storage', ({ key }) => {
  if (key !== 'shellscope.course') return;
  const lessons = readCourseDraft();
  useCourseDraft.setState(({ at }) => ({ lessons, at: Math.max(0, Math.min(at, lessons.length - 1)) }));
});
