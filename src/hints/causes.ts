import { DEFAULT_SHELL } from '../engine/dialect/shells.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { Entry } from '../journal/records.ts';
import { SECONDARY } from './catalog.ts';
import type { Replay } from './facts/replay.ts';
import { isInside } from './facts/streams.ts';
import { namesRead, notesOf } from './facts/words.ts';
import type { Hint } from './hint.ts';
import type { Lack } from './rule.ts';

/** A hint with what ties it to the others. */
export interface Case {
  hint: Hint;
  /** It may be only a symptom of another mistake. */
  secondary: boolean;
  /** It is an error's general explanation, which any other hint on the same step makes needless. */
  general: boolean;
  /** The first steps that showed it, and those whose `$( )` they ran in. */
  steps: Set<Entry>;
  /** The steps that made the values which its first step used. */
  sources: Set<Entry>;
  /** Variables and files that its step left wrong or did not make, and those that it found missing. */
  spoils: readonly Bytes[];
  misses: readonly Bytes[];
  lacks: Lack[];
  quiet: boolean;
}

const STEPS_KEPT = 50;
const DEEPEST_SOURCE = 3;

export function noteStep({ steps }: Case, entry: Entry): void {
  if (steps.size >= STEPS_KEPT) return;
  steps.add(entry);
  for (let host = entry.parent; host; host = host.parent) if (!host.entered) steps.add(host);
}

/** Follows the variables that a step read back to the steps that assigned them. Those that none did are `unset`. */
export function traceSources(entry: Entry, run: Replay): { sources: Set<Entry>; unset: Bytes[] } {
  const sources = new Set<Entry>();
  const unset: Bytes[] = [];
  const follow = (reader: Entry, depth: number): void => {
    for (const name of namesRead(reader)) {
      const assigner = run.assignerOf(name, reader);
      if (!assigner) unset.push(name);
      else if (!sources.has(assigner) && sources.add(assigner) && depth < DEEPEST_SOURCE) follow(assigner, depth + 1);
    }
  };
  follow(entry, 1);
  // What a shell could not declare stays wrong, whatever is assigned to it.
  if (run.shell !== DEFAULT_SHELL)
    unset.push(...namesRead(entry), ...notesOf(entry, 'assignment').map(({ name }) => name));
  return { sources, unset };
}

function relation(root: Case, other: Case): 'repeats' | 'follows' | undefined {
  const [own] = other.steps;
  const [rootsOwn] = root.steps;
  // Any other rule's hint follows only from a variable that the shell could not make.
  if (!other.general && !SECONDARY.has(other.hint.id))
    return root.hint.id === 'missing-feature' && other.misses.some((name) => root.spoils.includes(name))
      ? 'follows'
      : undefined;
  const outranks = other.general ? !root.general : !root.secondary;
  if (
    own &&
    outranks &&
    (other.general
      ? root.steps.has(own)
      : own === rootsOwn ||
        (other.hint.id === 'loop-input-eaten' &&
          rootsOwn !== undefined &&
          isInside(rootsOwn, own) &&
          root.hint.id === 'misspelled-variable'))
  )
    return other.general ? 'repeats' : 'follows';
  if (root.hint.after >= other.hint.after) return undefined;
  const follows =
    (own !== undefined && other.general && root.steps.has(own)) ||
    [...other.sources].some((source) => root.steps.has(source)) ||
    other.misses.some((missing) => root.spoils.includes(missing));
  return follows ? 'follows' : undefined;
}

/** Puts each hint that follows from another under it. `lacks` leaves out what only a mistake made the script look for. */
export function byRootCause(cases: readonly Case[]): { hints: Hint[]; lacks: (Lack & { line: number })[] } {
  const tops = new Map<Case, Hint>(
    cases.filter((next) => !next.secondary).map((next) => [next, { ...next.hint, consequences: [] }]),
  );
  const explained = new Set(tops.keys());
  for (const next of cases.filter(({ secondary }) => secondary)) {
    const related = [...tops.keys()].filter(({ quiet }) => !quiet).map((root) => ({ root, how: relation(root, next) }));
    const { root, how } = related.find(({ how }) => how === 'repeats') ?? related.find(({ how }) => how) ?? {};
    const top = root && tops.get(root);
    tops.set(next, top ?? { ...next.hint, consequences: [] });
    if (how === 'follows' && !next.quiet) top?.consequences.push({ ...next.hint, fix: undefined });
    if (root && (explained.has(root) || root.lacks.length === 0)) explained.add(next);
  }
  return {
    hints: cases.flatMap((next) =>
      !next.quiet && tops.get(next)?.key === next.hint.key ? (tops.get(next) as Hint) : [],
    ),
    lacks: cases.flatMap((next) =>
      explained.has(next) ? [] : next.lacks.map((lack) => ({ ...lack, line: next.hint.line })),
    ),
  };
}
