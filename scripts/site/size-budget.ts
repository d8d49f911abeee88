import { gzipSync } from 'node:zlib';
import type { Plugin, Rolldown } from 'vite';

/** Gzipped bytes that the page may load before a link's first output. */
export const FIRST_LOAD_BUDGET = 350_000;

/** A chunk, and all that is loaded with it. */
function eagerFiles(bundle: Rolldown.OutputBundle, name: string, found = new Set<string>()): Set<string> {
  const file = bundle[name];
  if (!file || found.has(name)) return found;
  found.add(name);
  if (file.type !== 'chunk') return found;
  for (const other of [...file.imports, ...(file.viteMetadata?.importedCss ?? [])]) eagerFiles(bundle, other, found);
  return found;
}

function entrySize(bundle: Rolldown.OutputBundle, source: string): number | undefined {
  const entry = Object.values(bundle).find((file) => file.type === 'chunk' && file.facadeModuleId?.endsWith(source));
  if (!entry) return undefined;
  const entries = Object.values(bundle).flatMap((file) => (file.type === 'chunk' && file.isEntry ? file.fileName : []));
  const names = new Set([...eagerFiles(bundle, entry.fileName), ...entries, 'index.html']);
  const files = [...names].flatMap((name) => bundle[name] ?? []);
  return files.reduce((sum, file) => sum + gzipSync(file.type === 'chunk' ? file.code : file.source).length, 0);
}

/** Fails the build when the page and the engine's worker together pass the budget. Each is bundled apart. */
export function sizeBudget(budget = FIRST_LOAD_BUDGET): { page: Plugin; worker: Plugin } {
  let workerSize: number | undefined;
  const kB = (size: number): string => `${(size / 1000).toFixed(1)} kB`;
  return {
    worker: {
      name: 'size-budget-worker',
      generateBundle(_, bundle) {
        workerSize ??= entrySize(bundle, '/worker/main.ts');
      },
    },
    page: {
      name: 'size-budget',
      writeBundle(_, bundle) {
        const pageSize = entrySize(bundle, '/index.html');
        if (!pageSize || !workerSize) return this.error('The page or its worker is missing from the bundle.');
        const total = pageSize + workerSize;
        const report = `First load: ${kB(total)} of ${kB(budget)} gzipped (page ${kB(pageSize)}, worker ${kB(workerSize)})`;
        if (total > budget) this.error(`${report}. Load what the first output does not need with import().`);
        console.error(report);
      },
    },
  };
}

/** Gzipped bytes that a page with `<shellscope-snippet>` loads before the first Run. */
const ELEMENT_BUDGET = 5000;

export function elementBudget(): Plugin {
  return {
    name: 'element-budget',
    writeBundle(_, bundle) {
      const size = entrySize(bundle, '/element/element.ts') ?? Infinity;
      if (size > ELEMENT_BUDGET) this.error(`element.js is ${size} bytes gzipped, and may be ${ELEMENT_BUDGET}.`);
    },
  };
}
