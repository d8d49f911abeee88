import { create } from 'zustand';
import { type Progress, readProgress, storedLessons, writeProgress } from '../../lessons/progress.ts';
import { STORAGE_PROBLEMS } from '../drafts/drafts.ts';
import { isEmbedded } from '../page/mode.ts';
import { notify } from '../page/notices.ts';

const stores = !isEmbedded();
/** Since saving last worked. */
let warned = false;

function readAll(): { progress: ReadonlyMap<string, Progress> } {
  return { progress: new Map(stores ? storedLessons().map((id) => [id, readProgress(id)]) : []) };
}

/** It lasts for the visit even where nothing can be stored. */
export const useProgress = create(readAll);

export function progressOf(id: string): Progress {
  return useProgress.getState().progress.get(id) ?? {};
}

export function recordProgress(id: string, change: Progress): void {
  useProgress.setState(({ progress }) => ({ progress: new Map(progress).set(id, { ...progressOf(id), ...change }) }));
  const problem = stores && writeProgress(id, change);
  const isNews = problem && !warned;
  warned = Boolean(problem);
  if (!isNews) return;
  const message = `${STORAGE_PROBLEMS[problem]} Your progress will last only for this visit.`;
  notify({ id: 'storage', kind: 'error', message });
}

export function forgetProgress(): void {
  for (const id of storedLessons()) writeProgress(id, undefined);
  useProgress.setState(readAll());
}

// Another tab has written.
addEventListener('storage', () => useProgress.setState(readAll()));
