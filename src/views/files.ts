import { type Bytes, compareBytes } from '../engine/text/bytes.ts';
import type { FileKind } from '../engine/trace/changes.ts';
import type { FileState } from '../journal/file-state.ts';
import { entries, sizeOf } from '../journal/shared-map.ts';
import type { MachineState } from '../journal/state.ts';
import { characterStart, clip } from './sentence.ts';

export interface FileRow {
  path: Bytes;
  name: Bytes;
  depth: number;
  kind: FileKind;
  mode: number;
  /** Bytes, or for a directory, entries. */
  size: number;
  /** Of a symbolic link. */
  target: Bytes | undefined;
  changed: boolean;
  open: boolean;
  /** Entries of an open directory that were left out for want of room. */
  more: number;
}

export interface FileContent {
  /** At most `limit` bytes. */
  text: Bytes;
  size: number;
}

const ENTRIES_SHOWN = 300;
/** Folders of the user's are open at first, until there are this many rows. */
const ROWS_UNASKED = 100;

/** The tree under `root` as rows, with the directories in `toggled` open or shut as it says. */
export function fileRows(
  { files }: MachineState,
  root: Bytes,
  toggled: ReadonlyMap<Bytes, boolean>,
  since: number,
): FileRow[] {
  const rows: FileRow[] = [];
  const visit = (file: FileState, path: Bytes, name: Bytes, depth: number): void => {
    const { kind, mode, content } = file;
    const size = kind === 'directory' ? sizeOf(file.entries) : content.length;
    const open =
      kind === 'directory' && (toggled.get(path) ?? (depth === 0 || (!file.system && rows.length < ROWS_UNASKED)));
    const listed = open ? entries(file.entries, 0, ENTRIES_SHOWN) : [];
    const target = kind === 'symlink' ? clip(content) : undefined;
    const more = listed.length > 0 ? size - listed.length : 0;
    rows.push({ path, name, depth, kind, mode, size, target, changed: file.changedAt > since, open, more });
    for (const [entry, inode] of listed.sort(([left], [right]) => compareBytes(left, right))) {
      const child = files.inode(inode);
      if (child) visit(child, `${path === '/' ? '' : path}/${entry}`, entry, depth + 1);
    }
  };
  const top = files.find(root);
  if (top) visit(top, root, root, 0);
  return rows;
}

export function fileContent({ files }: MachineState, path: Bytes, limit: number): FileContent | undefined {
  const file = files.find(path);
  if (file?.kind !== 'file') return undefined;
  return { text: file.content.slice(0, characterStart(file.content, limit)), size: file.content.length };
}
