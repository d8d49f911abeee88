import { describe, expect, test } from 'vitest';
import { run } from './index.ts';
import { LIMITS } from './limits.ts';

const nested = (open, middle, close) => open.repeat(100_000) + middle + close.repeat(100_000);

describe('a runaway gets one message that names the limit and its value', () => {
  test.each([
    ['function depth', 'f() { f; }; f'],
    ['eval depth', `x='eval "$x"'; eval "$x"`],
    ['source depth', 'echo ". ./self" >self; . ./self'],
    ['string size', 's=x; while :; do s+=$s; done'],
    ['string size', 'v=$(yes)'],
    ['string size', "printf '%2000000000s' x >wide"],
    ['string size', `awk 'BEGIN { s = "x"; for (;;) s = s s }'`],
    ['string size', 'printf -v s %100000s; s=${s// /$s}'],
    ['brace expansion size', 'echo {1..9999}{1..9999}'],
    ['file system size', 'yes >big'],
    ['file count', 'while :; do : >f$((i++)); done'],
    ['array size', 'a=(x); while :; do a+=("${a[@]}"); done'],
    ['variable memory', 'printf -v s %1000000s; while :; do a+=("$s"); done'],
    ['variable memory', 'printf -v s %1000000s; f() { f "$1"; }; f "$s"'],
    ['function count', 'while :; do eval "f$((i++))() { :; }"; done'],
    ['process count', 'f() { f | f; }; f'],
    ['process count', 'while :; do sleep 0.5 & done'],
    ['open descriptor', 'while :; do exec {fd}>/dev/null; done'],
    ['syntax depth', `echo ${nested('{a,', 'b', '}')}`],
  ])('%s (%#)', async (limit, script) => {
    const { stdout, stderr } = await run(`${script}\necho "then $(($? > 0))"`);
    expect(stderr.split('\n')).toEqual([expect.stringContaining(`${limit} limit of ${LIMITS[limit]}`), '']);
    expect(stdout).toBe('then 1\n');
  });

  test.each([
    ['process count', ':() { : | : & }; :'],
    ['captured output', 'yes'],
    ['captured output', 'yes >&2'],
    ['syntax depth', nested('( ', ':', ' )')],
    ['syntax depth', `echo $((${nested('(', '1', ')')}))`],
    ['syntax depth', `echo ${nested('${a:-', 'x', '}')}`],
  ])('%s, with a failing status (%#)', async (limit, script) => {
    const { stderr, status } = await run(script);
    expect(stderr.match(/\w+ \w+ limit of \d+/g)).toEqual([`${limit} limit of ${LIMITS[limit]}`]);
    expect(status).toBe(1);
  });
});

test.each([
  ['f() { if (($1)); then f $(($1 - 1)); else echo "${#FUNCNAME[@]}"; fi; }; f 5000', '5002\n'],
  ['a=({1..1000000}); echo "${#a[@]} ${a[-1]}"', '1000000 1000000\n'],
  ['head -c 10000000 /dev/zero | tr "\\0" x >f; x=$(<f); echo "${#x}"', '10000000\n'],
])('below the limits things work: %s', async (script, stdout) => {
  expect(await run(script)).toEqual({ stdout, stderr: '', status: 0 });
});

test.each([
  'x=$(seq 1500000); y=${x//1/ab}; sleep 100',
  'printf -v x %20000000s; x+=$i; sleep 100',
  'printf %20000000s | sleep 100',
])(
  'processes that are each within the limits meet one together: %s',
  async (job) => {
    const { stderr, status } = await run(`for i in {1..200}; do ( ${job} ) & done; wait`);
    expect(stderr).toContain(`total memory limit of ${LIMITS['total memory']}`);
    expect(status).toBe(1);
  },
  120_000,
);

test('what subshells share counts once', async () => {
  const script = 'printf -v s %30000000s; for i in {1..50}; do ( n=$i; sleep 0.2 ) & done; t=$s.; wait; echo ok';
  expect(await run(script)).toEqual({ stdout: 'ok\n', stderr: '', status: 0 });
});

test('an endless loop runs until it is aborted', async () => {
  const result = await run('echo begun; while :; do :; done', { signal: AbortSignal.timeout(1500) });
  expect(result).toEqual({ stdout: 'begun\n', stderr: '', status: 137 });
});

test('a script that could only wait for ever is ended', async () => {
  const { stderr, status } = await run('mkfifo p; cat p');
  expect(stderr).toContain('waiting for another');
  expect(status).toBe(137);
});
