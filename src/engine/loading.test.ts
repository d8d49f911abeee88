import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { DEFAULT_KIND } from './catalog.ts';
import { shellProgram } from './interpreter/invocation.ts';
import { Programs } from './kernel/programs.ts';
import { runCommand } from './machine.ts';
import { TOOLS } from './tools/catalog.ts';

/** The shell and a few tools, of which `seq` arrives only once `network` has settled. */
function machineWith(network) {
  const seq = { load: () => network().then(TOOLS.seq.load) };
  const { sleep, timeout, cat } = TOOLS;
  return new Programs({ bash: { program: shellProgram(DEFAULT_KIND) }, seq, sleep, timeout, cat });
}

const run = (programs, script, options = {}) => runCommand(programs, ['bash', '-c', script], { seed: 1, ...options });

test.each([
  'seq 2 & cat <<<a & echo b; wait',
  '(sleep 0.3; echo late) & sleep 0.01; seq 2; wait',
  'timeout 0.3 seq 2; echo $?',
])('a tool that arrives slowly changes nothing: %s', async (script) => {
  const programs = machineWith(() => delay(600));
  const cold = await run(programs, script);
  expect(cold.stdout + cold.stderr).toContain('1\n2\n');
  expect(cold).toEqual(await run(programs, script));
});

test('a tool that never arrives holds the others up only for a while', { timeout: 20_000 }, async () => {
  const programs = machineWith(() => new Promise(() => {}));
  expect(await run(programs, 'timeout 0.1 seq 2; echo $?')).toEqual({ stdout: '124\n', stderr: '', status: 0 });
});

test('a run can be aborted while a tool is on its way', async () => {
  const controller = new AbortController();
  const programs = machineWith(() => new Promise(() => setTimeout(() => controller.abort())));
  const result = await run(programs, 'echo a; seq 2', { signal: controller.signal });
  expect(result).toEqual({ stdout: 'a\n', stderr: '', status: 137 });
});
