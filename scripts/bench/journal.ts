/** Seek time and memory of the journal, and the time of a traced run beside Bash's. Run it with `npm run bench:journal`. */
import { spawnSync } from 'node:child_process';
import { runObserved } from '../../src/engine/index.ts';
import { Journal } from '../../src/journal/journal.ts';
import { Inspector } from '../../src/views/inspector.ts';

const SEEK_LIMIT_MS = 50;
const SEEKS = 60;

/** Each takes about as many steps as it is given. */
const WORKLOADS: Record<string, (steps: number) => string> = {
  'array append': (steps) => `for i in {1..${steps / 2}}; do a+=("item $i"); done; echo \${#a[@]}`,
  'assoc fill': (steps) => `declare -A m; for i in {1..${steps / 2}}; do m[key$i]=$i; done; echo \${#m[@]}`,
  'string append': (steps) => `for i in {1..${steps / 2}}; do s+="$i,"; done; echo \${#s}`,
  'calls, splitting': (steps) =>
    `f() { local x=$1; set -- $x; n=$((n + $#)); }; for i in {1..${steps / 5}}; do f "a b $i"; done; echo $n`,
  '$( ) beside array': (steps) =>
    `for i in {1..${steps / 200}}; do x=$(echo $i); for j in {1..98}; do a+=("$x"); done; : "$x"; done; echo \${#a[@]}`,
};

function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The clock overstates a time on a busy machine, and processor time on an idle one, where helper threads run alongside. */
function stopwatch(): () => number {
  const [clock, processor] = [performance.now(), processorTime()];
  return () => Math.min(performance.now() - clock, processorTime() - processor);
}

function heap(): number {
  if (!globalThis.gc) throw new Error('This needs node --expose-gc');
  globalThis.gc();
  // The second collection waits for the typed arrays that the first one freed.
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** All that the page asks for when the reader picks a step, copied as it would be for the page. */
function seek(inspector: Inspector, index: number): number {
  const elapsed = stopwatch();
  const variables = inspector.variables(index);
  const long = variables?.scopes.flatMap(({ id, variables }) =>
    variables.filter(({ array }) => array && !array.cells).map((row) => ({ id, ...row })),
  );
  structuredClone([
    inspector.timeline(index),
    inspector.expansion(index),
    inspector.lineResults(index, '/home/user/main.sh'),
    variables,
    long?.map(({ id, name, array }) => inspector.cells(index, id, name, array?.focus ?? 0, 40)),
  ]);
  return elapsed();
}

async function measure(name: string, script: string): Promise<Record<string, string | number>> {
  const before = heap();
  const inspector = new Inspector(new Journal());
  const { stdout } = await runObserved(script, {}, inspector.journal);
  // The page is given the latest step as the run ends, and the hints then look at every entry.
  const { length } = inspector.journal.entries;
  seek(inspector, length - 1);
  for (const entry of inspector.journal.entries) entry.borrow(({ step }) => step);
  const bytes = heap() - before;
  const times = Array.from({ length: SEEKS }, (_, at) =>
    seek(inspector, Math.floor((((at + 1) * 0.618034) % 1) * length)),
  ).sort((a, b) => a - b);

  // A forced collection throws compiled code away, so the run is timed after it, at its best of three.
  let traced = Infinity;
  for (let round = 0; round < 3; round++) {
    const elapsed = stopwatch();
    await runObserved(script, {}, new Journal());
    traced = Math.min(traced, elapsed());
  }
  const bash = spawnSync('bash', ['--norc', '-c', `TIMEFORMAT='%R %U %S'; time { ${script}; }`], { encoding: 'utf8' });
  const [real = 0, user = 0, system = 0] = (bash.stderr ?? '').split(' ').map(Number);
  const bashTime = 1000 * Math.min(real, user + system);
  if (!bash.error && bash.stdout !== stdout)
    throw new Error(`${name} printed ${stdout}, but Bash printed ${bash.stdout}`);
  return {
    workload: name,
    steps: length,
    MB: +(bytes / 2 ** 20).toFixed(1),
    'bytes/step': Math.round(bytes / length),
    'median seek ms': +(times[SEEKS / 2] as number).toFixed(1),
    'slowest seek ms': +(times.at(-1) as number).toFixed(1),
    'traced ms': Math.round(traced),
    'bash ms': bash.error ? 'no bash' : Math.round(bashTime),
  };
}

// The first round only warms the code up.
for (const [name, script] of Object.entries(WORKLOADS)) await measure(name, script(10_000));
const rows = [];
for (const [name, script] of Object.entries(WORKLOADS)) {
  for (const steps of [10_000, 100_000]) rows.push(await measure(name, script(steps)));
}
console.table(rows);
if (rows.some((row) => Number(row['slowest seek ms']) >= SEEK_LIMIT_MS)) {
  console.error(`A seek took ${SEEK_LIMIT_MS} ms or more.`);
  process.exitCode = 1;
}
