import { GLOBAL_SCOPE } from '../../../engine/trace/changes.ts';
import { isVariableChange } from '../../../journal/journal.ts';
import { scopeById } from '../../../journal/scopes.ts';
import { get, sizeOf } from '../../../journal/shared-map.ts';
import { scopeName } from '../../names.ts';
import { capital, code, count, type Sentence, say, value } from '../../sentence.ts';
import type { Context } from '../context.ts';
import type { NoteOf } from './card.ts';

export function assignmentReason({ journal, entry }: Context, note: NoteOf<'assignment'>): Sentence {
  const { append, temporary, elements } = note;
  // Through a nameref, another variable than the one that is named gets the value.
  const changes = journal
    .changesOf(entry, 5000)
    .filter(isVariableChange)
    .filter((next) => !('own' in next && next.own));
  const named = note.node?.name ?? note.name;
  const nameref =
    journal.variableAfter(entry, named)?.attributes.includes('n') && !changes.some(({ name }) => name === named);
  const others = entry.step.notes.filter((next) => next.type === 'assignment' && next !== note);
  // Where a step assigns one variable twice, or goes through a nameref among others, the changes cannot be told apart.
  const clear = nameref ? others.length === 0 : !others.some((next) => 'name' in next && next.name === note.name);
  const change = clear ? changes.findLast((next) => nameref || next.name === note.name) : undefined;
  const scopes = journal.scopesAfter(entry);
  const scope = change && scopeById(scopes, change.scope);
  const key = nameref && !elements && change?.type === 'element' ? change.key : note.key;
  let name = code(`${change?.name ?? note.name}${key === undefined ? '' : `[${key}]`}`);
  // In POSIX mode, the prefix of a special builtin stays.
  if (temporary && (!scope || scope.kind === 'temporary'))
    return say`${name} has this value only while the command runs.`;
  if (!change) return say`This is assigned to ${name}.`;
  if (scope && scopes.some(({ kind }) => kind === 'function') && scope.kind !== 'temporary')
    name = scope.id === GLOBAL_SCOPE ? say`the global ${name}` : say`the local ${name} of ${scopeName(scope)}`;
  const through = nameref ? say`, through the nameref ${code(named)}` : '';
  const variable = get(scope?.variables, change.name);
  const stored = change.type === 'variable' || change.type === 'element' ? change.value?.toString() : undefined;
  const attribute = /[iluc]/.exec(variable?.attributes ?? '')?.[0];
  if (attribute && !elements && stored !== undefined && stored !== note.value)
    return capital(say`${name} was declared with ${code(`-${attribute}`)}, so it becomes ${value(stored)}.`);
  if (!elements) {
    const first = change.type === 'element' && key === undefined ? say`element ${code(change.key)} of ` : '';
    return capital(
      append ? say`This is added to ${first}${name}${through}.` : say`${first}${name} gets this value${through}.`,
    );
  }
  const size = variable ? sizeOf(variable.elements) : elements.values.length;
  const amount = count(elements.values.length, 'element');
  return capital(
    append
      ? say`${amount} ${elements.values.length === 1 ? 'is' : 'are'} put into ${name}${through}. It now has ${size}.`
      : say`${name} now has ${count(size, 'element')}${through}.`,
  );
}
