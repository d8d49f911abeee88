import type { Hint, HintFinder } from '../hints/finder.ts';
import type { Journal } from '../journal/journal.ts';
import { Inspector } from '../views/inspector.ts';
import type { ScreenQueue } from './screen-queue.ts';

const STEPS_AT_ONCE = 4000;

/** Answers questions about a Run's journal. It is loaded after the first output, so it observes nothing itself. */
export class RunInspector extends Inspector {
  /** A newer Run has started, and needs the worker's time. */
  outdated = false;
  readonly #screen: ScreenQueue;
  #finder: HintFinder | undefined;

  constructor(journal: Journal, screen: ScreenQueue) {
    super(journal);
    this.#screen = screen;
  }

  /** The rules are fetched on the first call. A long journal is read in slices, so that keys are still heard. */
  async hints(): Promise<Hint[]> {
    const { HintFinder } = await import('../hints/finder.ts');
    const finder = (this.#finder ??= new HintFinder(this.journal));
    while (!this.outdated && !finder.advance(STEPS_AT_ONCE)) await new Promise((resolve) => setTimeout(resolve));
    return finder.hints;
  }

  /** How many bytes had gone to the screen by the end of a step, or for -1, before the first. Undefined for the latest. */
  screenSizeAt(at: number): number | undefined {
    const { entries } = this.journal;
    if (at < 0) return this.#screen.sizeAt(entries[0]?.opened ?? 0);
    const entry = at < entries.length - 1 ? entries[at] : undefined;
    return entry && this.#screen.sizeAt(entry.mark);
  }
}
