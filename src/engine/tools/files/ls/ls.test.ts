import { expect, test } from 'vitest';
import { hasVersion, runRealBash } from '../../../../testing/real-bash.ts';
import { Kernel } from '../../../kernel/kernel.ts';
import { execute, findExecutable, Programs } from '../../../kernel/programs.ts';
import { Random } from '../../../kernel/random.ts';
import { settle } from '../../../kernel/task.ts';
import { FILE_TOOLS } from '../catalog.ts';

function listOnTerminal(names, columns) {
  return new Promise((resolve) => {
    let screen = '';
    const kernel = new Kernel({
      programs: new Programs(FILE_TOOLS),
      seed: 1,
      startTime: 0,
      screen: (data) => {
        screen += data.replaceAll('\r', '');
      },
      onRest: () => kernel.processes.size === 0 && resolve(screen),
    });
    kernel.tty.resize(columns, 24);
    for (const name of names) kernel.volume.installFile(`/tmp/${name}`, '');
    kernel.fork(undefined, 'program', 'ls', function* (process) {
      process.descriptors.set(1, yield* settle(process.files.open('/dev/tty', 'write')));
      return yield* execute(process, findExecutable(process, ['ls', '/tmp']), new Map());
    });
  });
}

test.skipIf(!hasVersion('ls', /coreutils\) 9\./))('on a terminal, names are quoted and fill its width', async () => {
  const random = new Random(1);
  const inputs = Array.from({ length: 40 }, () => ({
    names: Array.from(
      { length: 1 + random.below(30) },
      (_, index) => 'x'.repeat(random.below(12)) + (random.below(40) ? '' : ' ') + index,
    ),
    columns: 5 + random.below(100),
  }));
  const commands = inputs.map(
    ({ names, columns }, index) =>
      `mkdir ${index}; cd ${index}; touch '${names.join("' '")}'; ls -Cw ${columns} --quoting-style=shell-escape; cd ..; echo @`,
  );
  const real = runRealBash(commands.join('\n')).stdout.split('@\n').slice(0, -1);
  expect(await Promise.all(inputs.map(({ names, columns }) => listOnTerminal(names, columns)))).toEqual(real);
});
