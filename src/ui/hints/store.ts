import { create } from 'zustand';
import { decode } from '../../engine/text/bytes.ts';
import type { Hint } from '../../hints/hint.ts';
import { readStored, writeStored } from '../../snippet/storage.ts';
import type { Sentence } from '../../views/sentence.ts';
import { plainText } from '../../views/sentence.ts';
import { setMarkers } from '../editor/api.ts';
import { useSnippet } from '../editor/snippet-store.ts';
import { ask } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { latestOnly } from '../timeline/answers.ts';
import { inEditor } from '../timeline/places.ts';

interface HintsState {
  enabled: boolean;
  /** Those of the present Run and of the commands typed since. */
  hints: readonly Hint[];
  /** The fix that was applied last, until its file changes again. */
  applied: { label: Sentence; undo(): void } | undefined;
}

export const useHints = create<HintsState>(() => ({
  enabled: readStored('localStorage', 'hints')?.enabled !== false,
  hints: [],
  applied: undefined,
}));

const request = latestOnly();

/** While a command is running, the worker's time is better spent on it. */
function refresh(): void {
  const { id, activity } = useRun.getState();
  if (id === 0 || !useHints.getState().enabled || activity === 'running' || activity === 'lost') return;
  request(
    () => ask('hints'),
    (hints) => id === useRun.getState().id && useHints.getState().enabled && useHints.setState({ hints }),
  );
}

export function enableHints(enabled: boolean): void {
  useHints.setState({ enabled, hints: [] });
  writeStored('localStorage', 'hints', enabled ? undefined : { enabled });
  refresh();
}

function mark(): void {
  setMarkers(
    'hints',
    useHints.getState().hints.flatMap(({ place, message }) => {
      const range = inEditor(place);
      return range ? { ...range, severity: 'warning', message: decode(plainText(message)) } : [];
    }),
  );
}

useRun.subscribe((now, before) => {
  if (now.id !== before.id) useHints.setState({ hints: [] });
  if (now.activity !== before.activity || now.journalVersion !== before.journalVersion) refresh();
});
useHints.subscribe((now, before) => now.hints !== before.hints && mark());
useSnippet.subscribe((now, before) => {
  if (now.snippet.files === before.snippet.files) return;
  if (useHints.getState().applied) useHints.setState({ applied: undefined });
  if (useHints.getState().hints.length > 0) mark();
});
refresh();
