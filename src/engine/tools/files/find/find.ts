import { SystemError } from '../../../kernel/errors.ts';
import type { Inode } from '../../../kernel/inode.ts';
import { isTask, settle, type Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { defineTool, ToolError } from '../../support/tool.ts';
import { attempt, forEach } from '../shared/calls.ts';
import { baseName, joinPath } from '../shared/paths.ts';
import { type Predicate, Search, type Visit } from './context.ts';
import { parseExpression, startsExpression } from './expression.ts';

class Walker {
  /** The directories on the way down, to notice a loop of symbolic links. */
  readonly #open = new Map<Inode, Bytes>();

  constructor(
    private readonly search: Search,
    private readonly predicate: Predicate,
  ) {}

  #fail(path: Bytes, error: SystemError): undefined {
    this.search.tool.fail(`${this.search.quote(path)}: ${error.message}`);
  }

  #evaluate(visit: Visit): Task<unknown> | undefined {
    const result = visit.depth >= this.search.minDepth && !this.search.quit && this.predicate(visit);
    return isTask(result) ? result : undefined;
  }

  /** Gives a task only for a directory, or a file whose actions have to wait. */
  visit(path: Bytes, name: Bytes, depth: number, start: Bytes): Task<unknown> | undefined {
    const { search } = this;
    const { files } = search.tool.process;
    if (search.quit) return undefined;
    const follow = search.links === '-L' || (search.links === '-H' && depth === 0);
    const inode = (follow && files.find(path)) || attempt(() => files.stat(path, false));
    if (inode instanceof SystemError) return this.#fail(path, inode);
    const visit = { path, name, inode, depth, start, pruned: false };
    return inode.kind === 'directory' ? this.#descend(visit) : this.#evaluate(visit);
  }

  *#descend(visit: Visit): Task<void> {
    const { search } = this;
    const { path, inode, depth, start } = visit;
    const ancestor = this.#open.get(inode);
    if (ancestor !== undefined) {
      const [here, there] = [search.quote(path), search.quote(ancestor)];
      return search.tool.fail(`File system loop detected; ${here} is part of the same file system loop as ${there}.`);
    }
    if (!search.depthFirst) yield* settle(this.#evaluate(visit));
    if (!visit.pruned && depth < search.maxDepth && !search.quit) {
      const names = attempt(() => search.tool.process.files.list(path));
      this.#open.set(inode, path);
      if (names instanceof SystemError) this.#fail(path, names);
      else yield* forEach(search.tool, names, (name) => this.visit(joinPath(path, name), name, depth + 1, start));
      this.#open.delete(inode);
    }
    if (search.depthFirst) yield* settle(this.#evaluate(visit));
  }
}

export const find = defineTool({
  usage: '[-H | -L | -P] [PATH]... [EXPRESSION]',
  summary: `Go through the files under each PATH, and print those for which EXPRESSION is true.

  Operators  ( )  ! -not  -a -and  -o -or  ,
  Settings   -maxdepth N  -mindepth N  -depth  -follow  -daystart  -regextype TYPE
  Names      -name  -iname  -path  -ipath  -lname  -regex  -iregex
  Kinds      -type f,d,l,p  -xtype  -empty  -size N[ckMG]  -links N  -inum N  -samefile FILE
  Times      -mtime DAYS  -mmin MINUTES  -newer FILE  -newermt DATE, and the same for a and c
  Access     -perm [-/]MODE  -user  -group  -uid  -gid  -readable  -writable  -executable
  Actions    -print  -print0  -printf FORMAT  -ls  -fprint FILE  -delete  -prune  -quit
             -exec COMMAND ;  -exec COMMAND {} +  -execdir  -ok  -okdir

A number may be +N for more than N, or -N for less.`,
  options: {},
  rewrite: (args) =>
    /^--?(help|version)$/.test(args[0] ?? '') ? [`-${args[0]}`.replace(/^-+/, '--')] : ['--', ...args],
  *run(tool): Task<void> {
    const words = tool.operands;
    const search = new Search(tool, words);
    for (let word = words[0] ?? ''; /^-([HLP-]|O\d)$/.test(word); word = words[++search.at] ?? '') {
      if (/[HLP]/.test(word)) search.links = word as Search['links'];
    }
    const paths: Bytes[] = [];
    while (!startsExpression(words[search.at] ?? '(')) paths.push(words[search.at++] as Bytes);
    const walker = new Walker(search, parseExpression(search));
    if (search.deletes && search.prunes && !search.depthFirst) {
      throw new ToolError(
        'The -delete action automatically turns on -depth, but -prune does nothing when -depth is in effect.  ' +
          'If you want to carry on anyway, just explicitly use the -depth option.',
      );
    }
    search.depthFirst ||= search.deletes;
    yield* forEach(tool, paths.length > 0 ? paths : ['.'], (path) => walker.visit(path, baseName(path), 0, path));
    for (const finish of search.finishers) yield* finish();
  },
});
