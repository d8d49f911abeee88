import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** The site. `vite.lib.config.ts` builds the package's API and command line. */
export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/site', target: 'es2022' },
});
