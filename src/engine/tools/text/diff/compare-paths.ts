import { SystemError, systemError } from '../../../kernel/errors.ts';
import type { Inode } from '../../../kernel/inode.ts';
import { call, type Task } from '../../../kernel/task.ts';
import type { Glob } from '../../../pattern/glob.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { type Tool, ToolError } from '../../support/tool.ts';
import type { Pair } from './changes.ts';
import { compareFiles, type Entry } from './compare-files.ts';
import type { Settings } from './settings.ts';

const KINDS = {
  file: 'regular file',
  directory: 'directory',
  symlink: 'symbolic link',
  fifo: 'fifo',
  device: 'character special file',
};

function kindOf({ inode }: Entry): string {
  return inode?.kind === 'file' && inode.content === '' ? 'regular empty file' : KINDS[inode?.kind ?? 'file'];
}

function within(directory: Bytes, name: Bytes): Bytes {
  return `${directory.replace(/\/+$/, '')}/${name}`;
}

/** Compares files and directories. Each method gives a status: 0 for the same, 1 for different, 2 for trouble. */
export class PathComparison {
  constructor(
    private readonly tool: Tool,
    private readonly settings: Settings,
    private readonly excluded: Glob[],
  ) {}

  #mayBeAbsent(side: number): boolean {
    return this.tool.options.has('newFile') || (side === 0 && this.tool.options.has('newInSecond'));
  }

  #look(path: Bytes): Inode | SystemError {
    const { options, process } = this.tool;
    try {
      return path === '-' ? process.descriptors.get(0).inode : process.files.stat(path, !options.has('noDereference'));
    } catch (error) {
      return systemError(error);
    }
  }

  /** `parents` are the pairs of directories that lead here. */
  *compare(paths: Pair<Bytes>, parents: Pair<Entry>[] = []): Task<number> {
    const found = paths.map((path) => this.#look(path));
    const anyExists = found.some((result) => !(result instanceof SystemError));
    let failed = false;
    const entries = found.map((result, side): Entry => {
      const path = paths[side] as Bytes;
      if (!(result instanceof SystemError)) return { path, inode: result };
      if (!anyExists || result.code !== 'ENOENT' || !this.#mayBeAbsent(side)) {
        this.tool.warn(`${path}: ${result.message}`);
        failed = true;
      }
      return { path, inode: undefined };
    }) as Pair<Entry>;
    try {
      return failed ? 2 : yield* this.#compareEntries(entries, parents);
    } catch (error) {
      if (!(error instanceof ToolError)) throw error;
      this.tool.warn(error.message);
      return 2;
    }
  }

  *#compareEntries(entries: Pair<Entry>, parents: Pair<Entry>[]): Task<number> {
    const { options, out } = this.tool;
    const [left, right] = entries;
    const kinds = entries.flatMap(({ inode }) => inode?.kind ?? []);
    const nested = parents.length > 0;
    if (kinds.every((kind) => kind === 'directory')) {
      if (this.settings.formats) throw new ToolError('-D option not supported with directories');
      if (!nested || options.has('recursive')) return yield* call(this.#compareDirectories(entries, parents));
      out.write(`Common subdirectories: ${left.path} and ${right.path}\n`);
      return 0;
    }
    if (!nested && kinds.includes('directory')) {
      const file = kinds[0] === 'directory' ? right : left;
      if (file.path === '-') throw new ToolError("cannot compare '-' to a directory");
      const name = file.path.slice(file.path.lastIndexOf('/') + 1);
      const paths = entries.map((entry) => (entry === file ? entry.path : within(entry.path, name))) as Pair<Bytes>;
      if (!paths.some((path) => (this.#look(path) as Inode).kind === 'directory')) return yield* this.compare(paths);
    } else if (left.inode?.kind === 'symlink' && right.inode?.kind === 'symlink') {
      if (left.inode.target === right.inode.target) return 0;
      out.write(`Symbolic links ${left.path} and ${right.path} differ\n`);
      return 1;
    } else if (kinds.every((kind) => kind === 'file' || (!nested && kind !== 'symlink'))) {
      return yield* compareFiles(this.tool, this.settings, entries, nested);
    }
    out.write(`File ${left.path} is a ${kindOf(left)} while file ${right.path} is a ${kindOf(right)}\n`);
    return 1;
  }

  #list({ path, inode }: Entry): Set<Bytes> {
    try {
      const names = inode ? this.tool.process.files.list(path) : [];
      return new Set(names.filter((name) => !this.excluded.some((glob) => glob.matches(name))));
    } catch (error) {
      throw new ToolError(`${path}: ${systemError(error).message}`);
    }
  }

  *#compareDirectories(entries: Pair<Entry>, parents: Pair<Entry>[]): Task<number> {
    const { options, out } = this.tool;
    const [left, right] = entries;
    if (left.inode === right.inode && !options.has('reportSame')) return 0;
    if (entries.every(({ inode }, side) => !inode || parents.some((pair) => pair[side]?.inode === inode))) {
      throw new ToolError(`${(left.inode ? left : right).path}: recursive directory loop`);
    }
    const [lefts, rights] = [this.#list(left), this.#list(right)];
    const first = (parents.length === 0 && options.value('startingFile')) || '';
    let status = 0;
    for (const name of [...new Set([...lefts, ...rights])].sort()) {
      if (name < first) continue;
      const lacking = [lefts, rights].findIndex((names) => !names.has(name));
      if (lacking >= 0 && !this.#mayBeAbsent(lacking)) {
        out.write(`Only in ${(lacking ? left : right).path}: ${name}\n`);
        status ||= 1;
      } else {
        const paths: Pair<Bytes> = [within(left.path, name), within(right.path, name)];
        status = Math.max(status, yield* this.compare(paths, [...parents, entries]));
      }
      yield* out.flush();
    }
    return status;
  }
}
