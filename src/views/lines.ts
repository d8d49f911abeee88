import type { Bytes } from '../engine/text/bytes.ts';
import type { Source } from '../engine/trace/events.ts';
import { lastWhere } from '../journal/change-log.ts';
import { isVariableChange, type Journal } from '../journal/journal.ts';
import { type Entry, isSubshell } from '../journal/records.ts';
import type { KeptChange } from '../journal/state.ts';
import { isScreen } from './names.ts';
import { lineOf, type Place, placeIn } from './places.ts';
import { clip, ELLIPSIS } from './sentence.ts';
import { pipelineStatusOf } from './status.ts';
import { type Breakpoint, statusOf } from './steps.ts';
import { unrunLines } from './unrun.ts';

/** What the latest step of a line did. */
export interface LineResult {
  place: Place;
  /** `name = value` for each variable that it changed, its output, or its verdict. */
  text: Bytes;
  failed: boolean;
  /** How often that command had run by then. */
  count: number;
}

/** A step whose changes are spread over more marks than this gives only what its last ones did. */
const SCANNED = 2000;
const LINES_SHOWN = 500;
const ELEMENTS_SHOWN = 12;
const LONGEST_RESULT = 90;
const LONGEST_ERROR = 400;

function listOf(words: readonly Bytes[]): Bytes {
  return `(${words.slice(0, ELEMENTS_SHOWN).join(' ')}${words.length > ELEMENTS_SHOWN ? ` ${ELLIPSIS}` : ''})`;
}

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
      results.set(
        name,
        `${name} ${change.attributes.includes('n') ? '->' : '='} ${array ? '()' : show(`${change.value}`)}`,
      );
    } else if (change.type === 'element') {
      const whole = elements.get(name);
      const { key, value } = change;
      const run = runs.get(name);
      if (!whole && value !== undefined && run && key === `${run.first + run.values.length}`) {
        run.values.push(show(value));
        results.set(`${name}[${run.first}]`, `${name}[${run.first}..${key}] = ${listOf(run.values)}`);
      } else if (!whole) {
        runs.set(name, { first: Number(key), values: [show(value ?? '')] });
        results.set(`${name}[${key}]`, `${name}[${key}] ${value === undefined ? 'unset' : `= ${show(value)}`}`);
      } else if (results.has(name) && whole.length <= ELEMENTS_SHOWN) {
        whole.push(key === `${whole.length}` ? show(value ?? '') : `[${key}]=${show(value ?? '')}`);
        results.set(name, `${name} = ${listOf(whole)}`);
      }
    }
  }
  const changed = [...results.values()].slice(0, 8).join(', ');
  return [
    changed && inCopy ? `${changed} in a subshell` : changed,
    output && `prints ${output.replace(/\n$/, '')}`,
  ].filter(Boolean);
}

/** What stands beside a line is the status of the whole pipeline, as `$?` has it, and not that of one stage. */
function lineStatus(entry: Entry): number | undefined {
  const { pipeline, ended } = entry.process;
  const ends = entry.decisions.some(({ type }) => type === 'pipeline' || type === 'negation');
  if (ends) return entry.entered ? undefined : pipelineStatusOf(entry);
  if (
    !pipeline ||
    ended !== entry.row ||
    entry.step.node === undefined ||
    !pipeline.node.commands.includes(entry.step.node)
  )
    return statusOf(entry);
  return pipeline.node.negated ? Number(pipeline.status === 0) : pipeline.status;
}

