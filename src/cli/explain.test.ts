import { expect, test } from 'vitest';
import { explain } from '../explain.ts';
import { explainCommand, formatExplained } from './explain.ts';

test('prints the stages and the output, with control characters spelled out', async () => {
  const text = formatExplained(await explain("x=$'a \\e[2Jb'\necho $x"));
  expect(text).toContain('Step 2, line 2: echo $x\n');
  expect(text).toContain('    Word splitting  <echo> <a> <\\x1b[2Jb>\n');
  expect(text).toContain('Output\n  a \\x1b[2Jb\n');
  expect(text).not.toContain('\x1b');
});

test.each([
  [[], 'needs the file'],
  [['a.sh', '--jsno'], 'unexpected --jsno'],
  [['no-such-script.sh'], 'no-such-script.sh: No such file or directory'],
])('refuses %j', async (args, message) => {
  await expect(explainCommand(args)).rejects.toThrow(message);
});
