import { type Inode, sizeOf } from '../../../kernel/inode.ts';
import { type Bytes, compareBytes } from '../../../text/bytes.ts';
import { displayWidth } from '../../../text/width.ts';
import { compareVersions } from '../../support/version-order.ts';
import type { Ls, Settings } from './settings.ts';

export interface Entry {
  name: Bytes;
  path: Bytes;
  inode: Inode;
  /** What it leads to after symbolic links. Absent for a broken link. */
  target: Inode | undefined;
  /** It is in a directory that may be read but not searched, so only its name and kind are known. */
  hidden?: boolean;
}

function extensionOf({ name }: Entry): Bytes {
  return name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
}

export function sortEntries(entries: Entry[], { options, process }: Ls, { sort, time }: Settings): void {
  if (sort === 'none') return;
  const { utf8 } = process;
  const orders: Record<string, (left: Entry, right: Entry) => number> = {
    time: (left, right) => right.inode[time] - left.inode[time],
    size: (left, right) => sizeOf(right.inode) - sizeOf(left.inode),
    extension: (left, right) => compareBytes(extensionOf(left), extensionOf(right)),
    version: (left, right) => compareVersions(left.name, right.name),
    width: (left, right) => displayWidth(left.name, utf8) - displayWidth(right.name, utf8),
  };
  const order = orders[sort];
  const direction = options.has('reverse') ? -1 : 1;
  entries.sort((left, right) => direction * (order?.(left, right) || compareBytes(left.name, right.name)));
  if (options.has('directoriesFirst')) {
    const rank = (entry: Entry): number => Number(entry.target?.kind !== 'directory');
    entries.sort((left, right) => rank(left) - rank(right));
  }
}
