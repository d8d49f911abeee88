/** The time that finding hints takes, beside that of the traced run itself. Run it with `npm run bench:hints`. */
import { runObserved } from '../../src/engine/index.ts';
import { HintFinder } from '../../src/hints/finder.ts';
import { Journal } from '../../src/journal/journal.ts';

/** The first has about 100 steps, and meets the rules cold. The others have about 100,000. */
const WORKLOADS: Record<string, string> = {
  short: 'f="a b"; for i in {1..32}; do touch $f; [ $i = $x ]; done; ehco done; cat nothing',
  arithmetic: 'for ((i = 0; i < 33000; i++)); do n=$((n + i)); done',
  'calls and arrays': 'f() { local x=$1; a+=("$x"); [[ $x == a* ]]; }; for i in {1..20000}; do f "item $i"; done',
  'read loop': 'seq 33000 > in; while read -r line; do n=${#line}; echo "$line"; done < in > out',
  'a mistake each turn': 'a=(1 2); x="a b"; for i in {1..33000}; do [ $x = y ]; : "$a"; done 2> /dev/null',
};

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const rows = [];
for (const [workload, script] of Object.entries(WORKLOADS)) {
  await runObserved('seq 1', {}, undefined);
  const journal = new Journal();
  const start = cpuMilliseconds();
  await runObserved(script, {}, journal);
  const ran = cpuMilliseconds();
  const finder = new HintFinder(journal);
  finder.advance();
  const [run, hints] = [ran - start, cpuMilliseconds() - ran].map(Math.round);
  rows.push({
    workload,
    steps: journal.entries.length,
    'run, CPU ms': run,
    'hints, CPU ms': hints,
    found: finder.hints.length,
  });
}
console.table(rows);
