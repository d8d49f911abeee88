import { expect, test } from 'vitest';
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
