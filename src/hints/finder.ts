import { DEFAULT_SHELL } from '../engine/dialect/shells.ts';
import { decode } from '../engine/text/bytes.ts';
import type { Note, Source, Step, WordTrace } from '../engine/trace/events.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import { lineOf, placeIn } from '../views/places.ts';
import { GENERAL, RULES, SECONDARY } from './catalog.ts';
import { byRootCause, type Case, noteStep, traceSources } from './causes.ts';
import { Replay } from './facts/replay.ts';
import type { Hint, Needs } from './hint.ts';
import { watchArguments } from './needs.ts';
import type { Finding, Watcher } from './rule.ts';
import { withinShell } from './shells/availability.ts';

const MOST_HINTS = 200;
const LONGEST_LINE = 4096;
const LONGEST_VALUE = 65_536;
const MOST_LACKS = 10;

type Listeners = { [Name in keyof Watcher]-?: NonNullable<Watcher[Name]>[] };

function hasLongLine(text: unknown): boolean {
  if (typeof text !== 'string' || text.length <= LONGEST_LINE) return false;
  return text.length > LONGEST_VALUE || text.split('\n').some((line) => line.length > LONGEST_LINE);
}

/** The rules search values with patterns that can take the square of a line's length. */
function isOutsize({ words }: Step): boolean {
  return words.some(
    ({ word, pieces, expansions }) =>
      hasLongLine(word.text) ||
      pieces.some(({ text }) => hasLongLine(text)) ||
      expansions.some((next) => 'value' in next && hasLongLine(next.value)),
  );
}

function isWritten({ path, kind }: Source): boolean {
  return path !== undefined || kind === 'prompt';
}

/** Text that was made at run time, as for `eval`, gets its hints on the command that ran it. */
function locate({ at, span }: Finding): { source: Source; span: Finding['span']; exact: boolean } {
  let source = 'step' in at ? at.step.source : at.source;
  let where = span;
  const parent = 'step' in at ? at.parent : undefined;
  for (let entry = parent; entry && !isWritten(source); entry = entry.parent) {
    source = entry.step.source;
    where = entry.step;
  }
  const exact =
    where === span && isWritten(source) && (span.text === undefined || source.text.startsWith(span.text, span.start));
  return { source, span: where, exact };
}

/** Replays a journal to the rules. Each step is read once, so after a typed command only its steps cost anything. */
export class HintFinder {
  readonly #cases = new Map<string, Case>();
  readonly #listeners: Partial<Listeners> = {};
  readonly #replay: Replay;
  /** Numbers the commands typed at the prompt. */
  readonly #typed = new Map<Source, number>();
  #arguments: Needs['arguments'];
  /** The last command that could not be parsed and has its hint. */
  #diagnosed: Finding['at'] | undefined;
  #nextEntry = 0;
  #nextRejection = 0;

