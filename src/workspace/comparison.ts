import type { Outline } from '../compare/outline.ts';
import { type OutputRow, outputRows } from '../compare/output-rows.ts';
import { counterparts, type Pair, type Parting, partingOf } from '../compare/parting.ts';
import { DEFAULT_SHELL } from '../engine/dialect/shells.ts';
import { shellTitle } from '../snippet/shell-labels.ts';
import { fileContent, MAIN_FILE, type OtherSide, runsAlike, type Snippet, withShell } from '../snippet/snippet.ts';
import { latestOnly } from './latest-only.ts';
import { Store } from './lifetime.ts';
import { createWorkspace, type Workspace } from './workspace.ts';

export interface StepsVerdict {
  parting: Parting | undefined;
  counts: Pair<number>;
  /** There were more steps than are compared. */
  cut: boolean;
  /** The line of the syntax error that ended the first run, and so both if they do not part. */
  rejectedAt: number | undefined;
  /** For each step of the first run, the second's. */
  counterparts: (number | undefined)[];
}

export interface Verdict {
  rows: OutputRow[];
  /** There was more output than is compared. */
  cut: boolean;
  /** Absent until both scripts have ended. */
  steps: StepsVerdict | undefined;
}

const PAUSE_MS = 500;

/** The snippet as the other side runs it. */
function otherSnippet({ files, args, stdin, shell = DEFAULT_SHELL, compare = {} }: Snippet): Snippet {
  const { script } = compare;
  const changed = files.map((file) =>
    file.name === MAIN_FILE && script !== undefined ? { ...file, content: script } : file,
  );
  return withShell({ files: changed, args, stdin }, compare.shell ?? shell);
}

/** What the two sides are called. */
export function sideNames({ shell = DEFAULT_SHELL, compare = {} }: Snippet): Pair<string> {
  const { shell: other = shell, script, label } = compare;
  if (script === undefined) return [shellTitle(shell), shellTitle(other)];
  const where = (name: typeof shell): string => (shell === other ? '' : ` in ${shellTitle(name)}`);
  return [MAIN_FILE + where(shell), (label?.slice(0, 60) || 'the other version') + where(other)];
}

