import { COURSE_PREFIX, LESSON_PREFIX } from '../../lessons/link.ts';
import { decodeLink, LinkError } from '../../snippet/link.ts';
import { scriptSnippet } from '../../snippet/snippet.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { openSnippet } from '../bindings/open-snippet.ts';
import { Drafts } from '../drafts/drafts.ts';
import { openExample } from '../drafts/example.ts';
import { followLessonLink } from '../lessons/entry.tsx';
import { pageAddress, plainAddress } from '../page/address.ts';
import { isEmbedded } from '../page/mode.ts';
import { dismissNotice, notify } from '../page/notices.ts';

function leaveForDraft(workspace: Workspace): void {
  history.pushState(null, '', plainAddress());
  openLocation(workspace);
}

function openLink(workspace: Workspace, fragment: string): void {
  try {
    const { seed, startTime, step, pane, ...snippet } = decodeLink(fragment);
    openSnippet(workspace, snippet, { seed, startTime });
    if (step !== undefined) workspace.timeline.select(step);
    if (pane || snippet.compare) workspace.panes.show(pane ?? 'expansion');
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    openSnippet(workspace, scriptSnippet(''), { runScript: false });
    const actions = isEmbedded() ? [] : [{ label: 'Go to my draft', run: () => leaveForDraft(workspace) }];
    notify({ id: 'link', kind: 'error', message: error.message, actions });
  }
  workspace.service(Drafts).markAsLink();
}

function openLocation(workspace: Workspace): void {
  dismissNotice('link');
  const drafts = workspace.service(Drafts);
  const { hash } = pageAddress();
  if (hash.startsWith(LESSON_PREFIX) || hash.startsWith(COURSE_PREFIX))
    followLessonLink(workspace, isEmbedded() ? undefined : () => leaveForDraft(workspace));
  else if (isEmbedded() && drafts.resumeEdits()) return;
  else if (hash !== '') openLink(workspace, hash);
  else if (isEmbedded()) openExample(workspace);
  else drafts.openLatest();
}

/** Opens what the address names, now and whenever it changes. An embed neither reads nor writes drafts. */
export function followLocation(workspace: Workspace): void {
  const drafts = workspace.service(Drafts);
  if (isEmbedded()) drafts.keepEditsOverReload();
  else drafts.saveEdits();
  openLocation(workspace);
  // Unlike `hashchange`, this also tells of moves between two drafts, which have the same address.
  addEventListener('popstate', () => openLocation(workspace), { signal: workspace.lifetime.signal });
}
