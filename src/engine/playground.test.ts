import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { openPlayground } from '../testing/playground.ts';
import { Screen } from '../testing/screens.ts';
import { loadShell, programs } from './catalog.ts';
import type { Step } from './trace/events.ts';

const PROMPT = 'user@playground:~$';
const KEPT = '· this prompt keeps the script’s variables';
const opened = [];

vi.setConfig({ testTimeout: 30_000 });
beforeAll(() => Promise.all([programs.preload(), import('./interactive/features.ts')]), 60_000);
afterEach(() => {
  for (const session of opened.splice(0)) session.close();
});

async function start(script, setup = {}, host = {}) {
  const screen = new Screen();
  screen.terminal.resize(100, 16);
  const ended = [];
  const session = openPlayground(
    (data) => screen.terminal.write(data),
    { files: new Map([['main.sh', script]]), runScript: true, columns: 100, ...setup },
    { scriptEnded: (status) => ended.push(status), ...host },
  );
  opened.push(session);
  await session.rest();
  const rows = async () => (await screen.rows()).map((row) => row.replace(/‹.*?›|▏/g, '').trimEnd());
  const type = async (keys) => {
    session.type(keys);
    await session.rest();
  };
  const stop = async () => {
    session.playground.stop();
    await session.rest();
  };
  /** The last line that a command prints. */
  const ask = async (command) => {
    await type(`${command}\r`);
    await vi.waitFor(() => expect(session.activity()).toBe('prompt'), 20_000);
    return (await rows()).at(-2);
  };
  return { ...session, screen, ended, rows, type, stop, ask };
}

test('shows the command, its output and one dim line', async () => {
  const { rows, screen, ended } = await start('printf "<%s>" "$@"; exit 3', { argumentText: "a 'b c' {1,2}" });
  expect(await rows()).toEqual([`${PROMPT} bash main.sh a 'b c' {1,2}`, '<a><b c><1><2>', `exit 3 ${KEPT}`, PROMPT]);
  expect((await screen.rows())[2]).toMatch(/^‹dim›exit 3/);
  expect(ended).toEqual([3]);
});

test('the prompt keeps variables, functions and the directory, but not set -eu, traps or redirections', async () => {
  const { ask, rows } = await start(
    'set -eu; x=1; f() { echo "f $x"; }; cd /tmp; trap "echo bye" EXIT; trap "echo err" ERR; exec 2>&-; false',
  );
  expect((await rows()).slice(1, 4)).toEqual(['err', 'bye', `exit 1 ${KEPT}`]);
  expect(await ask('echo $? $PWD $0 $-')).toBe('1 /tmp bash himBHs');
  expect(await ask('false; f $unset; trap')).toBe('f 1');
  expect(await ask('nosuch')).toBe('bash: nosuch: command not found');
});

test('the script reads the given input, and the prompt the keyboard', async () => {
  const { ask } = await start('read x', { stdin: 'one\ntwo\n' });
  expect(await ask('[ -t 0 ] && echo $x')).toBe('one');
});

test.each([
  ['"a', 'bash: unexpected EOF while looking for matching `"\''],
  ['a | b', 'bash: the arguments may hold words and redirections only: quote any |, ; or &'],
  ['< nosuch', 'bash: nosuch: No such file or directory'],
])('refuses the arguments %s', async (argumentText, message) => {
  const { rows } = await start('echo ran', { argumentText });
  expect((await rows()).slice(1)).toEqual([message, expect.stringContaining(KEPT), PROMPT]);
});

test('says when a command waits for the keyboard', async () => {
  const { activity, type } = await start('read x; sleep 90');
  expect(activity()).toBe('reading');
  await type('\r');
  expect(activity()).toBe('running');
  await type('\x03');
  expect(activity()).toBe('prompt');
});

describe.each([
  'while :; do :; done',
  'f() { local x=inner; for ((;;)); do :; done; }; f >/dev/null',
  'while :; do sleep 90; done',
  'y=$(sleep 90); x=late',
  'yes | cat >/dev/null',
  'read -s y',
  'sleep 90 & wait',
  'mkfifo p; read y <p',
  'mkfifo p; exec 3<>p; printf %99999s >&3',
  'y=$(</dev/tty)',
])('%s', (endless) => {
  test('is ended by Ctrl+C', async () => {
    const { type, ask, ended } = await start(`x=kept; ${endless}`);
    await type('\x03');
    expect(await ask('echo $? $x')).toBe('130 kept');
    expect(ended).toEqual([130]);
  });

  test('is ended by Stop, whatever its traps, in a script and at the prompt', async () => {
    const command = `x=kept; trap '' INT TERM; trap 'while :; do :; done' EXIT; ${endless}`;
    const { stop, ask, type, ended } = await start(command);
    await stop();
    expect(await ask('echo $? $x; rm -f p')).toBe('137 kept');
    await type(`${command}\r`);
    await stop();
    expect(await ask('echo $? $x')).toBe('137 kept');
    expect(ended).toEqual([137]);
  });
});

