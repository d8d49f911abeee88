import { describe, expect, it } from 'vitest';
import { generateAwk } from '../../../testing/awk-programs.ts';
import { disagreements, invoke } from '../../../testing/invocations.ts';
import { hasVersion } from '../../../testing/real-bash.ts';
import { Random } from '../../kernel/random.ts';

const AWK_RUNS = Number(process.env.AWK_RUNS ?? 200);

it.skipIf(!hasVersion('awk', /GNU Awk 5\.2\./))(
  'generated awk programs agree with gawk',
  async () => {
    const random = new Random(1);
    const samples = Array.from({ length: AWK_RUNS }, () => generateAwk(random));
    const invocations = samples.map(({ program, input }) => ({ argv: ['awk', program], stdin: input }));
    expect(await disagreements(invocations)).toEqual([]);
  },
  60_000 + 600 * AWK_RUNS,
);

it.skipIf(!hasVersion('bc', /bc 1\.07/))('the functions of bc -l agree with GNU bc to the last digit', async () => {
  const stdin = 'for (i = 1; i < 40; i++) { scale = i; x = i*1.37 - 25; s(x); c(x); a(x); e(x); l(x+26); j(3, x) }\n';
  expect(await disagreements([{ argv: ['bc', '-l'], stdin }])).toEqual([]);
});

describe('a runaway ends at a limit', { timeout: 120_000 }, () => {
  it.each([
    ['string size', ['awk', 'BEGIN { s = "x"; for (;;) s = s s }']],
    ['string size', ['awk', 'BEGIN { printf "%2000000000s", 1 }']],
    ['string size', ['awk', 'BEGIN { s = "aa"; for (;;) gsub(/a/, s, s) }']],
    ['function depth', ['awk', 'function f() { f() } BEGIN { f() }']],
    ['array size', ['awk', 'BEGIN { $1e9 = 1 }']],
    ['variable memory', ['awk', 'BEGIN { s = sprintf("%9999999s", ""); for (;;) a[i++] = s i }']],
    ['open descriptor', ['awk', 'BEGIN { for (;;) print 1 > i++ }']],
    ['syntax depth', ['awk', '('.repeat(100_000)]],
    ['syntax depth', ['expr', ...'('.repeat(10_000)]],
    ['syntax depth', ['bc'], `${'('.repeat(100_000)}\n`],
    ['number length', ['bc'], 'x = 2; while (1) x *= x\n'],
    ['number length', ['bc'], '2^99999999\n'],
    ['function depth', ['bc'], 'define f() { return f() }\nf()\n'],
    ['jq work', ['jq', '-n', 'def f: f; f']],
    ['variable memory', ['jq', '-n', '"x" | until(false; . + .)']],
    ['stack', ['jq', '-n', 'reduce range(100000) as $i (0; [.]) | length']],
  ])('%s (%#)', async (limit, argv, stdin = '') => {
    const { stderr, status } = await invoke({ argv, stdin });
    expect(stderr).toMatch(new RegExp(`^${argv[0]}: .*${limit} limit of \\d+.*\n$`));
    expect(status).not.toBe(0);
  });
});

it.each([
  [['awk', 'BEGIN { for (;;); }'], ''],
  [['awk', 'function f() { while (1) n++ } BEGIN { print 1 + f() }'], ''],
  [['awk', 'BEGIN { ARGC = 1e99 } 1'], ''],
  [['bc'], 'while (1) {}\n'],
  [['jq', '-n', 'def f: f; f'], ''],
])('an endless loop can be stopped: %s', async (argv, stdin) => {
  expect((await invoke({ argv, stdin }, AbortSignal.timeout(300))).status).toBe(137);
});

it("jq sees nothing of the host's files or environment", async () => {
  const { stdout } = await invoke({ argv: ['jq', '-nc', 'env | keys'] });
  expect(JSON.parse(stdout)).toEqual(['HOME', 'LANG', 'PATH', 'TZ', 'USER']);
  const { stderr } = await invoke({ argv: ['jq', '.', `${process.cwd()}/package.json`] });
  expect(stderr).toContain('No such file or directory');
});
