import type { Lesson } from './lesson.ts';

/** From the strongest place for a match to the weakest. */
function searchedTexts({ title, topic, id, hints, text, script, question, exercise }: Lesson): string[] {
  const places = [
    [title, topic, id],
    [hints, text],
    [script, question.explanation, exercise.task, exercise.solution],
  ];
  return places.map((parts) => parts.flat(3).join('\n').toLowerCase());
}

/** The lessons that hold every word of the query, best first. Signs count, so that `##` or `"$@"` can be looked up. */
export function searchLessons(lessons: readonly Lesson[], query: string): Lesson[] {
  const words = query.toLowerCase().match(/\S+/g) ?? [];
  return lessons
    .flatMap((lesson) => {
      const texts = searchedTexts(lesson);
      const places = words.map((word) => texts.findIndex((text) => text.includes(word)));
      return places.includes(-1) ? [] : [{ lesson, distance: places.reduce((sum, place) => sum + place, 0) }];
    })
    .sort((left, right) => left.distance - right.distance)
    .map(({ lesson }) => lesson);
}
