import { decode } from '../engine/text/bytes.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import type { Explanation, Item, Stage, WordView } from './expansion/model.ts';
import { expansionView } from './expansion/view.ts';
import { plainText, type Sentence } from './sentence.ts';

export interface StageReport {
  stage: Stage;
  /** As the Expansion pane labels the row. */
  label: string;
  /** At most 60, with their quotes until quote removal. `more` counts the rest. */
  words: string[];
  more: number;
  why: string;
}

/** One step of a run, as plain data. */
export interface StepReport {
  /** `lost`: a subshell ended and its changes with it. `return`: the last call ended. `skipped`: all later steps. */
  kind: Entry['kind'];
  /** An absolute path. Absent for text that is in no file, as with `bash -c`. */
  file?: string;
  line?: number;
  where: string;
  /** The command as written, cut at 240 bytes. */
  text: string;
  /** The number of calls, `eval`s and substitutions that it ran inside. */
  depth: number;
  status?: number;
  /** The arguments that a simple command got, its name first. */
  argv?: string[];
  /** One for each assignment, redirection and list of words. Stages with nothing to tell are left out. */
  expansions: { title: string; stages: StageReport[] }[];
  /** What the command did with its words, and what the shell made of its status. */
  notes: { title: string; why: string; details: string[] }[];
}

const MOST_STEPS = 10_000;

function sentence(text: Sentence): string {
  return decode(plainText(text));
}

function wordText({ pieces }: WordView): string {
  return decode(pieces.map(({ text }) => text).join(''));
}

function itemText(item: Item): string {
  if (item.type === 'text') {
    const several = item.runs.length > 1;
    return `"${decode(item.runs.map(({ text, tone }) => (several && tone && tone !== 'cut' ? `[${text}]` : text)).join(''))}"`;
  }
  if (item.type === 'cell')
    return `${sentence(item.key)} = ${item.value === undefined ? 'unset' : `"${decode(item.value)}"`}`;
  if (item.type === 'step') return decode(item.text);
  return item.type === 'arrow' ? '->' : sentence(item.text);
}

function noteReport({ title, why, facts, folded }: Explanation): StepReport['notes'][number] {
  const details = [...facts, ...(folded?.facts ?? [])].map(
    ({ label, items }) => `${sentence(label)}: ${items.map(itemText).join('  ')}`,
  );
  return { title: sentence(title), why: sentence(why), details };
}

export function stepReport(journal: Journal, entry: Entry): StepReport {
  const { step, context, loss, notes, tables } = expansionView(journal, entry);
  const { kind, place, where, text, depth, status } = step;
  const argv = kind === 'command' ? entry.step.argv : undefined;
  const reports = notes.map(noteReport);
  if (context) reports.unshift({ title: 'Note', why: sentence(context.why), details: [] });
  if (loss) {
    const show = (value: string | undefined): string => (value === undefined ? 'unset' : `"${decode(value)}"`);
    const details = loss.variables.map(
      ({ name, inside, outside }) => `${name}: ${show(inside)} in the subshell, still ${show(outside)} here`,
    );
    reports.push({ title: 'Thrown away', why: sentence(loss.why), details });
  }
  return {
    kind,
    ...(place && { file: decode(place.path), line: place.line }),
    where: sentence(where),
    text: decode(text),
    depth,
    ...(status !== undefined && { status }),
    ...(argv && { argv: argv.map(decode) }),
    expansions: tables.map(({ title, rows }) => ({
      title: sentence(title),
      stages: rows
        .filter(({ notable }) => notable)
        .map(({ stage, label, words, more, why }) => ({
          stage,
          label,
          words: words.filter(({ vanished }) => !vanished).map(wordText),
          more,
          why: sentence(why),
        })),
    })),
    notes: reports,
  };
}

/** The first 10,000 steps. If there were more, a last one of the kind `skipped` says so. */
export function reportSteps(journal: Journal): StepReport[] {
  const steps = journal.entries.slice(0, MOST_STEPS).map((entry) => stepReport(journal, entry));
  if (journal.entries.length <= MOST_STEPS) return steps;
  const notes = [
    { title: 'Note', why: 'The script ran on, but only its first 10,000 steps are reported.', details: [] },
  ];
  return [
    ...steps,
    { kind: 'skipped', where: 'after the steps that were kept', text: '', depth: 0, expansions: [], notes },
  ];
}
