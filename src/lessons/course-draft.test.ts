import { expect, test } from 'vitest';
import { scriptSnippet } from '../snippet/snippet.ts';
import { fakeStorage } from '../testing/fake-storage.ts';
import { lessonFrom, readCourseDraft, writeCourseDraft } from './course-draft.ts';
import { EMPTY_FIELDS } from './fields.ts';
import { parseFields } from './parse.ts';

test('a version 1 record opens', () => {
  globalThis.localStorage = fakeStorage();
  localStorage.setItem('shellscope.course', '{"version":1,"lessons":[{"title":"Half done","script":"echo hi\\n"}]}');
  expect(readCourseDraft()).toEqual([{ ...EMPTY_FIELDS, title: 'Half done', script: 'echo hi\n' }]);
  writeCourseDraft([]);
  expect(readCourseDraft()).toEqual([]);
});

test("a snippet's inputs become the example", () => {
  const data = { name: 'a.txt', content: 'x\\y\r\n\n\tz' };
  const snippet = { files: [...scriptSnippet('cat').files, data], args: "'a b'", stdin: 'in\n' };
  const [example] = parseFields('a', lessonFrom(snippet, 1)).lesson.exercise.inputs;
  expect(example).toEqual({ args: "'a b'", stdin: 'in\n', files: [data] });
});
