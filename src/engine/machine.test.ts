import { expect, test } from 'vitest';
import { run } from './index.ts';
import { Programs } from './kernel/programs.ts';
import { runCommand } from './machine.ts';

const programs = new Programs({
  first: {
    *program(process) {
      yield* process.write(1, yield* process.read(0));
      return 3;
    },
  },
  all: {
    *program(process) {
      yield* process.write(2, yield* process.readFile('/dev/stdin'));
      return 0;
    },
  },
});

async function stream(name, blocks) {
  const written = [];
  const streams = { read: async () => blocks.shift() ?? '', write: (...call) => written.push(call) };
  const { status } = await runCommand(programs, [name], {}, undefined, streams);
  return { status, written, unread: blocks };
}

test("the host's input is read only as far as it is wanted", async () => {
  expect(await stream('first', ['a', 'b'])).toEqual({ status: 3, written: [['stdout', 'a']], unread: ['b'] });
});

test("the host's input can be reopened, and keeps its bytes", async () => {
  expect(await stream('all', ['a\xff', 'b'])).toEqual({ status: 0, written: [['stderr', 'a\xffb']], unread: [] });
});

test('jq runs when the script builds its name, and where the shell cannot wait for it', async () => {
  expect((await run('j=j; ${j}q -n 1+1')).stdout).toBe('2\n');
  expect((await run(`a=(5 6 7); x='a[$(jq -n 1+1)]'; echo $((x))`)).stdout).toBe('7\n');
}, 60_000);
