import type { PlaygroundSetup } from '../../engine/playground-api.ts';
import { type Bytes, encode } from '../../engine/text/bytes.ts';
import type { Snippet } from '../../snippet/snippet.ts';
import { type Loss, WorkerClient } from '../../worker/client.ts';
import type { RunEvent } from '../../worker/protocol.ts';
import { reportUnloaded } from '../app/new-version.ts';
import { loadSnippet, useSnippet } from '../editor/snippet-store.ts';
import { dismissNotice, notify } from '../notices/store.ts';
import { clearMark, isMarked, keepMark, setMark } from './crash-mark.ts';
import { reportFault } from './faults.ts';
import { loadHistory, saveHistory } from './history.ts';
import { type RunOptions, useRun } from './store.ts';

/** They hear each event of the present Run, after the store has. */
export const runListeners = new Set<(event: RunEvent) => void>();

const LOSS_MESSAGES: Record<Loss['reason'], string> = {
  unloadable: 'The shell could not be loaded. Check the connection.',
  crashed: 'The shell crashed and was replaced. Your files are untouched.',
  silent: 'The shell stopped answering and was replaced. Your files are untouched.',
};

let size = { columns: 80, rows: 24 };
/** The shell's own history, as it last told it. */
let history: readonly Bytes[] = [];

/** How Chromium, Firefox and WebKit say that a script did not arrive. */
const NOT_LOADED = /dynamically imported module|Importing a module script failed|valid JavaScript MIME type/;

/** A tool that did not arrive is the network's doing. A new worker will ask for it again. */
function hearFault(detail: string): void {
  if (!NOT_LOADED.test(detail)) {
    reportFault(detail);
    return;
  }
  const retry = (): void => {
    client.terminate();
    startRun();
  };
  const message = 'A part of the shell could not be loaded. Check the connection.';
  reportUnloaded({ id: 'worker', kind: 'error', message, actions: [{ label: 'Retry', run: retry }] });
}

function hear(event: RunEvent): void {
  if (event.type === 'activity') useRun.setState({ activity: event.activity });
  else if (event.type === 'ended') useRun.setState({ status: event.status });
  else if (event.type === 'journal') useRun.setState((run) => ({ journalVersion: run.journalVersion + 1 }));
  else if (event.type === 'history') {
    saveHistory(history, event.history);
    history = event.history;
  } else if (event.type === 'fault') hearFault(event.detail);
  if (event.type === 'ended') clearMark();
  for (const listener of runListeners) listener(event);
}

const client = new WorkerClient({
  events(run, events) {
    if (run === useRun.getState().id) events.forEach(hear);
  },
  failed: hearFault,
  lost({ reason, detail }) {
    useRun.setState({ activity: 'lost' });
    if (reason !== 'unloadable') keepMark();
    if (reason !== 'unloadable') startRun({ runScript: false, quiet: true });
    if (reason === 'crashed') reportFault(detail);
    const actions = [{ label: reason === 'unloadable' ? 'Retry' : 'Run again', run: () => startRun() }];
    const tell = reason === 'unloadable' ? reportUnloaded : notify;
    tell({ id: 'worker', kind: 'error', message: LOSS_MESSAGES[reason], actions });
  },
});

/** Calls one of the Inspector's queries about the present Run, or one of `worker/services.ts`, in the worker. */
export const ask: WorkerClient['ask'] = (name, ...args) => client.ask(name, ...args);

export function setupOf(
  snippet: Snippet,
  run: Pick<PlaygroundSetup, 'runScript' | 'seed' | 'startTime'>,
): PlaygroundSetup {
  return {
    files: new Map(snippet.files.map((file) => [encode(file.name), encode(file.content)])),
    argumentText: encode(snippet.args),
    stdin: snippet.stdin === '' ? undefined : encode(snippet.stdin),
    history: loadHistory(),
    ...run,
    ...size,
  };
}

/** Starts a clean machine from what the editor holds now. */
export function startRun(options: RunOptions = {}): void {
  const {
    seed = Math.floor(Math.random() * 2 ** 32),
    startTime = Date.now(),
    runScript = true,
    quiet = false,
  } = options;
  const { snippet } = useSnippet.getState();
  const id = useRun.getState().id + 1;
  if (runScript) setMark(snippet);
  if (client.hung) client.terminate();
  client.hurry();
  const setup = setupOf(snippet, { runScript, seed, startTime });
  history = setup.history;
  client.send({ type: 'start', run: id, setup });
  dismissNotice('worker');
  useRun.setState((run) => ({
    ...{ id, snippet, seed, startTime, runScript, quiet },
    activity: runScript ? 'running' : 'prompt',
    status: undefined,
    journalVersion: run.journalVersion + 1,
  }));
}

/** Puts a link, a draft or a lesson into the editor and runs it. */
export function openSnippet(snippet: Snippet, options: RunOptions = {}): void {
  loadSnippet(snippet);
  const held = options.runScript !== false && isMarked(snippet);
  startRun(held ? { ...options, runScript: false } : options);
  if (!held) return;
  const message = 'This script brought the shell down last time, so it was not run again by itself.';
  notify({ id: 'worker', kind: 'info', message, actions: [{ label: 'Run anyway', run: () => startRun(options) }] });
}

export function stopRun(): void {
  client.hurry();
  client.send({ type: 'stop' });
}

export function typeKeys(keys: Bytes): void {
  if (keys === '\x03') client.hurry();
  client.send({ type: 'keys', keys });
}

export function acknowledgeScreen(run: number, drawn: number): void {
  client.send({ type: 'acknowledge', run, size: drawn });
}

export function resizeScreen(columns: number, rows: number): void {
  size = { columns, rows };
  client.send({ type: 'resize', columns, rows });
}

/** Starts fetching the engine before there is anything to run. */
export function warmUp(): void {
  client.start();
}

addEventListener('pagehide', () => client.hung || clearMark());

// An edit reaches the live machine at once.
useSnippet.subscribe(({ snippet: { files }, loads }, before) => {
  if (loads !== before.loads) return;
  for (const { name } of before.snippet.files) {
    if (!files.some((file) => file.name === name))
      client.send({ type: 'set-file', path: encode(name), content: undefined });
  }
  for (const file of files) {
    if (before.snippet.files.includes(file)) continue;
    client.send({ type: 'set-file', path: encode(file.name), content: encode(file.content) });
  }
});
