import { expect, test } from 'vitest';
import { hasVersion, runRealBash } from '../../testing/real-bash.ts';
import { parseMode } from './mode.ts';
import { Random } from './random.ts';

const random = new Random(1);
const pick = (items) => items[random.below(items.length)];
const step = () => pick([...'+-=']) + pick(['', 'r', 'wx', 'X', 's', 't', 'rwxst', 'u', 'g', 'o', 'ur', '2750']);
const clause = () => pick(['', '', 'u', 'go', 'a', 'o']) + step() + pick(['', step()]);

test.skipIf(!hasVersion('chmod', /GNU coreutils/))('generated modes agree with chmod', () => {
  const inputs = Array.from({ length: Number(process.env.CASES ?? 100) }, () => ({
    text: pick([clause(), clause(), `${clause()},${clause()}`, pick(['755', '00644', '4711', '8', '17777'])]),
    mode: random.below(0o10000),
    path: pick(['file', 'directory']),
  }));
  const commands = inputs.map(
    ({ text, mode, path }) =>
      `chmod =${mode.toString(8)} ${path}; chmod -- ${text} ${path} && stat -c %a ${path} || echo undefined`,
  );
  const real = runRealBash(`touch file; mkdir directory; umask 027\n${commands.join('\n')}`, 120_000).stdout.split(
    '\n',
  );
  expect(
    inputs.map(({ text, mode, path }) => `${text} ${parseMode(text)?.(mode, path === 'directory', 0o027).toString(8)}`),
  ).toEqual(inputs.map(({ text }, index) => `${text} ${real[index]}`));
});
