import { defineConfig } from 'vite';

const PACKAGE = { index: 'src/index.ts', cli: 'src/cli/main.ts' };
const BENCH = { speed: 'scripts/bench/speed.ts', journal: 'scripts/bench/journal.ts' };

/** The package's API and command line, or the benchmark, which is built alike. `vite.config.ts` builds the site. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: mode === 'bench' ? 'build' : 'dist/lib',
    rolldownOptions: { input: mode === 'bench' ? BENCH : PACKAGE },
  },
}));
