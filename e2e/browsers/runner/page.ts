import url from './entry.ts?worker&url';

/** Starts on the scripts in a new worker. Each result is added to `results`. */
globalThis.runAll = (scripts: { script: string; shell?: string }[]) => {
  const results: unknown[] = (globalThis.results = []);
  const worker = new Worker(url, { type: 'module' });
  worker.onerror = ({ message }) => results.push(...scripts.slice(results.length).map(() => ({ crashed: message })));
  worker.onmessage = ({ data }) => {
    if (data !== 'ready') results.push(data);
    if (results.length < scripts.length) worker.postMessage(scripts[results.length]);
    else worker.terminate();
  };
};
