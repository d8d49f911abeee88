import type { Bytes } from '../engine/text/bytes.ts';
import type { Step } from '../engine/trace/events.ts';
import { Inspector } from '../engine/trace/inspector.ts';
import type { ScreenQueue } from './screen-queue.ts';

/** The Inspector, with what only the page's terminal needs to know. */
export class RunInspector extends Inspector {
  readonly #screen: ScreenQueue;
  readonly #notFound: (command: Bytes) => void;

  constructor(screen: ScreenQueue, notFound: (command: Bytes) => void) {
    super();
    this.#screen = screen;
    this.#notFound = notFound;
  }

  override close(step: Step): void {
    super.close(step);
    if (step.command === 'not-found') this.#notFound(step.argv?.[0] ?? '');
  }

  /** How many bytes had gone to the screen by the end of a step, or for -1, before the first. Undefined for the latest. */
  screenSizeAt(at: number): number | undefined {
    const { entries } = this.journal;
    if (at < 0) return this.#screen.sizeAt(entries[0]?.opened ?? 0);
    const entry = at < entries.length - 1 ? entries[at] : undefined;
    return entry && this.#screen.sizeAt(entry.mark);
  }
}
