import { SystemError } from '../../kernel/errors.ts';
import { type Inode, sizeOf } from '../../kernel/inode.ts';
import type { Task } from '../../kernel/task.ts';
import { compileGlob } from '../../pattern/glob.ts';
import { type Bytes, compareBytes, encode } from '../../text/bytes.ts';
import { accountName } from '../support/accounts.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { compareVersions } from '../support/version-order.ts';
import { attempt, forEach } from './shared/calls.ts';
import { type Palette, paletteOf } from './shared/colors.ts';
import { kindMark, listingTime, modeString } from './shared/describe.ts';
import { joinPath, stripSlashes } from './shared/paths.ts';
import { octalEscape, replaceUnprintable } from './shared/quoting-styles.ts';

const OPTIONS = {
  all: ['-a', 'include names that start with a dot'],
  directories: ['-d', 'show only directories'],
  level: ['-L=LEVEL', 'go at most LEVEL directories deep'],
  match: ['-P=PATTERN', 'show only the files that match; | separates patterns'],
  ignore: ['-I=PATTERN', 'leave out what matches'],
  ignoreCase: ['--ignore-case', 'match patterns in either case'],
  prune: ['--prune', 'leave out empty directories'],
  noReport: ['--noreport', 'leave out the closing count'],
  fullPath: ['-f', 'show whole paths'],
  flat: ['-i', 'draw no lines'],
  charset: ['--charset=NAME', 'draw the lines for this character set, such as ascii'],
  classify: ['-F', 'mark directories /, programs * and pipes |'],
  quote: ['-Q', 'put names in double quotes'],
  literal: ['-N', 'show control characters as they are'],
  hideControls: ['-q', 'show control characters as ?'],
  color: ['-C', 'always use colour'],
  noColor: ['-n', 'never use colour'],
  inode: ['--inodes', 'show inode numbers'],
  mode: ['-p', 'show permissions'],
  owner: ['-u', 'show owners'],
  group: ['-g', 'show groups'],
  bytes: ['-s', 'show sizes'],
  human: ['-h', 'show sizes such as 1.5K'],
  date: ['-D', 'show when each file was modified'],
  timeFormat: ['--timefmt=FORMAT', 'like -D, in this format'],
  version: ['-v', 'sort numbers in names by value'],
  mtime: ['-t', 'oldest first'],
  ctime: ['-c', 'sort by the last change of status'],
  none: ['-U', 'do not sort'],
  sort: ['--sort=WORD', 'name, version, size, mtime or ctime'],
  reverse: ['-r', 'reverse the order'],
  directoriesFirst: ['--dirsfirst', 'directories before files'],
  filesFirst: ['--filesfirst', 'files before directories'],
} as const;

type TreeTool = Tool<keyof typeof OPTIONS>;

interface Node {
  name: Bytes;
  path: Bytes;
  inode: Inode;
  /** What it leads to after symbolic links. */
  target: Inode | undefined;
  children: Node[];
  unreadable?: boolean;
}

const ORDERS = new Map<string, (left: Node, right: Node) => number>([
  ['name', () => 0],
  ['version', (left, right) => compareVersions(left.name, right.name)],
  ['size', (left, right) => sizeOf(right.inode) - sizeOf(left.inode)],
  ['mtime', (left, right) => Math.floor(left.inode.modified / 1000) - Math.floor(right.inode.modified / 1000)],
  ['ctime', (left, right) => Math.floor(left.inode.changed / 1000) - Math.floor(right.inode.changed / 1000)],
]);

const isDirectory = (node: Node): boolean => node.target?.kind === 'directory';

function shortSize(size: number): Bytes {
  const power = size < 1024 ? 0 : size < 1024 ** 2 ? 1 : 2;
  const value = size / 1024 ** power;
  return (power === 0 ? String(size) : value.toFixed(value < 10 ? 1 : 0) + 'KM'.charAt(power - 1)).padStart(4);
}

class Tree {
  directories = 0;
  files = 0;
  readonly #lines: Bytes[];
  readonly #palette: Palette | undefined;
  readonly #shows: (node: Node) => boolean;

  constructor(private readonly tool: TreeTool) {
    const { options, process } = tool;
    const { utf8 } = process;
    const unicode = options.has('charset') ? /^utf-?8$/i.test(options.value('charset') ?? '') : utf8;
    this.#lines = unicode ? ['├── ', '└── ', '│\u00a0\u00a0 '].map(encode) : ['|-- ', '`-- ', '|   '];
    const colored = options.has('color') || (process.tty(1) && !options.has('noColor'));
    this.#palette = colored ? paletteOf(process.env) : undefined;
    const matcher = (option: 'match' | 'ignore'): ((node: Node) => boolean) => {
      const patterns = options.values(option).flatMap((pattern) => pattern.split('|'));
      const globs = patterns.map((pattern) =>
        compileGlob(pattern, { extglob: false, nocase: options.has('ignoreCase'), utf8 }),
      );
      return (node) =>
        globs.some((glob) => glob.matches(node.name) || (isDirectory(node) && glob.matches(`${node.name}/`)));
    };
    const [matches, ignored] = [matcher('match'), matcher('ignore')];
    this.#shows = (node) =>
      (options.has('all') || node.name[0] !== '.') &&
      !ignored(node) &&
      (isDirectory(node) || (!options.has('directories') && (!options.has('match') || matches(node))));
  }

