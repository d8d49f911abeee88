import { expect, test } from 'vitest';
import { checkSyntax } from './check-syntax.ts';

test.each([
  ['echo a\nfi\n', 2, 'fi', 'left over'],
  ['if true; then\n  echo a\n', 1, 'if', 'its fi is missing'],
  ['echo @(a|b)\n', 1, '@(a|b)', 'shopt -s extglob'],
  ['a = (1 2)\n', 1, 'a = ', 'no spaces'],
])('marks the error in %j', (source, line, text, message) => {
  const problem = checkSyntax(source);
  expect([problem.line, source.slice(problem.start, problem.end), problem.message]).toEqual([
    line,
    text,
    expect.stringContaining(message),
  ]);
});

test.each(['', 'shopt -s extglob\necho @(a|b)\n', "shopt -s expand_aliases\nalias begin='{'\nbegin :; }\n"])(
  'accepts %j',
  (source) => expect(checkSyntax(source)).toBeUndefined(),
);

test('reads the script as the chosen shell does', () => {
  expect(checkSyntax('a=(1 2)\n')).toBeUndefined();
  expect(checkSyntax('a=(1 2)\n', 'dash').message).toContain('needs Bash');
});
