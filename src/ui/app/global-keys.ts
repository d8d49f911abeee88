import type { Workspace } from '../../workspace/workspace.ts';

/** F6 goes to the next pane and Shift+F6 to the one before, since the editor and the terminal keep Tab. */
function cycleFocus(step: number): void {
  const areas = [...document.querySelectorAll<HTMLElement>('.toolbar, .walkthrough, .pane, .footer')].filter(
    (area) => !area.closest('[inert]'),
  );
  const at = areas.findIndex((area) => area.contains(document.activeElement));
  const area = areas[(Math.max(at, step < 0 ? 0 : -1) + step + areas.length) % areas.length];
  const target = ['textarea:not([aria-hidden])', '.pane-scroll', 'button:enabled:not([tabindex="-1"])']
    .map((selector) => area?.querySelector<HTMLElement>(selector))
    .find(Boolean);
  if (area && !target) area.tabIndex = -1;
  (target ?? area)?.focus({ preventScroll: true });
}

export function listenForKeys({ run, lifetime: { signal } }: Workspace): void {
  const handle = (event: KeyboardEvent): void => {
    const runs = event.key === 'Enter' && (event.ctrlKey || event.metaKey) && !event.isComposing;
    if ((!runs && event.key !== 'F6') || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    event.stopPropagation();
    if (!runs) cycleFocus(event.shiftKey ? -1 : 1);
    else if (!event.repeat) run.start();
  };
  addEventListener('keydown', handle, { capture: true, signal });
}
