import { useEffect, useState } from 'react';
import { idOfOwnLesson } from '../../../lessons/course.ts';
import type { Fault, Fields } from '../../../lessons/fields.ts';
import type { Lesson } from '../../../lessons/lesson.ts';
import { parseFields } from '../../../lessons/parse.ts';
import type { Review } from '../../../lessons/review.ts';
import { useWorkspace } from '../../bindings/context.ts';

/** The scripts run once the author has paused for this long. */
const PAUSE_MS = 600;

export interface Checked {
  lesson: Lesson;
  faults: Fault[];
  /** What does not keep the lesson from being shared. */
  warnings: Fault[];
  /** Its scripts have yet to be run. */
  pending: boolean;
}

/** All that running a lesson depends on, so that a change of its prose does not run it again. */
function keyOf({ script, step, question, exercise }: Lesson): string {
  return JSON.stringify([script, step, question.choices, question.answer, { ...exercise, task: [] }]);
}

/** Each lesson with the faults of its text, or if there are none, with those that running it finds. */
export function useChecks(course: readonly Fields[]): Checked[] {
  const { ask } = useWorkspace();
  const [reviews, setReviews] = useState<ReadonlyMap<string, Review>>(new Map());
  const parsed = course.map((fields) => parseFields(idOfOwnLesson(fields), fields));
  const waiting = parsed.find(({ lesson, faults }) => faults.length === 0 && !reviews.has(keyOf(lesson)));
  const next = waiting && JSON.stringify(waiting.lesson);
  useEffect(() => {
    if (!next) return;
    const lesson: Lesson = JSON.parse(next);
    const timer = setTimeout(async () => {
      const review = await ask('reviewLesson', lesson);
      setReviews((known) => new Map(known).set(keyOf(lesson), review));
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [next, ask]);
  return parsed.map(({ lesson, faults }) => {
    const review = faults.length === 0 ? reviews.get(keyOf(lesson)) : undefined;
    return {
      lesson,
      faults: review?.faults ?? faults,
      warnings: review?.warnings ?? [],
      pending: faults.length === 0 && !review,
    };
  });
}
