import { describe, expect, test } from 'vitest';
import { decode } from '../engine/text/bytes.ts';
import { inspect } from '../testing/inspect.ts';
import { plainText } from './sentence.ts';

const MAIN = '/home/user/main.sh';
const rowsOf = (view) =>
  Object.fromEntries(
    view.scopes.flatMap((scope) => scope.variables.map((row) => [`${scope.name || 'global'} ${row.name}`, row])),
  );

describe('variables', () => {
  test('scopes, namerefs, hidden variables, holes and what just changed', async () => {
    const { inspector, at } = await inspect(
      'x=out; a=(p); a[4]=; declare u\nf() { local -n r=$1; local x=in; r+=(q); }\nf a',
    );
    const view = inspector.variables(at('r+='));
    const rows = rowsOf(view);
    expect(Object.keys(rows)).toEqual(['f r', 'f x', 'global a', 'global u', 'global x']);
    expect(view.scopes[0]).toMatchObject({ line: 3, positional: ['a'] });
    expect(plainText(rows['f r'].target.where)).toBe('in Global');
    expect(plainText(rows['global x'].hiddenBy)).toBe('the local in f');
    expect(rows['global u'].value).toBeUndefined();
    expect(rows['global a'].array.cells).toEqual([
      { key: '0', value: 'p', changed: false, hole: undefined },
      { key: '4', value: '', changed: false, hole: ['1', '3'] },
      { key: '5', value: 'q', changed: true, hole: undefined },
    ]);
  });

  test('keys come in the order that the script sees', async () => {
    const { inspector, stdout } = await inspect(
      'declare -A m; for k in {a..z}{1..3}; do m[$k]=; done; unset "m[c1]"; m[c1]=; echo "${!m[@]}"',
    );
    expect(
      `${inspector
        .cells(undefined, 0, 'm', 0, 100)
        .map(({ key }) => key)
        .join(' ')}\n`,
    ).toBe(stdout);
  });

  test('a long array and a long value come in windows', async () => {
    const { inspector } = await inspect('a=({0..9999}); s=${a[*]}; unset "a[4999]"; a[7000]=x');
    const rows = rowsOf(inspector.variables(undefined));
    expect(rows['global a'].array).toMatchObject({ length: 9999, cells: undefined, focus: 6999 });
    expect(inspector.cells(undefined, 0, 'a', 4999, 1)).toMatchObject([{ key: '5000', hole: ['4999', '4999'] }]);
    expect(rows['global s'].clipped).toBe(true);
    expect(inspector.text(undefined, 0, 's', rows['global s'].size - 9, 100)).toBe('9998 9999');
  });

  test("the shell's own are folded away, but the filter finds them", async () => {
    const { inspector } = await inspect('x=1; [[ ab =~ b ]]');
    expect(Object.keys(rowsOf(inspector.variables(undefined))).sort()).toEqual(['global BASH_REMATCH', 'global x']);
    expect(rowsOf(inspector.variables(undefined, { filter: 'home' }))['global HOME'].own).toBe(true);
  });

  test('a subshell shows its copy, and the loss stands until the variable changes', async () => {
    const { inspector, at } = await inspect('n=0\necho a | while read -r l; do n=1; tmp=1; done\necho $n\nn=5');
    const inside = inspector.variables(at('n=1'));
    expect(inside.process).toMatchObject({ copy: true, name: 'pipeline stage' });
    expect(rowsOf(inside)['global n']).toMatchObject({ value: '1', before: '0', outside: { value: '0' } });
    expect(inspector.variables(at('echo $n')).losses[0].variables).toEqual([{ name: 'n', inside: '1', outside: '0' }]);
    expect(inspector.variables(at('n=5')).losses).toEqual([]);
    const { changes } = inspector.history(at('n=5'), 0, 'n');
    expect(changes.map(({ index, lost }) => [index, lost])).toEqual([
      [0, false],
      [at('n=1'), true],
      [at('n=5'), false],
    ]);
  });

  test('deep recursion shows the innermost calls', async () => {
    const { inspector, at } = await inspect('f() { local n=$1; ((n)) && f $((n - 1)) || x=1; }; f 500');
    const { scopes, moreScopes } = inspector.variables(at('((n))'));
    expect([scopes.length, moreScopes, scopes[0].variables[0].value]).toEqual([13, 489, '0']);
  });
});

test('a result names a run of elements once, and says when it is only a copy', async () => {
  const { inspector } = await inspect('a=(x)\na+=(y "z z")\n( n=1 )');
  expect(inspector.lineResults(undefined, MAIN).map(({ text }) => text)).toEqual([
    'a = (x)',
    'a[1..2] = (y "z z")',
    'n = 1 in a subshell',
  ]);
});

