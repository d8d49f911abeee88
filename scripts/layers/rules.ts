import { posix } from 'node:path';
import { parseSync } from 'vite';
import { APART, LAYERS, PAGE } from './table.ts';

const ROWS = new Map(LAYERS.flatMap((names, row) => names.split(' ').map((name) => [name, row] as const)));

function layerOf(path: string): string | undefined {
  return [...ROWS.keys()].find((name) => path.startsWith(`${name}/`) || path.replace(/\.tsx?$/, '') === name);
}

/** Static, dynamic and type imports, and exports from elsewhere. */
function specifiersOf(path: string, text: string): string[] {
  const { staticImports, staticExports, dynamicImports } = parseSync(path, text).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) => entries.flatMap(({ moduleRequest }) => moduleRequest?.value ?? [])),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => text.slice(start + 1, end - 1)),
  ].map((specifier) => specifier.replace(/\?.*/, ''));
}

function mayImport(from: string, to: string | undefined): boolean {
  if (to === undefined || APART[from]?.split(' ').includes(to)) return false;
  return to === from || (ROWS.get(to) as number) < (ROWS.get(from) as number);
}

/** The two folders, side by side, that an import leads from and to. Absent where one file's folder holds the other's. */
function siblings(from: string, to: string): [string, string] | undefined {
  const [left, right] = [from.split('/').slice(0, -1), to.split('/').slice(0, -1)];
  const depth = left.findIndex((name, at) => name !== right[at]) + 1;
  return depth > 0 && depth <= right.length
    ? [left.slice(0, depth).join('/'), right.slice(0, depth).join('/')]
    : undefined;
}

/** What is wrong with the imports of some files, given by their paths in `src`. */
export function faultsOf(files: ReadonlyMap<string, string>): string[] {
  const faults: string[] = [];
  const crossings = new Map<string, string>();
  for (const [path, text] of files) {
    const layer = layerOf(path);
    if (!layer) faults.push(`${path} is in no layer`);
    for (const specifier of layer ? specifiersOf(path, text) : []) {
      if (/^react\b/.test(specifier) && !PAGE.test(path))
        faults.push(`${path} imports ${specifier}, but is no part of the page`);
      if (!specifier.startsWith('.') || specifier.endsWith('/package.json')) continue;
      const target = posix.join(path, '..', specifier);
      if (!mayImport(layer as string, layerOf(target)))
        faults.push(`${path} imports ${target}, which ${layer} may not`);
      const pair = layerOf(target) === layer ? siblings(path, target) : undefined;
      if (!pair || crossings.has(pair.join())) continue;
      crossings.set(pair.join(), `${path} imports ${target}`);
      const back = crossings.get(pair.toReversed().join());
      if (back) faults.push(`${pair.join(' and ')} import each other: ${back}, and ${path} imports ${target}`);
    }
  }
  return faults;
}
