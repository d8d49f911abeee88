import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseLessons } from './parse.ts';

const SAMPLE = /````text\n(.*?)````/s.exec(readFileSync('docs/lessons.md', 'utf8'))?.[1] ?? '';

test("the manual's sample is a lesson, also when saved on Windows", () => {
  const { lessons, problems } = parseLessons({ 'a/10-length.md': `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}` });
  expect(problems).toEqual([]);
  expect(lessons).toMatchObject([
    {
      id: 'length',
      step: { line: 2, visit: 1 },
      question: { choices: ['`6`', '`7`'], answer: 1 },
      exercise: {
        inputs: [
          { args: 'cat', stdin: '', files: [] },
          { args: "'sea lion'", stdin: 'not read\n', files: [{ name: 'notes.txt', content: 'a\tb\n' }] },
        ],
      },
    },
  ]);
});

test('a blank line among the fields, which formatters add, is passed over', () => {
  expect(parseLessons({ 'a.md': SAMPLE.replace('---\n', '---\n\n') }).problems).toEqual([]);
});

test('numbers give the order, and an id is used once', () => {
  const { lessons, problems } = parseLessons({ '100-c.md': SAMPLE, '20-b.md': SAMPLE, 'x/1-b.md': SAMPLE });
  expect(lessons.map(({ id }) => id)).toEqual(['b', 'c']);
  expect(problems).toEqual(['x/1-b.md: Another lesson has the id "b".']);
});

test('headings and fields may be in any letter case', () => {
  const shouted = SAMPLE.replace(/^## .*|^(title|topic|args)/gm, (text) => text.toUpperCase()).replace('[x]', '[X]');
  expect(parseLessons({ 'a.md': shouted })).toEqual(parseLessons({ 'a.md': SAMPLE }));
});

test.each([
  ['title:', 'titel:', 'titel', 'no field called "titel"'],
  ['line: 2', 'line: 3', 'line: 3', 'no line 3'],
  ['line: 2', 'line: two', 'line: two', 'whole number'],
  ['line: 2', 'line: 2\npane: editor', 'pane:', '"pane" must be'],
  ['line: 2', 'line: 2\nshell: zsh', 'shell:', 'bash-3.2, dash'],
  ['line: 2', 'line: 2\nforbids: goto', 'forbids:', '"goto" is not one of'],
  ['## Solution', '## Answer', '## Answer', 'not one of the headings'],
  ['- [ ]', '- [x]', '- [x]', 'exactly one'],
  ['args: cat', 'arg: cat', 'arg: cat', 'no "arg"'],
  ['args: cat\n\n', '', "args: 'sea", 'at least one more'],
  ['a\\tb', 'a\\qb', 'file notes', 'not an escape'],
  ['file notes.txt', 'file main.sh', 'file main', 'already a file'],
  [/```\n$/, '', '```text', 'not closed'],
])('%s as %j is refused at its line', (from, to, onLine, message) => {
  const bad = SAMPLE.replace(from, to);
  const line = bad.split('\n').findIndex((row) => row.startsWith(onLine)) + 1;
  const { lessons, problems } = parseLessons({ 'bad.md': bad, 'good.md': SAMPLE });
  expect(problems).toEqual([expect.stringContaining(message)]);
  expect(problems[0]).toContain(`bad.md:${line}: `);
  expect(lessons.map(({ id }) => id)).toEqual(['good']);
});
