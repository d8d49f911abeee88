import type { Outline } from '../compare/outline.ts';
import type { Requirements } from '../compare/requirements.ts';
import type { PlaygroundSetup } from '../engine/playground-api.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { HintFinder } from '../hints/finder.ts';
import type { Hint, Needs, Trial } from '../hints/hint.ts';
import type { FixTester } from '../hints/trial.ts';
import { lastWhere } from '../journal/change-log.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import type { Anchor } from '../snippet/notes.ts';
import { Inspector } from '../views/inspector.ts';
import type { ScreenQueue } from './screen-queue.ts';
import type { Transcript } from './transcript.ts';

const STEPS_AT_ONCE = 4000;

/** Answers questions about a Run's journal. It is loaded after the first output. */
export class RunInspector extends Inspector {
  /** A newer Run has started, and needs the worker's time. */
  outdated = false;
  readonly #screen: ScreenQueue;
  #finder: HintFinder | undefined;
  #tester: FixTester | undefined;
  #outline: Outline | undefined;

  constructor(
    journal: Journal,
    screen: ScreenQueue,
    private readonly setup: PlaygroundSetup,
    private readonly transcript: Transcript,
  ) {
    super(journal);
    this.#screen = screen;
  }

  /** The rules are fetched on the first call. A long journal is read in slices, so that keys are still heard. */
  async #findHints(): Promise<HintFinder> {
    const { HintFinder } = await import('../hints/finder.ts');
    const finder = (this.#finder ??= new HintFinder(this.journal, this.setup.shell));
    while (!this.outdated && !finder.advance(STEPS_AT_ONCE)) await new Promise((resolve) => setTimeout(resolve));
    return finder;
  }

  async hints(): Promise<Hint[]> {
    return (await this.#findHints()).hints;
  }

  /** The arguments, files and programs that the script lacked. */
  async needs(): Promise<Needs> {
    return (await this.#findHints()).needs;
  }

  /** Runs the script aside with the fix of the hint that has this key. Undefined if it cannot be tried. */
  async tryFix(key: string): Promise<Trial | undefined> {
    const [hints, { fixTesterFor }] = await Promise.all([this.hints(), import('./fix-tester.ts')]);
    const hint = hints.find((next) => next.key === key);
    return hint && (this.#tester ??= fixTesterFor(this.setup)).try(hint, hints);
  }

  async requirements(): Promise<Requirements> {
    return (await import('../compare/requirements.ts')).requirementsOf(this.journal, this.#scriptSteps());
  }

  /** What Compare sets beside another Run's. There is an outline once the script has ended. */
  async outcome(): Promise<{ output: Bytes; cut: boolean; outline: Outline | undefined }> {
    const { outlineOf } = await import('../compare/outline.ts');
    const { output, cut, steps } = this.transcript;
    if (steps !== undefined) this.#outline ??= outlineOf(this.journal, this.#scriptSteps());
    return { output, cut, outline: this.#outline };
  }

  /** Where a note on this step would hold on. Undefined for a step that is in no file of the home. */
  async anchorOf(index: number): Promise<Anchor | undefined> {
    return (await import('./anchors.ts')).anchorOf(this.journal, index, this.#scriptSteps());
  }

  async stepsAt(anchors: readonly Anchor[]): Promise<(number | undefined)[]> {
    return (await import('./anchors.ts')).stepsAt(this.journal, anchors, this.#scriptSteps());
  }

  /** The end of a call or a subshell may get its step only as the shell comes to rest. */
  #scriptSteps(): number {
    const { entries } = this.journal;
    let count = this.transcript.steps ?? entries.length;
    while (
      entries.get(count) &&
      entries.get(count)?.kind !== 'command' &&
      entries.get(count)?.position.source.kind !== 'prompt'
    )
      count++;
    return count;
  }

  /** The step that wrote the byte at an offset of the screen's output. */
  writerAt(offset: number): number | undefined {
    const { writings } = this.#screen;
    const writing = writings[lastWhere(writings, ({ start }) => start <= offset)];
    return writing && offset < writing.end && writing.step.index >= 0 ? writing.step.index : undefined;
  }

  /** The nearest step that wrote to the screen, after the step `from` or before it. */
  nextWriter(from: number, direction: 1 | -1): number | undefined {
    let nearest: number | undefined;
    for (const {
      step: { index },
    } of this.#screen.writings) {
      if (index >= 0 && (index - from) * direction > 0 && (nearest === undefined || (nearest - index) * direction > 0))
        nearest = index;
    }
    return nearest;
  }

  /** The first step whose error reached the screen. A prompt or a progress message goes to standard error too. */
  firstError(): number | undefined {
    const failed = ({ step }: Entry): boolean =>
      step.notes.some(({ type }) => type === 'error') || (step.command === 'program' && Boolean(step.status));
    return this.#screen.writings.find(({ isError, step }) => isError && step.index >= 0 && failed(step))?.step.index;
  }

  /** How many bytes had gone to the screen by the end of a step, or for -1, before the first. Undefined for the latest. */
  screenSizeAt(at: number): number | undefined {
    const { entries } = this.journal;
    if (at < 0) return this.#screen.sizeAt(entries.get(0)?.opened ?? 0);
    const entry = at < entries.length - 1 ? entries.get(at) : undefined;
    return entry && this.#screen.sizeAt(entry.mark);
  }
}