/** `settled`: a later command on the line has set `$?` anew. */
function resultOf(journal: Journal, entry: Entry, settled: boolean): { text: Bytes; failed: boolean } {
  const { step } = entry;
  const status = lineStatus(entry);
  const parts = describeChanges(journal.changesOf(entry, SCANNED), isSubshell(entry.process, entry.opened));
  const error = step.notes.find((note) => note.type === 'error');
  if (error && !entry.entered) return { text: error.message, failed: true };
  const alone = !entry.process.pipeline?.node.commands.some((stage) => stage === step.node);
  const test = alone && (step.kind === 'conditional' || step.notes.some(({ type }) => type === 'test'));
  const match = step.kind === 'case' && step.notes.find((note) => note.type === 'match' && note.matched);
  if (step.kind === 'case') parts.push(match && match.type === 'match' ? `matches ${match.word.text}` : 'no match');
  else if ((test || (step.kind === 'arithmetic' && parts.length === 0)) && status !== undefined && status < 2) {
    return { text: status === 0 ? 'true' : 'false', failed: false };
  }
  const read = step.notes.findLast((note) => note.type === 'read');
  if (read?.raw === '' && read.end.by === 'end-of-input') return { text: 'end of input', failed: false };
  if (read?.raw === '' && read.end.by === 'timeout') return { text: 'out of time', failed: false };
  const failed = Boolean(status) && !settled && step.kind !== 'arithmetic';
  if (failed) parts.push(`status ${status}`);
  return { text: parts.join(', '), failed };
}

function file(files: Map<Bytes, Map<number, number[]>>, path: Bytes, key: number, index: number): void {
  let lists = files.get(path);
  if (!lists) files.set(path, (lists = new Map()));
  if (!lists.get(key)?.push(index)) lists.set(key, [index]);
}

/** Which steps ran on which line. It catches up with the journal when it is asked. */
export class LineIndex {
  readonly #files = new Map<Bytes, Map<number, number[]>>();
  /** The same by the offset at which a command starts. */
  readonly #starts = new Map<Bytes, Map<number, number[]>>();
  readonly #sources = new Map<Bytes, Source>();
  #indexed = 0;

  constructor(private readonly journal: Journal) {}

  #update(): void {
    const { entries } = this.journal;
    for (; this.#indexed < entries.length; this.#indexed++) {
      const { source, start = 0 } = entries.commandAt(this.#indexed) ?? {};
      if (source?.path === undefined) continue;
      file(this.#files, source.path, lineOf(source, start), this.#indexed);
      file(this.#starts, source.path, start, this.#indexed);
      this.#sources.set(source.path, source);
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

  /** The lines of a file on which nothing ran. None where some steps were not kept. */
  unrun(path: Bytes): Place[] {
    this.#update();
    const source = this.#sources.get(path);
    if (!source || this.journal.skippedAt !== undefined) return [];
    return unrunLines(source, [...(this.#starts.get(path)?.keys() ?? [])]);
  }

  /** For each line of a file that has run by a step, what it did last. */
  results(path: Bytes, upTo: number): LineResult[] {
    this.#update();
    const { journal } = this;
    // Of a very long file, the last lines that were reached.
    const ran = [...(this.#files.get(path)?.values() ?? [])].filter(([first = 0]) => first <= upTo);
    return ran.slice(-LINES_SHOWN).flatMap((steps) => {
      const last = lastWhere(steps, (index) => index <= upTo);
      const resultAt = (at: number, text: Bytes, failed: boolean): LineResult => {
        const { step } = journal.entries.get(steps[at] as number) as Entry;
        const count = lastWhere(this.#starts.get(path)?.get(step.start) ?? [], (index) => index <= upTo) + 1;
        return {
          place: placeIn(step.source, step) as Place,
          text: clip(text, failed ? LONGEST_ERROR : LONGEST_RESULT),
          failed,
          count,
        };
      };
      // Of `test && action` or a pipeline, the last command that has something to tell.
      for (let at = last, settled = false; at >= 0 && at > last - 4; at--) {
        const entry = journal.entries.get(steps[at] as number) as Entry;
        if (at < last && (steps[at + 1] as number) - entry.index > 1) break;
        const { text, failed } = resultOf(journal, entry, settled);
        if (text) return resultAt(at, text, failed);
        settled ||= lineStatus(entry) !== undefined;
      }
      const silent = resultAt(last, '', false);
      return silent.count > 1 ? silent : [];
    });
  }
}
