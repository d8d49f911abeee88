import { expect, test } from 'vitest';
import { lineAfterEdit } from './breakpoints.ts';

test.each([
  ['a line is added above', 'new\na\nb\nc', 3],
  ['a line is added below', 'a\nb\nnew\nc', 2],
  ['the line is changed', 'a\nB\nc', 2],
  ['a line above is removed', 'b\nc', 1],
  ['the line is removed', 'a\nc', undefined],
])('a breakpoint follows its line when %s', (_, after, line) => {
  expect(lineAfterEdit(2, 'a\nb\nc', after)).toBe(line);
});
