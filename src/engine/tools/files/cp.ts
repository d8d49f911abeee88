import { SystemError, systemError } from '../../kernel/errors.ts';
import type { FileSystem } from '../../kernel/file-system.ts';
import { type Inode, permits, USER, WRITE } from '../../kernel/inode.ts';
import { settle, type Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { attempt, forEach, succeeds } from './shared/calls.ts';
import { OVERWRITE_OPTIONS, Overwriter, type Side } from './shared/overwrite.ts';
import { ancestors, dirName, joinPath, stripSlashes } from './shared/paths.ts';
import { parseTargets } from './shared/targets.ts';

const OPTIONS = {
  ...OVERWRITE_OPTIONS,
  recursive: ['-r -R --recursive', 'copy directories with all that they hold'],
  archive: ['-a --archive', 'like -dR --preserve=all'],
  force: ['-f --force', 'remove a destination that cannot be opened'],
  remove: ['--remove-destination', 'remove each destination first'],
  preserve: ['-p --preserve[=LIST]', 'keep mode and timestamps, or what LIST names: also links, all'],
  noPreserve: ['--no-preserve=LIST', 'do not keep what LIST names'],
  keepLinks: ['-d', 'like -P --preserve=links'],
  follow: ['-L --dereference', 'follow symbolic links'],
  followOperands: ['-H', 'follow only the symbolic links that are operands'],
  noFollow: ['-P --no-dereference', 'copy symbolic links as links'],
  link: ['-l --link', 'make hard links in place of copies'],
  symlink: ['-s --symbolic-link', 'make symbolic links in place of copies'],
  parents: ['--parents', 'repeat the whole path of each source inside the directory'],
  reflink: ['--reflink[=WHEN]', 'auto or never make a plain copy; this file system cannot share blocks'],
  sparse: ['--sparse=WHEN', 'has no effect: files in memory have no holes'],
  oneFileSystem: ['-x --one-file-system', 'stay on one file system; there is only one'],
} as const;

type Cp = Tool<keyof typeof OPTIONS>;

const ATTRIBUTES = ['mode', 'timestamps', 'ownership', 'links', 'context', 'xattr', 'all'];

/** For each attribute that an option names, whether to keep it. */
function preservedAttributes(tool: Cp): Map<string, boolean> {
  const kept = new Map<string, boolean>();
  for (const { name, value } of tool.options.given) {
    if (name !== 'preserve' && name !== 'noPreserve' && name !== 'archive' && name !== 'keepLinks') continue;
    const list = value ?? (name === 'archive' ? 'all' : name === 'keepLinks' ? 'links' : 'mode,timestamps');
    for (const word of list.split(',')) {
      const chosen = choose(tool, name === 'noPreserve' ? '--no-preserve' : '--preserve', word, ATTRIBUTES);
      for (const attribute of chosen === 'all' ? ATTRIBUTES : [chosen]) kept.set(attribute, name !== 'noPreserve');
    }
  }
  return kept;
}

class Copier {
  readonly #files: FileSystem;
  readonly #overwriter: Overwriter<keyof typeof OPTIONS>;
  readonly #preserve: Map<string, boolean>;
  readonly #recursive: boolean;
  readonly #following: string;
  /** Where each file went, to keep hard links. */
  readonly #copies = new Map<Inode, Bytes>();
  readonly #madeDirectories = new Set<Inode | undefined>();
  readonly #openDirectories = new Set<Inode>();
  #operands: Bytes = '';

  constructor(private readonly tool: Cp) {
    const { options } = tool;
    this.#files = tool.process.files;
    this.#overwriter = new Overwriter(tool, options.last('interactive', 'noClobber'), false, options.has('force'));
    this.#preserve = preservedAttributes(tool);
    this.#recursive = options.has('recursive') || options.has('archive');
    this.#following =
      options.last('follow', 'followOperands', 'noFollow', 'keepLinks', 'archive') ??
      (this.#recursive && !options.has('link') ? 'noFollow' : 'follow');
  }

  copyOperand(source: Bytes, destination: Bytes): Task<void> {
    this.#operands = `${quoteName(source)}, into itself, ${quoteName(destination)}`;
    return this.#copy(source, destination, this.#following.startsWith('follow'));
  }

  *#copy(path: Bytes, destination: Bytes, follow: boolean): Task<void> {
    const { tool } = this;
    const { options } = tool;
    const [from, to] = [quoteName(path), quoteName(destination)];
    const inode = attempt(() => this.#files.stat(path, follow));
    if (inode instanceof SystemError) return tool.fail(`cannot stat ${from}: ${inode.message}`);
    const source = { path, inode };
    const directory = inode.kind === 'directory';
    if (directory && !this.#recursive)
      return tool.fail(`-r not specified; omitting directory ${from}`, 1, {
        kind: 'file',
        code: 'EISDIR',
        path: source.path,
      });
    if (this.#madeDirectories.has(inode)) return tool.fail(`cannot copy a directory, ${this.#operands}`);
    if (this.#openDirectories.has(inode)) return tool.fail(`cannot copy cyclic symbolic link ${from}`);

    const linking = options.last('link', 'symlink');
    const twin = this.#preserve.get('links') && inode.links > 1 ? this.#copies.get(inode) : undefined;
    const special = inode.kind === 'symlink' || (this.#recursive && inode.kind !== 'file');
    // Only the content of a file is written through a symbolic link.
    const through = !special && !linking && !options.last('remove', 'backup', 'suffix');
    const old = attempt(() => this.#files.stat(destination, through));
    if (old instanceof SystemError && old.code !== 'ENOENT') return tool.fail(`cannot stat ${to}: ${old.message}`);
    if (linking === 'link' && old === inode && !directory) return;
    const note =
      old instanceof SystemError ? '' : yield* this.#overwriter.clear(source, { path: destination, inode: old });
    if (note === undefined) return;
    const exists = !(old instanceof SystemError) && note === '';
    if (directory) return yield* this.#copyDirectory(source, destination, exists);

    const replacing = options.has('remove') || (linking ? options.last('force', 'interactive') : special || twin);
    if (exists && replacing) {
      if (!succeeds(tool, 'cannot remove', destination, () => this.#files.unlink(destination))) return;
      if (options.has('verbose') && !linking) tool.out.write(`removed ${to}\n`);
    }
    if (options.has('verbose')) tool.out.write(`${from} -> ${to}${note}\n`);
    if (
      linking === 'symlink' &&
      !path.startsWith('/') &&
      this.#files.find(dirName(destination)) !== this.#files.directory
    ) {
      return tool.fail(`${quoteIfNeeded(destination)}: can make relative symbolic links only in current directory`);
    }
    if (linking === 'symlink') {
      succeeds(tool, `cannot create symbolic link ${to} to`, path, () => this.#files.symlink(path, destination));
    } else if (linking || twin) {
      const original = twin ?? (follow ? this.#files.realPath(path) : path);
      succeeds(tool, `cannot create hard link ${to} to`, twin ?? path, () => this.#files.link(original, destination));
    } else if (special ? this.#copySpecial(inode, destination) : yield* this.#copyContent(source, destination)) {
      this.#copies.set(inode, destination);
      this.#overwriter.created.add(destination);
      this.#keepAttributes(inode, destination);
    }
  }

  #copySpecial(inode: Inode, destination: Bytes): boolean {
    const kind = inode.kind === 'symlink' ? 'symbolic link' : inode.kind === 'fifo' ? 'fifo' : 'special file';
    return succeeds(this.tool, `cannot create ${kind}`, destination, () => {
      if (inode.kind === 'symlink') this.#files.symlink(inode.target, destination);
      else if (inode.kind === 'fifo') this.#files.makeFifo(destination, inode.mode);
      else throw new SystemError('EPERM');
    });
  }

  *#copyContent({ path, inode }: Side, destination: Bytes): Task<boolean> {
    const { tool } = this;
    const { process } = tool;
    const to = quoteName(destination);
    const old = this.#files.find(destination);
    if (!old && this.#files.find(destination, false)) {
      tool.fail(`not writing through dangling symlink ${to}`);
      return false;
    }
    const opened: number[] = [];
    let problem = `cannot open ${quoteName(path)} for reading`;
    try {
      const input = yield* process.open(path);
      opened.push(input);
      problem = `cannot remove ${to}`;
      if (old && !permits(old, WRITE) && tool.options.has('force')) {
        this.#files.unlink(destination);
        if (tool.options.has('verbose')) tool.out.write(`removed ${to}\n`);
      }
      problem = `cannot create regular file ${to}`;
      if (destination.endsWith('/')) throw new SystemError('ENOTDIR');
      const mode = this.#preserve.get('mode') === false ? 0o666 : inode.mode & 0o777;
      const output = process.descriptors.add(yield* settle(this.#files.open(destination, 'write', mode)), 3);
      opened.push(output);
      problem = `error writing ${to}`;
      for (let data = yield* process.read(input); data !== ''; data = yield* process.read(input)) {
        yield* process.write(output, data);
      }
      return true;
    } catch (error) {
      tool.fail(`${problem}: ${systemError(error).message}`);
      return false;
    } finally {
      for (const descriptor of opened) process.descriptors.close(descriptor);
    }
  }

  *#copyDirectory({ path, inode }: Side, destination: Bytes, exists: boolean): Task<void> {
    const { tool } = this;
    const files = this.#files;
    const mode = this.#preserve.get('mode') === false ? 0o777 : inode.mode;
    if (!exists) {
      if (!succeeds(tool, 'cannot create directory', destination, () => files.makeDirectory(destination, mode | 0o700)))
        return;
      if (tool.options.has('verbose')) tool.out.write(`${quoteName(path)} -> ${quoteName(destination)}\n`);
    }
    const made = files.find(destination);
    this.#madeDirectories.add(made);
    this.#openDirectories.add(inode);
    const names = attempt(() => files.list(path));
    if (names instanceof SystemError) tool.fail(`cannot access ${quoteName(path)}: ${names.message}`);
    else {
      // GNU cp goes by inode number.
      const number = (name: Bytes): number => (inode.kind === 'directory' && inode.entries.get(name)?.number) || 0;
      names.sort((left, right) => number(left) - number(right));
      const follow = this.#following === 'follow';
      yield* forEach(tool, names, (name) => this.#copy(joinPath(path, name), joinPath(destination, name), follow));
    }
    this.#openDirectories.delete(inode);
    this.#madeDirectories.delete(made);
    if (!exists && (mode & 0o700) !== 0o700) files.changeMode(destination, mode & ~files.umask);
    this.#keepAttributes(inode, destination);
  }

  #keepAttributes(inode: Inode, destination: Bytes): void {
    const link = inode.kind === 'symlink';
    if (this.#preserve.get('timestamps')) {
      succeeds(this.tool, 'preserving times for', destination, () => this.#files.setTimes(destination, inode, !link));
    }
    if (this.#preserve.get('mode') && !link) {
      const mode = inode.uid === USER.id ? inode.mode : inode.mode & 0o777;
      succeeds(this.tool, 'preserving permissions for', destination, () => this.#files.changeMode(destination, mode));
    }
  }
}

/** For `--parents`: makes the directories of `source` inside `directory`. */
function makeParents(tool: Cp, source: Bytes, directory: Bytes): boolean {
  const { files } = tool.process;
  return ancestors(source).every((parent) => {
    const path = joinPath(directory, parent.replace(/^\/+/, ''));
    if (files.find(path)) return true;
    if (!succeeds(tool, 'failed to get attributes of', parent, () => files.stat(parent))) return false;
    if (!succeeds(tool, 'cannot make directory', path, () => files.makeDirectory(path))) return false;
    if (tool.options.has('verbose')) tool.out.write(`${parent} -> ${path}\n`);
    return true;
  });
}

export const cp = defineTool({
  usage: '[OPTION]... SOURCE... DEST',
  summary: 'Copy SOURCE to DEST, or each SOURCE into the directory DEST.',
  options: OPTIONS,
  unsupported: '--attributes-only --copy-contents -Z --context[=CONTEXT]',
  run(tool: Cp): Task<void> {
    const { options } = tool;
    if (options.has('link') && options.has('symlink')) throw new UsageError('cannot make both hard and symbolic links');
    choose(tool, '--sparse', options.value('sparse') ?? 'auto', ['never', 'auto', 'always']);
    const reflink = options.has('reflink') ? (options.value('reflink') ?? 'always') : 'auto';
    if (choose(tool, '--reflink', reflink, ['auto', 'always', 'never']) === 'always')
      throw new ToolError("option '--reflink=always' is not supported in Shellscope");
    const copier = new Copier(tool);
    const { sources, directory, destinationOf } = parseTargets(tool);
    const parents = options.has('parents');
    if (parents && directory === undefined) throw new UsageError('with --parents, the destination must be a directory');
    const seen = new Set<Bytes>();
    return forEach(tool, sources, (operand) => {
      const source = options.has('strip') ? stripSlashes(operand) : operand;
      const kind = tool.process.files.find(source)?.kind;
      if (kind && seen.has(source)) {
        return tool.warn(
          `warning: source ${kind === 'directory' ? kind : 'file'} ${quoteName(source)} specified more than once`,
        );
      }
      seen.add(source);
      if (!parents || directory === undefined) return copier.copyOperand(source, destinationOf(source));
      const destination = joinPath(directory, stripSlashes(source).replace(/^\/+/, ''));
      return makeParents(tool, source, directory) ? copier.copyOperand(source, destination) : undefined;
    });
  },
});
