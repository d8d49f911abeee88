import { SystemError } from '../../../kernel/errors.ts';
import type { Inode } from '../../../kernel/inode.ts';
import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { quoteIfNeeded, quoteName } from '../../support/quote-name.ts';
import { defineTool } from '../../support/tool.ts';
import { attempt, forEach } from '../shared/calls.ts';
import { allocatedSize } from '../shared/describe.ts';
import { joinPath } from '../shared/paths.ts';
import { type Entry, sortEntries } from './entries.ts';
import { Printer } from './printer.ts';
import { type Ls, OPTIONS, readSettings, type Settings } from './settings.ts';

class Lister {
  readonly #settings: Settings;
  readonly #printer: Printer;
  /** Whether more than each file's name and kind is needed, so that failing to examine it is an error. */
  readonly #detailed: boolean;
  readonly #open = new Set<Inode>();
  #printed = false;

  constructor(private readonly tool: Ls) {
    this.#settings = readSettings(tool);
    this.#printer = new Printer(tool, this.#settings);
    const { format, sort } = this.#settings;
    this.#detailed = format === 'verbose' || sort === 'time' || sort === 'size' || tool.options.has('blocks');
  }

  /** Trouble with an operand has status 2, and with a file found on the way 1. */
  #fail(problem: string, path: Bytes, error: SystemError, operand: boolean): void {
    this.tool.fail(`${problem} ${quoteName(path)}: ${error.message}`, Math.max(this.tool.status, operand ? 2 : 1));
  }

  *listOperands(): Task<void> {
    const { tool } = this;
    const { options, operands } = tool;
    const { files } = tool.process;
    const { format, indicator } = this.#settings;
    const follow = options.last('follow', 'followOperands') !== undefined;
    const asItself = options.has('directory');
    const enterLinks = !asItself && format !== 'verbose' && indicator !== 'classify';
    const entries: Entry[] = [];
    yield* forEach(tool, operands.length > 0 ? operands : ['.'], (path) => {
      const target = files.find(path);
      const inode = attempt(() => files.stat(path, follow || (enterLinks && target?.kind === 'directory')));
      if (inode instanceof SystemError) this.#fail('cannot access', path, inode, true);
      else entries.push({ name: path, path, inode, target });
    });
    sortEntries(entries, tool, this.#settings);
    const opens = ({ inode }: Entry): boolean => inode.kind === 'directory' && !asItself;
    const directories = entries.filter(opens);
    const plain = entries.filter((entry) => !opens(entry));
    yield* this.#printer.print(plain, directories);
    if (plain.length > 0 && directories.length > 0) tool.out.write('\n');
    yield* forEach(tool, directories, (entry) => this.#listDirectory(entry, true));
  }

  #examine(directory: Entry, name: Bytes): Entry {
    const { files } = this.tool.process;
    const path = joinPath(directory.path, name);
    const inode = attempt(() => files.stat(path, this.tool.options.has('follow')));
    if (!(inode instanceof SystemError)) {
      return { name, path, inode, target: inode.kind === 'symlink' ? files.find(path) : inode };
    }
    if (this.#detailed) this.#fail('cannot access', directory.path === '.' ? name : path, inode, false);
    const known = directory.inode.kind === 'directory' ? directory.inode.entries.get(name) : undefined;
    return { name, path, inode: known ?? directory.inode, target: undefined, hidden: true };
  }

  *#listDirectory(directory: Entry, operand: boolean): Task<void> {
    const { tool } = this;
    const settings = this.#settings;
    const { path, inode } = directory;
    const names = attempt(() => tool.process.files.list(path));
    if (names instanceof SystemError) return this.#fail('cannot open directory', path, names, operand);
    if (this.#open.has(inode)) return tool.fail(`${quoteIfNeeded(path)}: not listing already-listed directory`, 2);
    const recursive = tool.options.has('recursive');
    if (recursive || tool.operands.length > 1) tool.out.write(`${this.#printed ? '\n' : ''}${settings.quote(path)}:\n`);
    this.#printed = true;

    const entries: Entry[] = [];
    yield* forEach(tool, ['.', '..'].concat(names), (name) => {
      if (settings.shows(name)) entries.push(this.#examine(directory, name));
    });
    sortEntries(entries, tool, settings);
    if (settings.format === 'verbose' || tool.options.has('blocks')) {
      const total = entries.reduce((sum, entry) => sum + (entry.hidden ? 0 : allocatedSize(entry.inode)), 0);
      tool.out.write(`total ${settings.formatSize(total, 1024)}${settings.lineEnd}`);
    }
    yield* this.#printer.print(entries);
    if (!recursive) return;
    this.#open.add(inode);
    const children = entries.filter((entry) => entry.inode.kind === 'directory' && !/^\.\.?$/.test(entry.name));
    yield* forEach(tool, children, (child) => this.#listDirectory(child, false));
    this.#open.delete(inode);
  }
}

export const ls = defineTool({
  usage: '[OPTION]... [FILE]...',
  summary: 'List files, and what directories hold, sorted by name.',
  options: OPTIONS,
  unsupported: '-D --dired -Z --context --hyperlink[=WHEN] --dereference-command-line-symlink-to-dir',
  failureStatus: 2,
  run: (tool: Ls) => new Lister(tool).listOperands(),
});
