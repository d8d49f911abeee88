/** "What this script needs": the features that it uses and that one of the four shells lacks. */
import { FEATURES, type Feature, type FeatureFacts } from '../engine/dialect/features.ts';
import { isAvailable, SHELL_NAMES, type ShellName } from '../engine/dialect/shells.ts';
import { STAND_IN_FOLDER } from '../engine/stand-ins.ts';
import { findFeatures } from '../engine/syntax/features.ts';
import type { Span } from '../engine/syntax/tree.ts';
import { decode } from '../engine/text/bytes.ts';
import type { Source } from '../engine/trace/events.ts';
import type { Journal } from '../journal/journal.ts';
import { lineOf, placeOf } from '../views/places.ts';
import { clip } from '../views/sentence.ts';
import { neededShell, placeName } from './requirement-words.ts';

/** The first use of one feature. */
export interface Requirement {
  feature: Feature;
  /** How the feature is written in general. */
  example: string;
  /** As this script has it, cut if it is long. */
  text: string;
  /** An absolute path. */
  file: string;
  line: number;
  /** The version of Bash that brought it, such as `4.3`. Absent: every Bash has it. */
  since?: string;
  lackedBy: ShellName[];
  /** Those shells accept it, and give another result. */
  silent: boolean;
}

export interface Requirements {
  /** As in "Bash 4.3 or later, for `local -n` on line 2". Absent where it uses nothing that a shell would refuse. */
  summary?: string;
  /** The most demanding first. */
  features: Requirement[];
}

/** The whole text of each file that the shell read counts, with the lines that did not run. So do the first `count` steps. */
export function requirementsOf(journal: Journal, count = journal.entries.length): Requirements {
  const found = new Map<Feature, Requirement>();
  const add = (
    feature: Feature,
    source: Source,
    { start, end }: Span,
    path = source.path,
    line = lineOf(source, start),
  ): void => {
    if (found.has(feature) || path === undefined || path.includes(`/${STAND_IN_FOLDER}/`)) return;
    const facts: FeatureFacts = FEATURES[feature];
    found.set(feature, {
      ...{ feature, example: facts.example, file: decode(path), line },
      text: decode(clip(source.text.slice(start, end).replace(/\s*\n\s*/g, ' '), 40)),
      ...(facts.since && { since: facts.since.toFixed(1) }),
      lackedBy: SHELL_NAMES.filter((shell) => !isAvailable(facts, shell)),
      silent: facts.silent === true,
    });
  };
  const entries = journal.entries.slice(0, count);
  const sources = [
    ...entries.map(({ position }) => position.source),
    ...journal.rejections.map(({ source }) => source),
  ];
  for (const source of new Map(sources.map((next) => [next.path, next])).values()) {
    if (source.path !== undefined) for (const use of findFeatures(source.text)) add(use.feature, source, use);
  }
  const look = (entry: (typeof entries)[number]): void => {
    const { step } = entry;
    for (const note of step.notes) {
      const place = note.type === 'feature' && !found.has(note.feature) && placeOf(entry);
      if (place) add(note.feature, step.source, step, place.path, place.line);
    }
  };
  for (const entry of entries) entry.borrow(look);
  const features = [...found.values()].sort(
    (left, right) => Number(left.silent) - Number(right.silent) || Number(right.since ?? 0) - Number(left.since ?? 0),
  );
  const [most] = features;
  if (!most || most.silent) return { features };
  return { summary: `${neededShell(most)}, for \`${most.text}\` on ${placeName(most)}`, features };
}
