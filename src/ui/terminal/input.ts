import type { Terminal } from '@xterm/xterm';
import { IS_APPLE } from '../device/media.ts';

/** Whether xterm should take the key. Those that it leaves go to the browser. */
export function handleKey(terminal: Terminal, event: KeyboardEvent): boolean {
  if (event.key === 'Tab' && event.shiftKey) return false;
  // The browser keeps Ctrl+T.
  if (event.ctrlKey && event.altKey && event.key === 't') {
    if (event.type === 'keydown') terminal.input('\x14');
    return false;
  }
  if (IS_APPLE || !event.ctrlKey || event.altKey) return true;
  const key = event.key.toLowerCase();
  if (key === 'v') return false;
  if (key !== 'c' || !(event.shiftKey || terminal.hasSelection())) return true;
  if (event.type === 'keydown') {
    event.preventDefault();
    // Unlike the Clipboard API, this needs no permission in a frame. xterm answers it with its selection.
    document.execCommand('copy');
    terminal.clearSelection();
  }
  return false;
}

/** Ctrl+W closes the tab before any page hears of it. If Ctrl is down in the terminal, the browser asks first. */
export function guardAgainstClosing(terminal: Terminal, signal: AbortSignal): void {
  const ask = (event: Event): void => {
    if (document.activeElement === terminal.textarea) event.preventDefault();
  };
  const track = (event: Event): void => {
    if ((event as KeyboardEvent).ctrlKey) addEventListener('beforeunload', ask, { signal });
    else removeEventListener('beforeunload', ask);
  };
  for (const type of ['keydown', 'keyup', 'pointerdown']) addEventListener(type, track, { capture: true, signal });
}

export function scrollByTouch(terminal: Terminal, element: HTMLElement): void {
  let last = 0;
  element.addEventListener('pointerdown', (event) => {
    last = event.clientY;
    // The row under the finger is replaced when the screen scrolls, and would take the gesture with it.
    if (event.pointerType === 'touch') element.setPointerCapture(event.pointerId);
  });
  element.addEventListener('pointermove', (event) => {
    if (event.pointerType !== 'touch') return;
    const rowHeight = element.clientHeight / terminal.rows;
    const rows = Math.trunc((last - event.clientY) / rowHeight);
    last -= rows * rowHeight;
    terminal.scrollLines(rows);
  });
  element.addEventListener('click', () => terminal.focus());
}
