// Records what interactive GNU Bash shows for each scenario of the given `.screens` files:
//   npm run record:screens -- [--all] FILE...
// It needs Linux and util-linux's `script`. Bash runs on a pty, in a scratch folder and never as root.
import { execFileSync, spawn } from 'node:child_process';
import { chownSync, mkdirSync, mkdtempSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { parseScenarios, play, type Session } from '../src/testing/screens.ts';

const NOBODY = 65534;
const POLL_MS = 15;
const QUIET_POLLS = 3;
/** A busy loop never rests. */
const MOST_POLLS = 60;

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    // The process has ended.
    return '';
  }
}

function family(pid: number): number[] {
  const children = readProc(`${pid}/task/${pid}/children`).split(' ').filter(Boolean);
  return [pid, ...children.flatMap((child) => family(Number(child)))];
}

async function openBash(show: (data: Uint8Array) => void): Promise<Session> {
  const folder = mkdtempSync(join(tmpdir(), 'shellscope-'));
  const home = join(folder, 'user');
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  mkdirSync(home);
  if (user) for (const path of [folder, home]) chownSync(path, user.uid, user.gid);
  const env = { HOME: home, PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', TZ: 'UTC', TERM: 'xterm-256color' };
  const command = 'stty iutf8; INPUTRC=/dev/null exec bash --norc -i';
  const child = spawn('script', ['-qec', command, '/dev/null'], { ...user, cwd: home, env });
  const pid = child.pid as number;
  let quiet = 0;
  child.stdout.on('data', (data) => {
    quiet = 0;
    show(data);
  });
  await new Promise((resolve) => child.stdout.once('data', resolve));
  const pty = readlinkSync(`/proc/${family(pid)[1]}/fd/0`);
  return {
    type: (keys) => child.stdin.write(keys),
    resize: (columns, rows) => execFileSync('stty', ['-F', pty, 'cols', `${columns}`, 'rows', `${rows}`]),
    async rest() {
      quiet = 0;
      for (let poll = 0; poll < MOST_POLLS && quiet < QUIET_POLLS; poll++) {
        await sleep(POLL_MS);
        quiet = family(pid).some((member) => /\) [RD] /.test(readProc(`${member}/stat`))) ? 0 : quiet + 1;
      }
    },
    close() {
      for (const member of family(pid).reverse()) if (readProc(`${member}/stat`)) process.kill(member, 'SIGKILL');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { all: { type: 'boolean' } } });
for (const path of positionals) {
  const blocks: string[] = [];
  for (const scenario of parseScenarios(readFileSync(path, 'utf8'))) {
    const recorded = !values.all && scenario.lines.some((line) => line.startsWith('|'));
    const lines = recorded ? scenario.lines : await play(scenario, openBash);
    blocks.push(`#### ${scenario.name}\n${lines.join('\n')}\n`);
  }
  writeFileSync(path, blocks.join('\n'));
}
