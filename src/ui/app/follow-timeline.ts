/** What ties Present mode and the terminal to the timeline. */
import { useRun } from '../run/store.ts';
import { BEFORE_FIRST_STEP, useOutput } from '../terminal/output.ts';
import { moveBy, selectStep, useTimeline } from '../timeline/store.ts';
import { useLayout } from './layout-store.ts';

const DIRECTIONS = new Map([
  ['ArrowRight', 1],
  ['PageDown', 1],
  ['ArrowLeft', -1],
  ['PageUp', -1],
]);

function rewind(): void {
  selectStep(0);
  useOutput.setState({ step: BEFORE_FIRST_STEP });
}

/** A clicker sends Page Down and Page Up, which step wherever the focus is. Arrows stay with a control that uses them. */
function stepByKey(event: KeyboardEvent): void {
  const direction = DIRECTIONS.get(event.key);
  if (!direction || useLayout.getState().mode !== 'present') return;
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const keepers = event.key.startsWith('Page')
    ? 'dialog'
    : 'dialog, textarea, input:not([type=checkbox], [type=range]), [role=tab], [role=separator], [role=menu]';
  if ((event.target as Element).closest(keepers)) return;
  event.preventDefault();
  event.stopPropagation();
  moveBy(useOutput.getState().step === BEFORE_FIRST_STEP ? 0 : direction);
}

export function followTimeline(): void {
  addEventListener('keydown', stepByKey, true);
  useTimeline.subscribe((now, before) => {
    if (now.moves !== before.moves || now.selected !== before.selected) useOutput.setState({ step: now.selected });
  });
  useOutput.subscribe((now, before) => now.holdBack && !before.holdBack && rewind());
  useRun.subscribe((now, before) => {
    if (!useOutput.getState().holdBack) return;
    // The timeline and the terminal first go back to the latest step, as for any new Run.
    if (now.id !== before.id) queueMicrotask(rewind);
  });
}
