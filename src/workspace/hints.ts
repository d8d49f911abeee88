import { decode } from '../engine/text/bytes.ts';
import type { Hint, Trial } from '../hints/hint.ts';
import { plainText, type Sentence } from '../views/sentence.ts';
import { latestOnly, type Requester } from './latest-only.ts';
import { Store } from './lifetime.ts';
import { inEditor } from './paths.ts';
import type { Workspace } from './workspace.ts';

export interface HintState {
  /** Off at first, since asking for hints fetches their rules. */
  enabled: boolean;
  /** Those of the present Run and of the commands typed since. */
  hints: readonly Hint[];
  /** The fix that was applied last, until its file changes again. */
  applied: { label: Sentence; undo(): void } | undefined;
}

export class HintStore extends Store<HintState> {
  readonly #request: Requester;
  /** By the hint's key. */
  readonly #trials = new Map<string, Promise<Trial | undefined>>();

  constructor(private readonly workspace: Workspace) {
    const { lifetime, run, snippet } = workspace;
    super(lifetime, { enabled: false, hints: [], applied: undefined });
    this.#request = latestOnly(lifetime);
    run.subscribe((now, before) => {
      if (now.id !== before.id) {
        this.#trials.clear();
        this.setState({ hints: [] });
      }
      if (now.activity !== before.activity || now.journalVersion !== before.journalVersion) this.#refresh();
    });
    this.subscribe((now, before) => now.hints !== before.hints && this.#mark());
    snippet.subscribe((now, before) => {
      if (now.snippet.files === before.snippet.files) return;
      if (this.getState().applied) this.setState({ applied: undefined });
      if (this.getState().hints.length > 0) this.#mark();
    });
  }

  enable(enabled: boolean): void {
    if (enabled === this.getState().enabled) return;
    this.setState({ enabled, hints: [] });
    this.#refresh();
  }

  /** Tries a hint's fix aside, once. Trials take turns, since each has little time. */
  tryFix(key: string): Promise<Trial | undefined> {
    const { run, ask } = this.workspace;
    const { id } = run;
    const trial =
      this.#trials.get(key) ??
      Promise.all(this.#trials.values()).then(() => (id === run.id ? ask('tryFix', key) : undefined));
    this.#trials.set(key, trial);
    return trial;
  }

  /** While a command is running, the worker's time is better spent on it. */
  #refresh(): void {
    const { run, ask } = this.workspace;
    const { id, activity } = run.getState();
    if (id === 0 || !this.getState().enabled || activity === 'running' || activity === 'lost') return;
    this.#request(
      () => ask('hints'),
      (hints) => id === run.id && this.getState().enabled && this.setState({ hints }),
    );
  }

  #mark(): void {
    const { editor, snippet } = this.workspace;
    editor.setMarkers(
      'hints',
      this.getState().hints.flatMap(({ place, message }) => {
        const range = inEditor(snippet.current, place);
        return range ? { ...range, severity: 'warning', message: decode(plainText(message)) } : [];
      }),
    );
  }
}