  #sort(nodes: Node[]): void {
    const { options } = this.tool;
    const chosen = options.last('version', 'mtime', 'ctime', 'none', 'sort') ?? 'name';
    if (chosen === 'none') return;
    const word = chosen === 'sort' ? (options.value('sort') ?? '') : chosen;
    const order = ORDERS.get(word);
    if (!order) throw new ToolError(`Sort type '${word}' not valid, should be one of: ${[...ORDERS.keys()].join(',')}`);
    const direction = options.has('reverse') ? -1 : 1;
    const grouping = options.last('directoriesFirst', 'filesFirst');
    const rank = (node: Node): number => (grouping ? Number(isDirectory(node) === (grouping === 'filesFirst')) : 0);
    nodes.sort(
      (left, right) =>
        rank(left) - rank(right) || direction * (order(left, right) || compareBytes(left.name, right.name)),
    );
  }

  *read(parent: Node, levels: number): Task<void> {
    const { tool } = this;
    const { files } = tool.process;
    const names = attempt(() => files.list(parent.path));
    parent.unreadable = names instanceof SystemError;
    yield* forEach(tool, names instanceof SystemError ? [] : names, (name) => {
      const path = joinPath(parent.path, name);
      const inode = files.find(path, false);
      const node: Node | undefined = inode && { name, path, inode, target: files.find(path), children: [] };
      if (!node || !this.#shows(node)) return undefined;
      parent.children.push(node);
      return node.inode.kind === 'directory' && levels > 1 ? this.read(node, levels - 1) : undefined;
    });
    if (tool.options.has('prune') && !tool.options.has('directories')) {
      parent.children = parent.children.filter((node) => !isDirectory(node) || node.children.length > 0);
    }
    this.#sort(parent.children);
  }

  #details(inode: Inode): Bytes {
    const { options, process } = this.tool;
    const format = options.value('timeFormat');
    const time = options.has('ctime') ? inode.changed : inode.modified;
    const parts = [
      options.has('inode') && String(inode.number).padStart(7),
      options.has('mode') && modeString(inode),
      options.has('owner') && accountName(inode.uid).padEnd(8),
      options.has('group') && accountName(inode.gid).padEnd(8),
      options.has('human') ? shortSize(sizeOf(inode)) : options.has('bytes') && String(sizeOf(inode)).padStart(11),
      options.last('date', 'timeFormat') &&
        listingTime(time, process.kernel.now(), process.env.get('TZ'), format ? [format] : undefined),
    ].filter(Boolean);
    return parts.length > 0 ? `[${parts.join(' ')}]  ` : '';
  }

  #name(name: Bytes, inode: Inode | undefined, broken: boolean): Bytes {
    const { options, process } = this.tool;
    const substitute = options.has('hideControls') ? (): Bytes => '?' : octalEscape;
    const safe = options.has('literal') ? name : replaceUnprintable(name, process.utf8, substitute);
    const text = options.has('quote') ? `"${safe}"` : safe;
    const color = this.#palette && (this.#palette(name, inode, broken) ?? '00');
    return color ? `\x1b[${color}m${text}\x1b[0m` : text;
  }

  *print(node: Node, name: Bytes, lead: Bytes, indent: Bytes): Task<void> {
    const { tool } = this;
    const { options } = tool;
    const { inode, target, children } = node;
    const link = inode.kind === 'symlink' ? ` -> ${this.#name(inode.target, target, !target)}` : '';
    const mark = target && options.has('classify') && !options.has('directories') ? kindMark(target) : '';
    const problem = node.unreadable ? '  [error opening dir]' : '';
    tool.out.write(`${lead}${this.#details(inode)}${this.#name(name, inode, !target)}${link}${mark}${problem}\n`);
    const [branch = '', lastBranch = '', trunk = '', blank = ''] = options.has('flat') ? [] : [...this.#lines, '    '];
    yield* forEach(tool, children, (child) => {
      const last = child === children.at(-1);
      if (child.unreadable) tool.status = 2;
      if (isDirectory(child)) this.directories++;
      else this.files++;
      const shown = options.has('fullPath') ? child.path : child.name;
      return this.print(child, shown, indent + (last ? lastBranch : branch), indent + (last ? blank : trunk));
    });
  }
}

export const tree = defineTool({
  usage: '[OPTION]... [DIRECTORY]...',
  summary: 'Draw what directories hold as a tree.',
  options: OPTIONS,
  unsupported:
    '-l -x -R -A -S -J -X -H= -T= -o= --du --si --device --filelimit= --matchdirs --metafirst --gitignore --gitfile= --info --fromfile',
  *run(tool: TreeTool): Task<void> {
    const { options, operands, out } = tool;
    const levels = options.has('level') ? Number.parseInt(options.value('level') ?? '', 10) : Number.POSITIVE_INFINITY;
    if (!(levels > 0)) throw new ToolError('Invalid level, must be greater than 0.');
    const drawing = new Tree(tool);
    for (const operand of operands.length > 0 ? operands : ['.']) {
      const path = options.has('fullPath') ? stripSlashes(operand) : operand;
      const inode = tool.process.files.find(path);
      if (!inode) {
        out.write(`${path}  [error opening dir]\n`);
        tool.status = 2;
        continue;
      }
      const root: Node = { name: path, path, inode, target: inode, children: [] };
      yield* drawing.read(root, levels);
      if (root.unreadable) drawing.files++;
      else if (root.children.length > 0) drawing.directories++;
      yield* drawing.print(root, path, '', '');
    }
    if (options.has('noReport')) return;
    const { directories, files } = drawing;
    const fileCount = options.has('directories') ? '' : `, ${files} ${files === 1 ? 'file' : 'files'}`;
    out.write(`\n${directories} ${directories === 1 ? 'directory' : 'directories'}${fileCount}\n`);
  },
});
