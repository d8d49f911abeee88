import type { IBuffer, Terminal } from '@xterm/xterm';
import { encode } from '../../engine/text/bytes.ts';
import { ink, type ScreenPoint } from '../../workspace/output-lines.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/** A second click within this time selects a word instead. */
const DOUBLE_CLICK_MS = 250;

/** The rows from `first` on that make one line, and the row after them. */
function lineFrom(buffer: IBuffer, first: number): { rows: string[]; next: number } {
  const rows: string[] = [];
  let next = first;
  do rows.push(buffer.getLine(next++)?.translateToString(true) ?? '');
  while (buffer.getLine(next)?.isWrapped);
  return { rows, next };
}

function pointAt(terminal: Terminal, { clientX, clientY }: MouseEvent): ScreenPoint | undefined {
  const box = terminal.element?.querySelector('.xterm-screen')?.getBoundingClientRect();
  if (!box) return undefined;
  const buffer = terminal.buffer.active;
  const column = Math.floor(((clientX - box.left) / box.width) * terminal.cols);
  const row = buffer.viewportY + Math.floor(((clientY - box.top) / box.height) * terminal.rows);
  // A click past the end of the text only gives the terminal the keyboard.
  if (!buffer.getLine(row)?.translateToString(true, Math.max(0, column)).trim()) return undefined;
  let first = row;
  while (first > 0 && buffer.getLine(first)?.isWrapped) first--;
  const { rows, next } = lineFrom(buffer, first);
  const line = ink(encode(rows.join('')));
  let twinsBelow = 0;
  for (let at = next; at < buffer.length; ) {
    const later = lineFrom(buffer, at);
    if (ink(encode(later.rows.join(''))) === line) twinsBelow++;
    at = later.next;
  }
  const before =
    rows.slice(0, row - first).join('') + buffer.getLine(row)?.translateToString(false, 0, Math.max(0, column));
  return { line, before: encode(before), twinsBelow };
}

/** A click on output goes to the step that wrote it. Dragging and double clicks still select. */
export function followClicks(terminal: Terminal, element: HTMLElement, { screen, run, lifetime }: Workspace): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const { signal } = lifetime;
  for (const type of ['pointerdown', 'keydown'])
    element.addEventListener(type, () => clearTimeout(timer), { signal, capture: true });
  element.addEventListener(
    'click',
    (event) => {
      const busy = run.getState().activity !== 'prompt' || terminal.modes.mouseTrackingMode !== 'none';
      const point = busy || event.detail > 1 || terminal.hasSelection() ? undefined : pointAt(terminal, event);
      if (point) timer = setTimeout(() => screen.goToWriter(point), DOUBLE_CLICK_MS);
    },
    { signal },
  );
  lifetime.own(() => clearTimeout(timer));
}
