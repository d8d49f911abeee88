import { SystemError, systemError } from '../../../kernel/errors.ts';
import type { FileSystem } from '../../../kernel/file-system.ts';
import type { Inode } from '../../../kernel/inode.ts';
import type { Bytes } from '../../../text/bytes.ts';

export function stripSlashes(path: Bytes): Bytes {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

export function baseName(path: Bytes): Bytes {
  const stripped = stripSlashes(path);
  return stripped === '/' ? '/' : stripped.slice(stripped.lastIndexOf('/') + 1);
}

export function dirName(path: Bytes): Bytes {
  const slash = stripSlashes(path).lastIndexOf('/');
  return slash < 0 ? '.' : stripSlashes(path.slice(0, slash + 1));
}

export function joinPath(directory: Bytes, name: Bytes): Bytes {
  return directory.endsWith('/') ? directory + name : `${directory}/${name}`;
}

/** `a/b/c` gives `a` and `a/b`. */
export function ancestors(path: Bytes): Bytes[] {
  return Array.from(stripSlashes(path).matchAll(/[^/]\//g), ({ index }) => path.slice(0, index + 1));
}

/** Whether two paths name one entry of one directory, which is more than being links to one file. */
export function sameEntry(files: FileSystem, left: Bytes, right: Bytes): boolean {
  return baseName(left) === baseName(right) && files.find(dirName(left)) === files.find(dirName(right));
}

/** Which names of a path may be missing. */
export type Missing = 'none' | 'last' | 'any';

const MAX_SYMLINKS = 40;

/** The absolute path without `.` and `..`, and if `resolve` without symbolic links. Throws a SystemError. */
export function canonicalize(files: FileSystem, path: Bytes, missing: Missing, resolve = true): Bytes {
  if (path === '') throw new SystemError('ENOENT');
  const pending = (path.startsWith('/') ? path : `${files.workingDirectory()}/${path}`).split('/').reverse();
  let result = '';
  let links = 0;
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (name === '..') result = result.slice(0, result.lastIndexOf('/'));
    if (name === '' || name === '.' || name === '..') continue;
    const next = `${result}/${name}`;
    let inode: Inode | undefined;
    try {
      inode = files.stat(next, !resolve);
      if (inode.kind === 'symlink' && ++links > MAX_SYMLINKS) throw new SystemError('ELOOP');
      if (inode.kind !== 'symlink' && inode.kind !== 'directory' && pending.length > 0)
        throw new SystemError('ENOTDIR');
    } catch (error) {
      const absent = systemError(error).code === 'ENOENT';
      const last = resolve ? !pending.some(Boolean) : !pending.includes('..');
      if (missing !== 'any' && !(absent && missing === 'last' && last)) throw error;
      inode = undefined;
    }
    if (inode?.kind === 'symlink') {
      if (inode.target.startsWith('/')) result = '';
      for (const part of inode.target.split('/').reverse()) pending.push(part);
    } else result = next;
  }
  return result || '/';
}

/** The way from a directory to a path. Both are canonical. */
export function relativePath(from: Bytes, to: Bytes): Bytes {
  const [start = [], end = []] = [from, to].map((path) => path.split('/').filter(Boolean));
  let common = 0;
  while (common < start.length && start[common] === end[common]) common++;
  return [...start.slice(common).fill('..'), ...end.slice(common)].join('/') || '.';
}
