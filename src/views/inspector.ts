import type { Bytes } from '../engine/text/bytes.ts';
import { lastWhere } from '../journal/change-log.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import { lookUp, scopeById, type Variable } from '../journal/scopes.ts';
import { get } from '../journal/shared-map.ts';
import type { MachineState } from '../journal/state.ts';
import { type Cell, cellsOf } from './cells.ts';
import type { ExpansionView, ValueSource } from './expansion/model.ts';
import { sourcesOf } from './expansion/sources.ts';
import { expansionView } from './expansion/view.ts';
import { type FileContent, type FileRow, fileContent, fileRows } from './files.ts';
import { type HistoryView, historyView } from './history.ts';
import { LineIndex, type LineResult } from './lines.ts';
import { scopeName, summary } from './names.ts';
import type { Place } from './places.ts';
import { type ProcessesView, processesView } from './processes.ts';
import { characterStart, code, plainText, say } from './sentence.ts';
import { type Breakpoint, nextAtDepth, type StepView, stepView } from './steps.ts';
import { changedSince, type VariablesQuery, type VariablesView, variablesView } from './variables.ts';

/** A step's index. Absent: the latest. */
export type At = number | undefined;

export interface TimelineView {
  count: number;
  step: StepView | undefined;
  /** Which of its line's steps it is, counting from 1. */
  onLine: { position: number; count: number } | undefined;
  /** The first step that stands for a stretch which was not kept. */
  skippedAt: number | undefined;
}

/** Answers the page's questions about one Run. Answers are plain data of a bounded size. */
export class Inspector {
  readonly #lines: LineIndex;

  constructor(readonly journal: Journal) {
    this.#lines = new LineIndex(journal);
  }

  #entry(at: At): Entry | undefined {
    const { entries } = this.journal;
    return entries.get(Math.min(at ?? Infinity, entries.length - 1));
  }

  #variable(entry: Entry | undefined, scope: number, name: Bytes): Variable | undefined {
    return entry && get(scopeById(this.journal.scopesAfter(entry), scope)?.variables, name);
  }

  /** The files are live at the latest step, since an edit changes them without one. */
  #stateOfFiles(at: At): MachineState {
    return this.journal.stateAt((at === undefined ? undefined : this.#entry(at)?.mark) ?? this.journal.mark);
  }

  timeline(at: At): TimelineView {
    const { entries, skippedAt } = this.journal;
    const entry = this.#entry(at);
    const step = entry && stepView(entry);
    const steps = step?.place ? this.#lines.stepsOn(step.place) : [];
    const position = lastWhere(steps, (index) => index <= (step?.index ?? 0));
    const onLine =
      position >= 0 && steps[position] === step?.index ? { position: position + 1, count: steps.length } : undefined;
    return { count: entries.length, step, onLine, skippedAt };
  }

  /** The next step that is not inside this one, or that is outside the call which this one is in. */
  stepPast(at: At, how: 'over' | 'out'): number | undefined {
    const entry = this.#entry(at);
    return entry && nextAtDepth(this.journal, entry.index, entry.depth - (how === 'out' ? 1 : 0));
  }

  /** The nearest step on any of the lines, after the step `from` or before it. */
  stepOn(lines: readonly Breakpoint[], from: number, direction: 1 | -1): number | undefined {
    return this.#lines.nearest(lines, from, direction);
  }

  lineResults(at: At, path: Bytes): LineResult[] {
    return this.#lines.results(path, at ?? Infinity);
  }

  unrunLines(path: Bytes): Place[] {
    return this.#lines.unrun(path);
  }

  expansion(at: At): (ExpansionView & { sources: ValueSource[] }) | undefined {
    const entry = this.#entry(at);
    if (!entry) return undefined;
    const sources = entry.kind === 'command' ? sourcesOf({ journal: this.journal, entry }) : [];
    return { ...expansionView(this.journal, entry), sources };
  }

  variables(at: At, query: VariablesQuery = {}): VariablesView | undefined {
    const entry = this.#entry(at);
    return entry && variablesView(this.journal, entry, query);
  }

  cells(at: At, scope: number, name: Bytes, from: number, count: number): Cell[] {
    const entry = this.#entry(at);
    const variable = this.#variable(entry, scope, name);
    return entry && variable ? cellsOf(variable, from, count, changedSince(this.journal, entry)) : [];
  }

  /** A window on a long scalar. */
  text(at: At, scope: number, name: Bytes, from: number, size: number): Bytes {
    const text = this.#variable(this.#entry(at), scope, name)?.value ?? '';
    return text.slice(characterStart(text, from), characterStart(text, from + size));
  }

  /** What a name stands for, and what it points at if it is a nameref. Empty where there is no such variable. */
  hover(at: At, name: Bytes): { name: Bytes; value: Bytes | undefined; nameref: boolean; scope: Bytes }[] {
    const entry = this.#entry(at);
    const scopes = entry ? this.journal.scopesAfter(entry) : [];
    const chain: ReturnType<Inspector['hover']> = [];
    for (let next: Bytes | undefined = name; next && !chain.some((hop) => hop.name === next) && chain.length < 9; ) {
      const found = lookUp(scopes, next);
      if (!found) break;
      const { scope, variable } = found;
      const nameref = variable.attributes.includes('n');
      const where = scope.kind === 'function' ? say`local in ${code(scope.name)}` : scopeName(scope);
      chain.push({ name: next, value: summary(variable, 400), nameref, scope: plainText(where) });
      next = nameref ? variable.value?.replace(/\[.*/s, '') : undefined;
    }
    return chain;
  }

  history(at: At, scope: number, name: Bytes, from?: number): HistoryView | undefined {
    const entry = this.#entry(at);
    return entry && historyView(this.journal, entry, scope, name, from);
  }

  processes(at: At): ProcessesView | undefined {
    const entry = this.#entry(at);
    return entry && processesView(this.journal, entry);
  }

  files(at: At, roots: readonly Bytes[], toggled: readonly [path: Bytes, open: boolean][]): FileRow[] {
    const entry = this.#entry(at);
    const since = entry ? changedSince(this.journal, entry) : Infinity;
    return roots.flatMap((root) => fileRows(this.#stateOfFiles(at), root, new Map(toggled), since));
  }

  file(at: At, path: Bytes, limit: number): FileContent | undefined {
    return fileContent(this.#stateOfFiles(at), path, limit);
  }
}