/** A second workspace that repeats each Run of the first on the other side, for as long as Compare is open. */
export class Comparison extends Store<{ verdict: Verdict | undefined }> {
  readonly second: Workspace;
  /** Keys that the first script got before the second began to read. */
  #held: string | undefined;
  /** An endless script is judged again and again, with the same start of its output. */
  #compared: { outputs: Pair<string>; rows: OutputRow[] } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly first: Workspace) {
    const second = createWorkspace({ spawn: first.options.spawn });
    super(second.lifetime, { verdict: undefined });
    this.second = second;
    const { lifetime } = second;
    lifetime.own(first.lifetime.own(() => second.dispose()));
    lifetime.own(() => clearTimeout(this.#timer));
    const request = latestOnly(lifetime);
    const refresh = (): void => {
      const runs = (): string => `${first.run.id} ${second.run.id}`;
      const asked = runs();
      const outcomes = () => Promise.all([first.ask('outcome'), second.ask('outcome')]);
      request(outcomes, (both) => asked === runs() && this.#judge(both));
    };
    const subscriptions = [
      first.run.subscribe((now, before) => now.id !== before.id && this.#repeat()),
      first.run.interventions.subscribe((keys) => this.#intervene(keys)),
      first.snippet.subscribe(
        (now, before) =>
          now.loads === before.loads &&
          now.snippet.compare !== before.snippet.compare &&
          this.#followChoice(before.snippet.compare),
      ),
      first.timeline.subscribe((now, before) => now.selected !== before.selected && this.#followStep()),
      ...[first, second].map(({ run }) =>
        run.subscribe((now, before) => {
          const moved =
            now.status === undefined ? now.journalVersion !== before.journalVersion : now.status !== before.status;
          if (moved) refresh();
        }),
      ),
    ];
    for (const unsubscribe of subscriptions) lifetime.own(unsubscribe);
    second.run.subscribe(({ activity }) => {
      const held = this.#held;
      if (activity !== 'reading' || held === undefined) return;
      this.#held = undefined;
      if (held) second.run.type(held);
    });
    // The other version is edited in the second workspace, and kept in the first one's snippet.
    second.snippet.subscribe((now, before) => {
      const { compare } = first.snippet.current;
      if (now.loads === before.loads && now.snippet !== before.snippet && compare)
        first.snippet.setInputs({ compare: { shell: compare.shell, script: fileContent(now.snippet, MAIN_FILE) } });
    });
    // A script that brought the shell down waits for the reader's Run.
    if (first.run.getState().runScript && !first.run.isCurrent) first.run.catchUp();
    else this.#repeat();
  }

  dispose(): void {
    this.second.dispose();
  }

  /** Puts the other side into the editor, and the editor's on the other side. */
  swap(): void {
    const { snippet, run } = this.first;
    const { shell = DEFAULT_SHELL, compare = {} } = snippet.current;
    const script = compare.script === undefined ? undefined : snippet.content(MAIN_FILE);
    if (compare.script !== undefined) snippet.setFile(MAIN_FILE, compare.script);
    const turned = { shell: compare.shell && shell, script };
    snippet.setState({ snippet: { ...withShell(snippet.current, compare.shell ?? shell), compare: turned } });
    run.start(run.conditions);
  }

  #repeat(): void {
    const { first, second } = this;
    const { runScript } = first.run.getState();
    if (!first.snippet.current.compare) return;
    clearTimeout(this.#timer);
    this.#held = first.run.keys.replaceAll('\x03', '');
    this.setState({ verdict: undefined });
    second.run.size = first.run.size;
    const snippet = otherSnippet(first.snippet.current);
    // Loading would take the cursor from someone who is typing the other version.
    if (!runsAlike(snippet, second.snippet.current)) second.snippet.load(snippet);
    second.run.start({ ...first.run.conditions, runScript, quiet: true });
  }

  #followChoice(before: OtherSide | undefined): void {
    const { first, second } = this;
    const { compare } = first.snippet.current;
    const again = (): void => (first.run.isCurrent ? this.#repeat() : first.run.catchUp());
    const typed = before?.script !== undefined && compare?.script === second.snippet.content(MAIN_FILE);
    clearTimeout(this.#timer);
    if (compare) this.#timer = setTimeout(again, typed ? PAUSE_MS : 0);
  }

  #intervene(keys: string | undefined): void {
    const { run } = this.second;
    if (keys === undefined) run.stop();
    else if (this.#held !== undefined && keys !== '\x03') this.#held += keys;
    else if (run.getState().status === undefined) run.type(keys);
  }

  #judge([left, right]: Pair<{ output: string; cut: boolean; outline: Outline | undefined }>): void {
    const { snippet, timeline } = this.first;
    const outputs = [left.output, right.output] as const;
    if (!this.#compared?.outputs.every((output, side) => output === outputs[side]))
      this.#compared = { outputs, rows: outputRows(outputs) };
    const outlines = left.outline && right.outline && ([left.outline, right.outline] as const);
    const parting = outlines && partingOf(outlines, sideNames(snippet.current));
    const steps = outlines && {
      parting,
      counts: [outlines[0].steps.length, outlines[1].steps.length] as const,
      rejectedAt: outlines[0].rejectedAt,
      cut: outlines.some(({ cut }) => cut),
      counterparts: counterparts(outlines, parting?.index ?? Infinity),
    };
    this.setState({ verdict: { rows: this.#compared.rows, cut: left.cut || right.cut, steps } });
    const { selected, suggested } = timeline.getState();
    if (parting && (selected === undefined || suggested)) timeline.suggest(parting.index);
    this.#followStep();
  }

  showParting(): void {
    this.first.timeline.select(this.getState().verdict?.steps?.parting?.index);
    this.#followStep();
  }

  /** The step of each side that is on show. Undefined: that side has none to set beside the other's. */
  get shownSteps(): Pair<number | undefined> {
    const steps = this.getState().verdict?.steps;
    if (!steps) return [undefined, undefined];
    const { selected = Infinity } = this.first.timeline.getState();
    const index = selected === steps.parting?.index ? selected : this.first.timeline.index;
    const pastEnd = index === steps.parting?.index && index >= steps.counts[0];
    if (pastEnd) return [undefined, index < steps.counts[1] ? index : undefined];
    return steps.counts[0] === 0 ? [undefined, undefined] : [index, steps.counterparts[index]];
  }

  #followStep(): void {
    const [, index] = this.shownSteps;
    if (index !== undefined) this.second.timeline.select(index);
  }
}
