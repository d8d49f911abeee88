import type { Bytes } from '../text/bytes.ts';
import { type ErrorCode, SystemError } from './errors.ts';
import { type Directory, EXECUTE, type Inode, pathOf, permits, READ, USER, WRITE } from './inode.ts';
import { type OpenFile, OpenRegularFile, OpenStream } from './open-file.ts';
import { Pipe, PipeEnd } from './pipe.ts';
import type { Process } from './process.ts';
import type { Eventually, Task } from './task.ts';
import type { Volume } from './volume.ts';

/** `write` truncates, `create` fails if the file exists, and all but `read` make a missing file. */
export type OpenMode = 'read' | 'write' | 'append' | 'read-write' | 'create';

/** Where a path leads. `inode` is absent when only the last name is missing. */
interface Location {
  directory: Directory;
  name: Bytes;
  inode: Inode | undefined;
}

const MAX_SYMLINKS = 40;
const MAX_NAME = 255;
const MAX_PATH = 4095;

function withoutSlashes(path: Bytes): Bytes {
  return path.replace(/(?<=[^/])\/+$/, '');
}

/** The file system as one process sees it. A call that fails throws a SystemError, as its system call would. */
export class FileSystem {
  /** The last call that failed, as `errno` keeps it, with its path. `sought` marks a search along PATH. */
  failure: { code: ErrorCode; path: Bytes; sought?: true } | undefined;
  readonly #volume: Volume;
  #lastPath: Bytes = '';

  constructor(
    private readonly process: Process,
    public directory: Directory,
    public umask: number,
  ) {
    this.#volume = process.kernel.volume;
  }

