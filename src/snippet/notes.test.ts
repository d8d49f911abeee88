import { expect, test } from 'vitest';
import { lineAfterEdit, noteAfterEdit } from './notes.ts';

test.each([
  ['a line is added above', 'new\na\nb\nc', 3],
  ['a line is added below', 'a\nb\nnew\nc', 2],
  ['the line is changed', 'a\nB\nc', 2],
  ['a line above is removed', 'b\nc', 1],
  ['the line is removed', 'a\nc', undefined],
  ['lines above and below change at once', 'new\nA\nb\nC', 3],
  ['it is wrapped and indented', 'if x; then\n  a\n  b\n  c\nfi', 3],
  ['it moves', 'b\na\nc', 1],
  ['it is changed, and a line is added further up', 'new\na\nB\nc', 3],
  ['it is removed, and a line is added further down', 'a\nc\nnew', undefined],
])('a line is followed when %s', (_, after, line) => {
  expect(lineAfterEdit(2, 'a\nb\nc', after)).toBe(line);
});

test('a note whose line is cut takes it up again where it is pasted', () => {
  const note = { file: 'main.sh', line: 2, visit: 3, text: 'here' };
  const texts = ['a\nb\nc\n', 'a\nc\n', 'a\nc\nd\n', 'a\nc\nd\nb\n'];
  const states = [note];
  for (const [at, text] of texts.slice(1).entries()) states.push(noteAfterEdit(states[at], texts[at], text));
  expect(states.slice(1)).toEqual([
    { ...note, removed: 'b' },
    { ...note, removed: 'b' },
    { ...note, line: 4 },
  ]);
});
