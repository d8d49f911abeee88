import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineRange, spanToRange } from '../../workspace/ranges.ts';
import { difference, editedContent, shownText } from './shown-text.ts';

test('an edit leaves carriage returns, and signs that look like them, as they were', () => {
  const content = 'a\r\n␍b\nc\r\n';
  expect(editedContent(content, shownText(content).replace('b', 'B'))).toBe('a\r\n␍B\nc\r\n');
});

test('a difference turns one text into the other without cutting a character', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '😁', '🨀') });
  const holds = (before, after) => {
    const edit = difference(before, after);
    return before.slice(0, edit.from) + edit.text + before.slice(edit.to) === after && edit.text.isWellFormed();
  };
  fc.assert(fc.property(text, text, holds), { seed: 1, numRuns: 1000 });
});

test("the engine's byte offsets become the editor's", () => {
  expect(spanToRange('é😀 $é;', { start: 7, end: 10 })).toEqual({ from: 4, to: 6 });
  expect([2, 3].map((line) => lineRange('a\nbc', line))).toEqual([
    { from: 2, to: 4 },
    { from: 4, to: 4 },
  ]);
});
