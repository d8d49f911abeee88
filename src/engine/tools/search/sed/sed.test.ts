import { expect, test } from 'vitest';
import { fuzzRuns, Mutator } from '../../../../testing/mutate.ts';
import { Programs } from '../../../kernel/programs.ts';
import { LimitError } from '../../../limits.ts';
import { runCommand } from '../../../machine.ts';
import { ToolError } from '../../support/tool.ts';
import { SEARCH_TOOLS } from '../catalog.ts';
import { parseScript } from './parser.ts';

const sed = (args, options) => runCommand(new Programs(SEARCH_TOOLS), ['sed', ...args], { stdin: 'x\n', ...options });

test('damaged scripts parse or give a proper error', { timeout: 0 }, () => {
  const samples = [
    ':a;N;$!ba;s/\\n/,/g',
    '/a/I,+2{s|\\(b*\\)[|]|\\U\\1\\x26|2gpw out\n};0~3!d',
    '1i\\\ntext\\\nmore\n$a\\',
    '0,\\,x,y/a\\n\xc3\xa9/\\tbc/;l 5;q3 # end',
    '2,~4c\\ca\\d065\nr file\ne date\nv 4.2',
  ];
  const mutator = new Mutator(1, [...'{}/\\;,!$~[]\n#:&sya', '[:', '\\c', '\\x', '\\(', '\\9', '99999999999']);
  const flip = () => mutator.below(2) === 0;
  const escaped = [];
  for (let run = fuzzRuns(3000); run > 0; run--) {
    const pieces = Array.from({ length: 1 + mutator.below(2) }, () => ({ text: mutator.mutate(samples) }));
    try {
      parseScript(pieces, { extended: flip(), utf8: flip(), posix: flip() && flip(), sandbox: false, delimiter: '\n' });
    } catch (error) {
      if (!(error instanceof ToolError || error instanceof LimitError)) escaped.push([pieces, error]);
    }
  }
  expect(escaped).toEqual([]);
});

test.each([':a;s/.*/&&/;ta', ':a;H;G;ba', ':a;a x\nba'])('%j meets a limit', { timeout: 60_000 }, async (script) => {
  const { stderr, status } = await sed([script]);
  expect(stderr).toMatch(/^sed: [a-z ]+ limit of \d+ exceeded\n$/);
  expect(status).not.toBe(0);
});

test('an endless script can be stopped', async () => {
  expect((await sed([':a;ba'], { signal: AbortSignal.timeout(50) })).status).toBeGreaterThan(128);
});

test('--debug is refused by name', async () => {
  expect((await sed(['--debug', 'p'])).stderr).toBe("sed: option '--debug' is not supported in Shellscope\n");
});
