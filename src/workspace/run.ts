import type { Activity, PlaygroundSetup } from '../engine/playground-api.ts';
import { type Bytes, encode } from '../engine/text/bytes.ts';
import { runsAlike, type Snippet, scriptSnippet } from '../snippet/snippet.ts';
import { type Loss, WorkerClient } from '../worker/client.ts';
import type { RunEvent } from '../worker/protocol.ts';
import { Emitter, Store } from './lifetime.ts';
import type { Workspace, WorkspaceOptions } from './workspace.ts';

/** With the same of these, a script does the same. */
export interface Conditions {
  /** Absent: a new one. */
  seed: number;
  /** Absent: now. */
  startTime: number;
}

export interface RunOptions extends Partial<Conditions> {
  /** False gives a prompt without running the script. */
  runScript?: boolean;
  /** The user did not ask for this Run, so it never takes the focus or switches tabs. */
  quiet?: boolean;
}

export interface RunState extends Required<RunOptions> {
  /** Counts Runs; 0 before the first. */
  id: number;
  /** What this Run started from. Spans in its journal refer to these files, which may since have been edited. */
  snippet: Snippet;
  /** `lost`: the worker died, and there is no machine until the next Run. */
  activity: Activity | 'lost';
  /** The script's exit status, once it has ended. */
  status: number | undefined;
  /** Changes whenever the journal has, a new Run included: ask again then. */
  journalVersion: number;
}

/** Where the lines typed at the prompt are kept between Runs. */
export interface CommandHistory {
  load(): readonly Bytes[];
  save(before: readonly Bytes[], after: readonly Bytes[]): void;
}

/** `fault`: an error of Shellscope's own, which the worker survived. */
export type Mishap = Loss | { reason: 'fault'; detail: string };

/** The present Run, and the worker that it lives in. */
export class RunStore extends Store<RunState> {
  readonly client: WorkerClient;
  /** Each event of the present Run, after the state has taken it in. */
  readonly events: Emitter<RunEvent>;
  /** A worker that crashed or fell silent has been replaced by the time that these are told. */
  readonly mishaps: Emitter<Mishap>;
  /** Keys that are typed while the script runs, and undefined for Stop. */
  readonly interventions: Emitter<Bytes | undefined>;
  /** The keys that this Run's script has been given. */
  keys: Bytes = '';
  size = { columns: 80, rows: 24 };
  /** The shell's own history, as it last told it. */
  #history: readonly Bytes[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly options: WorkspaceOptions,
  ) {
    const { lifetime, snippet } = workspace;
    super(lifetime, {
      id: 0,
      snippet: scriptSnippet(''),
      seed: 0,
      startTime: 0,
      runScript: false,
      quiet: true,
      activity: 'prompt',
      status: undefined,
      journalVersion: 0,
    });
    this.events = new Emitter(lifetime);
    this.interventions = new Emitter(lifetime);
    this.mishaps = new Emitter(lifetime);
    this.client = new WorkerClient(options.spawn, {
      events: (run, events) => {
        if (run === this.id) for (const event of events) this.#hear(event);
      },
      failed: (detail) => this.mishaps.emit({ reason: 'fault', detail }),
      lost: (loss) => {
        this.setState({ activity: 'lost' });
        if (loss.reason !== 'unloadable') this.start({ runScript: false, quiet: true });
        this.mishaps.emit(loss);
      },
    });
    lifetime.own(() => this.client.dispose());
    snippet.subscribe((now, before) => now.loads === before.loads && this.#sendEdits(before.snippet, now.snippet));
  }

  get id(): number {
    return this.getState().id;
  }

  get conditions(): Conditions {
    const { seed, startTime } = this.getState();
    return { seed, startTime };
  }

  /** The script has run, and nothing that could change the result has been edited since. */
  get isCurrent(): boolean {
    const { runScript, snippet } = this.getState();
    return runScript && runsAlike(snippet, this.workspace.snippet.current);
  }

  /** Brings the Run up to date with the editor. The seed and the clock stay, so that only the edit changes the result. */
  catchUp(): void {
    if (!this.isCurrent) this.start({ ...this.conditions, quiet: true });
  }

  setupOf(snippet: Snippet, run: Conditions & { runScript: boolean }): PlaygroundSetup {
    return {
      shell: snippet.shell,
      files: new Map(snippet.files.map((file) => [encode(file.name), encode(file.content)])),
      argumentText: encode(snippet.args),
      stdin: snippet.stdin === '' ? undefined : encode(snippet.stdin),
      history: this.options.history?.load() ?? [],
      ...run,
      ...this.size,
    };
  }

  /** Starts a clean machine from what the editor holds now. */
  start(options: RunOptions = {}): void {
    const { seed = Math.floor(Math.random() * 2 ** 32), startTime = Date.now() } = options;
    const { runScript = true, quiet = false } = options;
    const snippet = this.workspace.snippet.current;
    const id = this.id + 1;
    const setup = this.setupOf(snippet, { runScript, seed, startTime });
    this.#history = setup.history;
    this.keys = '';
    if (this.client.hung) this.client.terminate();
    this.client.hurry();
    this.client.send({ type: 'start', run: id, setup });
    this.setState((run) => ({
      ...{ id, snippet, seed, startTime, runScript, quiet },
      activity: runScript ? 'running' : 'prompt',
      status: undefined,
      journalVersion: run.journalVersion + 1,
    }));
  }

  stop(): void {
    this.client.hurry();
    this.client.send({ type: 'stop' });
    this.interventions.emit(undefined);
  }

  type(keys: Bytes): void {
    if (keys === '\x03') this.client.hurry();
    this.client.send({ type: 'keys', keys });
    if (this.getState().status !== undefined) return;
    this.keys += keys;
    this.interventions.emit(keys);
  }

  resize(columns: number, rows: number): void {
    this.size = { columns, rows };
    this.client.send({ type: 'resize', columns, rows });
  }

  #hear(event: RunEvent): void {
    if (event.type === 'activity') this.setState({ activity: event.activity });
    else if (event.type === 'ended') this.setState({ status: event.status });
    else if (event.type === 'journal') this.setState((run) => ({ journalVersion: run.journalVersion + 1 }));
    else if (event.type === 'fault') this.mishaps.emit({ reason: 'fault', detail: event.detail });
    else if (event.type === 'history') {
      this.options.history?.save(this.#history, event.history);
      this.#history = event.history;
    }
    this.events.emit(event);
  }

  /** An edit reaches the live machine at once. */
  #sendEdits(before: Snippet, { files }: Snippet): void {
    for (const { name } of before.files) {
      if (!files.some((file) => file.name === name))
        this.client.send({ type: 'set-file', path: encode(name), content: undefined });
    }
    for (const file of files) {
      if (before.files.includes(file)) continue;
      this.client.send({ type: 'set-file', path: encode(file.name), content: encode(file.content) });
    }
  }
}
