import { encodeCourse, parseCourse } from '../lessons/course.ts';
import type { Fields } from '../lessons/fields.ts';
import { locateFault } from '../lessons/parse.ts';
import { reviewLesson } from '../lessons/review.ts';
import { LinkError } from '../snippet/link.ts';
import { CommandError } from './command-error.ts';
import { readCompanion } from './read-script.ts';
import { parseOptions } from './site-option.ts';

/** `shellscope lesson FILE... [--site URL]`. Faults and warnings go to standard error, and only the link to the output. */
export async function lesson(args: string[]): Promise<number> {
  const { paths, site } = parseOptions(args);
  if (paths.length === 0) throw new CommandError("lesson needs a FILE\nTry 'shellscope --help'.");
  const course: Fields[] = [];
  const faults: string[] = [];
  for (const path of paths) {
    const { parsed, problems } = parseCourse(path, readCompanion(path));
    faults.push(...problems);
    for (const { lesson: next, text } of parsed) {
      const review = await reviewLesson(next);
      faults.push(...review.faults.map((fault) => locateFault(path, text, fault)));
      for (const fault of review.warnings)
        process.stderr.write(`${locateFault(path, text, { ...fault, message: `warning: ${fault.message}` })}\n`);
      course.push(text.fields);
    }
  }
  for (const fault of faults) process.stderr.write(`${fault}\n`);
  if (faults.length > 0) return 1;
  try {
    process.stdout.write(`${site}${encodeCourse(course)}\n`);
  } catch (error) {
    throw error instanceof LinkError ? new CommandError(error.message, 1) : error;
  }
  return 0;
}
