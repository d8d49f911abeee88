import { EXECUTE, permits } from '../kernel/inode.ts';
import { compileGlob } from '../pattern/glob.ts';
import type { Bytes } from '../text/bytes.ts';
import type { Shell } from './shell.ts';

/** What `command -p` searches. */
export const STANDARD_PATH = '/bin:/usr/bin';

export function isExecutable(shell: Shell, path: Bytes): boolean {
  const inode = shell.process.files.find(path);
  return inode !== undefined && inode.kind !== 'directory' && permits(inode, EXECUTE);
}

/** Every file of that name along a path, whether it can be run or not. An empty entry is the working directory. */
export function filesOnPath(shell: Shell, name: Bytes, path = shell.lookUp('PATH') ?? ''): Bytes[] {
  const candidates = path.split(':').map((directory) => `${(directory || '.').replace(/\/$/, '')}/${name}`);
  return candidates.filter((file) => (shell.process.files.find(file)?.kind ?? 'directory') !== 'directory');
}

/** Whether anything has that name along PATH, even a directory. */
export function standsOnPath(shell: Shell, name: Bytes): boolean {
  return (shell.lookUp('PATH') ?? '')
    .split(':')
    .some((directory) => shell.process.files.find(`${directory || '.'}/${name}`));
}

/** The first executable file, or else the first file, which then fails with "Permission denied". */
export function searchPath(shell: Shell, name: Bytes, path?: Bytes): Bytes | undefined {
  const options = { extglob: shell.options.extglob, nocase: true, utf8: shell.utf8 };
  const ignored = shell.lookUp('EXECIGNORE')?.split(':') ?? [];
  const files = filesOnPath(shell, name, path).filter(
    (file) => !ignored.some((pattern) => compileGlob(pattern, options).matches(file)),
  );
  return files.find((file) => isExecutable(shell, file)) ?? files[0];
}

/** The file that a command's name stands for. The shell remembers what it finds along PATH. */
export function locateProgram(shell: Shell, name: Bytes, path?: Bytes): Bytes | undefined {
  if (name.includes('/') || !(path ?? shell.lookUp('PATH'))) return name;
  if (path !== undefined || !shell.options.hashall) return searchPath(shell, name, path);
  const known = shell.hashed.get(name);
  const trusted = known && (!(shell.options.checkhash || shell.has.verifiesHash) || isExecutable(shell, known.path));
  const found = trusted ? known.path : searchPath(shell, name);
  if (found !== undefined)
    shell.hashed = new Map(shell.hashed).set(name, { path: found, hits: trusted ? known.hits + 1 : 1 });
  return found;
}
