import { expect, test } from 'vitest';
import { PatternGenerator, singleQuote } from '../../../testing/patterns.ts';
import { hasVersion, runRealBash } from '../../../testing/real-bash.ts';
import { Programs } from '../../kernel/programs.ts';
import { runCommand } from '../../machine.ts';
import { SEARCH_TOOLS } from './catalog.ts';

const RUNS = Number(process.env.DIFFERENTIAL_RUNS ?? 200);
const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);
const programs = new Programs(SEARCH_TOOLS);

function grepArguments(random) {
  const syntax = random.pick(['basic', 'extended', 'perl', 'fixed']);
  const pattern = () => (syntax === 'fixed' ? random.text(2) : random.regex(syntax).source);
  const options = '-i -v -w -x -c -l -L -o -o -o -n -b -h -H -q -z -Z -T -m1 -m2 -A1 -B1 -C1 -2 -A0 --color=always';
  return [
    'grep',
    `-${syntax === 'basic' ? 'G' : syntax[0].toUpperCase()}`,
    ...random.several(0, 3, () => random.pick(options.split(' '))),
    ...random.several(1, syntax !== 'perl' && random.chance(25) ? 3 : 1, () => ['-e', pattern()]).flat(),
  ];
}

function sedArguments(random) {
  const syntax = random.pick(['basic', 'extended']);
  const number = () => 1 + random.below(5);
  const place = () =>
    random.pick([
      number(),
      number(),
      '$',
      `${random.below(3)}~${random.below(4)}`,
      `/${random.regex(syntax).source}/${random.pick(['', '', 'I', 'M'])}`,
      '/a/',
    ]);
  const address = () => {
    if (random.chance(45)) return '';
    const range = random.chance(60)
      ? ''
      : `,${random.pick([place(), place(), `+${random.below(3)}`, `~${random.below(4)}`])}`;
    return (random.chance(5) ? '0,/b/' : place() + range) + (random.chance(20) ? '!' : '');
  };
  const substitution = () => {
    const { source, groups } = random.regex(syntax);
    const part = () =>
      random.pick([
        'x',
        '<&>',
        '\\n',
        '\\&',
        '\\t',
        '\\U',
        '\\L',
        '\\u',
        '\\l',
        '\\E',
        'Zz',
        `[\\${random.below(Math.min(groups, 9) + 1)}]`,
      ]);
    return `s/${source}/${random.several(0, 4, part).join('')}/${random.pick(['', '', 'g', 'g', '2', '2g', 'p', 'gI', 'gM', 'w /dev/stdout'])}`;
  };
  const simple = [
    ...'pPdnNgGhHxzl=F',
    'l 5',
    'q',
    'q5',
    'Q',
    'b',
    'bend',
    'tend',
    'Tend',
    'y/abé/éc_/',
    'a one',
    'i\\  two',
    'c\\\nthree\\\nfour',
    'r b',
    'R b',
    'W /dev/stdout',
    '$!N;P;D',
  ];
  let restarts = false;
  const command = (depth) => {
    if (depth < 2 && random.chance(10))
      return `${address()}{\n${random.several(1, 3, () => command(depth + 1)).join('\n')}\n}`;
    if (random.chance(35)) return address() + substitution();
    const chosen = random.pick(simple);
    restarts ||= chosen.endsWith('D');
    return address() + chosen;
  };
  const script = `${random.several(1, 4, () => command(0)).join('\n')}\n:end`;
  // `D` starts again without reading, so a script that also adds lines might never end.
  if (restarts && /\\n|[gGx]$/m.test(script)) return sedArguments(random);
  // With --posix, /dev/stdout is opened as a file, and here it is a socket.
  const posix = script.includes('/dev/stdout') ? '-n' : '--posix';
  return [
    'sed',
    ...(syntax === 'extended' ? ['-E'] : []),
    ...random.several(0, 2, () => random.pick(['-n', '-n', '-n', '-s', '-s', '-z', '-z', posix])),
    script,
  ];
}

/** The commands that are run on many lines at once, where there are enough of them. */
function plainArguments(random) {
  const syntax = random.pick(['basic', 'extended']);
  const flag = syntax === 'basic' ? [] : ['-E'];
  if (random.chance(40)) {
    const options = random.several(0, 2, () => random.pick(['-v', '-v', '-c', '-i', '-w', '-x']));
    return [
      'grep',
      '-h',
      ...options,
      ...(random.chance(25) ? ['-P', random.regex('perl').source] : [...flag, '-e', random.regex(syntax).source]),
    ];
  }
  const substitution = () => {
    const { source, groups } = random.regex(syntax);
    const part = () => random.pick(['x', '<&>', '\\n', '$1', '$', `\\${random.below(Math.min(groups, 9) + 1)}0`]);
    return `s/${source}/${random.several(0, 3, part).join('')}/${random.pick(['', '', 'g', 'g', 'gI', 'M'])}`;
  };
  return ['sed', ...flag, random.several(1, 2, substitution).join(';')];
}

async function differences(makeArguments, makeText = (random) => random.lines()) {
  const random = new PatternGenerator(SEED);
  const found = [];
  for (let done = 0; done < RUNS; done += 300) {
    const cases = Array.from({ length: Math.min(300, RUNS - done) }, () => ({
      argv: [...makeArguments(random), ...random.pick([['a'], ['a'], ['a', 'b']])],
      files: { a: makeText(random), b: random.lines() },
      env: { LC_ALL: random.pick(['C.UTF-8', 'C.UTF-8', 'C']) },
    }));
    const script = cases.map(({ argv, files, env }) => {
      const write = `printf %s ${singleQuote(files.a)} >a; printf %s ${singleQuote(files.b)} >b`;
      return `${write}; LC_ALL=${env.LC_ALL} ${argv.map(singleQuote).join(' ')}; echo "@$?@@"; echo @@ >&2`;
    });
    const real = runRealBash(`ulimit -t 2 -v 1000000\n${script.join('\n')}`, 120_000);
    const outputs = real.stdout.split('@@\n');
    const errors = real.stderr.split('@@\n');
    for (const [index, { argv, ...options }] of cases.entries()) {
      const { stdout, stderr, status } = await runCommand(programs, argv, {
        ...options,
        signal: AbortSignal.timeout(5000),
      });
      const ours = `${stdout}@${status}${stderr}`;
      const theirs = outputs[index] + errors[index];
      if (ours !== theirs) found.push(JSON.stringify({ argv, ...options, ours, theirs }));
    }
  }
  return found;
}

test.skipIf(!hasVersion('grep', /GNU grep\) 3\.8/))('grep agrees with GNU grep 3.8', { timeout: 0 }, async () => {
  expect(await differences(grepArguments)).toEqual([]);
});

test.skipIf(!hasVersion('sed', /GNU sed\) 4\.9/))('sed agrees with GNU sed 4.9', { timeout: 0 }, async () => {
  expect(await differences(sedArguments)).toEqual([]);
});

test.skipIf(!hasVersion('grep', /GNU grep\) 3\.8/) || !hasVersion('sed', /GNU sed\) 4\.9/))(
  'both agree on long inputs',
  { timeout: 0 },
  async () => {
    const long = (random) => {
      const lines = `${random.lines()}ab\n`;
      const text = random.chance(80) ? lines.replace(/[^\0-\x7f]/gu, 'e') : lines;
      return text.repeat(Math.ceil(3000 / text.length)) + random.lines();
    };
    expect(await differences(plainArguments, long)).toEqual([]);
  },
);
