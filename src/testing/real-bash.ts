import { execFileSync, spawnSync } from 'node:child_process';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Outcome {
  stdout: string;
  stderr: string;
  /** Null when the script ran out of time. */
  status: number | null;
}

const NOBODY = 65534;

/** Whether `command --version` on this machine matches, so that a differential test can run or say that it skipped. */
export function hasVersion(command: string, version: RegExp): boolean {
  return version.test(spawnSync(command, ['--version'], { encoding: 'utf8' }).stdout ?? '');
}

export const hasBash52 = (): boolean => hasVersion('bash', /version 5\.2\./);

/** Runs `bash main.sh` under the machine's Bash, in a scratch folder and never as root. */
export function runRealBash(script: string, timeout = 20_000): Outcome {
  const folder = mkdtempSync(join(tmpdir(), 'shellscope-'));
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  try {
    writeFileSync(join(folder, 'main.sh'), script);
    if (user) chownSync(folder, user.uid, user.gid);
    const env = { HOME: folder, USER: 'user', PATH: '/usr/local/bin:/usr/bin:/bin', LANG: 'C.UTF-8', TZ: 'UTC' };
    const { stdout, stderr, status } = spawnSync('bash', ['main.sh'], {
      ...user,
      cwd: folder,
      env,
      timeout,
      killSignal: 'SIGKILL',
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
      maxBuffer: 2 ** 28,
    });
    return { stdout, stderr, status };
  } finally {
    execFileSync('chmod', ['-R', 'u+rwx', folder]);
    rmSync(folder, { recursive: true, force: true });
  }
}
