import { systemError } from '../../../kernel/errors.ts';
import type { Inode } from '../../../kernel/inode.ts';
import { call, type Task } from '../../../kernel/task.ts';
import { compileGlob, type Glob } from '../../../pattern/glob.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { choose } from '../../support/choice.ts';
import { ToolError } from '../../support/tool.ts';
import type { Grep } from './options.ts';
import { readLines } from './patterns.ts';

interface Rule {
  glob: Glob;
  include: boolean;
}

/** The last rule that matches decides. An operand also matches by any part of it that follows a slash. */
function isExcluded(rules: Rule[], name: Bytes): boolean {
  if (rules.length === 0) return false;
  const parts = name.split('/');
  const suffixes = parts.map((_, index) => parts.slice(index).join('/'));
  const rule = rules.findLast(({ glob }) => suffixes.some((suffix) => glob.matches(suffix)));
  return rule ? !rule.include : (rules[0] as Rule).include;
}

function directoryAction(tool: Grep): string {
  const last = tool.options.last('directories', 'recursive', 'dereference');
  if (last !== 'directories') return last ? 'recurse' : 'read';
  return choose(tool, '--directories', tool.options.value(last) as Bytes, ['read', 'recurse', 'skip']);
}

/** Searches an open file. Gives true when no other file need be searched. */
type Visit = (descriptor: number, name: Bytes, inDirectory: boolean) => Task<boolean>;

/** Goes through the files that the operands name. */
export class Files {
  readonly #fileRules: Rule[] = [];
  readonly #directoryRules: Rule[] = [];
  readonly #directories: string;
  readonly #devices: Bytes | undefined;
  readonly #ancestors = new Set<Inode>();

  constructor(
    private readonly tool: Grep,
    private readonly visit: Visit,
  ) {
    this.#directories = directoryAction(tool);
    this.#devices = tool.options.value('devices');
    if (!/^(read|skip)$/.test(this.#devices ?? 'read')) throw new ToolError('unknown devices method');
  }

  complain(name: Bytes, message: Bytes): void {
    if (!this.tool.options.has('noMessages')) this.tool.warn(`${name}: ${message}`);
    this.tool.status = 2;
  }

  *searchAll(): Task<void> {
    const { options, operands, process } = this.tool;
    const rule = (pattern: Bytes, include = false): Rule => ({
      glob: compileGlob(pattern, { utf8: process.utf8 }),
      include,
    });
    for (const { name, value = '' } of options.given) {
      if (name === 'include' || name === 'exclude') this.#fileRules.push(rule(value, name === 'include'));
      if (name === 'excludeDirectory') this.#directoryRules.push(rule(value.replace(/(?<=[^/])\/+$/, '')));
      if (name === 'excludeFrom')
        for (const line of yield* readLines(this.tool, value)) this.#fileRules.push(rule(line));
    }
    if (operands.length === 0 && this.#directories === 'recurse')
      yield* this.#directory('.', '', process.files.directory);
    else {
      for (const name of operands.length > 0 ? operands : ['-']) {
        if (
          yield* name === '-' ? this.visit(0, options.value('label') ?? '(standard input)', false) : this.#entry(name)
        )
          return;
      }
    }
  }

  /** `baseName` is given for what was found in a directory. */
  *#entry(path: Bytes, baseName?: Bytes): Task<boolean> {
    const { process, options, out } = this.tool;
    const found = baseName !== undefined;
    let descriptor: number | undefined;
    try {
      const inode = process.files.stat(path, !found || options.has('dereference'));
      const isDirectory = inode.kind === 'directory';
      if (
        inode.kind === 'symlink' ||
        isExcluded(isDirectory ? this.#directoryRules : this.#fileRules, baseName ?? path)
      )
        return false;
      if (isDirectory && this.#directories === 'skip') return false;
      if (isDirectory && this.#directories === 'recurse')
        return yield* call(this.#directory(path, path.replace(/\/*$/, '/'), inode));
      const skipsDevices = this.#devices ? this.#devices === 'skip' : found && !options.has('dereference');
      if (skipsDevices && (inode.kind === 'device' || inode.kind === 'fifo')) return false;
      descriptor = yield* process.open(path);
      return yield* this.visit(descriptor, path, found);
    } catch (error) {
      if (out.failed) throw error;
      this.complain(path, systemError(error).message);
      return false;
    } finally {
      if (descriptor !== undefined) process.descriptors.close(descriptor);
    }
  }

  *#directory(path: Bytes, prefix: Bytes, inode: Inode): Task<boolean> {
    if (this.#ancestors.has(inode)) {
      if (!this.tool.options.has('noMessages')) this.tool.warn(`${path}: warning: recursive directory loop`);
      return false;
    }
    const names = this.tool.process.files.list(path);
    this.#ancestors.add(inode);
    for (const name of names) if (yield* this.#entry(prefix + name, name)) return true;
    this.#ancestors.delete(inode);
    return false;
  }
}
