import { type Notice, notify } from './notices.ts';

const LONGEST_WAIT_MS = 5000;

/** They hear that the page is about to reload, and put by what would be lost. */
export const reloadListeners = new Set<() => void>();

export function reloadPage(): void {
  for (const listener of reloadListeners) listener();
  location.reload();
}

/** Whether the site now has another version. The name of the page's script holds a hash of all its parts. */
async function isReplaced(): Promise<boolean> {
  const scriptOf = (page: Document): unknown => page.querySelector('script[type=module]')?.getAttribute('src');
  try {
    const response = await fetch(location.pathname, { cache: 'reload', signal: AbortSignal.timeout(LONGEST_WAIT_MS) });
    const served = scriptOf(new DOMParser().parseFromString(await response.text(), 'text/html'));
    return response.ok && typeof served === 'string' && served !== scriptOf(document);
  } catch {
    return false;
  }
}

/** Tells of code that did not arrive. After a deploy it is gone for good, and only a reload helps. */
export async function reportUnloaded(notice: Notice): Promise<void> {
  if (!(await isReplaced())) return notify(notice);
  notify({
    id: 'update',
    kind: 'error',
    message:
      'There is a new version of Shellscope, and parts of this one can no longer be loaded. Reloading keeps what is in the editor.',
    actions: [{ label: 'Reload', run: reloadPage }],
  });
}
