import { SystemError } from '../../kernel/errors.ts';
import { formatPermissions, type ModeChange, parseMode } from '../../kernel/mode.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { expectOperands } from '../support/operands.ts';
import { quoteIfNeeded, quoteName, quoteValue } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError, UsageError } from '../support/tool.ts';
import { attempt, forEach } from './shared/calls.ts';
import { joinPath } from './shared/paths.ts';

const OPTIONS = {
  recursive: ['-R --recursive', 'change all that a directory holds too'],
  verbose: ['-v --verbose', 'report on each file'],
  changes: ['-c --changes', 'report on each file that changes'],
  quiet: ['-f --silent --quiet', 'fail without a message'],
  reference: ['--reference=FILE', 'use the mode of FILE'],
  preserveRoot: ['--preserve-root', 'refuse to go through /'],
  noPreserveRoot: ['--no-preserve-root', 'treat / like any directory, which is the default'],
} as const;

type Chmod = Tool<keyof typeof OPTIONS>;

/** A mode that looks like an option: `-x`. */
const DASHED_MODE = /^-[rwxXstugoa,+=0-7]/;

function describe(mode: number): Bytes {
  return `${mode.toString(8).padStart(4, '0')} (${formatPermissions(mode)})`;
}

/** `dashed` has it warn where the umask kept `chmod -w` from taking away all that it seems to. */
function* change(tool: Chmod, path: Bytes, apply: ModeChange, dashed: boolean, top: boolean): Task<void> {
  const { options } = tool;
  const { files } = tool.process;
  const name = quoteName(path);
  const reporting = options.last('verbose', 'changes');
  const report = (line: Bytes, changed = false): void => {
    if (reporting === 'verbose' || (reporting && changed)) tool.out.write(`${line}\n`);
  };
  const fail = (message: Bytes): void => {
    if (options.has('quiet')) tool.status = 1;
    else tool.fail(message);
  };
  const inode = attempt(() => files.stat(path, top));
  if (inode instanceof SystemError) {
    const dangling = inode.code === 'ENOENT' && files.find(path, false);
    fail(dangling ? `cannot operate on dangling symlink ${name}` : `cannot access ${name}: ${inode.message}`);
    return report(`${name} could not be accessed`);
  }
  if (inode.kind === 'symlink') return report(`neither symbolic link ${name} nor referent has been changed`);
  const directory = inode.kind === 'directory';
  const descend = directory && options.has('recursive');
  if (descend && !inode.parent && options.last('preserveRoot', 'noPreserveRoot') === 'preserveRoot') {
    tool.fail(`it is dangerous to operate recursively on ${name}`);
    return tool.fail('use --no-preserve-root to override this failsafe');
  }
  const old = inode.mode;
  const [mode, unmasked] = [apply(old, directory, files.umask), apply(old, directory, 0)];
  const error = attempt(() => files.changeMode(path, mode));
  if (error) {
    fail(`changing permissions of ${name}: ${error.message}`);
    report(`failed to change mode of ${name} from ${describe(old)} to ${describe(mode)}`);
  } else if (mode === old) report(`mode of ${name} retained as ${describe(mode)}`);
  else report(`mode of ${name} changed from ${describe(old)} to ${describe(mode)}`, true);
  if (dashed && !error && mode & ~unmasked) {
    tool.fail(
      `${quoteIfNeeded(path)}: new permissions are ${formatPermissions(mode)}, not ${formatPermissions(unmasked)}`,
    );
  }
  if (!descend) return;
  const names = attempt(() => files.list(path));
  if (names instanceof SystemError) return fail(`cannot read directory ${name}: ${names.message}`);
  yield* forEach(tool, names, (child) => change(tool, joinPath(path, child), apply, dashed, false));
}

export const chmod = defineTool({
  usage: '[OPTION]... MODE FILE...',
  summary: 'Change permissions. MODE is octal, such as 755, or symbolic, such as u+x,go-w.',
  options: OPTIONS,
  isOperand: (argument) => DASHED_MODE.test(argument),
  run(tool: Chmod): Task<void> {
    const { options, process } = tool;
    const reference = options.value('reference');
    if (reference !== undefined) {
      const model = attempt(() => process.files.stat(reference));
      if (model instanceof SystemError) {
        throw new ToolError(`failed to get attributes of ${quoteName(reference)}: ${model.message}`);
      }
      return forEach(tool, expectOperands(tool, 1), (path) => change(tool, path, () => model.mode, false, true));
    }
    const end = process.argv.indexOf('--');
    const dashed = (end < 0 ? process.argv : process.argv.slice(0, end)).filter((word) => DASHED_MODE.test(word));
    for (const word of dashed) tool.operands.splice(tool.operands.indexOf(word), 1);
    const paths = expectOperands(tool, dashed.length > 0 ? 1 : 2);
    const text = dashed.join(',') || (paths.shift() as Bytes);
    const apply = parseMode(text);
    if (!apply) throw new UsageError(`invalid mode: ${quoteValue(text, process.utf8)}`);
    return forEach(tool, paths, (path) => change(tool, path, apply, dashed.length > 0, true));
  },
});
