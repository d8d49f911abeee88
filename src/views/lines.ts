import type { Bytes } from '../engine/text/bytes.ts';
import { lastWhere } from '../journal/change-log.ts';
import { isVariableChange, type Journal } from '../journal/journal.ts';
import { type Entry, isSubshell } from '../journal/records.ts';
import type { KeptChange } from '../journal/state.ts';
import { isScreen } from './names.ts';
import { lineOf, type Place, placeIn } from './places.ts';
import { clip } from './sentence.ts';
import { type Breakpoint, statusOf } from './steps.ts';

/** What the latest step of a line did. */
export interface LineResult {
  place: Place;
  /** `name = value` for each variable that it changed, its output, or its verdict. */
  text: Bytes;
  failed: boolean;
}

/** A step whose changes are spread over more marks than this gives only what its last ones did. */
const SCANNED = 2000;
const LINES_SHOWN = 500;

function describeChanges(changes: readonly KeptChange[], inCopy: boolean): Bytes[] {
  const results = new Map<Bytes, Bytes>();
  const elements = new Map<Bytes, Bytes[]>();
  const show = (text: Bytes): Bytes => (/^[^\s"]+$/.test(text.slice(0, 60)) ? clip(text, 60) : `"${clip(text, 60)}"`);
  /** Elements that were set one after another. */
  const runs = new Map<Bytes, { first: number; values: Bytes[] }>();
  const temporary = new Set<number>();
  let output = '';
  for (const change of changes) {
    if (change.type === 'enter' && change.kind === 'temporary') temporary.add(change.scope);
    if (change.type === 'write' && isScreen(change.target) && output.length < 120) output += change.data;
    if (!isVariableChange(change) || temporary.has(change.scope)) continue;
    const { name } = change;
    if (change.type === 'unset') results.set(name, `${name} unset`);
    else if (change.type === 'append') results.set(name, `${name} += ${show(change.text)}`);
    else if (change.type === 'variable' && change.own) elements.set(name, []);
    else if (change.type === 'variable' && change.value !== undefined) {
      const array = /a/i.test(change.attributes);
      if (array) elements.set(name, []);
      results.set(name, `${name} ${change.attributes.includes('n') ? '->' : '='} ${array ? '()' : show(change.value)}`);
    } else if (change.type === 'element') {
      const whole = elements.get(name);
      const { key, value } = change;
      const run = runs.get(name);
      if (!whole && value !== undefined && run && key === `${run.first + run.values.length}`) {
        run.values.push(show(value));
        results.set(`${name}[${run.first}]`, `${name}[${run.first}..${key}] = (${run.values.slice(0, 12).join(' ')})`);
      } else if (!whole) {
        runs.set(name, { first: Number(key), values: [show(value ?? '')] });
        results.set(`${name}[${key}]`, `${name}[${key}] ${value === undefined ? 'unset' : `= ${show(value)}`}`);
      } else if (results.has(name) && whole.length < 12) {
        whole.push(key === `${whole.length}` ? show(value ?? '') : `[${key}]=${show(value ?? '')}`);
        results.set(name, `${name} = (${whole.join(' ')})`);
      }
    }
  }
  const changed = [...results.values()].slice(0, 8).join(', ');
  return [
    changed && inCopy ? `${changed} in a subshell` : changed,
    output && `prints ${output.replace(/\n$/, '')}`,
  ].filter(Boolean);
}

function resultOf(journal: Journal, entry: Entry): { text: Bytes; failed: boolean } {
  const { step } = entry;
  const status = statusOf(entry);
  const parts = describeChanges(journal.changesOf(entry, SCANNED), isSubshell(entry.process, entry.opened));
  const error = step.notes.find((note) => note.type === 'error');
  if (error && !entry.entered) return { text: error.message, failed: true };
  const test = step.kind === 'conditional' || step.argv?.[0] === '[' || step.argv?.[0] === 'test';
  const match = step.kind === 'case' && step.notes.find((note) => note.type === 'match' && note.matched);
  if (step.kind === 'case') parts.push(match && match.type === 'match' ? `matches ${match.word.text}` : 'no match');
  else if ((test || (step.kind === 'arithmetic' && parts.length === 0)) && status !== undefined && status < 2) {
    return { text: status === 0 ? 'true' : 'false', failed: false };
  }
  const ended = step.notes.some((note) => note.type === 'read' && note.raw === '');
  if (ended) return { text: 'end of input', failed: false };
  const failed = Boolean(status) && step.kind !== 'arithmetic';
  if (failed) parts.push(`status ${status}`);
  return { text: parts.join(', '), failed };
}

/** Which steps ran on which line. It catches up with the journal when it is asked. */
export class LineIndex {
  readonly #files = new Map<Bytes, Map<number, number[]>>();
  #indexed = 0;

  constructor(private readonly journal: Journal) {}

  #update(): void {
    const { entries } = this.journal;
    for (; this.#indexed < entries.length; this.#indexed++) {
      const { kind, position, index } = entries[this.#indexed] as Entry;
      const { source, start } = position;
      if (kind !== 'command' || source.path === undefined) continue;
      let lines = this.#files.get(source.path);
      if (!lines) this.#files.set(source.path, (lines = new Map()));
      const line = lineOf(source, start);
      const steps = lines.get(line);
      if (steps) steps.push(index);
      else lines.set(line, [index]);
    }
  }

  stepsOn({ path, line }: Breakpoint): readonly number[] {
    this.#update();
    return this.#files.get(path)?.get(line) ?? [];
  }

  /** The nearest step on any of the lines, after `from` or before it. */
  nearest(lines: readonly Breakpoint[], from: number, direction: 1 | -1): number | undefined {
    const found = lines.flatMap((line) => {
      const steps = this.stepsOn(line);
      const before = lastWhere(steps, (index) => (direction > 0 ? index <= from : index < from));
      return steps[direction > 0 ? before + 1 : before] ?? [];
    });
    return found.sort((left, right) => (left - right) * direction)[0];
  }

  /** For each line of a file that has run by a step, what it did last. */
  results(path: Bytes, upTo: number): LineResult[] {
    this.#update();
    const { journal } = this;
    // Of a very long file, the last lines that were reached.
    const ran = [...(this.#files.get(path)?.values() ?? [])].filter(([first = 0]) => first <= upTo);
    return ran.slice(-LINES_SHOWN).flatMap((steps) => {
      const last = lastWhere(steps, (index) => index <= upTo);
      // Of `test && action` or a pipeline, the last command that has something to tell.
      for (let at = last; at >= 0 && at > last - 4; at--) {
        const entry = journal.entries[steps[at] as number] as Entry;
        if (at < last && (steps[at + 1] as number) - entry.index > 1) break;
        const { text, failed } = resultOf(journal, entry);
        const place = placeIn(entry.step.source, entry.step) as Place;
        if (text) return { place, text: clip(text, 90), failed };
      }
      return [];
    });
  }
}
