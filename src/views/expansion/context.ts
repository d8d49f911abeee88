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

/** A scope as it was when the step began. */
export function scopeOf({ journal, entry }: Context, id: number | undefined): Scope | undefined {
  if (id === undefined) return undefined;
  return scopeById(journal.stateAt(entry.opened).processes.get(entry.process.pid)?.scopes ?? [], id);
}
