/** The drafts and named snippets on this device, and the file that they are exported to. */
import { readWithTexts, writeWithTexts } from './shared-texts.ts';
import { isPlain, isRecord, parseSnippet, runsAlike, type Snippet } from './snippet.ts';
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
const EXPORT_FORMAT = 'shellscope-snippets';
/** An export that holds only plain snippets is of version 1. */
const EXPORT_VERSION = 2;

/** The saved snippet in a stored record or an item of an export, or else what is wrong with it. */
function parseSaved(value: unknown): Saved | string {
  const snippet = parseSnippet(value);
  if (typeof snippet === 'string' || !isRecord(value)) return String(snippet);
  const name = typeof value.name === 'string' ? value.name : '';
  const savedAt = Date.parse(typeof value.savedAt === 'string' ? value.savedAt : '') || 0;
  return { name, snippet, savedAt, ...(value.copy === true && { copy: true }) };
}

function toRecord({ name, snippet, savedAt, copy }: Saved): Snippet & Record<string, unknown> {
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

export function sameSnippet(left: Snippet, right: Snippet): boolean {
  const extras = ({ compare, title, notes = [] }: Snippet): string =>
    JSON.stringify([compare, title || '', notes], 'shell script label file line visit text pane removed'.split(' '));
  return runsAlike(left, right) && extras(left) === extras(right);
}

export function formatExport(snippets: readonly Saved[]): string {
  const version = snippets.every(({ snippet }) => isPlain(snippet)) ? 1 : EXPORT_VERSION;
  return `${JSON.stringify({ format: EXPORT_FORMAT, version, snippets: snippets.map(toRecord) }, null, 2)}\n`;
}

/** The snippets in an export, or else why it cannot be imported. */
export function parseExport(text: string): Saved[] | string {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return text.includes(EXPORT_FORMAT) ? 'It is cut short or damaged.' : 'It is not a Shellscope export.';
  }
  if (!isRecord(value) || value.format !== EXPORT_FORMAT) return 'It is not a Shellscope export.';
  if (Number(value.version) > EXPORT_VERSION) return 'It is from a newer version of Shellscope.';
  if ((value.version !== 1 && value.version !== EXPORT_VERSION) || !Array.isArray(value.snippets))
    return 'It is damaged.';
  const parsed = value.snippets.map(parseSaved);
  const bad = parsed.findIndex((item) => typeof item === 'string');
  return bad < 0 ? (parsed as Saved[]) : `Snippet ${bad + 1} is not valid. ${parsed[bad]}`;
}

/** What an import adds: a snippet that is here already is skipped, and a name that is taken gets a number. */
export function planImport(incoming: readonly Saved[], present: readonly Saved[]): Entry[] {
  const byName = new Map(present.map((saved) => [saved.name, saved.snippet]));
  return incoming.flatMap(({ name: given, snippet, savedAt }) => {
    const wanted = given.trim().slice(0, MAX_NAME_LENGTH) || 'Untitled';
    let name = wanted;
    for (let number = 2; byName.has(name); number++) {
      if (sameSnippet(byName.get(name) as Snippet, snippet)) return [];
      name = `${wanted} (${number})`;
    }
    byName.set(name, snippet);
    return { key: newKey('snippet'), name, snippet, savedAt };
  });
}
