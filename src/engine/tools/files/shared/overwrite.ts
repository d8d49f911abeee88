import { type Inode, permits, WRITE } from '../../../kernel/inode.ts';
import { formatPermissions } from '../../../kernel/mode.ts';
import type { Task } from '../../../kernel/task.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { quoteName } from '../../support/quote-name.ts';
import { type Tool, UsageError } from '../../support/tool.ts';
import { confirm } from './calls.ts';
import { sameEntry } from './paths.ts';
import { type Backup, parseBackup, TARGET_OPTIONS } from './targets.ts';

export const OVERWRITE_OPTIONS = {
  ...TARGET_OPTIONS,
  noClobber: ['-n --no-clobber', 'never replace a file'],
  update: ['-u --update', 'replace only files that are older than their source'],
  strip: ['--strip-trailing-slashes', 'drop slashes from the end of each source'],
} as const;

export interface Side {
  path: Bytes;
  inode: Inode;
}

/** Decides for `cp` and `mv` whether a source may take the place of a file that exists. */
export class Overwriter<Other extends string> {
  /** The destinations that this command has made, which a later source must not replace. */
  readonly created = new Set<Bytes>();
  readonly #backup: Backup | undefined;

  /** `policy` is the last of the options that override each other. `moving` is for `mv`. */
  constructor(
    private readonly tool: Tool<Other | keyof typeof OVERWRITE_OPTIONS>,
    private readonly policy: 'force' | 'interactive' | 'noClobber' | undefined,
    private readonly moving: boolean,
    private readonly force: boolean,
  ) {
    this.#backup = parseBackup(tool);
    if (this.#backup && policy === 'noClobber') {
      throw new UsageError('options --backup and --no-clobber are mutually exclusive');
    }
  }

  *#agreed({ path, inode }: Side): Task<boolean> {
    const { tool, policy, moving } = this;
    const locked = inode.kind !== 'symlink' && !permits(inode, WRITE);
    if (policy !== 'interactive' && !(moving && !policy && locked && tool.process.tty(0))) return true;
    const name = quoteName(path);
    const mode = `${inode.mode.toString(8).padStart(4, '0')} (${formatPermissions(inode.mode)})`;
    if (!locked) return yield* confirm(tool, `overwrite ${name}`);
    if (moving || this.force) return yield* confirm(tool, `replace ${name}, overriding mode ${mode}`);
    return yield* confirm(tool, `unwritable ${name} (mode ${mode.replace(' (', ', ')}; try anyway`);
  }

  #objection(source: Side, target: Side): Bytes | undefined {
    const [from, to] = [quoteName(source.path), quoteName(target.path)];
    const directory = source.inode.kind === 'directory';
    if (directory !== (target.inode.kind === 'directory') && !(this.moving && this.#backup)) {
      return directory
        ? `cannot overwrite non-directory ${to} with directory ${from}`
        : `cannot overwrite directory ${to} with non-directory`;
    }
    const repeated = !directory && !this.#backup && this.created.has(target.path);
    return repeated ? `will not overwrite just-created ${to} with ${from}` : undefined;
  }

  /** Gives undefined to leave the target alone, or else the note on its backup for `-v`, which may be empty. */
  *clear(source: Side, target: Side): Task<Bytes | undefined> {
    const { tool } = this;
    const { files } = tool.process;
    const directory = source.inode.kind === 'directory';
    const merging = directory && !this.moving;
    if (this.policy === 'noClobber' && !merging) return undefined;
    const linkToTarget = target.inode.kind !== 'symlink' && files.find(source.path) === target.inode;
    const same = source.inode === target.inode || linkToTarget;
    if (this.#backup ? sameEntry(files, source.path, target.path) : same) {
      tool.fail(`${quoteName(source.path)} and ${quoteName(target.path)} are the same file`);
      return undefined;
    }
    if (!directory && tool.options.has('update') && target.inode.modified >= source.inode.modified) return undefined;
    if (!merging && !(yield* this.#agreed(target))) return undefined;
    const objection = this.#objection(source, target);
    if (objection) {
      tool.fail(objection);
      return undefined;
    }
    if (!this.#backup || merging) return '';
    const backup = this.#backup(target.path);
    return backup && ` (backup: ${quoteName(backup)})`;
  }
}
