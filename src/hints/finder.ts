import type { Bytes } from '../engine/text/bytes.ts';
import type { Note, Source, WordTrace } from '../engine/trace/events.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import { lineOf, type Place, placeIn } from '../views/places.ts';
import { Replay } from './replay.ts';
import type { Advice, Finding, Watcher } from './rule.ts';
import { RULES } from './rules/catalog.ts';

export interface Hint extends Advice {
  id: string;
  /** The index of the first step that shows it. Absent for a command that could not be parsed. */
  step: number | undefined;
  /** The number of steps that came before it. */
  after: number;
  /** How often it happened. */
  count: number;
  line: number;
  /** Absent where it is in no file. */
  place: Place | undefined;
  /** For a command that was typed at the prompt, its text, which the edits of the fix then belong to. */
  typed: Bytes | undefined;
}

const MOST_HINTS = 200;

type Listeners = { [Name in keyof Watcher]-?: NonNullable<Watcher[Name]>[] };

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
  readonly #hints = new Map<string, Hint>();
  readonly #listeners: Partial<Listeners> = {};
  readonly #replay: Replay;
  /** Numbers the commands typed at the prompt. */
  readonly #typed = new Map<Source, number>();
  #nextEntry = 0;
  #nextRejection = 0;

  constructor(private readonly journal: Journal) {
    this.#replay = new Replay(journal);
    for (const [id, rule] of Object.entries(RULES)) {
      for (const [name, listener] of Object.entries(rule((finding) => this.#report(id, finding), this.#replay))) {
        const listeners: unknown[] = (this.#listeners[name as keyof Watcher] ??= []);
        listeners.push(listener);
      }
    }
  }

  /** In the order in which they were found. */
  get hints(): Hint[] {
    return [...this.#hints.values()];
  }

  /** Reads up to `most` more steps, and gives whether it has now read all that there are. */
  advance(most = Infinity): boolean {
    const { entries, rejections } = this.journal;
    const end = Math.min(entries.length, this.#nextEntry + most);
    const visit = (entry: Entry): void => this.#visit(entry);
    while (this.#nextEntry < end) entries[this.#nextEntry++]?.borrow(visit);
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
    if (kind !== 'command') return;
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
    const { source, span, exact } = locate(finding);
    const typed = source.kind === 'prompt';
    if (typed && !this.#typed.has(source)) this.#typed.set(source, this.#typed.size);
    const key = `${id} ${source.path ?? this.#typed.get(source)} ${finding.cause ?? span.start}`;
    let hint = this.#hints.get(key);
    if (!hint) {
      // A long script must not use up the room of the commands that are typed after it.
      if (this.#hints.size >= MOST_HINTS && !typed) return () => {};
      const { message, fix } = finding.advise();
      hint = {
        id,
        message,
        fix: exact ? fix : undefined,
        step: 'index' in finding.at ? finding.at.index : undefined,
        after: 'index' in finding.at ? finding.at.index : (this.journal.rejections[this.#nextRejection]?.after ?? 0),
        count: 0,
        line: lineOf(source, span.start),
        place: placeIn(source, span),
        typed: typed ? source.text : undefined,
      };
      this.#hints.set(key, hint);
    }
    const counted = hint;
    counted.count++;
    return () => {
      if (--counted.count === 0) this.#hints.delete(key);
    };
  }
}