test('a result that leaves out elements shows that it does', async () => {
  const { inspector } = await inspect('a=({1..12})\nb=({1..13})\na+=({1..13})');
  expect(inspector.lineResults(undefined, MAIN).map(({ text }) => decode(text))).toEqual([
    'a = (1 2 3 4 5 6 7 8 9 10 11 12)',
    'b = (1 2 3 4 5 6 7 8 9 10 11 12 …)',
    'a[12..24] = (1 2 3 4 5 6 7 8 9 10 11 12 …)',
  ]);
});

test("each line's latest result, and the steps of a line", async () => {
  const { inspector, at } = await inspect(
    'a=(x "y z")\nfor i in 1 2 3; do\n  echo "n $i"\ndone\n[[ -z $i ]]\nls nowhere 2>/dev/null\nIFS=, read p q <<< 1,2',
  );
  const results = (index) => inspector.lineResults(index, MAIN).map(({ place, text }) => `${place.line}: ${text}`);
  expect(results(2)).toEqual(['1: a = (x "y z")', '2: i = 1', '3: prints n 1']);
  expect(results(undefined).slice(2)).toEqual(['3: prints n 3', '5: false', '6: status 2', '7: p = 1, q = 2']);
  expect(inspector.timeline(4).onLine).toEqual({ position: 2, count: 3 });
  const lines = [
    { path: MAIN, line: 3 },
    { path: MAIN, line: 6 },
  ];
  expect([inspector.stepOn(lines, 6, 1), inspector.stepOn(lines, 6, -1), inspector.stepOn(lines, 2, -1)]).toEqual([
    at('ls'),
    4,
    undefined,
  ]);
});

test('a pipeline is seen whole, with its descriptors and bytes', async () => {
  const { inspector, at } = await inspect('echo hello | cat > f\necho x 2> g');
  const { roots, pipes } = inspector.processes(at('cat'));
  const targets = ({ descriptors }) => descriptors.map(({ target }) => target);
  expect(roots[0].children.map(targets)).toEqual(
    [
      ['/dev/null', 'pipe A', 'stderr'],
      ['pipe A', 'f', 'stderr'],
    ].map((row) => row.map((target) => expect.stringMatching(`${target}$`))),
  );
  expect(pipes).toEqual([{ name: 'pipe A', written: 6, read: 6, sample: 'hello\n' }]);
  expect(targets(inspector.processes(at('echo x')).roots[0])[2]).toMatch(/g$/);
});

test('files follow the step', async () => {
  const { inspector, at } = await inspect('mkdir d\necho 1 > d/f\necho 2 >> d/f\nmv d e\nrm -r e');
  const paths = (index) => inspector.files(index, ['/home/user'], []).map(({ path }) => path.slice(11));
  expect([paths(at('echo 1')), paths(at('mv')), paths(undefined)]).toEqual([
    ['', 'd', 'd/f', 'main.sh'],
    ['', 'e', 'e/f', 'main.sh'],
    ['', 'main.sh'],
  ]);
  expect(inspector.file(at('echo 1'), '/home/user/d/f', 100).text).toBe('1\n');
  expect(inspector.file(at('mv'), '/home/user/e/f', 100).text).toBe('1\n2\n');
});

test("the result beside a line has the whole pipeline's status, and a loop's lines have their counts", async () => {
  const { inspector } = await inspect('false | true\n! true\ntrue | false\nfor i in 1 2 3; do\n  :\ndone');
  const results = inspector.lineResults(undefined, MAIN).map(({ place, text, count }) => [place.line, text, count]);
  expect(results).toEqual([
    [2, 'status 1', 1],
    [3, 'status 1', 1],
    [4, 'i = 3', 3],
    [5, '', 3],
  ]);
});

test('the lines on which nothing ran are those of whole commands', async () => {
  const script =
    'f() {\n  echo a \\\n b\n}\nif false; then\n  echo c\nelse echo d\nfi\n# note\nfalse && echo e\nexit\necho f';
  const { inspector } = await inspect(script);
  expect(inspector.unrunLines(MAIN).map(({ line }) => line)).toEqual([2, 3, 4, 6, 12]);
});

test('RANDOM, SECONDS and PIPESTATUS are listed without drawing a number', async () => {
  const { inspector, stdout, at } = await inspect(': before\necho $RANDOM\nfalse | true');
  const own = (step, name) =>
    inspector.variables(step, { own: true }).scopes[0].variables.find((variable) => variable.name === name);
  expect(own(at(': before'), 'RANDOM')).toMatchObject({
    value: undefined,
    remark: expect.stringMatching(/not read yet/),
  });
  expect(`${own(at('echo'), 'RANDOM').value}\n`).toBe(stdout);
  expect(own(at('echo'), 'SECONDS')).toBeDefined();
  expect(own(undefined, 'PIPESTATUS').array.cells.map(({ value }) => value)).toEqual(['1', '0']);
});
