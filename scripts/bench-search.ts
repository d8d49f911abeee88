// Times grep and sed beside the machine's own on one generated log, and checks that both print the same.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Programs } from '../src/engine/kernel/programs.ts';
import { Random } from '../src/engine/kernel/random.ts';
import { runCommand } from '../src/engine/machine.ts';
import { SEARCH_TOOLS } from '../src/engine/tools/search/catalog.ts';

const COMMANDS = [
  ['grep', '-c', 'id=77'],
  ['grep', '-vn', 'INFO'],
  ['grep', '-ciE', 'error|warn'],
  ['grep', '-oE', '([0-9]{1,3}\\.){3}[0-9]{1,3}'],
  ['grep', '-oP', 'id=\\K\\d+'],
  ['grep', '-cw', 'user7'],
  ['sed', 's/user/name/'],
  ['sed', 's/[0-9]\\+/N/g'],
  ['sed', '-E', 's/^([^ ]+) ([^ ]+) (.*)$/\\3 \\2 \\1/'],
  ['sed', '-n', 's/.*id=\\([0-9]*\\).*/\\1/p'],
  ['sed', '$!N;/ERROR/d;y/abc/ABC/'],
];

const random = new Random(1);
const line = (): string => {
  const level = ['INFO', 'INFO', 'WARN', 'ERROR'][random.below(4)];
  return `10.0.${random.below(256)}.${random.below(256)} ${level} user${random.below(99)} fetched /a/b id=${random.below(9999)} ok\n`;
};
const log = Array.from({ length: 100_000 }, line).join('');
const programs = new Programs(SEARCH_TOOLS);
const folder = mkdtempSync(join(tmpdir(), 'shellscope-'));
writeFileSync(join(folder, 'log'), log);

async function fastestOfThree(run: () => Promise<{ stdout: string }> | { stdout: string }): Promise<[number, string]> {
  let best = Infinity;
  let output = '';
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    output = (await run()).stdout;
    best = Math.min(best, performance.now() - start);
  }
  return [Math.round(best), output];
}

for (const [name = '', ...args] of COMMANDS) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  const [ours, output] = await fastestOfThree(() => runCommand(programs, [name, ...args, 'log'], { files: { log } }));
  const [theirs, expected] = await fastestOfThree(() =>
    spawnSync(name, [...args, 'log'], { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 }),
  );
  if (output !== expected) process.exitCode = 1;
  console.log(`${ours} ms\tGNU ${theirs} ms\t${output === expected ? '' : 'DIFFERS '}${name} ${args.join(' ')}`);
}
rmSync(folder, { recursive: true });
