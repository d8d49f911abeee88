import { expect, test } from 'vitest';
import { takeShell } from './shell-option.ts';

test.each([
  [['a.sh'], 'bash-5.2', ['a.sh']],
  [['--shell', 'dash', 'a.sh', 'x'], 'dash', ['a.sh', 'x']],
  [['--json', '--shell=bash-3.2', 'a.sh'], 'bash-3.2', ['--json', 'a.sh']],
  [['a.sh', '--shell', 'dash'], 'bash-5.2', ['a.sh', '--shell', 'dash']],
])('takes the shell from %j', (args, shell, rest) => {
  expect(takeShell(args)).toEqual([shell, rest]);
});

test.each([[['--shell', 'zsh', 'a.sh']], [['--shell']]])('%j gets the list of shells', (args) => {
  expect(() => takeShell(args)).toThrow('bash-5.2, bash-5.3, bash-3.2, dash');
});
