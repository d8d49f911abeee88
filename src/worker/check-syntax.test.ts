import { expect, test } from 'vitest';
import { checkSyntax } from './check-syntax.ts';

test.each([
  ['echo a\nfi\n', 2, 'fi', "syntax error near unexpected token `fi'"],
  ['if true; then\n  echo a\n', 3, 'a', 'syntax error: unexpected end of file'],
  ['echo @(a|b)\n', 1, '(', "syntax error near unexpected token `('"],
])('marks the error in %j', (source, line, text, message) => {
  const problem = checkSyntax(source);
  expect([problem.line, source.slice(problem.start, problem.end), problem.message]).toEqual([line, text, message]);
});

test.each(['', 'shopt -s extglob\necho @(a|b)\n', "shopt -s expand_aliases\nalias begin='{'\nbegin :; }\n"])(
  'accepts %j',
  (source) => expect(checkSyntax(source)).toBeUndefined(),
);
