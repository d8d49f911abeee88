import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decodeCourse, encodeCourse, idOfOwnLesson, parseCourse, placeInCourse } from './course.ts';
import { EMPTY_FIELDS, readLessonTexts, writeLessonText } from './fields.ts';
import { parseFields } from './parse.ts';
import { reviewLesson } from './review.ts';

const SAMPLE = /````text\n(.*?)````/s.exec(readFileSync('docs/lessons.md', 'utf8'))[1];
const [{ fields: FIELDS }] = readLessonTexts(SAMPLE);

/** Version 1, as it was first written. It must open for ever. */
const FROZEN =
  '#course=v1-404-17e925ff-ZzVVNa8MwDP0rYjnslMF22MAwdtpht44OdvHAWeY1gdQOdUILpfZp978lJS9ubvyRLT09P2QUelWUJeW6Hzhv5arx0PqyGRuKZsVKIVxW3s29rIotrgL3RXsoF8NZsJkg5rb4IABIzk4aRPrPysQZsNQNDGvasQCT1wdaFYUsVdrVhXMZzv94Pr6iuR7fG7SXMuFLg8XayZsxx9IrW4ZsW6gHX8RDcwA8tDIQv7G6xKEZshH3DFMsd1iZpqBdmnfoKcofQKRFTuBhKcQ7zfec3dUsZp27DQ0cAvzlhxlyUJVR3XwF8tTznNKRSX0S9jN87R37zdF49XyX5QFoCZpnqkcBZzLICESTp3lzTZpg6eIWAKrPyuKDSgMbsSKgXTnwiM41U1g6ZseqMZs3R2O';

test('a version 1 link opens, under the id that its progress is stored by', () => {
  const { lessons } = decodeCourse(FROZEN);
  expect(lessons.map(({ lesson }) => [lesson.id, lesson.title, lesson.exercise.inputs.length])).toEqual([
    ['own.1nb8osx', 'The length of a value', 2],
  ]);
});

test('a course keeps its order, and a link can name a place in it', () => {
  const fragment = encodeCourse([FIELDS, { ...FIELDS, title: 'Second' }]);
  const { lessons, at, part } = decodeCourse(placeInCourse({ fragment }, 1, 'exercise'));
  expect([lessons.map(({ lesson }) => lesson.title), at, part]).toEqual([[FIELDS.title, 'Second'], 1, 'exercise']);
  expect(lessons[0].lesson.id).not.toBe(lessons[1].lesson.id);
});

test('a link that is cut short, or holds a faulty lesson, is refused', () => {
  expect(() => decodeCourse(FROZEN.slice(0, -9))).toThrow(/cut short/);
  expect(() => decodeCourse(encodeCourse([{ ...FIELDS, line: '9' }]))).toThrow(/no line 9/);
});

test('code that looks like the format survives', () => {
  const fields = { ...FIELDS, script: 'cat <<EOF\n```\n## Script\n---\ntitle: x\nEOF\n' };
  expect(parseCourse('a.md', writeLessonText(fields)).parsed.map(({ text }) => text.fields)).toEqual([fields]);
});

test('progress outlasts a change of the text', () => {
  expect(idOfOwnLesson({ ...FIELDS, text: 'Other words.' })).toBe(idOfOwnLesson(FIELDS));
});

test('every fault of a form is named with its field', () => {
  const fields = parseFields('a', EMPTY_FIELDS).faults.map(({ field }) => field);
  expect(new Set(fields)).toEqual(
    new Set('title topic line solution text question choices explanation task inputs'.split(' ')),
  );
});

test.each([
  [{ choices: '- [x] `6`\n- [ ] `7`' }, ['choices', 'choices']],
  [{ visit: '2' }, ['visit']],
  [{ start: FIELDS.solution }, ['start']],
  [{ inputs: 'args: cat\n\nargs: dog' }, ['inputs']],
  [{ requires: 'nameref' }, ['solution']],
  [{ solution: 'ecoh "${#1}"; echo "${#1}"' }, ['solution']],
])('running a lesson with %j finds a fault in %j', async (change, fields) => {
  const { faults } = await reviewLesson(parseFields('a', { ...FIELDS, ...change }).lesson);
  expect(faults.map(({ field }) => field)).toEqual(fields);
});
