import { LESSON_PREFIX } from '../../lessons/link.ts';
import { decodeLink, LinkError } from '../../snippet/link.ts';
import { scriptSnippet } from '../../snippet/snippet.ts';
import { keepEditsOverReload, markAsLink, openDraft, resumeEdits, saveDrafts } from '../drafts/draft.ts';
import { followLessonLink } from '../lessons/entry.tsx';
import { dismissNotice, notify } from '../notices/store.ts';
import { openSnippet } from '../run/control.ts';
import { pageAddress, plainAddress } from '../share/address.ts';
import { selectStep } from '../timeline/store.ts';
import { openExample } from './example.ts';
import { showPane, useLayout } from './layout-store.ts';

const embedded = (): boolean => useLayout.getState().mode === 'embed';

function leaveForDraft(): void {
  history.pushState(null, '', plainAddress());
  openLocation();
}

function openLink(fragment: string): void {
  try {
    const { files, args, stdin, seed, startTime, step, pane } = decodeLink(fragment);
    openSnippet({ files, args, stdin }, { seed, startTime });
    if (step !== undefined) selectStep(step);
    if (pane) showPane(pane);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    openSnippet(scriptSnippet(''), { runScript: false });
    const actions = embedded() ? [] : [{ label: 'Go to my draft', run: leaveForDraft }];
    notify({ id: 'link', kind: 'error', message: error.message, actions });
  }
  markAsLink();
}

function openLocation(): void {
  dismissNotice('link');
  const { hash } = pageAddress();
  if (hash.startsWith(LESSON_PREFIX)) followLessonLink(embedded() ? undefined : leaveForDraft);
  else if (embedded() && resumeEdits()) return;
  else if (hash !== '') openLink(hash);
  else if (embedded()) openExample();
  else openDraft();
}

/** Opens what the address names, now and whenever it changes. An embed neither reads nor writes drafts. */
export function followLocation(): void {
  if (embedded()) keepEditsOverReload();
  else saveDrafts();
  openLocation();
  // Unlike `hashchange`, this also tells of moves between two drafts, which have the same address.
  addEventListener('popstate', openLocation);
}
