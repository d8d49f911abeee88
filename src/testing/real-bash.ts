import { execFileSync, spawnSync } from 'node:child_process';
import {
  chownSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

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

/** The machine's program for `dash` or `bash-5.3`: one of that name along PATH, or a `bash` of that version. */
export function findShell(shell: string): string | undefined {
  const along = (name: string): string[] =>
    (process.env.PATH ?? '')
      .split(delimiter)
      .map((folder) => join(folder, name))
      .filter(existsSync);
  const version = /^bash-(.*)/.exec(shell)?.[1];
  if (!version) return along(shell)[0];
  return [...along(shell), ...along('bash')].find((path) => hasVersion(path, new RegExp(`version ${version}\\.`)));
}

/** Gives `work` a scratch folder and a way to run a command there, never as root. */
function inScratch(
  timeout: number,
  work: (folder: string, run: (argv: string[], cwd: string, env: Record<string, string>) => Outcome) => Outcome,
): Outcome {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'shellscope-')));
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  try {
    return work(folder, ([command = '', ...args], cwd, env) => {
      if (user) for (const path of [folder, cwd, join(cwd, 'main.sh')]) chownSync(path, user.uid, user.gid);
      const { stdout, stderr, status } = spawnSync(command, args, {
        ...user,
        cwd,
        env: { USER: 'user', LANG: 'C.UTF-8', TZ: 'UTC', ...env },
        timeout,
        killSignal: 'SIGKILL',
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe'],
        maxBuffer: 2 ** 28,
      });
      return { stdout, stderr, status };
    });
  } finally {
    execFileSync('chmod', ['-R', 'u+rwx', folder]);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs `bash main.sh` under the machine's Bash, in a scratch folder and never as root. */
export function runRealBash(script: string, timeout = 20_000): Outcome {
  return inScratch(timeout, (folder, run) => {
    writeFileSync(join(folder, 'main.sh'), script);
    return run(['bash', 'main.sh'], folder, { HOME: folder, PATH: '/usr/local/bin:/usr/bin:/bin' });
  });
}

/** Node's own pipes are sockets, which `>/dev/stdout` cannot open. */
const LAUNCH =
  'umask 022; set -o pipefail; { env -u SHLVL -u PWD -u _ "$0" main.sh 2>&1 >&3 3>&- | cat >&2; } 3>&1 | cat';

/**
 * Runs a script under a real shell in surroundings like the playground's. The home is `home/user` in a scratch folder,
 * whose own path is cut from the output. The user's name and the host's stay the machine's.
 */
export function runRealShell(script: string, shell: string, env: Record<string, string>, timeout = 20_000): Outcome {
  const program = findShell(shell);
  if (!program) throw new Error(`there is no ${shell} along PATH`);
  return inScratch(timeout, (root, run) => {
    const [home, bin] = [join(root, 'home/user'), join(root, 'usr/local/bin')];
    for (const folder of [home, bin]) mkdirSync(folder, { recursive: true });
    writeFileSync(join(home, 'main.sh'), script);
    symlinkSync(program, join(bin, 'sh'));
    if (shell !== 'dash') symlinkSync(program, join(bin, 'bash'));
    const { stdout, stderr, status } = run(['bash', '-c', LAUNCH, shell === 'dash' ? 'sh' : 'bash'], home, {
      HOME: home,
      PATH: `${bin}:/usr/bin:/bin`,
      ...env,
    });
    const clean = (text: string): string =>
      text.replace(new RegExp(`${bin}/(?=(ba)?sh\\b)`, 'g'), '/usr/bin/').replaceAll(root, '');
    return { stdout: clean(stdout), stderr: clean(stderr), status };
  });
}
