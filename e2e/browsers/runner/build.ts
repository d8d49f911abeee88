import { build } from 'vite';

export const RUNNER = 'build/runner';

/** A bare page with the engine in a worker, bundled as for the site. Unlike the terminal, it keeps the streams apart. */
export function buildRunner() {
  return build({
    root: import.meta.dirname,
    base: './',
    configFile: false,
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir: `${process.cwd()}/${RUNNER}`, emptyOutDir: true, target: 'es2022' },
  });
}
