import type { Plugin } from 'vite';

/**
 * fflate is one module, and a module lands whole in one chunk. The reader of links gets a copy of its own, of which only
 * the inflater is left, so that the compressor and the zip writer stay out of the first load.
 */
export function loneInflate(): Plugin {
  return {
    name: 'lone-inflate',
    apply: 'build',
    enforce: 'pre',
    async resolveId(source, importer) {
      if (source !== 'fflate' || !importer?.endsWith('/snippet/envelope.ts')) return undefined;
      const found = await this.resolve(source, importer);
      return found && { ...found, id: `${found.id}?inflate` };
    },
  };
}
