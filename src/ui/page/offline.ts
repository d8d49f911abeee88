import { notify } from './notices.ts';

const CHECK_EVERY_MS = 60 * 60 * 1000;

function offer(waiting: ServiceWorker): void {
  const update = (): void => {
    if (waiting.state !== 'installed') location.reload();
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    waiting.postMessage({ type: 'SKIP_WAITING' });
    // Chromium puts the change off if the old version is still serving files.
    notify({ id: 'updating', kind: 'info', message: 'The page reloads once the browser has changed versions.' });
  };
  notify({
    id: 'update',
    kind: 'info',
    message: 'A new version of Shellscope is ready.',
    actions: [{ label: 'Update', run: update }],
  });
}

function watchForUpdates(registration: ServiceWorkerRegistration): void {
  const check = (): void => {
    if (registration.waiting && registration.active) offer(registration.waiting);
  };
  const watch = (): void => registration.installing?.addEventListener('statechange', check);
  registration.addEventListener('updatefound', watch);
  watch();
  check();
  setInterval(() => navigator.onLine && registration.update().catch(() => {}), CHECK_EVERY_MS);
}

/** Keeps the whole site for use without a network. A new version waits until the user takes it or closes every tab. */
export async function keepOffline(): Promise<void> {
  try {
    watchForUpdates(await navigator.serviceWorker.register('./sw.js'));
  } catch {
    // Plain HTTP and private windows have no service workers. The page works without one.
  }
}

export function isStoredOffline(): boolean {
  // In a sandboxed frame, even looking throws.
  return self.origin !== 'null' && Boolean(navigator.serviceWorker?.controller);
}
