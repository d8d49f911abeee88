import type { Plugin } from 'vite';

/** Fails the build when a chunk imports a worker's entry: WebKit would evaluate it again, and run two shells at once. */
export function loneEntry(): Plugin {
  return {
    name: 'lone-entry',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const entries = chunks.filter((chunk) => chunk.isEntry).map((chunk) => chunk.fileName);
      for (const { fileName, imports, dynamicImports } of chunks) {
        if ([...imports, ...dynamicImports].some((name) => entries.includes(name)))
          this.error(`${fileName} imports the worker's entry, which WebKit would evaluate twice.`);
      }
    },
  };
}
