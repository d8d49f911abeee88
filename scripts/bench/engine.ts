import { runObserved } from '../../src/engine/index.ts';
import { Journal } from '../../src/journal/journal.ts';
import { Inspector } from '../../src/views/inspector.ts';
import { bash, type Figure, figure, geometricMean, race, traced, untraced, WORKLOADS } from './measure.ts';

/** Each repeats one operation 50,000 times, or 1,000 for `$( )`, on data of SCALE items. */
const OPERATIONS: Record<string, [setUp: string, operation: string, count?: number]> = {
  's+=x': ['printf -v s "%${SCALE}s"', 's+=x'],
  'a+=(x)': ['a=($(seq "$SCALE"))', 'a+=(x)'],
  '${a[i]}': ['a=($(seq "$SCALE"))', 'x=${a[i % SCALE]}'],
  '${#s}': ['printf -v s "%${SCALE}s"', 'x=${#s}'],
  '${s:i:1}': ['printf -v s "%${SCALE}s"', 'x=${s:i % SCALE:1}'],
  '${s:i:1} after an é': ['printf -v s "é%${SCALE}s"', 'x=${s:i % SCALE:1}'],
  shift: ['set -- $(seq "$((SCALE + 50000))")', 'shift'],
  '$( ) beside an array': ['a=($(seq "$SCALE"))', 'a+=($(echo x))', 1000],
};
const [SMALL, LARGE] = [1000, 500_000];

/** The loop alone, by the engine's own clock; the fastest of three runs. */
async function loopTime(setUp: string, operation: string, count: number, size: number): Promise<number> {
  const source = `${setUp}; t=\${EPOCHREALTIME/.}; for ((i = 0; i < ${count}; i++)); do ${operation}; done; echo $((\${EPOCHREALTIME/.} - t))`;
  const times = [];
  for (let round = 0; round < 3; round++) times.push(Number(await untraced(source, size)) / 1000);
  return Math.min(...times);
}

function liveHeap(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

/** The most heap that survives a collection while the script runs, over what was there before. */
async function peakHeap(source: string, scale: number): Promise<number> {
  const before = liveHeap();
  let peak = before;
  const timer = setInterval(() => {
    peak = Math.max(peak, liveHeap());
  }, 150);
  await untraced(source, scale);
  clearInterval(timer);
  return peak - before;
}

/** Ten runs at scale 1 and one at scale 10 take turns, so that a slow spell of the machine meets both. The best of three. */
async function growthOf(source: string): Promise<number> {
  const timeOf = async (runs: number, scale: number): Promise<number> => {
    const start = performance.now();
    for (let run = 0; run < runs; run++) await untraced(source, scale);
    return (performance.now() - start) / runs;
  };
  let [small, large] = [Infinity, Infinity];
  for (let round = 0; round < 3; round++) {
    small = Math.min(small, await timeOf(10, 1));
    large = Math.min(large, await timeOf(1, 10));
  }
  return large / small;
}

/** Each is one step, or one screen, that grows with its count. */
const LONG_STEPS: Record<string, (count: number) => string> = {
  'here-document': (count) => `x=1\n: <<END\n${'line $x ${x%y}\n'.repeat(count / 2)}END`,
  words: (count) => `x=1\n: ${'$x '.repeat(count)}`,
  'one word': (count) => `x='a b'\n: ${'$x-'.repeat(count)}`,
  elements: (count) => `x=1\na=(${'"$x" '.repeat(count)})`,
  assignments: (count) => 'x=$RANDOM '.repeat(count),
  lines: (count) => 'x=1\n'.repeat(count),
};

/** All that the page asks for about the last step; the fastest of five runs. */
async function explainingTime(source: string): Promise<number> {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const inspector = new Inspector(new Journal());
    await runObserved(source, {}, inspector.journal);
    const last = inspector.journal.entries.length - 1;
    const start = performance.now();
    inspector.timeline(last);
    inspector.expansion(last);
    inspector.variables(last);
    inspector.lineResults(last, '/home/user/main.sh');
    times.push(performance.now() - start);
  }
  return Math.min(...times);
}

async function explainingGrowth(): Promise<number> {
  const rows = [];
  for (const [step, script] of Object.entries(LONG_STEPS)) {
    const [small, large] = [await explainingTime(script(1500)), await explainingTime(script(15_000))];
    rows.push({
      step,
      'ms at 1,500': +small.toFixed(1),
      'ms at 15,000': +large.toFixed(1),
      ratio: +(large / small).toFixed(1),
    });
  }
  console.table(rows);
  return Math.max(...rows.map(({ ratio }) => ratio));
}

export async function engineFigures(): Promise<Figure[]> {
  // A program either traces or does not, so the two are timed apart.
  const plain = [];
  for (const { name, source } of WORKLOADS) {
    const [theirs, ours] = await race(source, [bash, untraced]);
    plain.push({ name, source, theirs, speed: theirs / ours });
  }
  const grown = [];
  for (const row of plain) grown.push({ ...row, growth: await growthOf(row.source) });
  const recorded = [];
  for (const row of grown) {
    const [theirs, ours] = await race(row.source, [bash, traced]);
    recorded.push({ ...row, tracedSpeed: theirs / ours });
  }
  const rows = [];
  for (const row of recorded) rows.push({ ...row, heap: await peakHeap(row.source, 10) });
  console.table(
    rows.map(({ name, theirs, speed, tracedSpeed, growth, heap }) => ({
      workload: name,
      'Bash ms': Math.round(theirs),
      'times as fast': +speed.toFixed(1),
      traced: +tracedSpeed.toFixed(1),
      'time at scale 10': +growth.toFixed(1),
      'live MB at scale 10': Math.round(heap),
    })),
  );

  const costs = [];
  for (const [name, [setUp, operation, count = 50_000]] of Object.entries(OPERATIONS)) {
    const [small, large] = [
      await loopTime(setUp, operation, count, SMALL),
      await loopTime(setUp, operation, count, LARGE),
    ];
    costs.push({
      operation: name,
      [`ms at ${SMALL}`]: Math.round(small),
      [`ms at ${LARGE}`]: Math.round(large),
      ratio: +(large / small).toFixed(1),
    });
  }
  console.table(costs);

  const speeds = rows.map(({ speed }) => speed);
  const programs = rows.filter(({ name }) => name.startsWith('program-')).map(({ speed }) => speed);
  return [
    figure(
      'Traced speed over Bash, geometric mean',
      geometricMean(rows.map(({ tracedSpeed }) => tracedSpeed)),
      'x',
      'at least',
      1.5,
    ),
    figure('Untraced speed over Bash, geometric mean', geometricMean(speeds), 'x', 'at least', 4),
    figure('Untraced speed over Bash, slowest workload', Math.min(...speeds), 'x', 'at least', 1),
    figure('Untraced speed over Bash, slowest whole program', Math.min(...programs), 'x', 'at least', 2),
    figure(
      'Time to run ten times the work, worst workload',
      Math.max(...rows.map(({ growth }) => growth)),
      'x',
      'at most',
      12,
    ),
    figure('Time to explain ten times as much, worst step', await explainingGrowth(), 'x', 'at most', 12),
    figure(
      'Cost of an operation on 500 times the data, worst',
      Math.max(...costs.map(({ ratio }) => ratio)),
      'x',
      'at most',
      2,
    ),
  ];
}
