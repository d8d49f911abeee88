/** The drafts and named snippets on this device. */
import { readWithTexts, writeWithTexts } from './shared-texts.ts';
import { isRecord, parseSnippet, type Snippet } from './snippet.ts';
import { type StorageProblem, storedKeys } from './storage.ts';

export type Shelf = 'draft' | 'snippet';

export interface Saved {
  /** Empty for a draft that did not start from a named snippet or a file. */
  name: string;
  snippet: Snippet;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** A draft that began as a link or a lesson. It does not take the place of the user's own draft. */
  copy?: boolean;
}

export interface Entry extends Saved {
  key: string;
}

export const MAX_DRAFTS = 50;
export const MAX_NAME_LENGTH = 100;

/** The saved snippet in a stored record or an item of an export, or else what is wrong with it. */
export function parseSaved(value: unknown): Saved | string {
  const snippet = parseSnippet(value);
  if (typeof snippet === 'string' || !isRecord(value)) return String(snippet);
  const name = typeof value.name === 'string' ? value.name : '';
  const savedAt = Date.parse(typeof value.savedAt === 'string' ? value.savedAt : '') || 0;
  return { name, snippet, savedAt, ...(value.copy === true && { copy: true }) };
}

export function toRecord({ name, snippet, savedAt, copy }: Saved): Snippet & Record<string, unknown> {
  return { name, savedAt: new Date(savedAt).toISOString(), copy, ...snippet };
}

export function newKey(shelf: Shelf): string {
  return `${shelf}.${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;
}

export function readEntry(key: string): Entry | undefined {
  const saved = parseSaved(readWithTexts(key));
  return typeof saved === 'string' ? undefined : { ...saved, key };
}

export function writeEntry(entry: Entry): StorageProblem | undefined {
  return writeWithTexts(entry.key, toRecord(entry));
}

export function removeEntry(key: string): void {
  writeWithTexts(key, undefined);
}

/** Newest first. A record that cannot be read is left where it is. */
export function listEntries(shelf: Shelf): Entry[] {
  return storedKeys('localStorage', `${shelf}.`)
    .flatMap((key) => readEntry(key) ?? [])
    .sort((left, right) => right.savedAt - left.savedAt);
}

/** Copies of links and the user's own drafts are counted apart, so that no number of the first can push out the second. */
export function removeOldDrafts(): void {
  const drafts = listEntries('draft');
  for (const copy of [true, undefined]) {
    for (const { key } of drafts.filter((draft) => draft.copy === copy).slice(MAX_DRAFTS)) removeEntry(key);
  }
}