test('Ctrl+Z does not leave the script hanging', async () => {
  const { type, rows } = await start('head -1');
  await type('\x1a');
  await type('on\r');
  expect((await rows()).slice(2, 6)).toEqual([
    expect.stringContaining('cannot be suspended'),
    'on',
    'on',
    `exit 0 ${KEPT}`,
  ]);
});

test.each(['exec true', '(kill -9 $$)'])('a fresh shell follows %s', async (ending) => {
  const { ask, ended } = await start(`x=1; ${ending}`);
  expect(await ask('echo "[$x]"')).toBe('[]');
  expect(ended).toHaveLength(1);
});

test('exit gives a fresh shell with the same files and history', async () => {
  const changes = [];
  const { ask } = await start(
    'x=1; touch made',
    { history: ['old'] },
    { historyChanged: (lines) => changes.push(lines) },
  );
  expect(await ask('exit 4')).toBe('exit 4 · this is a fresh shell');
  expect(await ask('echo "[$x]" ma* !-2')).toBe('[] made main.sh old');
  await ask('history -c');
  expect(changes.slice(-3)).toEqual([['old', 'exit 4', 'echo "[$x]" ma* old'], expect.anything(), []]);
});

test('a prompt that never ends does not lock the user out', async () => {
  const { type, ask } = await start('PROMPT_COMMAND="while :; do :; done"');
  await type('\x03');
  expect(await ask('unset PROMPT_COMMAND; echo free')).toBe('free');
});

test('typed commands and history expansion are traced, and the prompt’s own commands are not', async () => {
  const steps: Step[] = [];
  const observer = { recording: true, open: (step) => steps.push(step), close() {}, change() {} };
  const { ask } = await start(`PROMPT_COMMAND=true PS1='$(echo)$ '`, {}, { observer });
  await ask('echo a');
  await ask('!! b');
  expect(steps.slice(1).map(({ kind, source, notes }) => [kind, source.kind, source.text, notes])).toEqual([
    ['simple', 'prompt', 'echo a\n', []],
    ['history', 'prompt', '!! b', [{ type: 'history', typed: '!! b', expanded: 'echo a b' }]],
    ['simple', 'prompt', 'echo a b\n', []],
  ]);
});

test('an edit reaches the machine, and edit reaches the editor', async () => {
  const edits = [];
  const { ask, playground } = await start('chmod +x main.sh', {}, { edit: (...args) => edits.push(args) });
  playground.setFile('main.sh', 'echo new');
  expect(await ask('./main.sh')).toBe('new');
  expect(await ask('edit main.sh new.txt /tmp')).toBe('bash: edit: /tmp: Is a directory');
  expect(edits).toEqual([
    ['/home/user/main.sh', 'echo new'],
    ['/home/user/new.txt', ''],
  ]);
  playground.setFile('main.sh', undefined);
  expect(await ask('echo *')).toBe('*');
});

test.each(['yes', 'while :; do echo y; done', 'while :; do cd nosuch; done', 'set -x; while :; do :; done'])(
  'the flood of %s waits for the screen',
  async (flood) => {
    let shown = 0;
    const { type, activity, rest } = await start(flood, {}, { screen: (data) => (shown += data.length) });
    await vi.waitFor(() => expect(shown).toBeGreaterThan(2 ** 15), 20_000);
    await rest();
    const stalled = shown;
    await rest();
    expect(shown).toBe(stalled);
    await type('\x03');
    await vi.waitFor(() => expect(activity()).toBe('prompt'), 20_000);
  },
);

test('Tab completes the keys of an array', async () => {
  const { ask } = await start('declare -A size=([apple]=1 ["big pear"]=2)');
  expect(await ask('echo ${size[a\t "${size[b\t"')).toBe('1 2');
});

test('a line taller than the screen can be edited at its start', async () => {
  const { type, rows } = await start('');
  const lines = Array.from({ length: 30 }, (_, index) => `x+=${index % 10}`);
  await type(`\x1b[200~${lines.join('\r')}\recho $x\x1b[201~`);
  await type('\x01x=A;');
  expect((await rows()).slice(-16, -14)).toEqual([`${PROMPT} x=A;x+=0`, 'x+=1']);
  await type('\r');
  expect((await rows()).slice(-4, -1)).toEqual(['x+=9', 'echo $x', `A${'0123456789'.repeat(3)}`]);
});

test('with dash chosen, Run is sh main.sh, and the prompt is that dash', async () => {
  await loadShell('dash');
  const { rows, type } = await start('x=kept; echo {1..2}', { shell: 'dash' });
  await type('echo $x $0; [[ a ]]\r');
  await expect
    .poll(rows)
    .toEqual([
      `${PROMPT} sh main.sh`,
      '{1..2}',
      `exit 0 ${KEPT}`,
      '$ echo $x $0; [[ a ]]',
      'kept sh',
      'sh: 1: [[: not found',
      '$',
    ]);
});
