import { defineConfig } from 'vite';
import { elementBudget } from './scripts/site/size-budget.ts';

/** `element.js`, built apart from the site so that it shares no chunk with it and is one small request. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  plugins: [elementBudget()],
  build: {
    outDir: 'dist/site',
    emptyOutDir: false,
    target: 'es2022',
    lib: { entry: 'src/element/element.ts', formats: ['es'] },
    // A page may have been open since before a deploy, so the chunk's name stays the same too.
    rolldownOptions: { output: { entryFileNames: 'element.js', chunkFileNames: 'element-[name].js', minify: true } },
  },
});
