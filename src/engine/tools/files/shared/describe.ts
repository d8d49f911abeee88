import { type Inode, sizeOf } from '../../../kernel/inode.ts';
import { formatPermissions } from '../../../kernel/mode.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { formatInstant, instantOf } from '../../support/date/instant.ts';

/** For each kind of file: its letter in `ls -l`, its name in messages, and its bits in `st_mode`. */
export const KINDS: Record<Inode['kind'], { letter: string; name: string; bits: number }> = {
  file: { letter: '-', name: 'regular file', bits: 0o100000 },
  directory: { letter: 'd', name: 'directory', bits: 0o040000 },
  symlink: { letter: 'l', name: 'symbolic link', bits: 0o120000 },
  fifo: { letter: 'p', name: 'fifo', bits: 0o010000 },
  device: { letter: 'c', name: 'character special file', bits: 0o020000 },
};

/** All files are on one device. */
export const DEVICE = 1;
export const PAGE_SIZE = 4096;

export function kindName(inode: Inode): string {
  return inode.kind === 'file' && inode.content === '' ? 'regular empty file' : KINDS[inode.kind].name;
}

/** `drwxr-xr-x` */
export function modeString(inode: Inode): Bytes {
  return KINDS[inode.kind].letter + formatPermissions(inode.mode);
}

/** As on tmpfs, only the content of regular files takes room, in whole pages. */
export function allocatedSize(inode: Inode): number {
  return inode.kind === 'file' ? Math.ceil(sizeOf(inode) / PAGE_SIZE) * PAGE_SIZE : 0;
}

/** Linux's major and minor number. */
export function deviceNumbers(inode: Inode): readonly [major: number, minor: number] {
  return (inode.kind === 'device' && inode.numbers) || [0, 0];
}

/** The mark of `ls -F`. */
export function kindMark(inode: Inode): Bytes {
  if (inode.kind === 'file') return inode.mode & 0o111 ? '*' : '';
  return { directory: '/', symlink: '@', fifo: '|', device: '' }[inode.kind];
}

/** `1.5K`, rounded up. */
export function humanSize(size: number, base: number): Bytes {
  if (size < base) return String(size);
  let power = 1;
  while (Math.ceil(size / base ** power) >= base) power++;
  const tenths = Math.ceil((size * 10) / base ** power);
  const number = tenths < 100 ? (tenths / 10).toFixed(1) : Math.ceil(size / base ** power);
  return number + (base === 1000 ? 'kMGT' : 'KMGT').charAt(power - 1);
}

export const FULL_TIME = '%Y-%m-%d %H:%M:%S.%N %z';
/** Listings show the year of an old or future time, and the hour of a recent one. */
export const LISTING_TIMES: readonly Bytes[] = ['%b %e  %Y', '%b %e %H:%M'];
const HALF_YEAR = 15_778_476_000;

export function listingTime(time: number, now: number, tz: Bytes | undefined, formats = LISTING_TIMES): Bytes {
  const recent = time <= now && time > now - HALF_YEAR;
  return formatInstant(formats.at(recent ? -1 : 0) as Bytes, instantOf(time), tz);
}
