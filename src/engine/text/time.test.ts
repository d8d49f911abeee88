import { expect, test } from 'vitest';
import { hasBash52, runRealBash } from '../../testing/real-bash.ts';
import { Random } from '../kernel/random.ts';
import { LimitError } from '../limits.ts';
import { strftime } from './time.ts';

const random = new Random(1);
const pick = (items) => items[random.below(items.length)];
const ZONES = [
  'UTC',
  'UTC+3',
  '<+0530>-5:30',
  'CET-1CEST,M3.5.0,M10.5.0/3',
  'AEST-10AEDT,M10.1.0,M4.1.0/3',
  'AAA3BBB,J60,300',
];

test.skipIf(!hasBash52())("generated formats agree with Bash's printf", () => {
  const inputs = Array.from({ length: Number(process.env.CASES ?? 3000) }, () => ({
    format: `%${pick(['', '', '-', '_', '0', '^', '#'])}${pick(['', '', '1', '12'])}${pick([...'aAbBcCdDeFgGhHIjklmMNpPrRsSTuUVwWxXyYzZ%'])}`,
    seconds: random.below(2 ** 31),
    tz: pick(ZONES),
  }));
  const commands = inputs.map(({ format, seconds, tz }) => `export TZ='${tz}'; printf '%(${format})T\\n' ${seconds}`);
  const real = runRealBash(commands.join('\n')).stdout.split('\n');
  expect(inputs.map(({ format, seconds, tz }) => `${format} ${strftime(format, seconds * 1000, tz)}`)).toEqual(
    inputs.map(({ format }, index) => `${format} ${real[index]}`),
  );
});

test('a huge width passes a limit', () => {
  expect(() => strftime('%2000000000Y', 0, undefined)).toThrow(LimitError);
});
