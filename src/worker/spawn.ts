import type { WorkerPort } from './client.ts';
import workerUrl from './entry.ts?worker&url';

export function spawnWorker(): WorkerPort {
  const url = new URL(workerUrl, location.href);
  if (self.origin !== 'null') return new Worker(url, { type: 'module' });
  // A sandboxed frame shares an origin with no address, but may start a worker from a blob and import into that.
  const loader = `import(${JSON.stringify(url)}).catch((error) => setTimeout(() => { throw error; }));`;
  return new Worker(URL.createObjectURL(new Blob([loader], { type: 'text/javascript' })));
}
