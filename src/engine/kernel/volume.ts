import { checkLimit } from '../limits.ts';
import { extend } from '../text/bounded.ts';
import type { Bytes } from '../text/bytes.ts';
import { ROOT_INODE } from '../trace/changes.ts';
import type { Observer } from '../trace/events.ts';
import { type Directory, type Inode, type Metadata, pathOf, type RegularFile, USER } from './inode.ts';

/** The machine's inodes. Every change to them goes through here, to be counted against the limits and reported. */
export class Volume {
  readonly root: Directory;
  /** While true, new inodes belong to root: they are what the machine comes with. */
  installing = true;
  #nextNumber = ROOT_INODE;
  #names = 0;
  #bytes = 0;

  constructor(
    private readonly now: () => number,
    private readonly observer: Observer | undefined,
  ) {
    this.root = this.newDirectory(0o755);
    this.root.links++;
  }

  metadata(mode: number): Metadata {
    const time = this.now();
    const owner = this.installing ? 0 : USER.id;
    const number = this.#nextNumber++;
    return {
      number,
      mode,
      uid: owner,
      gid: owner,
      links: 0,
      accessed: time,
      modified: time,
      changed: time,
      born: time,
    };
  }

  newFile(mode: number): RegularFile {
    return { kind: 'file', content: '', ...this.metadata(mode) };
  }

  newDirectory(mode: number): Directory {
    return { kind: 'directory', entries: new Map(), parent: undefined, name: '', ...this.metadata(mode), links: 1 };
  }

  link(directory: Directory, name: Bytes, inode: Inode): void {
    checkLimit('file count', this.#names + 1);
    this.#names++;
    directory.entries.set(name, inode);
    directory.modified = directory.changed = inode.changed = this.now();
    if (inode.kind === 'file' && inode.links === 0) this.#bytes += inode.content.length;
    inode.links++;
    if (inode.kind === 'directory') {
      inode.parent = directory;
      inode.name = name;
      directory.links++;
    }
    if (!this.observer) return;
    const { number, kind, mode } = inode;
    const system = this.installing;
    this.observer.change({ type: 'link', directory: directory.number, name, inode: number, kind, mode, system });
    if (kind === 'symlink') this.observer.change({ type: 'content', inode: number, keep: 0, data: inode.target });
  }

  unlink(directory: Directory, name: Bytes): void {
    const inode = directory.entries.get(name);
    if (!inode) return;
    this.#names--;
    directory.entries.delete(name);
    directory.modified = directory.changed = inode.changed = this.now();
    inode.links--;
    if (inode.kind === 'directory') directory.links--;
    if (inode.kind === 'file' && inode.links === 0) this.#bytes -= inode.content.length;
    this.observer?.change({ type: 'unlink', directory: directory.number, name });
  }

  /** Makes the content its first `keep` bytes and then `data`. */
  store(file: RegularFile, keep: number, data: Bytes): void {
    const growth = keep + data.length - file.content.length;
    checkLimit('file system size', this.#bytes + growth + (file.links > 0 ? 0 : file.content.length));
    if (file.links > 0) this.#bytes += growth;
    file.content = extend(keep === file.content.length ? file.content : file.content.slice(0, keep), data);
    file.modified = file.changed = this.now();
    if (file.links > 0) this.observer?.change({ type: 'content', inode: file.number, keep, data });
  }

  setMode(inode: Inode, mode: number): void {
    inode.mode = mode;
    inode.changed = this.now();
    this.observer?.change({ type: 'mode', inode: inode.number, mode });
  }

  /** Makes the directory at an absolute path, and those above it, whatever their permissions. */
  installDirectory(path: Bytes): Directory {
    let directory = this.root;
    for (const name of path.split('/')) {
      if (name === '' || name === '.') continue;
      let next = name === '..' ? (directory.parent ?? directory) : directory.entries.get(name);
      if (next?.kind === 'symlink') {
        next = this.installDirectory(next.target.startsWith('/') ? next.target : `${pathOf(directory)}/${next.target}`);
      }
      if (next?.kind !== 'directory') {
        next = this.newDirectory(0o755);
        this.unlink(directory, name);
        this.link(directory, name, next);
      }
      directory = next;
    }
    return directory;
  }

  /** Puts an inode at an absolute path, in place of what is there. */
  install(path: Bytes, inode: Inode): void {
    const slash = path.lastIndexOf('/');
    const directory = this.installDirectory(path.slice(0, slash));
    this.unlink(directory, path.slice(slash + 1));
    this.link(directory, path.slice(slash + 1), inode);
  }

  /** Gives a file new content and keeps its mode. Without content, it removes the file. */
  replaceFile(path: Bytes, content: Bytes | undefined): void {
    const slash = path.lastIndexOf('/');
    const directory = this.installDirectory(path.slice(0, slash));
    const file = directory.entries.get(path.slice(slash + 1));
    if (content === undefined) {
      if (file?.kind === 'file') this.unlink(directory, path.slice(slash + 1));
    } else if (file?.kind === 'file') this.store(file, 0, content);
    else this.installFile(path, content);
  }

  installFile(path: Bytes, content: Bytes, mode = 0o644): void {
    const file = this.newFile(mode);
    this.install(path, file);
    this.store(file, 0, content);
  }
}
