import { useSyncExternalStore } from 'react';

const narrow = matchMedia('(max-width: 640px), (pointer: coarse) and (max-height: 480px)');

function subscribe(changed: () => void): () => void {
  narrow.addEventListener('change', changed);
  return () => narrow.removeEventListener('change', changed);
}

/** Whether there is room for only one pane at a time. */
export function useNarrow(): boolean {
  return useSyncExternalStore(subscribe, () => narrow.matches);
}

export const IS_TOUCH = matchMedia('(pointer: coarse)').matches;
export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
export const RUN_KEYS = IS_APPLE ? '⌘ Enter' : 'Ctrl+Enter';
