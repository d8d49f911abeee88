import { expect, test } from 'vitest';
import { runCommand } from '../machine.ts';
import { Programs, spawn } from './programs.ts';

const programs = new Programs({
  flood: {
    *program(process) {
      for (;;) yield* process.write(1, 'y\n'.repeat(1000));
    },
  },
  main: {
    *program(process) {
      const { reader, writer } = process.kernel.pipe();
      const child = spawn(process, ['flood']);
      child.descriptors.set(1, writer);
      const input = process.descriptors.add(reader);
      yield* process.write(1, yield* process.read(input, 4));
      process.descriptors.close(input);
      return yield* process.wait(child);
    },
  },
});

test('a writer is ended by SIGPIPE once its reader has gone', async () => {
  expect(await runCommand(programs, ['main'], {})).toEqual({ stdout: 'y\ny\n', stderr: '', status: 141 });
});

test('aborting ends a process that never blocks', async () => {
  const spin = new Programs({
    spin: {
      *program(process) {
        for (;;) yield* process.write(1, '');
      },
    },
  });
  expect((await runCommand(spin, ['spin'], { signal: AbortSignal.timeout(20) })).status).toBe(137);
});
