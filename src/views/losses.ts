import type { Bytes } from '../engine/text/bytes.ts';
import type { ProcessRole } from '../engine/trace/changes.ts';
import { lastWhere } from '../journal/change-log.ts';
import type { Journal } from '../journal/journal.ts';
import type { Entry, Loss, ProcessRecord } from '../journal/records.ts';
import { type Scope, scopeById } from '../journal/scopes.ts';
import { get } from '../journal/shared-map.ts';
import { summary } from './names.ts';
import { placeOf } from './places.ts';
import { clip, code, type Sentence, say } from './sentence.ts';
import { stepText } from './steps.ts';

export interface LossView {
  /** The step at which the subshell ended. */
  index: number;
  /** Its last step, at which its copy can be seen. */
  last: number;
  why: Sentence;
  /** An absent value is unset. */
  variables: { name: Bytes; inside: Bytes | undefined; outside: Bytes | undefined }[];
  more: number;
}

const LOSSES_SHOWN = 2;
const NAMES_SHOWN = 12;

const CAUSES: Partial<Record<ProcessRole, Sentence>> = {
  subshell: say`Commands inside ${code('( )')} run in a subshell`,
  pipeline: say`Each stage of a pipeline runs in a subshell`,
  'command-substitution': say`Commands inside ${code('$( )')} run in a subshell`,
  'process-substitution': say`Commands inside ${code('<( )')} or ${code('>( )')} run in a subshell`,
  background: say`A command that ends in ${code('&')} runs in a subshell`,
  coprocess: say`A coprocess runs in a subshell`,
};

function causeOf({ role, pipeline }: ProcessRecord): Sentence {
  const lastHere = pipeline?.stages.some(({ pid }) => pid === undefined);
  return lastHere ? ['Each stage of a pipeline but the last runs in a subshell'] : (CAUSES[role] ?? []);
}

export function whyACopy(process: ProcessRecord): Sentence {
  return say`${causeOf(process)}, which has its own copy of the variables. Its changes are thrown away when it ends.`;
}

export function lossView(journal: Journal, entry: Entry, variables = (entry.loss as Loss).variables): LossView {
  const { subshell } = entry.loss as Loss;
  const first = journal.entries.get(subshell.first);
  const line = first && placeOf(subshell.role === 'command-substitution' ? (subshell.origin ?? first) : first)?.line;
  const which = line ? `The one from line ${line}` : 'This one';
  return {
    index: entry.index,
    last: subshell.last,
    why: say`${causeOf(subshell)}, on a copy of the variables. ${which} has ended, and its changes went with it.`,
    variables: variables
      .slice(0, NAMES_SHOWN)
      .map(({ name, inside, outside }) => ({ name: clip(name), inside: summary(inside), outside: summary(outside) })),
    more: Math.max(0, variables.length - NAMES_SHOWN),
  };
}

/** Whether one of the steps soon after a loss asked for the variable. */
function wasMissed({ entries }: Journal, lost: Entry, upTo: Entry, name: Bytes): boolean {
  const mention = new RegExp(String.raw`(\$\{?[#!]?|\(\(.*\b|declare -p.* )${name}\b`);
  const later = entries.slice(lost.index + 1, Math.min(upTo.index, lost.index + 200) + 1);
  return later.some(
    (entry) => entry.kind === 'command' && entry.process === lost.process && mention.test(stepText(entry)),
  );
}

/** The latest losses that still explain something: the script set those variables or asked for them, and left them as they were. */
export function standingLosses(
  journal: Journal,
  entry: Entry,
  shell: ProcessRecord,
  scopes: readonly Scope[],
): LossView[] {
  const last = lastWhere(journal.losses, ({ index }) => index <= entry.index);
  const seen = new Set<Bytes>();
  const views: LossView[] = [];
  for (const lost of journal.losses.slice(Math.max(0, last - 20), last + 1).reverse()) {
    if (lost.process !== shell || views.length === LOSSES_SHOWN) continue;
    const standing = (lost.loss as Loss).variables.filter(({ name, scope: id }) => {
      const scope = scopeById(scopes, id);
      if (!scope || seen.has(name)) return false;
      const variable = get(scope.variables, name);
      if (variable && variable.changedAt > lost.mark) return false;
      return lost === entry || variable?.own === false || wasMissed(journal, lost, entry, name);
    });
    for (const { name } of standing) seen.add(name);
    if (standing.length > 0) views.push(lossView(journal, lost, standing));
  }
  return views;
}
