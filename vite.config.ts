import react from '@vitejs/plugin-react';
import { createLogger, defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { contentPolicy } from './scripts/site/content-policy.ts';
import { loneEntry } from './scripts/site/lone-entry.ts';
import { loneInflate } from './scripts/site/lone-inflate.ts';
import { sizeBudget } from './scripts/site/size-budget.ts';

const budget = sizeBudget();
const logger = createLogger('warn');
const { warn } = logger;
// jq-wasm names Node's modules in code that only Node runs, and timings say only that the machine is busy.
logger.warn = (message, options) => /externalized.*jq-wasm|PLUGIN_TIMINGS/.test(message) || warn(message, options);

/** The site. `vite.lib.config.ts` builds the package's API and command line. */
export default defineConfig(({ command }) => ({
  base: './',
  customLogger: command === 'build' ? logger : undefined,

  plugins: [
    react(),
    loneInflate(),
    contentPolicy(),
    budget.page,
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ['**/*'],
        maximumFileSizeToCacheInBytes: 8 * 2 ** 20,
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
        clientsClaim: true,
        inlineWorkboxRuntime: true,
      },
    }),
  ],
  worker: { format: 'es', plugins: () => [budget.worker, loneEntry()] },
  build: {
    outDir: 'dist/site',
    target: 'es2022',
    modulePreload: { polyfill: false },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 4000,
    reportCompressedSize: false,
  },
}));
