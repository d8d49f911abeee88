import type { Inode } from '../kernel/inode.ts';
import { sizeOf } from '../kernel/inode.ts';
import type { Bytes } from '../text/bytes.ts';
import { compareBytes } from '../text/bytes.ts';
import { textOf } from '../variables/namerefs.ts';
import type { Environment } from './environment.ts';

/** What GLOBSORT can sort by, beside the name. */
const KEYS: Record<string, (env: Environment, path: Bytes) => number> = {
  size: (env, path) => sizeOf(env.process.files.find(path) as Inode),
  blocks: (env, path) => Math.ceil(sizeOf(env.process.files.find(path) as Inode) / 4096),
  mtime: (env, path) => (env.process.files.find(path) as Inode).modified,
  atime: (env, path) => (env.process.files.find(path) as Inode).accessed,
  ctime: (env, path) => (env.process.files.find(path) as Inode).changed,
};

/** Names that are numbers come first, by their value. */
function numericKey(path: Bytes): number {
  return /^\d+$/.test(path) ? Number(path) : Number.MAX_VALUE;
}

/** Sorts a pattern's matches by name, or as GLOBSORT says: `size`, `-mtime`, `numeric`, `nosort`. */
export function sortMatches(env: Environment, matches: Bytes[]): Bytes[] {
  const wanted = textOf(env.variables, 'GLOBSORT');
  const [, sign, name = ''] = (wanted && env.uses('globSort') && /^\s*([-+]?)(.*)/s.exec(wanted)) || [];
  if (name === 'nosort') return matches;
  matches.sort(compareBytes);
  const read = Object.hasOwn(KEYS, name) ? KEYS[name] : undefined;
  if (read || name === 'numeric') {
    const keyOf = (path: Bytes): number =>
      !read ? numericKey(path) : env.process.files.find(path) ? read(env, path) : -1;
    const keys = new Map(matches.map((path) => [path, keyOf(path)]));
    matches.sort((left, right) => (keys.get(left) as number) - (keys.get(right) as number));
  } else if (name !== 'name' && name !== '') return matches;
  return sign === '-' ? matches.reverse() : matches;
}