  constructor(
    private readonly journal: Journal,
    shell = DEFAULT_SHELL,
  ) {
    this.#replay = new Replay(journal, shell);
    const watchers = Object.entries(RULES).map(([id, rule]) =>
      rule((finding) => this.#report(id, finding), this.#replay),
    );
    watchers.push(watchArguments(this.#replay, (need) => (this.#arguments = need)));
    for (const [name, listener] of watchers.flatMap((watcher) => Object.entries(watcher))) {
      const listeners: unknown[] = (this.#listeners[name as keyof Watcher] ??= []);
      listeners.push(listener);
    }
  }

  /** In the order in which they were found. Those that follow from another stand under it. */
  get hints(): Hint[] {
    return byRootCause([...this.#cases.values()]).hints;
  }

  get needs(): Needs {
    const { lacks } = byRootCause([...this.#cases.values()].filter(({ hint }) => hint.typed === undefined));
    const [files = [], commands = []] = ['file', 'command'].map((wanted) =>
      lacks
        .filter(
          ({ kind, name }, at) =>
            kind === wanted && lacks.findIndex((other) => other.kind === kind && other.name === name) === at,
        )
        .map(({ name, line }) => ({ name: decode(name), line })),
    );
    return { arguments: this.#arguments, files, commands };
  }

  /** Reads up to `most` more steps, and gives whether it has now read all that there are. */
  advance(most = Infinity): boolean {
    const { entries, rejections } = this.journal;
    const end = Math.min(entries.length, this.#nextEntry + most);
    const visit = (entry: Entry): void => this.#visit(entry);
    while (this.#nextEntry < end) entries.get(this.#nextEntry++)?.borrow(visit);
    for (
      let next = rejections[this.#nextRejection];
      next && next.after <= end;
      next = rejections[++this.#nextRejection]
    ) {
      if (isWritten(next.source)) for (const listener of this.#listeners.rejection ?? []) listener(next);
    }
    return end === entries.length;
  }

  #visit(entry: Entry): void {
    const listeners = this.#listeners as Listeners;
    const { kind, step } = entry;
    this.#replay.moveTo(entry);
    if (kind === 'lost') for (const listener of listeners.loss) listener(entry);
    if (kind !== 'command' || isOutsize(step)) return;
    for (const word of step.words) {
      if (word.expansions.length === 0 && !word.globs) continue;
      for (const listener of listeners.word) listener(word, entry);
      this.#visitInsides(word, entry);
    }
    for (const note of step.notes) {
      if (note.type === 'arithmetic') for (const listener of listeners.expression) listener(note.trace, entry);
      const hearing = this.#listeners[note.type] as ((note: Note, entry: Entry) => void)[] | undefined;
      if (hearing) for (const listener of hearing) listener(note, entry);
    }
    for (const decision of entry.decisions) for (const listener of listeners.decision) listener(decision, entry);
    const missing = step.command === 'not-found' || (step.command === 'program' && step.status === 127);
    if (missing) for (const listener of listeners.notFound) listener(entry);
    for (const listener of listeners.step) listener(entry);
  }

  #visitInsides(word: WordTrace, entry: Entry): void {
    const listeners = this.#listeners as Listeners;
    for (const expansion of word.expansions) {
      if (!('operands' in expansion)) continue;
      for (const operand of expansion.operands) this.#visitInsides(operand, entry);
      if (expansion.type === 'parameter') for (const listener of listeners.parameter) listener(expansion, word, entry);
      for (const trace of expansion.arithmetic) for (const listener of listeners.expression) listener(trace, entry);
    }
  }

  #report(id: string, finding: Finding): () => void {
    const { at, lacks } = finding;
    if (at === this.#diagnosed) return () => {};
    if (!('step' in at)) this.#diagnosed = at;
    const { source, span, exact } = locate(finding);
    const typed = source.kind === 'prompt';
    if (typed && !this.#typed.has(source)) this.#typed.set(source, this.#typed.size);
    const key = `${finding.quiet ? 'quiet' : id} ${source.path ?? this.#typed.get(source)} ${finding.cause ?? span.start}`;
    if (!this.#cases.has(key)) {
      // A long script must not use up the room of the commands that are typed after it.
      if (this.#cases.size >= MOST_HINTS && !typed) return () => {};
      const { message, fix, shell } = withinShell(
        finding.advise(),
        'step' in at ? this.#replay.shellOf(at) : this.#replay.shell,
        source.text,
      );
      this.#open(finding, {
        id,
        key,
        message,
        fix: exact ? fix : undefined,
        ...(shell && { shell }),
        step: 'index' in at ? at.index : undefined,
        after: 'index' in at ? at.index : (this.journal.rejections[this.#nextRejection]?.after ?? 0),
        count: 0,
        line: lineOf(source, span.start),
        place: placeIn(source, span),
        typed: typed ? source.text : undefined,
        consequences: [],
      });
    }
    const found = this.#cases.get(key) as Case;
    found.hint.count++;
    if ('step' in at && !finding.aside) noteStep(found, at);
    if (lacks && found.lacks.length < MOST_LACKS) found.lacks.push(lacks);
    return () => {
      if (--found.hint.count === 0) this.#cases.delete(key);
    };
  }

  #open({ at, spoils = [], misses = [], quiet = false }: Finding, hint: Hint): void {
    const general = GENERAL.has(hint.id);
    // In a shell that lacks something, any other trouble may follow from that.
    const secondary =
      general || SECONDARY.has(hint.id) || (this.#replay.shell !== DEFAULT_SHELL && hint.id !== 'missing-feature');
    const { sources = new Set<Entry>(), unset = [] } = secondary && 'step' in at ? traceSources(at, this.#replay) : {};
    this.#cases.set(hint.key, {
      hint,
      general,
      secondary,
      steps: new Set(),
      sources,
      spoils,
      misses: [...misses, ...unset],
      lacks: [],
      quiet,
    });
  }
}
