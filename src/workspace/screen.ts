/** Carries bytes between the engine and a display, and can show the screen as it was at an earlier step. */
import type { Bytes } from '../engine/text/bytes.ts';
import type { RunEvent } from '../worker/protocol.ts';
import { Emitter, Store } from './lifetime.ts';
import { offsetOf, type ScreenPoint, SEQUENCES } from './output-lines.ts';
import type { Workspace } from './workspace.ts';

/** So much of a Run's latest output is kept, to draw the screen again. */
const KEPT = 256 * 1024;
const MAX_LATER_LINES = 200;
const BRACKETED_PASTE = '\x1b[?2004';

const BEFORE_FIRST_STEP = -1;

/** What draws the bytes. The script's writes wait for what it reports as `done`. */
export interface Display {
  write(data: Bytes, done: (size: number) => void): void;
  /** Output that is not drawn now is paced all the same. */
  skip(size: number, done: (size: number) => void): void;
  /** Starts from a blank screen. Where `later` begins is scrolled into view. */
  redraw(data: Bytes, later?: Bytes): Promise<void>;
}

const NO_DISPLAY: Display = {
  write: (data, done) => done(data.length),
  skip: (size, done) => done(size),
  redraw: async () => {},
};

export interface ScreenState {
  /** The step whose screen is wanted. Absent: the live screen. */
  step: number | undefined;
  /** Whether what later steps wrote is left out instead of dimmed. Each Run then starts before its first step. */
  holdBack: boolean;
  /** How later output is shown now, if there is any. */
  later: 'dimmed' | 'held' | undefined;
}

export class ScreenStore extends Store<ScreenState> {
  /** The reader pressed a key in the terminal. */
  readonly typed: Emitter<void>;
  #display = NO_DISPLAY;
  #log: Bytes = '';
  /** The size of what has been dropped from the start of the log. */
  #dropped = 0;
  #live = true;
  /** While the screen is not live, how much of the log is drawn. */
  #drawn = 0;
  #stale = false;
  #updating = false;

  constructor(private readonly workspace: Workspace) {
    const { lifetime, run, timeline } = workspace;
    super(lifetime, { step: undefined, holdBack: false, later: undefined });
    this.typed = new Emitter(lifetime);
    run.events.subscribe((event) => this.#hear(event));
    run.subscribe((now, before) => now.id !== before.id && this.#restart());
    timeline.subscribe((now, before) => {
      if (now.moves !== before.moves || now.selected !== before.selected)
        this.setState({ step: now.suggested ? undefined : now.selected });
    });
    this.subscribe((now, before) => {
      if (now.step !== before.step || now.holdBack !== before.holdBack) this.#update();
      if (now.holdBack && !before.holdBack) this.#rewind();
    });
  }

  /** The latest output of this Run, with its escape sequences. */
  get log(): Bytes {
    return this.#log;
  }

  /** Output is held back, and not even the first step's has been let out. */
  get isRewound(): boolean {
    return this.getState().step === BEFORE_FIRST_STEP;
  }

  /** A display that comes late is brought up to date. */
  attach(display: Display): void {
    this.#display = display;
    if (this.#log === '') return;
    if (this.#live) display.redraw(this.#log);
    else this.#update();
  }

  /** Typing goes back to the latest step, since that is where it happens. */
  type(keys: Bytes): void {
    const { run, timeline } = this.workspace;
    if (timeline.getState().selected !== undefined) timeline.select(undefined);
    this.typed.emit();
    run.type(keys);
  }

  /** Shows the step that wrote what is drawn at a point, if a step did. */
  async goToWriter(point: ScreenPoint): Promise<void> {
    const { run, timeline, panes, ask } = this.workspace;
    const { id } = run;
    const offset = offsetOf(this.#live ? this.#log : this.#log.slice(0, this.#drawn), point);
    const index = offset === undefined ? undefined : await ask('writerAt', this.#dropped + offset);
    if (index === undefined || id !== run.id) return;
    timeline.follow(index);
    panes.show('expansion');
  }

  #hear(event: RunEvent): void {
    // A step can be chosen before it has run. Later output is of no interest until the command ends.
    const outdated = event.type === 'activity' || (event.type === 'journal' && this.#live);
    if (event.type === 'activity' && event.activity === 'reading') this.setState({ step: undefined });
    else if (outdated && this.getState().step !== undefined) this.#update();
    if (event.type !== 'screen') return;
    this.#log += event.data;
    if (this.#log.length > 2 * KEPT) {
      this.#dropped += this.#log.length - KEPT;
      this.#log = this.#log.slice(-KEPT);
    }
    const { id, client } = this.workspace.run;
    const acknowledge = (size: number): void => client.send({ type: 'acknowledge', run: id, size });
    if (this.#live) this.#display.write(event.data, acknowledge);
    else this.#display.skip(event.data.length, acknowledge);
  }

  #restart(): void {
    this.#log = '';
    this.#dropped = 0;
    this.#live = true;
    // A question to a worker that was lost is never answered.
    this.#updating = false;
    this.setState({ step: undefined, later: undefined });
    this.#display.redraw('');
    // All else first goes back to the latest step, as for any new Run.
    if (this.getState().holdBack) queueMicrotask(() => this.#rewind());
  }

  #rewind(): void {
    this.workspace.timeline.select(0);
    this.setState({ step: BEFORE_FIRST_STEP });
  }

  /** One redraw at a time, so that dragging the timeline cannot queue up work. */
  async #update(): Promise<void> {
    this.#stale = true;
    if (this.#updating) return;
    this.#updating = true;
    while (this.#stale) {
      this.#stale = false;
      await this.#showWantedStep();
    }
    this.#updating = false;
  }

  async #showWantedStep(): Promise<void> {
    const { run, ask } = this.workspace;
    const { step, holdBack } = this.getState();
    const { id } = run;
    // Nothing may show while the answer is on its way.
    if (holdBack && step !== undefined) this.#live = false;
    const size = step === undefined ? undefined : await ask('screenSizeAt', step);
    if (id !== run.id) return;
    const log = this.#log;
    if (size === undefined) {
      this.setState({ later: undefined });
      if (this.#live) return;
      this.#live = true;
      return this.#display.redraw(log);
    }
    this.#live = false;
    const cut = Math.max(0, size - this.#dropped);
    const rest = holdBack ? '' : log.slice(cut).split('\n', MAX_LATER_LINES).join('\n');
    const later = rest.replace(SEQUENCES, '');
    this.#drawn = cut + rest.length;
    this.setState({ later: holdBack ? 'held' : later === '' ? undefined : 'dimmed' });
    // A paste still goes to the live shell, and must be bracketed if that asked for it.
    const pasteMode = log.lastIndexOf(`${BRACKETED_PASTE}h`) > log.lastIndexOf(`${BRACKETED_PASTE}l`) ? 'h' : 'l';
    return this.#display.redraw(log.slice(0, cut), `${BRACKETED_PASTE}${pasteMode}\x1b[?25l\x1b[0;3;90m${later}`);
  }
}
