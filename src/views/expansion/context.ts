import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Journal } from '../../journal/journal.ts';
import type { Entry } from '../../journal/records.ts';
import { type Scope, scopeById } from '../../journal/scopes.ts';

/** The step that is being explained. */
export interface Context {
  journal: Journal;
  entry: Entry;
}

export function sourceOf({ entry }: Context, { start, end }: Span): Bytes {
  return entry.step.source.text.slice(start, end);
}

/** The scopes as they were when the step began, outermost first. */
export function scopesBefore({ journal, entry }: Context): readonly Scope[] {
  return journal.stateAt(entry.opened).processes.get(entry.process.pid)?.scopes ?? [];
}

export function scopeOf(context: Context, id: number | undefined): Scope | undefined {
  return id === undefined ? undefined : scopeById(scopesBefore(context), id);
}
