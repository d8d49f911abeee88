import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { scriptSnippet } from '../snippet/snippet.ts';
import { createWorkspace } from './workspace.ts';

/** The page's real worker, in a thread of Node's. */
const THREAD = `
  const { parentPort } = require('node:worker_threads');
  globalThis.postMessage = (data) => parentPort.postMessage(data);
  globalThis.addEventListener = (type, listener) => parentPort.on(type, (data) => listener({ data }));
  import('tsx/esm/api').then(({ register }) => (register(), import('${new URL('../worker/main.ts', import.meta.url)}')));
`;

function open(script, options) {
  const threads = [];
  const spawn = () => {
    const thread = new Worker(THREAD, { eval: true });
    const port = { postMessage: (request) => thread.postMessage(request), terminate: () => thread.terminate() };
    thread.on('message', (data) => port.onmessage?.({ data }));
    threads.push({ thread, port });
    return port;
  };
  const workspace = createWorkspace({ spawn });
  onTestFinished(() => workspace.dispose());
  workspace.open(scriptSnippet(script), options);
  return { workspace, threads };
}

const eventually = (read) => expect.poll(read, { timeout: 45_000 });
const shownStep = ({ timeline }) => timeline.getState().view.step?.text;
const isAtPrompt = ({ run }) => run.getState().activity === 'prompt';

beforeEach(() => vi.useFakeTimers({ shouldAdvanceTime: true }));
afterEach(() => vi.useRealTimers());

test('two workspaces run and step apart, and disposing of one leaves the other whole and nothing behind', async () => {
  const { workspace: left, threads } = open('a=1\na=2\nb = 3');
  const { workspace: right } = open('x=one\nx=two\necho "got $x"');
  for (const { hints } of [left, right]) hints.enable(true);
  await eventually(() => [left, right].map(shownStep)).toEqual(['b = 3', 'echo "got $x"']);
  await eventually(() => left.hints.getState().hints.map(({ id }) => id)).toEqual(['spaces-around-equals']);
  expect(right.hints.getState().hints).toEqual([]);

  left.timeline.select(0);
  right.timeline.moveBy(-1);
  await eventually(() => [left, right].map(shownStep)).toEqual(['a=1', 'x=two']);

  const heard = vi.fn();
  for (const source of [left.snippet, left.run, left.run.events, left.timeline]) source.subscribe(heard);
  const [{ thread, port }] = threads;
  const ended = once(thread, 'exit');
  left.dispose();
  await ended;
  left.open(scriptSnippet('echo late'));
  left.timeline.select(1);
  left.run.events.emit({ type: 'journal' });
  expect(heard).not.toHaveBeenCalled();
  expect([threads.length, port.onmessage, port.onerror]).toEqual([1, null, null]);

  await eventually(() => isAtPrompt(right)).toBe(true);
  right.screen.type('echo "still $x"\r');
  await eventually(() => right.screen.log).toMatch(/got two.*still two/s);
  right.dispose();
  expect(vi.getTimerCount()).toBe(0);
});

test("a second workspace repeats the first one's Run", async () => {
  const script = 'echo "<$RANDOM $$ $((EPOCHSECONDS / 3600))>"';
  const { workspace: first } = open(script, { startTime: 7_200_000 });
  const { workspace: second } = open(script, first.run.conditions);
  const printed = () => [first, second].map(({ screen }) => /<\d+ \d+ 2>/.exec(screen.log)?.[0]);
  await eventually(printed).not.toContain(undefined);
  expect(new Set(printed()).size).toBe(1);
});

test('a service is made once for each workspace, and ends with it', () => {
  class Probe {
    ended = false;
    constructor({ lifetime }) {
      lifetime.own(() => (this.ended = true));
    }
  }
  const [one, other] = [1, 2].map(() => createWorkspace({ spawn: vi.fn() }));
  const probes = [one.service(Probe), other.service(Probe)];
  one.dispose();
  expect(one.service(Probe)).toBe(probes[0]);
  expect(probes.map(({ ended }) => ended)).toEqual([true, false]);
});
