/** What each step of a run did, small enough to send and to set beside another run's. */
import type { Bytes } from '../engine/text/bytes.ts';
import { isVariableChange, type Journal } from '../journal/journal.ts';
import type { Entry } from '../journal/records.ts';
import { fingerprint } from '../views/fingerprint.ts';
import { isScreen, summary } from '../views/names.ts';
import { lineOf } from '../views/places.ts';
import { clip } from '../views/sentence.ts';
import { stepView } from '../views/steps.ts';

/** `shown` is cut to fit a pane, and `digest` stands for the whole. */
export interface Deed {
  shown: Bytes[];
  digest: number;
}

/** In the order in which they come about. */
export const ASPECTS = ['words', 'variables', 'prints', 'writes', 'status'] as const;
export type Aspect = (typeof ASPECTS)[number];

/** How a command is written is no part of what it did: `$x` and `"$x"` may well do the same. */
export interface OutlineStep extends Record<Aspect, Deed> {
  kind: Entry['kind'];
  text: Bytes;
  line: number | undefined;
}

export interface Outline {
  steps: OutlineStep[];
  /** There were more steps than these. */
  cut: boolean;
  /** The line of the syntax error that ended the script. */
  rejectedAt: number | undefined;
}

export const MOST_STEPS = 5000;
const SCANNED = 2000;
const ITEMS_SHOWN = 12;

function deed(items: readonly Bytes[], unshown = ''): Deed {
  const shown = items.slice(0, ITEMS_SHOWN).map((item) => clip(item, 160));
  if (items.length > ITEMS_SHOWN) shown.push(`and ${items.length - ITEMS_SHOWN} more`);
  return { shown, digest: fingerprint(`${items.length}\0${items.join('\0')}${unshown}`) };
}

function outlineStep(journal: Journal, entry: Entry): OutlineStep {
  const { kind, text, place, status } = stepView(entry);
  const argv = kind === 'command' ? (entry.step.argv ?? []) : [];
  const temporary = new Set<number>();
  /** With the elements that were set, since a summary has only an array's first. */
  const changed = new Map<Bytes, Bytes>();
  let [prints, writes] = ['', ''];
  for (const change of kind === 'command' ? journal.changesOf(entry, SCANNED) : []) {
    if (change.type === 'enter' && change.kind === 'temporary') temporary.add(change.scope);
    else if (change.type === 'write' && isScreen(change.target)) prints += change.data;
    else if (change.type === 'content' || (change.type === 'write' && change.target.kind === 'pipe'))
      writes += change.data;
    else if (isVariableChange(change) && change.pid === entry.process.pid && !temporary.has(change.scope)) {
      const element = change.type === 'element' ? `${change.key}=${change.value}\0` : '';
      changed.set(change.name, (changed.get(change.name) ?? '') + element);
    }
  }
  let unshown = '';
  const variables = [...changed].flatMap(([name, elements]) => {
    const variable = journal.variableAfter(entry, name);
    // Each shell keeps variables of its own, such as PIPESTATUS.
    if (variable ? variable.own : argv[0] !== 'unset') return [];
    unshown += `${variable?.value?.length}${variable?.value?.slice(-SCANNED)}${elements}`;
    const value = summary(variable, 160);
    return value === undefined ? `${name} (no value)` : `${name}=${value}`;
  });
  return {
    ...{ kind, text, line: place?.line },
    words: deed(argv),
    variables: deed(variables, unshown),
    prints: deed(prints ? [prints] : []),
    writes: deed(writes ? [writes] : []),
    status: deed(status === undefined ? [] : [`${status}`]),
  };
}

/** Commands that were typed at the prompt afterwards are left out. */
export function outlineOf(journal: Journal, count = journal.entries.length): Outline {
  const kept = Math.min(count, MOST_STEPS, journal.skippedAt ?? Infinity);
  const rejection = journal.rejections.find(({ source, after }) => source.kind === 'file' && after >= count - 1);
  return {
    steps: journal.entries.slice(0, kept).map((entry) => outlineStep(journal, entry)),
    cut: kept < count,
    rejectedAt: rejection && lineOf(rejection.source, Math.max(rejection.start, rejection.end - 1)),
  };
}
