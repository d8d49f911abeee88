/** This holds the text of every lesson, so the page reaches it only through `import()`. */
import { parseLessons } from './parse.ts';

export const { lessons, problems } = parseLessons(
  import.meta.glob<string>('./content/**/*.md', { query: '?raw', import: 'default', eager: true }),
);

export function lessonForHint(hint: string): { id: string; title: string } | undefined {
  const lesson = lessons.find(({ hints }) => hints.includes(hint));
  return lesson && { id: lesson.id, title: lesson.title };
}
