/**
 * Saves each edit, and ties drafts to the browser's history.
 *
 * A tab writes only to drafts that it made. The first edit to anything else (a link, a lesson, a named snippet, another
 * tab's draft) starts a new draft, so whatever is opened with `openSnippet` can never overwrite earlier work.
 */

import { type Entry, listEntries, newKey, readEntry, removeOldDrafts, writeEntry } from '../../snippet/library.ts';
import type { Snippet } from '../../snippet/snippet.ts';
import { readStored, type StorageProblem, writeStored } from '../../snippet/storage.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';
import { plainAddress } from '../page/address.ts';
import { reloadListeners } from '../page/new-version.ts';
import { dismissNotice, notify } from '../page/notices.ts';
import { openExample } from './example.ts';

/** What an entry of the browser's history shows. `unsaved` stands in for storage that refused it. */
interface HistoryState {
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

function setHistoryState(state: HistoryState, how: 'pushState' | 'replaceState' = 'replaceState'): void {
  try {
    history[how](state, '', how === 'pushState' ? plainAddress() : undefined);
  } catch {
    // Browsers bound how often and how much. The draft itself is in storage.
  }
}

/** A service of the one workspace that the tab's address and history are about. */
export class Drafts {
  #source: Source = { name: '', copy: true };
  #owned = new Set<string>();
  /** Since saving last worked. */
  #warned = false;

  constructor(private readonly workspace: Workspace) {}

  #save(snippet: Snippet): void {
    const { name, copy, atLink } = this.#source;
    const known = this.#source.key !== undefined && this.#owned.has(this.#source.key) ? this.#source.key : undefined;
    const key = known ?? newKey('draft');
    const entry = { key, name, snippet, savedAt: Date.now(), ...(copy && { copy }) };
    const problem = writeEntry(entry);
    this.#source = { key, name, copy };
    this.#owned.add(key);
    if (problem || !known || history.state?.unsaved) {
      setHistoryState({ key, unsaved: problem && entry }, atLink ? 'pushState' : 'replaceState');
    }
    if (!known) {
      if (!copy) writeStored('sessionStorage', TAB, { draft: key });
      removeOldDrafts();
    }
    if (!problem) dismissNotice('storage');
    else if (!this.#warned) {
      const message = `${STORAGE_PROBLEMS[problem]} To keep your work, use Share for a link or a download.`;
      notify({ id: 'storage', kind: 'error', message });
    }
    this.#warned = problem !== undefined;
  }

  #show({ key, name, snippet, copy = false }: Entry): void {
    openSnippet(this.workspace, snippet);
    this.#source = { key, name, copy };
  }

  /** The draft or named snippet in the editor, and the name to offer for it. */
  get current(): Readonly<Source> {
    return this.#source;
  }

  rename(name: string): void {
    this.#source = { ...this.#source, name };
  }

  /** Call after `openSnippet` when the address spells out that very text. */
  markAsLink(): void {
    this.#source.atLink = true;
  }

  /** Opens a draft or a named snippet as a new entry of the history, so that Back returns to what was open. */
  openEntry(entry: Entry): void {
    setHistoryState({ key: entry.key }, 'pushState');
    this.#show({ ...entry, copy: false });
  }

  /** Like `openEntry`, for text that is not stored yet. */
  start(snippet: Snippet, name: string): void {
    openSnippet(this.workspace, snippet);
    this.#source = { name, copy: false, atLink: true };
    this.#save(snippet);
  }

  /** After a reload, Back or Forward: opens what was being edited at this entry of the history, if anything was. */
  resumeEdits(): boolean {
    const state: Partial<HistoryState> = history.state ?? {};
    const entry = state.unsaved ?? (state.key === undefined ? undefined : readEntry(state.key));
    if (entry) this.#show(entry);
    return entry !== undefined;
  }

  /** What the plain address opens: this tab's draft, or the latest, or on a first visit the example. */
  openLatest(): void {
    if (this.resumeEdits()) return;
    const drafts = history.state?.key === EXAMPLE ? [] : listEntries('draft');
    const [latest] = drafts;
    const ofTab = readStored('sessionStorage', TAB)?.draft;
    const draft = drafts.find(({ key }) => key === ofTab) ?? drafts.find(({ copy }) => !copy) ?? latest;
    setHistoryState({ key: draft?.key ?? EXAMPLE });
    if (draft) this.#show({ ...draft, copy: false });
    else {
      openExample(this.workspace);
      this.#source.copy = false;
    }
    if (latest?.copy && latest !== draft) {
      const message = 'This is your draft. Your later edits to a link or a lesson are kept too, under Snippets.';
      const actions = [{ label: 'Open them', run: () => this.openEntry(readEntry(latest.key) ?? latest) }];
      notify({ id: 'opened', kind: 'info', message, actions, timeout: 15_000 });
    }
  }

  /**
   * A tab's drafts pass to its next page through session storage, and are there only while no page is showing.
   * So a duplicated tab, which gets a copy of that storage, does not get them.
   */
  #takeOver(): void {
    const { draft, owns } = readStored('sessionStorage', TAB) ?? {};
    this.#owned = new Set(Array.isArray(owns) ? owns : []);
    writeStored('sessionStorage', TAB, { draft });
  }

  saveEdits(): void {
    const { signal } = this.workspace.lifetime;
    this.#takeOver();
    addEventListener('pageshow', (event) => event.persisted && this.#takeOver(), { signal });
    addEventListener(
      'pagehide',
      () => {
        writeStored('sessionStorage', TAB, { draft: readStored('sessionStorage', TAB)?.draft, owns: [...this.#owned] });
      },
      { signal },
    );
    this.workspace.snippet.subscribe((now, before) => {
      if (now.loads !== before.loads) {
        this.#source = { name: '', copy: true };
        dismissNotice('opened');
      } else if (now.snippet !== before.snippet) this.#save(now.snippet);
    });
  }

  /** An embed has no drafts. When the page itself asks for a reload, the edits go into the browser's history. */
  keepEditsOverReload(): void {
    let edited = false;
    this.workspace.snippet.subscribe((now, before) => {
      if (now.snippet !== before.snippet) edited = now.loads === before.loads;
    });
    const putBy = (): void => {
      const { snippet } = this.workspace.snippet.getState();
      if (edited) setHistoryState({ key: '', unsaved: { key: '', name: '', snippet, savedAt: Date.now() } });
    };
    reloadListeners.add(putBy);
    this.workspace.lifetime.own(() => reloadListeners.delete(putBy));
  }
}
