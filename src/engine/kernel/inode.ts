import type { Bytes } from '../text/bytes.ts';
import type { OpenFile } from './open-file.ts';
import type { Pipe } from './pipe.ts';

/** Times are milliseconds since the epoch. `mode` has the permission bits only. */
export interface Metadata {
  readonly number: number;
  mode: number;
  uid: number;
  gid: number;
  links: number;
  accessed: number;
  modified: number;
  changed: number;
  readonly born: number;
}

export interface RegularFile extends Metadata {
  readonly kind: 'file';
  content: Bytes;
}

export interface Directory extends Metadata {
  readonly kind: 'directory';
  readonly entries: Map<Bytes, Inode>;
  /** Absent for `/`. */
  parent: Directory | undefined;
  name: Bytes;
}

export interface Symlink extends Metadata {
  readonly kind: 'symlink';
  readonly target: Bytes;
}

export interface Fifo extends Metadata {
  readonly kind: 'fifo';
  readonly pipe: Pipe;
}

export interface Device extends Metadata {
  readonly kind: 'device';
  /** Linux's numbers for it, which `ls -l` and `stat` show. */
  readonly numbers?: readonly [major: number, minor: number];
  open(readable: boolean, writable: boolean): OpenFile;
}

export type Inode = RegularFile | Directory | Symlink | Fifo | Device;

/** Every process runs as this user, in the group of the same name and number. */
export const USER = { name: 'user', id: 1000, home: '/home/user' } as const;
export const HOSTNAME = 'playground';

export const READ = 4;
export const WRITE = 2;
export const EXECUTE = 1;

export function permits(inode: Inode, access: number): boolean {
  const shift = inode.uid === USER.id ? 6 : inode.gid === USER.id ? 3 : 0;
  return ((inode.mode >> shift) & access) === access;
}

export function sizeOf(inode: Inode): number {
  if (inode.kind === 'file') return inode.content.length;
  if (inode.kind === 'symlink') return inode.target.length;
  // As on tmpfs: 20 bytes for each entry, `.` and `..` included.
  return inode.kind === 'directory' ? 20 * (inode.entries.size + 2) : 0;
}

export function pathOf(directory: Directory): Bytes {
  let path = '';
  for (let at = directory; at.parent; at = at.parent) path = `/${at.name}${path}`;
  return path || '/';
}
