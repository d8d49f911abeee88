import { SystemError } from '../../kernel/errors.ts';
import { type Inode, permits, WRITE } from '../../kernel/inode.ts';
import type { Program } from '../../kernel/programs.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { choose } from '../support/choice.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, type ToolDefinition } from '../support/tool.ts';
import { attempt, confirm, forEach, succeeds } from './shared/calls.ts';
import { kindName } from './shared/describe.ts';
import { baseName, joinPath } from './shared/paths.ts';

const OPTIONS = {
  force: ['-f --force', 'never ask, and pass over missing files'],
  always: ['-i', 'ask about each file'],
  once: ['-I', 'ask once, with -r or more than three files'],
  interactive: ['--interactive[=WHEN]', 'ask never, once or always'],
  recursive: ['-r -R --recursive', 'remove directories with all that they hold'],
  empty: ['-d --dir', 'remove empty directories'],
  verbose: ['-v --verbose', 'say what is removed'],
  preserveRoot: ['--preserve-root[=all]', 'refuse to remove /, which is the default'],
  noPreserveRoot: ['--no-preserve-root', 'treat / like any directory'],
  oneFileSystem: ['--one-file-system', 'stay on one file system; there is only one'],
} as const;

type Rm = Tool<keyof typeof OPTIONS>;

class Remover {
  /** `never`, `once` or `always`. Without it, only a write-protected file is asked about, and only on a terminal. */
  readonly asking: string | undefined;
  readonly force: boolean;
  /** How many files had to stay. The directories above them then stay too, without a message. */
  #kept = 0;

  constructor(private readonly tool: Rm) {
    const { options } = tool;
    const last = options.last('force', 'always', 'once', 'interactive');
    const when = options.value('interactive') ?? 'always';
    this.force = last === 'force';
    this.asking = this.force ? 'never' : last;
    if (last === 'interactive')
      this.asking = choose(tool, '--interactive', when, ['never no none', 'once', 'always yes']);
  }

  *#agreed(verb: string, path: Bytes, inode: Inode): Task<boolean> {
    const locked = inode.kind !== 'symlink' && !permits(inode, WRITE);
    if (this.asking !== 'always' && !(locked && this.asking !== 'never' && this.tool.process.tty(0))) return true;
    return yield* confirm(
      this.tool,
      `${verb} ${locked ? 'write-protected ' : ''}${kindName(inode)} ${quoteName(path)}`,
    );
  }

  #fail(path: Bytes, error: SystemError): void {
    this.#kept++;
    this.tool.fail(`cannot remove ${quoteName(path)}: ${error.message}`);
  }

  *remove(path: Bytes): Task<void> {
    const { tool } = this;
    const { options } = tool;
    const { files } = tool.process;
    const inode = attempt(() => files.stat(path, false));
    if (inode instanceof SystemError) {
      if (!this.force || (inode.code !== 'ENOENT' && inode.code !== 'ENOTDIR')) this.#fail(path, inode);
      return;
    }
    const directory = inode.kind === 'directory';
    if (directory && !options.last('recursive', 'empty')) return this.#fail(path, new SystemError('EISDIR'));
    if (directory && options.has('recursive') && inode.entries.size > 0) {
      const names = attempt(() => files.list(path));
      if (names instanceof SystemError) return this.#fail(path, names);
      const kept = this.#kept;
      if (yield* this.#agreed('descend into', path, inode)) {
        yield* forEach(tool, names, (name) => this.remove(joinPath(path, name)));
      } else this.#kept++;
      if (this.#kept > kept) return;
    }
    if (!(yield* this.#agreed('remove', path, inode))) {
      if (directory) this.#kept++;
      return;
    }
    if (!succeeds(tool, 'cannot remove', path, () => (directory ? files.removeDirectory(path) : files.unlink(path)))) {
      this.#kept++;
    } else if (options.has('verbose')) tool.out.write(`removed ${directory ? 'directory ' : ''}${quoteName(path)}\n`);
  }
}

const DEFINITION: ToolDefinition<keyof typeof OPTIONS> = {
  usage: '[OPTION]... FILE...',
  summary: 'Remove files.',
  options: OPTIONS,
  *run(tool: Rm): Task<void> {
    const { options, process } = tool;
    const remover = new Remover(tool);
    const operands = expectOperands(tool, remover.force ? 0 : 1);
    const recursive = options.has('recursive');
    if (remover.asking === 'once' && (recursive || operands.length > 3)) {
      const count = `${operands.length} argument${operands.length === 1 ? '' : 's'}`;
      if (!(yield* confirm(tool, `remove ${count}${recursive ? ' recursively' : ''}`))) return;
    }
    const guarded = recursive && options.last('preserveRoot', 'noPreserveRoot') !== 'noPreserveRoot';
    yield* forEach(tool, operands, (path) => {
      const inode = process.files.find(path, false);
      if (inode && recursive && /^\.\.?$/.test(baseName(path))) {
        return tool.fail(`refusing to remove '.' or '..' directory: skipping ${quoteName(path)}`);
      }
      if (!guarded || inode !== process.kernel.volume.root) return remover.remove(path);
      tool.fail(`it is dangerous to operate recursively on ${quoteName(path)}${path === '/' ? '' : " (same as '/')"}`);
      return tool.fail('use --no-preserve-root to override this failsafe');
    });
  },
};

const plain = defineTool(DEFINITION);

/** After a bad option, it tells how to remove a file of that name. */
export const rm: Program = (process) => {
  const dashed = process.argv.find((word) => /^-./.test(word) && process.files.find(word, false));
  if (dashed === undefined) return plain(process);
  const [name, file] = [process.argv[0], quoteName(dashed)];
  const usageHint = `Try '${name} ./${quoteIfNeeded(dashed)}' to remove the file ${file}.\nTry '${name} --help' for more information.`;
  return defineTool({ ...DEFINITION, usageHint })(process);
};
