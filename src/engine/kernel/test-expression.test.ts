import { expect, test } from 'vitest';
import { hasBash52, hasVersion, runRealBash } from '../../testing/real-bash.ts';
import { runCommand } from '../machine.ts';
import { applySymbolicUmask } from './mode.ts';
import { Programs } from './programs.ts';
import { Random } from './random.ts';
import { evaluateTest, TestError } from './test-expression.ts';

const WORDS = [
  ...'! ! ( ( ) ) -a -a -o -o = != < -eq -lt -nt -ef -n -z -f -d -t -q a 1 02 -3 main.sh /'.split(' '),
  ...['', ' 1 ', '9223372036854775807', '9223372036854775808'],
];
const random = new Random(1);
const expressions = Array.from({ length: Number(process.env.CASES ?? 3000) }, () =>
  Array.from({ length: random.below(8) }, () => WORDS[random.below(WORDS.length)]),
);

async function compare(command, list, host) {
  const quoted = list.map((words) => words.map((word) => `'${word}'`).join(' '));
  const script = quoted.map((words) => `${command} ${words} ]; echo "=$?"`).join('\n');
  const real = runRealBash(`exec 2>&1; export LANG=C\n${script}`).stdout.replace(/^.*?\[: /gm, '');
  const ours = [];
  function* program(process) {
    for (const words of list) {
      try {
        ours.push(evaluateTest(process, words, host) ? '=0' : '=1');
      } catch (error) {
        if (!(error instanceof TestError)) throw error;
        ours.push(`${error.message}\n=2`);
      }
    }
    yield* process.write(1, '');
    return 0;
  }
  await runCommand(new Programs({ probe: { program } }), ['probe'], { files: { 'main.sh': 'x' } });
  const label = (results) => quoted.map((words, index) => `${words}: ${results[index]}`);
  expect(label(ours)).toEqual(label(real.split(/(?<=^=\d)\n/m)));
}

// Whether `/` is newer than a file depends on the machine.
const portable = expressions.filter((words) => !(words.includes('-nt') && words.includes('/')));

test.skipIf(!hasBash52())('generated expressions agree with the builtin', () =>
  compare('[', portable, { bracket: true }),
);

test.skipIf(!hasVersion('/usr/bin/[', /coreutils\) 9\.1/))('generated expressions agree with coreutils', () =>
  compare('/usr/bin/[', portable.slice(0, portable.length / 10), { bracket: true, coreutils: (word) => `'${word}'` }),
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
