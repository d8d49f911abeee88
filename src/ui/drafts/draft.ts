/**
 * Saves each edit, and ties drafts to the browser's history.
 *
 * A tab writes only to drafts that it made. The first edit to anything else (a link, a lesson, a named snippet, another
 * tab's draft) starts a new draft, so whatever is opened with `openSnippet` can never overwrite earlier work.
 */
import { type Entry, listEntries, newKey, readEntry, removeOldDrafts, writeEntry } from '../../snippet/library.ts';
import type { Snippet } from '../../snippet/snippet.ts';
import { readStored, type StorageProblem, writeStored } from '../../snippet/storage.ts';
import { openExample } from '../app/example.ts';
import { reloadListeners } from '../app/new-version.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { dismissNotice, notify } from '../notices/store.ts';
import { openSnippet } from '../run/control.ts';
import { plainAddress } from '../share/address.ts';

/** What a place in the browser's history shows. `unsaved` stands in for storage that refused it. */
interface Place {
  key: string;
  unsaved?: Entry;
}

/** Where the editor's text came from. `atLink`: the address holds that text, and must be left at the first edit. */
interface Source {
  key?: string;
  name: string;
  copy: boolean;
  atLink?: boolean;
}

const EXAMPLE = 'example';
const TAB = 'tab';
export const STORAGE_PROBLEMS: Record<StorageProblem, string> = {
  blocked: 'Shellscope cannot save here, because this browser blocks its storage.',
  full: 'Shellscope cannot save, because its storage in this browser is full. Delete some drafts or snippets.',
  newer: 'Shellscope cannot save over the work of a newer version. Reload the page.',
};

let source: Source = { name: '', copy: true };
let owned = new Set<string>();
/** Since saving last worked. */
let warned = false;

function setPlace(place: Place, how: 'pushState' | 'replaceState' = 'replaceState'): void {
  try {
    history[how](place, '', how === 'pushState' ? plainAddress() : undefined);
  } catch {
    // Browsers bound how often and how much. The draft itself is in storage.
  }
}

function save(snippet: Snippet): void {
  const { name, copy, atLink } = source;
  const known = source.key !== undefined && owned.has(source.key) ? source.key : undefined;
  const key = known ?? newKey('draft');
  const entry = { key, name, snippet, savedAt: Date.now(), ...(copy && { copy }) };
  const problem = writeEntry(entry);
  source = { key, name, copy };
  owned.add(key);
  if (problem || !known || history.state?.unsaved) {
    setPlace({ key, unsaved: problem && entry }, atLink ? 'pushState' : 'replaceState');
  }
  if (!known) {
    if (!copy) writeStored('sessionStorage', TAB, { draft: key });
    removeOldDrafts();
  }
  if (!problem) dismissNotice('storage');
  else if (!warned) {
    const message = `${STORAGE_PROBLEMS[problem]} To keep your work, use Share for a link or a download.`;
    notify({ id: 'storage', kind: 'error', message });
  }
  warned = problem !== undefined;
}

function show({ key, name, snippet, copy = false }: Entry): void {
  openSnippet(snippet);
  source = { key, name, copy };
}

/** The draft or named snippet in the editor, and the name to offer for it. */
export function currentSource(): Readonly<Source> {
  return source;
}

export function nameDraft(name: string): void {
  source = { ...source, name };
}

/** Call after `openSnippet` when the address spells out that very text. */
export function markAsLink(): void {
  source.atLink = true;
}

/** Opens a draft or a named snippet as a new place in the history, so that Back returns to what was open. */
export function openEntry(entry: Entry): void {
  setPlace({ key: entry.key }, 'pushState');
  show({ ...entry, copy: false });
}

/** Like `openEntry`, for text that is not stored yet. */
export function startDraft(snippet: Snippet, name: string): void {
  openSnippet(snippet);
  source = { name, copy: false, atLink: true };
  save(snippet);
}

/** After a reload, Back or Forward: opens what was being edited at this place in the history, if anything was. */
export function resumeEdits(): boolean {
  const place: Partial<Place> = history.state ?? {};
  const entry = place.unsaved ?? (place.key === undefined ? undefined : readEntry(place.key));
  if (entry) show(entry);
  return entry !== undefined;
}

/** What the plain address opens: this tab's draft, or the latest, or on a first visit the example. */
export function openDraft(): void {
  if (resumeEdits()) return;
  const drafts = history.state?.key === EXAMPLE ? [] : listEntries('draft');
  const [latest] = drafts;
  const ofTab = readStored('sessionStorage', TAB)?.draft;
  const draft = drafts.find(({ key }) => key === ofTab) ?? drafts.find(({ copy }) => !copy) ?? latest;
  setPlace({ key: draft?.key ?? EXAMPLE });
  if (draft) show({ ...draft, copy: false });
  else {
    openExample();
    source.copy = false;
  }
  if (latest?.copy && latest !== draft) {
    const message = 'This is your draft. Your later edits to a link or a lesson are kept too, under Snippets.';
    const actions = [{ label: 'Open them', run: () => openEntry(readEntry(latest.key) ?? latest) }];
    notify({ id: 'place', kind: 'info', message, actions, timeout: 15_000 });
  }
}

/**
 * A tab's drafts pass to its next page through session storage, and are there only while no page is showing.
 * So a duplicated tab, which gets a copy of that storage, does not get them.
 */
function takeOverDrafts(): void {
  const { draft, owns } = readStored('sessionStorage', TAB) ?? {};
  owned = new Set(Array.isArray(owns) ? owns : []);
  writeStored('sessionStorage', TAB, { draft });
}

export function saveDrafts(): void {
  takeOverDrafts();
  addEventListener('pageshow', (event) => event.persisted && takeOverDrafts());
  addEventListener('pagehide', () => {
    writeStored('sessionStorage', TAB, { draft: readStored('sessionStorage', TAB)?.draft, owns: [...owned] });
  });
  useSnippet.subscribe((now, before) => {
    if (now.loads !== before.loads) {
      source = { name: '', copy: true };
      dismissNotice('place');
    } else if (now.snippet !== before.snippet) save(now.snippet);
  });
}

/** An embed has no drafts. When the page itself asks for a reload, the edits go into the browser's history. */
export function keepEditsOverReload(): void {
  let edited = false;
  useSnippet.subscribe((now, before) => {
    if (now.snippet !== before.snippet) edited = now.loads === before.loads;
  });
  reloadListeners.add(() => {
    const { snippet } = useSnippet.getState();
    if (edited) setPlace({ key: '', unsaved: { key: '', name: '', snippet, savedAt: Date.now() } });
  });
}
