import { expect, test } from 'vitest';
import { run } from '../../index.ts';

test.each([
  ['man cd', 'help -m cd'],
  ['man 1 sort', 'sort --help'],
  ['PATH=; /usr/bin/man sort', 'sort --help'],
])('%s shows what %s does', async (man, help) => {
  expect(await run(man)).toEqual(await run(help));
});

test('man searches, and says when it has no page', async () => {
  expect(await run('man -k unalias; man curl')).toEqual({
    stdout: 'unalias (1)          - Remove aliases.\n',
    stderr: 'No manual entry for curl\n',
    status: 16,
  });
});
