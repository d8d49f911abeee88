import type { TimelineView } from '../views/inspector.ts';
import { latestOnly } from './latest-only.ts';
import { Store } from './lifetime.ts';
import { type FileLine, fileOfPath, pathOfFile } from './paths.ts';
import type { Workspace } from './workspace.ts';

export interface TimelineState {
  /** The index of the step that the reader picked. Absent: the panes follow the latest. */
  selected: number | undefined;
  /** What the worker last said about that step. */
  view: TimelineView;
  /** Counts the reader's own moves, which the editor scrolls to and a screen reader is told of. */
  moves: number;
  /** The page chose `selected`, so the terminal stays live. */
  suggested: boolean;
  /** Where the reader was before following values or output back: what `selected` was, and that step's line. */
  origin: { selected: number | undefined; line: number | undefined } | undefined;
}

const NO_STEPS: TimelineView = { count: 0, step: undefined, onLine: undefined, skippedAt: undefined };

/** The index of the step that is shown, or is about to be. */
export function currentIndex({ selected, view }: TimelineState): number {
  return Math.max(0, Math.min(selected ?? Infinity, view.count - 1));
}

export class TimelineStore extends Store<TimelineState> {
  constructor(private readonly workspace: Workspace) {
    const { lifetime, run, ask } = workspace;
    super(lifetime, { selected: undefined, view: NO_STEPS, moves: 0, suggested: false, origin: undefined });
    const request = latestOnly(lifetime);
    const refresh = (): void => {
      if (run.id > 0)
        request(
          () => ask('timeline', this.getState().selected),
          (view) => this.setState({ view }),
        );
    };
    this.subscribe((now, before) => (now.moves !== before.moves || now.selected !== before.selected) && refresh());
    run.subscribe((now, before) => {
      const typed = before.activity === 'prompt' && now.activity !== 'prompt';
      if (now.id !== before.id || typed) this.setState({ selected: undefined, suggested: false, origin: undefined });
      if (now.journalVersion !== before.journalVersion) refresh();
    });
  }

  get index(): number {
    return currentIndex(this.getState());
  }

  /** The line of the step that is shown, if it is in a file under the home. */
  get line(): FileLine | undefined {
    const place = this.getState().view.step?.place;
    const file = place && fileOfPath(place.path);
    return place && file ? { file, line: place.line } : undefined;
  }

  /**
   * Shows a step, counting from 0, or without one the latest. It may be called as soon as a Run has started: until the
   * step has run, the latest one stands in for it. A new Run or a typed command goes back to following the latest.
   */
  select(index: number | undefined, origin?: TimelineState['origin']): void {
    this.setState(({ moves }) => ({
      selected: index === undefined ? undefined : Math.max(0, index),
      moves: moves + 1,
      suggested: false,
      origin,
    }));
  }

  /** Shows a step that the reader did not ask for. */
  suggest(index: number): void {
    this.setState({ selected: index, suggested: true });
  }

  /** Goes to the cause of something. However many causes are followed, `goBack` returns to the start. */
  follow(index: number): void {
    const { origin, selected } = this.getState();
    this.select(index, origin ?? { selected, line: this.line?.line });
  }

  goBack(): void {
    const { origin } = this.getState();
    if (origin) this.select(origin.selected);
  }

  /** Arriving at the last step is following it. */
  moveTo(index: number | undefined): void {
    if (index !== undefined) this.select(index >= this.getState().view.count - 1 ? undefined : index);
  }

  moveBy(steps: number): void {
    this.moveTo(this.index + steps);
  }

  async movePast(how: 'over' | 'out'): Promise<void> {
    this.moveTo(await this.workspace.ask('stepPast', this.index, how));
  }

  async moveToOutput(direction: 1 | -1): Promise<void> {
    this.moveTo(await this.workspace.ask('nextWriter', this.index, direction));
  }

  /** The nearest step on any of the lines, after the step `from` or before it. */
  stepOn(lines: readonly FileLine[], from: number, direction: 1 | -1): Promise<number | undefined> {
    const paths = lines.map(({ file, line }) => ({ path: pathOfFile(file), line }));
    return this.workspace.ask('stepOn', paths, from, direction);
  }
}
