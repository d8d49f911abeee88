import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';

const CLI = 'dist/lib/cli.js';

function save(script) {
  mkdirSync(test.info().outputDir, { recursive: true });
  const path = test.info().outputPath('job.sh');
  writeFileSync(path, script);
  return path;
}

function shellscope(args, options = {}) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'latin1', ...options });
  return { stdout, stderr, status };
}

test('run passes on arguments, bytes and the exit status', () => {
  const script = save('echo "$0 $# $2"; cat; echo oops >&2; exit 7');
  expect(shellscope(['run', script, '--help', 'b c'], { input: Buffer.from([0xff, 0, 10]) })).toEqual({
    stdout: 'job.sh 2 b c\n\xff\0\n',
    stderr: 'oops\n',
    status: 7,
  });
});

test('run answers each line as it comes, and ends without waiting for the rest', async () => {
  const child = spawn(process.execPath, [CLI, 'run', save('read -r a; echo "got $a"; read -r b; exit "$b"')]);
  child.stdin.write('one\n');
  expect(String(await once(child.stdout, 'data'))).toBe('got one\n');
  child.stdin.write('5\n');
  expect((await once(child, 'exit'))[0]).toBe(5);
});

test('run ends by SIGPIPE when its reader goes', async () => {
  const child = spawn(process.execPath, [CLI, 'run', save('while :; do echo y; done')]);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect((await once(child, 'exit'))[0]).toBe(141);
});

test("run gives a script none of the host's files or variables", () => {
  const script = save('echo "[$HOST_VALUE]"; ls; [[ -e $1 ]] || echo absent');
  const { stdout } = shellscope(['run', script, script], { env: { ...process.env, HOST_VALUE: 'private' } });
  expect(stdout).toBe('[]\njob.sh\nabsent\n');
});

test('mistakes get one clear message', ({ baseURL }) => {
  const { port } = new URL(baseURL);
  for (const [args, message, status] of [
    [['run'], 'run needs a FILE', 2],
    [['run', 'missing.sh'], 'missing.sh: No such file or directory', 127],
    [['serve'], 'unknown command: serve', 2],
    [['--port', 'http'], '--port needs a number', 2],
    [['--port', port], 'the port is in use', 1],
  ]) {
    expect(shellscope(args)).toEqual({ stdout: '', stderr: expect.stringContaining(message), status });
  }
});

test('explain gives the script its piped input', () => {
  const { stdout } = shellscope(['explain', save('read -r a; echo "got $a"'), '--json'], { input: 'tea\n' });
  expect(JSON.parse(stdout).stdout).toBe('got tea\n');
});

test.describe('run at a terminal', () => {
  test.skip(!/util-linux/.test(String(spawnSync('script', ['--version']).stdout)), "needs util-linux's script");

  /** Types each answer once the screen ends with its prompt. */
  async function converse(script, answers) {
    const child = spawn('script', ['-qec', `exec ${process.execPath} ${CLI} run ${save(script)}`, '/dev/null']);
    let screen = '';
    child.stdout.on('data', (data) => {
      screen += data;
      const [prompt, keys] = answers[0] ?? [];
      if (prompt && screen.endsWith(prompt) && answers.shift()) setTimeout(() => child.stdin.write(keys), 100);
    });
    const [status] = await once(child, 'close');
    return { screen, status };
  }

  test('shows prompts, and echoes only what is not secret', async () => {
    const script = 'read -rp "Name: " a; read -rsp "Word: " b; echo "[$a $b]"';
    const answers = [
      ['Name: ', 'ann\r'],
      ['Word: ', 'tea\r'],
    ];
    expect(await converse(script, answers)).toEqual({ screen: 'Name: ann\r\nWord: [ann tea]\r\n', status: 0 });
  });

  for (const waiting of ['read -r', 'sleep 20']) {
    test(`runs the traps on Ctrl+C in ${waiting}`, async () => {
      const script = `trap 'echo int; exit 3' INT; trap 'echo bye' EXIT; sleep 20 & printf go; ${waiting}`;
      expect(await converse(script, [['go', '\x03']])).toEqual({ screen: 'go^Cint\r\nbye\r\n', status: 3 });
    });
  }
});

test('lesson prints only the link, or only the faults with their lines', () => {
  const good = readFileSync('src/lessons/content/1-words/20-order.md', 'utf8');
  const { stdout, stderr, status } = shellscope(['lesson', save(good), '--site', 'https://example.org/x/']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^https:\/\/example\.org\/x\/#course=v1-[\w-]+\n$/)]);
  expect(stderr).toMatch(/job\.sh:\d+: warning: An answer with "row \$i" as row \$i passes too/);
  expect(shellscope(['lesson', save(good.replace('line: 3', 'line: 9'))])).toEqual({
    stdout: '',
    stderr: expect.stringMatching(/job\.sh:4: The script has no line 9\.\n$/),
    status: 1,
  });
});

test('compare gives each shell the same input and seed, shows where they part, and exits with 1', () => {
  const script = save('read -r x\necho "$x $1 $$"\necho "a\\tb"\n');
  const all = shellscope(['compare', script, '--', 'arg'], { input: 'in\n' });
  expect(all.status).toBe(1);
  expect(all.stdout).toMatch(
    /in arg \d+.*bash-5.3: the same.*bash-3.2: the same.*dash: differs.*part at step 3, on line 3/s,
  );
  expect(shellscope(['compare', script, '--shell', 'bash-3.2', '--shell=bash-5.3']).status).toBe(0);
  const other = test.info().outputPath('other.sh');
  writeFileSync(other, 'read -r x\nexit 4\n');
  expect(shellscope(['compare', script, other]).stdout).toMatch(/other.sh: differs, status 4.*part at step 2/s);
});

test('link carries the shell, and an unknown one is refused with the four', () => {
  const script = save('echo');
  expect(shellscope(['link', '--shell', 'dash', script]).stdout).toContain('#v2-');
  for (const command of ['link', 'compare']) {
    const { status, stderr } = shellscope([command, '--shell', 'zsh', script]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('bash-5.2, bash-5.3, bash-3.2, dash')]);
  }
});
