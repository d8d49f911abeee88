import { expect, test } from 'vitest';
import { hasBash52, hasVersion, runRealBash } from '../../testing/real-bash.ts';
import { run } from '../index.ts';
import { applySymbolicUmask } from './mode.ts';
import { Random } from './random.ts';

const WORDS = [
  ...'! ! ( ( ) ) -a -a -o -o = != < -eq -lt -nt -ef -n -z -f -d -t -q a 1 02 -3 main.sh /'.split(' '),
  ...['', ' 1 ', '9223372036854775807', '9223372036854775808'],
];
const random = new Random(1);
const expressions = Array.from({ length: Number(process.env.CASES ?? 3000) }, () =>
  Array.from({ length: random.below(8) }, () => WORDS[random.below(WORDS.length)]),
);

async function compare(command, list) {
  const quoted = list.map((words) => words.map((word) => `'${word}'`).join(' '));
  const script = quoted.map((words) => `${command} ${words} ]; echo "=$?"`).join('\n');
  const whole = `exec 2>&1; export LANG=C\n${script}`;
  const label = ({ stdout }) => stdout.split(/(?<=^=\d)\n/m).map((result, index) => `${quoted[index]}: ${result}`);
  expect(label(await run(whole))).toEqual(label(runRealBash(whole)));
}

// Whether `/` is newer than a file depends on the machine.
const portable = expressions.filter((words) => !(words.includes('-nt') && words.includes('/')));

test.skipIf(!hasBash52())('generated expressions agree with the builtin', () => compare('[', portable));

test.skipIf(!hasVersion('/usr/bin/[', /coreutils\) 9\.1/))('generated expressions agree with coreutils', () =>
  compare('/usr/bin/[', portable.slice(0, portable.length / 10)),
);

test.skipIf(!hasBash52())('symbolic masks agree with the umask builtin', () => {
  const masks = ['u=rwx,g=rx,o=', 'a+w', '=r', '+w', 'go-rx', 'u=', 'u+r-w', 'g=u', 'z', 'u+s', 'u,g+w', 'u+w,', 'ug'];
  const real = runRealBash(masks.map((mask) => `umask 027; umask ${mask} 2>&1 && umask`).join('\n')).stdout;
  const ours = masks.map((mask) => {
    const result = applySymbolicUmask(mask, 0o027);
    if (typeof result === 'number') return `${result.toString(8).padStart(4, '0')}\n`;
    return `\`${result.character}': invalid symbolic mode ${result.expected}\n`;
  });
  expect(ours.join('')).toBe(real.replace(/^.*umask: /gm, ''));
});
