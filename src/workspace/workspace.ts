import { DEFAULT_SHELL, type ShellName } from '../engine/dialect/shells.ts';
import { type OtherSide, type Snippet, withShell } from '../snippet/snippet.ts';
import type { WorkerClient, WorkerPort } from '../worker/client.ts';
import { BreakpointStore } from './breakpoints.ts';
import { EditorStore } from './editor.ts';
import { openAtFirstTrouble } from './first-trouble.ts';
import { HintStore } from './hints.ts';
import { Lifetime } from './lifetime.ts';
import { PaneStore } from './panes.ts';
import { type CommandHistory, type RunOptions, RunStore } from './run.ts';
import { ScreenStore } from './screen.ts';
import { SnippetStore } from './snippet.ts';
import { TimelineStore } from './timeline.ts';

/** What a workspace needs from the device. */
export interface WorkspaceOptions {
  spawn(): WorkerPort;
  /** Absent: each Run starts with none. */
  history?: CommandHistory;
}

/** One playground: a snippet, a worker that runs it, and the step of that Run which the panes show. */
export class Workspace {
  readonly lifetime = new Lifetime();
  readonly snippet = new SnippetStore(this.lifetime);
  readonly panes = new PaneStore(this.lifetime);
  readonly editor = new EditorStore(this);
  readonly run: RunStore;
  readonly timeline: TimelineStore;
  readonly breakpoints: BreakpointStore;
  readonly screen: ScreenStore;
  readonly hints: HintStore;
  readonly #services = new Map<unknown, unknown>();

  constructor(readonly options: WorkspaceOptions) {
    // Each follows those before it, and they hear of a change in this order.
    this.run = new RunStore(this, options);
    this.timeline = new TimelineStore(this);
    this.breakpoints = new BreakpointStore(this);
    this.screen = new ScreenStore(this);
    this.hints = new HintStore(this);
    openAtFirstTrouble(this);
  }

  /** Calls one of the Inspector's queries about the present Run, or one of `worker/services.ts`, in the worker. */
  readonly ask: WorkerClient['ask'] = (name, ...args) => this.run.client.ask(name, ...args);

  /** Puts a snippet into the editor and runs it. With another workspace's `run.conditions`, it repeats that one's Run. */
  open(snippet: Snippet, options?: RunOptions): void {
    this.snippet.load(snippet);
    this.run.start(options);
  }

  /** Runs the script in another shell, with the same seed and clock. A comparison with that shell turns round. */
  chooseShell(shell: ShellName): void {
    const { compare, shell: before = DEFAULT_SHELL } = this.snippet.current;
    const turned = compare?.shell === shell && { compare: { ...compare, shell: before } };
    this.snippet.setState({ snippet: { ...withShell(this.snippet.current, shell), ...turned } });
    this.run.start(this.run.conditions);
  }

  /** Opens Compare against another shell or another version of `main.sh`, with the same inputs. Undefined closes it. */
  compareWith(other: OtherSide | undefined): void {
    this.snippet.setInputs({ compare: other });
    if (other) this.panes.show('expansion');
  }

  /** This workspace's one instance of a class, made on first use: a terminal, say, which outlives the pane that shows it. */
  service<Service>(Kind: new (workspace: Workspace) => Service): Service {
    if (!this.#services.has(Kind)) this.#services.set(Kind, new Kind(this));
    return this.#services.get(Kind) as Service;
  }

  /** Ends the worker, the services and every subscription. */
  dispose(): void {
    this.lifetime.end();
  }
}

export function createWorkspace(options: WorkspaceOptions): Workspace {
  return new Workspace(options);
}