  #entry(directory: Directory, name: Bytes): Inode | undefined {
    if (name === '.') return directory;
    if (name === '..') return directory.parent ?? directory;
    if (directory !== this.process.kernel.descriptorDirectory) return directory.entries.get(name);
    return /^\d+$/.test(name) ? this.process.descriptors.find(Number(name))?.inode : undefined;
  }

  #walk(path: Bytes, follow: boolean, from = this.directory, budget = { links: MAX_SYMLINKS }): Location | ErrorCode {
    if (path === '') return 'ENOENT';
    if (path.length > MAX_PATH) return 'ENAMETOOLONG';
    const start = path.startsWith('/') ? this.#volume.root : from;
    const names = path.split('/').filter(Boolean);
    const wantsDirectory = path.endsWith('/');
    let location: Location = { directory: start, name: '.', inode: start };
    for (const [index, name] of names.entries()) {
      const directory = location.inode;
      if (!directory) return 'ENOENT';
      if (directory.kind !== 'directory') return 'ENOTDIR';
      if (!permits(directory, EXECUTE)) return 'EACCES';
      if (name.length > MAX_NAME) return 'ENAMETOOLONG';
      const inode = this.#entry(directory, name);
      location = { directory, name, inode };
      if (inode?.kind === 'symlink' && (follow || wantsDirectory || index < names.length - 1)) {
        const target = budget.links-- > 0 ? this.#walk(inode.target, true, directory, budget) : 'ELOOP';
        if (typeof target === 'string') return target;
        location = target;
      }
    }
    return wantsDirectory && location.inode && location.inode.kind !== 'directory' ? 'ENOTDIR' : location;
  }

  #fail(code: ErrorCode): never {
    this.failure = { code, path: this.#lastPath };
    throw new SystemError(code);
  }

  #locate(path: Bytes, follow: boolean): Location {
    this.#lastPath = path;
    const location = this.#walk(path, follow);
    return typeof location === 'string' ? this.#fail(location) : location;
  }

  /** Like `stat`, but gives undefined in place of any error. */
  find(path: Bytes, follow = true): Inode | undefined {
    const location = this.#walk(path, follow);
    return typeof location === 'string' ? undefined : location.inode;
  }

  stat(path: Bytes, follow = true): Inode {
    return this.#locate(path, follow).inode ?? this.#fail('ENOENT');
  }

  /** The absolute path without `.`, `..` or symbolic links. Its last name need not exist. */
  realPath(path: Bytes): Bytes {
    const { directory, name, inode } = this.#locate(path, true);
    return inode?.kind === 'directory' ? pathOf(inode) : `${directory.parent ? pathOf(directory) : ''}/${name}`;
  }

  /** Fails once the working directory has been removed. */
  workingDirectory(): Bytes {
    return this.directory.links > 1 ? pathOf(this.directory) : this.#fail('ENOENT');
  }

  #directoryAt(path: Bytes, access: number): Directory {
    const inode = this.stat(path);
    if (inode.kind !== 'directory') this.#fail('ENOTDIR');
    return permits(inode, access) ? inode : this.#fail('EACCES');
  }

  changeDirectory(path: Bytes): void {
    this.directory = this.#directoryAt(path, EXECUTE);
    this.process.kernel.observer?.change({ type: 'directory', pid: this.process.pid, path: pathOf(this.directory) });
  }

  /** The names in a directory, without `.` and `..`. As on tmpfs, the newest comes first. */
  list(path: Bytes): Bytes[] {
    const directory = this.#directoryAt(path, READ);
    if (directory === this.process.kernel.descriptorDirectory) return this.process.descriptors.list().map(String);
    return [...directory.entries.keys()].reverse();
  }

  #checkWritable(directory: Directory): void {
    if (directory.links < 2 || directory === this.process.kernel.descriptorDirectory) this.#fail('ENOENT');
    if (!permits(directory, WRITE)) this.#fail('EACCES');
  }

  #create(path: Bytes, inode: Inode): void {
    const location = this.#locate(withoutSlashes(path), false);
    if (location.inode) this.#fail('EEXIST');
    if (path.endsWith('/') && inode.kind !== 'directory') this.#fail('ENOENT');
    this.#checkWritable(location.directory);
    this.#volume.link(location.directory, location.name, inode);
  }

  makeDirectory(path: Bytes, mode = 0o777): void {
    this.#create(path, this.#volume.newDirectory(mode & ~this.umask));
  }

  makeFifo(path: Bytes, mode = 0o666): void {
    this.#create(path, { kind: 'fifo', pipe: new Pipe(), ...this.#volume.metadata(mode & ~this.umask) });
  }

  symlink(target: Bytes, path: Bytes): void {
    if (target === '') this.#fail('ENOENT');
    this.#create(path, { kind: 'symlink', target, ...this.#volume.metadata(0o777) });
  }

  link(existing: Bytes, path: Bytes): void {
    const inode = this.stat(existing, false);
    if (inode.kind === 'directory' || inode.uid !== USER.id) this.#fail('EPERM');
    this.#create(path, inode);
  }

  /** The entry that a call removes. A slash after it demands a directory, and does not follow a symbolic link. */
  #locateEntry(path: Bytes): Location {
    const location = this.#locate(withoutSlashes(path), false);
    return path.endsWith('/') && location.inode && location.inode.kind !== 'directory'
      ? this.#fail('ENOTDIR')
      : location;
  }

  unlink(path: Bytes): void {
    const { directory, name, inode } = this.#locateEntry(path);
    if (!inode) this.#fail('ENOENT');
    this.#checkWritable(directory);
    if (inode.kind === 'directory') this.#fail('EISDIR');
    this.#volume.unlink(directory, name);
  }

  removeDirectory(path: Bytes): void {
    const { directory, name, inode } = this.#locateEntry(path);
    if (!inode) this.#fail('ENOENT');
    if (name === '.') this.#fail(withoutSlashes(path).endsWith('.') ? 'EINVAL' : 'EBUSY');
    if (name === '..') this.#fail('ENOTEMPTY');
    this.#checkWritable(directory);
    if (inode.kind !== 'directory') this.#fail('ENOTDIR');
    if (inode.entries.size > 0) this.#fail('ENOTEMPTY');
    this.#volume.unlink(directory, name);
  }

  rename(from: Bytes, to: Bytes): void {
    const source = this.#locateEntry(from);
    const target = this.#locate(to, false);
    const inode = source.inode ?? this.#fail('ENOENT');
    if (/^\.\.?$/.test(source.name) || /^\.\.?$/.test(target.name)) this.#fail('EBUSY');
    if (inode === target.inode) return;
    this.#checkWritable(source.directory);
    this.#checkWritable(target.directory);
    if (inode.kind === 'directory') {
      for (let at: Directory | undefined = target.directory; at; at = at.parent) if (at === inode) this.#fail('EINVAL');
      if (target.inode && target.inode.kind !== 'directory') this.#fail('ENOTDIR');
      if (target.inode && target.inode.entries.size > 0) this.#fail('ENOTEMPTY');
    } else if (target.inode?.kind === 'directory') this.#fail('EISDIR');
    else if (to.endsWith('/')) this.#fail('ENOTDIR');
    this.#volume.unlink(target.directory, target.name);
    this.#volume.unlink(source.directory, source.name);
    this.#volume.link(target.directory, target.name, inode);
  }

  changeMode(path: Bytes, mode: number): void {
    const inode = this.stat(path);
    if (inode.uid !== USER.id) this.#fail('EPERM');
    this.#volume.setMode(inode, mode);
  }

  setTimes(path: Bytes, times: { accessed?: number; modified?: number }, follow = true): void {
    const inode = this.stat(path, follow);
    if (inode.uid !== USER.id && !permits(inode, WRITE)) this.#fail('EACCES');
    inode.accessed = times.accessed ?? inode.accessed;
    inode.modified = times.modified ?? inode.modified;
    inode.changed = this.process.kernel.now();
  }

  /** Only a FIFO has to wait: for its other end. Put the result into the descriptor table to have it closed. */
  open(path: Bytes, mode: OpenMode, permissions = 0o666): Eventually<OpenFile> {
    if (!this.process.descriptors.hasRoom(1)) this.#fail('EMFILE');
    const readable = mode === 'read' || mode === 'read-write';
    const writable = mode !== 'read';
    const location = this.#locate(path, mode !== 'create');
    let { inode } = location;
    if (!inode) {
      if (!writable) this.#fail('ENOENT');
      if (path.endsWith('/')) this.#fail('EISDIR');
      this.#checkWritable(location.directory);
      inode = this.#volume.newFile(permissions & ~this.umask);
      this.#volume.link(location.directory, location.name, inode);
    } else if (mode === 'create') this.#fail('EEXIST');
    else if (inode.kind === 'directory' && writable) this.#fail('EISDIR');
    else if (!permits(inode, (readable ? READ : 0) | (writable ? WRITE : 0))) this.#fail('EACCES');

    if (inode.kind === 'device') return inode.open(readable, writable);
    if (inode.kind === 'fifo') {
      const end = new PipeEnd(inode, readable, writable);
      return inode.links === 0 ? end : this.#awaitOtherEnd(inode.pipe, end);
    }
    if (inode.kind !== 'file') return new OpenStream(inode, path, true, false, {});
    if (mode === 'write') this.#volume.store(inode, 0, '');
    return new OpenRegularFile(this.#volume, inode, path, readable, writable, mode === 'append');
  }

  *#awaitOtherEnd(pipe: Pipe, end: PipeEnd): Task<OpenFile> {
    const other = end.readable ? 'write' : 'read';
    const opens = pipe.opens[other];
    if ((end.readable ? pipe.writers : pipe.readers) > 0) return end;
    this.process.opening = end;
    try {
      while (pipe.opens[other] === opens) {
        pipe.changed.add(this.process);
        yield this.process.block();
      }
    } finally {
      this.process.opening = undefined;
      if (pipe.opens[other] === opens) end.retain().release();
    }
    return end;
  }
}
