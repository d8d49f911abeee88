/** Lessons that travel in a link, `#course=v1-LENGTH-CHECKSUM-DATA`, with `/N` and `/exercise` after it for a place. */
import { encode } from '../engine/text/bytes.ts';
import { invalid, unseal } from '../snippet/envelope.ts';
import { seal } from '../snippet/seal.ts';
import { isRecord } from '../snippet/snippet.ts';
import { fingerprint } from '../views/fingerprint.ts';
import { type Fields, writeLessonText } from './fields.ts';
import { COURSE_PREFIX, type LessonPart } from './link.ts';
import { type ParsedLesson, parseFile } from './parse.ts';

const VERSION = 1;

/** Progress is stored under this. It has a dot, which no built-in id has, and outlasts changes of the lesson's text. */
export function idOfOwnLesson({ title, solution }: Fields): string {
  return `own.${(fingerprint(encode(`${title.trim()}\n${solution.trim()}`)) >>> 0).toString(36)}`;
}

export function courseFile(lessons: readonly Fields[]): string {
  return lessons.map(writeLessonText).join('\n');
}

export function parseCourse(path: string, source: string): { parsed: ParsedLesson[]; problems: string[] } {
  return parseFile(path, source, idOfOwnLesson);
}

/** The fragment, `#` included. Throws a LinkError if it would be too large. */
export function encodeCourse(lessons: readonly Fields[]): string {
  return `${COURSE_PREFIX}${seal({ file: courseFile(lessons) }, VERSION)}`;
}

export interface CourseLink {
  /** The link to the course itself. */
  fragment: string;
  lessons: ParsedLesson[];
  /** The position of the lesson to open. */
  at: number;
  part: LessonPart;
}

/** Throws a LinkError. */
export function decodeCourse(fragment: string): CourseLink {
  const [sealed = '', ...place] = fragment.slice(COURSE_PREFIX.length).split('/');
  const value = unseal(sealed, VERSION);
  if (!isRecord(value) || typeof value.file !== 'string') throw invalid('It holds no lessons.');
  const { parsed, problems } = parseCourse('lesson', value.file);
  if (problems.length > 0) throw invalid(problems.join(' '));
  const at = Math.min(Math.max(Number.parseInt(place[0] ?? '', 10) || 1, 1), parsed.length) - 1;
  return {
    fragment: COURSE_PREFIX + sealed,
    lessons: parsed,
    at,
    part: place.includes('exercise') ? 'exercise' : 'learn',
  };
}

/** The link to one lesson of a course. */
export function placeInCourse(
  { fragment }: Pick<CourseLink, 'fragment'>,
  at: number,
  part: LessonPart = 'learn',
): string {
  return `${fragment}${at > 0 || part === 'exercise' ? `/${at + 1}` : ''}${part === 'exercise' ? '/exercise' : ''}`;
}
