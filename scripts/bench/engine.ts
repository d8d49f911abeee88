import { bash, type Figure, figure, geometricMean, race, traced, untraced, WORKLOADS } from './measure.ts';

/** Each repeats one operation 50,000 times, or 1,000 for `$( )`, on data of SCALE items. */
const OPERATIONS: Record<string, [setUp: string, operation: string, count?: number]> = {
  's+=x': ['printf -v s "%${SCALE}s"', 's+=x'],
  'a+=(x)': ['a=($(seq "$SCALE"))', 'a+=(x)'],
  '${a[i]}': ['a=($(seq "$SCALE"))', 'x=${a[i % SCALE]}'],
  '${#s}': ['printf -v s "%${SCALE}s"', 'x=${#s}'],
  '${s:i:1}': ['printf -v s "%${SCALE}s"', 'x=${s:i % SCALE:1}'],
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

export async function engineFigures(): Promise<Figure[]> {
  const rows = [];
  for (const { name, source } of WORKLOADS) {
    const [theirs, ours] = await race(source, [bash, untraced]);
    const [recorded] = await race(source, [traced]);
    const [tenfold] = await race(source, [untraced], 10, 3);
    rows.push({ name, theirs, ours, recorded, tenfold, heap: await peakHeap(source, 10) });
  }
  console.table(
    rows.map(({ name, theirs, ours, recorded, tenfold, heap }) => ({
      workload: name,
      'Bash ms': Math.round(theirs),
      'engine ms': Math.round(ours),
      'times as fast': +(theirs / ours).toFixed(1),
      'traced ms': Math.round(recorded),
      'ms at scale 10': Math.round(tenfold),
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

  const speeds = rows.map(({ theirs, ours }) => theirs / ours);
  return [
    figure('Untraced speed over Bash, geometric mean', geometricMean(speeds), 'x', 'at least', 5),
    figure('Untraced speed over Bash, slowest workload', Math.min(...speeds), 'x', 'at least', 1),
    figure(
      'Traced speed over Bash, geometric mean',
      geometricMean(rows.map(({ theirs, recorded }) => theirs / recorded)),
      'x',
      'at least',
      1,
    ),
    figure(
      'Time for ten times the work, worst workload',
      Math.max(...rows.map(({ ours, tenfold }) => tenfold / ours)),
      'x',
      'at most',
      12,
    ),
    figure(
      'Cost of an operation on 500 times the data, worst',
      Math.max(...costs.map(({ ratio }) => ratio)),
      'x',
      'at most',
      2,
    ),
  ];
}
