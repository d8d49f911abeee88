import type { Anchor, Note } from '../snippet/notes.ts';
import { latestOnly } from './latest-only.ts';
import { Store } from './lifetime.ts';
import type { Workspace } from './workspace.ts';

export interface WalkthroughState {
  /** The position of the note that is shown. */
  at: number;
  /** For each note, its step in the present Run. Absent while the editor is ahead of that Run. */
  steps: readonly (number | undefined)[] | undefined;
  /** The script has ended, so a note without a step will get none. */
  complete: boolean;
}

/** Goes through the snippet's notes, and changes them. */
export class Walkthrough extends Store<WalkthroughState> {
  /** The timeline has yet to be moved to the note that is shown. */
  #wanted: boolean;
  readonly #locate: () => void;

  constructor(private readonly workspace: Workspace) {
    const { lifetime, snippet, run, timeline, ask } = workspace;
    super(lifetime, { at: 0, steps: undefined, complete: false });
    const request = latestOnly(lifetime);
    const isChosen = (): boolean => timeline.getState().selected !== undefined && !timeline.getState().suggested;
    this.#wanted = !isChosen();
    this.#locate = () => {
      const { notes } = this;
      const { id, status } = run.getState();
      if (notes.length === 0 || !run.isCurrent) return this.setState({ steps: undefined, complete: false });
      request(
        () => ask('stepsAt', notes),
        (found) => {
          if (id !== run.id || notes !== this.notes || !run.isCurrent) return;
          const steps = found.map((step, at) => (notes[at]?.removed === undefined ? step : undefined));
          // A link may open at a step of its own.
          const first = notes === run.getState().snippet.notes && !this.getState().complete;
          this.setState({ steps, complete: status !== undefined });
          if (this.#wanted) this.#show();
          else if (first) this.#followTimeline(false);
        },
      );
    };
    snippet.subscribe((now, before) => {
      if (now.loads !== before.loads) {
        this.#wanted = this.notes.length > 0;
        this.setState({ at: 0 });
      }
      if (now.snippet === before.snippet) return;
      if (now.snippet.notes !== before.snippet.notes) this.setState({ steps: undefined });
      this.#locate();
    });
    run.subscribe((now, before) => {
      if (now.id !== before.id) this.setState({ steps: undefined, complete: false });
      if (now.journalVersion !== before.journalVersion || now.status !== before.status) this.#locate();
    });
    timeline.subscribe((now, before) => {
      if (now.moves === before.moves) return;
      this.#wanted = false;
      this.#followTimeline(true);
    });
    this.#locate();
  }

  get notes(): readonly Note[] {
    return this.workspace.snippet.current.notes ?? [];
  }

  /** Shows a note with its step and its pane. If the script was edited, it first runs again. */
  go(at: number): void {
    if (!this.notes[at]) return;
    this.setState({ at });
    this.#wanted = true;
    this.workspace.run.catchUp();
    this.#show();
  }

  /** Where a note on the step that is shown would hold on, or else why it cannot. */
  async anchorHere(): Promise<Anchor | string> {
    const { run, timeline, snippet, ask } = this.workspace;
    if (!run.isCurrent) return 'The editor has changed since this run. Run it, then pick the step.';
    const anchor = await ask('anchorOf', timeline.index);
    const inSnippet = anchor && snippet.content(anchor.file) !== undefined;
    return inSnippet ? anchor : 'Pick a step of the script first. A note holds on to a line of the editor.';
  }

  /** Takes `count` notes out at a position, puts others in, and shows the note there. */
  splice(at: number, count: number, ...added: Note[]): void {
    const notes = this.notes.toSpliced(at, count, ...added);
    this.#wanted = false;
    this.setState({ at: Math.max(0, Math.min(at, notes.length - 1)) });
    this.workspace.snippet.setInputs({ notes: notes.length > 0 ? notes : undefined });
  }

  #show(): void {
    const { timeline, panes } = this.workspace;
    const { at, steps } = this.getState();
    const step = steps?.[at];
    if (step === undefined) return;
    timeline.select(step);
    const pane = this.notes[at]?.pane;
    if (pane) panes.reveal(pane);
  }

  /** Stepping onto a note's step shows that note. */
  #followTimeline(moved: boolean): void {
    const { at, steps = [] } = this.getState();
    const { selected, suggested } = this.workspace.timeline.getState();
    const { index } = this.workspace.timeline;
    const chosen = selected === undefined ? moved : !suggested;
    if (chosen && steps[at] !== index && steps.includes(index)) this.setState({ at: steps.indexOf(index) });
  }
}
