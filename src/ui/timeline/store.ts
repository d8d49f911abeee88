import { create } from 'zustand';
import type { TimelineView } from '../../views/inspector.ts';
import { type PaneName, showPane } from '../app/layout-store.ts';
import { ask } from '../run/control.ts';
import { useRun } from '../run/store.ts';
import { latestOnly } from './answers.ts';

interface TimelineState {
  /** The index of the step that the reader picked. Absent: the panes follow the latest. */
  selected: number | undefined;
  /** What the worker last said about that step. */
  view: TimelineView;
  /** Counts the reader's own moves, which the editor scrolls to and a screen reader is told of. */
  moves: number;
}

const NO_STEPS: TimelineView = { count: 0, step: undefined, onLine: undefined, skippedAt: undefined };

export const useTimeline = create<TimelineState>(() => ({ selected: undefined, view: NO_STEPS, moves: 0 }));

/**
 * Shows a step, counting from 0, or without one the latest. It may be called as soon as a Run has started: until the
 * step has run, the latest one stands in for it. A new Run or a typed command goes back to following the latest.
 */
export function selectStep(index: number | undefined, pane?: PaneName): void {
  useTimeline.setState(({ moves }) => ({
    selected: index === undefined ? undefined : Math.max(0, index),
    moves: moves + 1,
  }));
  if (pane) showPane(pane);
}

/** The index of the step that is shown, or is about to be. */
export function currentIndex({ selected, view }: TimelineState = useTimeline.getState()): number {
  return Math.max(0, Math.min(selected ?? Infinity, view.count - 1));
}

/** Arriving at the last step is following it. */
export function moveTo(index: number | undefined): void {
  if (index !== undefined) selectStep(index >= useTimeline.getState().view.count - 1 ? undefined : index);
}

export function moveBy(steps: number): void {
  moveTo(currentIndex() + steps);
}

export async function movePast(how: 'over' | 'out'): Promise<void> {
  moveTo(await ask('stepPast', currentIndex(), how));
}

const request = latestOnly();

function refresh(): void {
  if (useRun.getState().id > 0)
    request(
      () => ask('timeline', useTimeline.getState().selected),
      (view) => useTimeline.setState({ view }),
    );
}

useTimeline.subscribe((now, before) => now.moves !== before.moves && refresh());
useRun.subscribe((now, before) => {
  const typed = before.activity === 'prompt' && now.activity !== 'prompt';
  if (now.id !== before.id || typed) useTimeline.setState({ selected: undefined });
  if (now.journalVersion !== before.journalVersion) refresh();
});
