import { encodeCourse, parseCourse } from '../../lessons/course.ts';
import { LinkError } from '../../snippet/link.ts';
import { notify } from '../page/notices.ts';

const PROBLEMS_SHOWN = 4;

/** Opens lesson files as one course, in the order of their names, or says what is wrong with them. */
export function openLessonFiles(files: readonly { name: string; content: string }[]): void {
  const all = files
    .toSorted((left, right) => left.name.localeCompare(right.name, 'en', { numeric: true }))
    .map(({ name, content }) => parseCourse(name, content));
  const problems = all.flatMap((file) => file.problems);
  try {
    if (problems.length === 0)
      location.hash = encodeCourse(all.flatMap(({ parsed }) => parsed.map(({ text }) => text.fields)));
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    problems.push(error.message);
  }
  if (problems.length > 0)
    notify({
      id: 'refused',
      kind: 'error',
      message: `The lesson was not opened. ${problems.slice(0, PROBLEMS_SHOWN).join(' ')}`,
    });
}
