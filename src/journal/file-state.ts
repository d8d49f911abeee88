import type { Bytes } from '../engine/text/bytes.ts';
import { type FileChange, type FileKind, ROOT_INODE } from '../engine/trace/changes.ts';
import { get, put, remove, type SharedMap } from './shared-map.ts';

export interface FileState {
  owner: number;
  kind: FileKind;
  mode: number;
  /** The machine came with it. */
  system: boolean;
  links: number;
  /** For a symbolic link, its target. */
  content: Bytes;
  entries: SharedMap<Bytes, number>;
  /** The mark of its last change. */
  changedAt: number;
}

/** A rename unlinks at most two inodes before it links one of them again. */
const ORPHANS_KEPT = 2;

/** The file system at one moment. */
export class Files {
  constructor(
    private readonly owner: number,
    private inodes: SharedMap<number, FileState> = undefined,
    private orphans: readonly number[] = [],
  ) {
    if (!inodes) this.#create(ROOT_INODE, 'directory', 0o755, true);
  }

  sharedWith(owner: number): Files {
    return new Files(owner, this.inodes, this.orphans);
  }

  inode(number: number): FileState | undefined {
    return get(this.inodes, number);
  }

  /** By absolute path. Symbolic links are not followed. */
  find(path: Bytes): FileState | undefined {
    let file = this.inode(ROOT_INODE);
    for (const name of path.split('/')) if (name) file = this.inode(get(file?.entries, name) ?? 0);
    return file;
  }

  #create(number: number, kind: FileKind, mode: number, system: boolean): FileState {
    const { owner } = this;
    const file = { owner, kind, mode, system, links: 0, content: '', entries: undefined, changedAt: 0 };
    this.inodes = put<number, FileState>(this.inodes, number, file, owner);
    return file;
  }

  #writable(number: number, mark: number): FileState | undefined {
    let file = this.inode(number);
    if (!file) return undefined;
    if (file.owner !== this.owner) {
      file = { ...file, owner: this.owner };
      this.inodes = put(this.inodes, number, file, this.owner);
    }
    file.changedAt = mark;
    return file;
  }

  #orphan(number: number): void {
    const orphans = [...this.orphans.filter((other) => other !== number), number];
    const oldest = orphans.length > ORPHANS_KEPT ? (orphans.shift() as number) : 0;
    if (this.inode(oldest)?.links === 0) this.inodes = remove(this.inodes, oldest, this.owner);
    this.orphans = orphans;
  }

  apply(change: FileChange, mark: number): void {
    const file = this.#writable('directory' in change ? change.directory : change.inode, mark);
    if (!file) return;
    if (change.type === 'mode') file.mode = change.mode;
    else if (change.type === 'content') {
      const { content } = file;
      file.content = (change.keep === content.length ? content : content.slice(0, change.keep)) + change.data;
    } else if (change.type === 'link') {
      const { inode, kind, mode, system } = change;
      const linked = this.#writable(inode, mark) ?? this.#create(inode, kind, mode, system);
      linked.links++;
      linked.changedAt = mark;
      file.entries = put(file.entries, change.name, inode, this.owner);
    } else {
      const number = get(file.entries, change.name) ?? 0;
      const unlinked = this.#writable(number, mark);
      file.entries = remove(file.entries, change.name, this.owner);
      if (unlinked && --unlinked.links === 0) this.#orphan(number);
    }
  }
}
