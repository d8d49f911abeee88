import type { Workspace } from '../../workspace/workspace.ts';
import { useMode } from '../page/mode.ts';

const DIRECTIONS = new Map([
  ['ArrowRight', 1],
  ['PageDown', 1],
  ['ArrowLeft', -1],
  ['PageUp', -1],
]);

/** A clicker sends Page Down and Page Up, which step wherever the focus is. Arrows stay with a control that uses them. */
function stepByKey({ timeline, screen, snippet }: Workspace, event: KeyboardEvent): void {
  const direction = DIRECTIONS.get(event.key);
  if (!direction || useMode.getState().mode !== 'present') return;
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  // A walk-through takes the clicker for its notes.
  if (event.key.startsWith('Page') && snippet.current.notes) return;
  const keepers = event.key.startsWith('Page')
    ? 'dialog'
    : 'dialog, textarea, input:not([type=checkbox], [type=range]), [role=tab], .separator, [role=menu]';
  if ((event.target as Element).closest(keepers)) return;
  event.preventDefault();
  event.stopPropagation();
  timeline.moveBy(screen.isRewound ? 0 : direction);
}

export function listenForClicker(workspace: Workspace): void {
  const { signal } = workspace.lifetime;
  addEventListener('keydown', (event) => stepByKey(workspace, event), { capture: true, signal });
}
