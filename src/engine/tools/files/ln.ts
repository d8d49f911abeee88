import { SystemError } from '../../kernel/errors.ts';
import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';
import { quoteIfNeeded, quoteName } from '../support/quote-name.ts';
import { defineTool, type Tool, ToolError } from '../support/tool.ts';
import { attempt, confirm, forEach, succeeds } from './shared/calls.ts';
import { canonicalize, dirName, relativePath, sameEntry } from './shared/paths.ts';
import { type Backup, parseBackup, parseTargets, TARGET_OPTIONS } from './shared/targets.ts';

const OPTIONS = {
  ...TARGET_OPTIONS,
  symbolic: ['-s --symbolic', 'make symbolic links in place of hard ones'],
  force: ['-f --force', 'replace files that exist'],
  noFollow: ['-n --no-dereference', 'take a link to a directory as a name to replace'],
  relative: ['-r --relative', 'with -s, point from where the link is'],
  logical: ['-L --logical', 'link to what a symbolic link points to'],
  physical: ['-P --physical', 'link to a symbolic link itself'],
} as const;

type Ln = Tool<keyof typeof OPTIONS>;

/** Gives undefined to leave the file in place, or else the note on its backup for `-v`, which may be empty. */
function* clear(tool: Ln, target: Bytes, path: Bytes, backup: Backup | undefined): Task<Bytes | undefined> {
  const { files } = tool.process;
  const old = files.find(path, false);
  const policy = tool.options.last('force', 'interactive');
  if (!old || !(policy || backup)) return '';
  if (old.kind === 'directory') tool.fail(`${quoteIfNeeded(path)}: cannot overwrite directory`);
  else if (sameEntry(files, target, path) && old === files.find(target, tool.options.has('symbolic'))) {
    tool.fail(`${quoteName(target)} and ${quoteName(path)} are the same file`);
  } else if (policy !== 'interactive' || (yield* confirm(tool, `replace ${quoteName(path)}`))) {
    if (!backup) return succeeds(tool, 'cannot remove', path, () => files.unlink(path)) ? '' : undefined;
    const name = backup(path);
    return name && `${quoteName(name)} ~ `;
  }
  return undefined;
}

function* link(tool: Ln, source: Bytes, path: Bytes, backup: Backup | undefined): Task<void> {
  const { options } = tool;
  const { files } = tool.process;
  const symbolic = options.has('symbolic');
  const follow = options.last('logical', 'physical') === 'logical';
  if (!symbolic) {
    if (!succeeds(tool, 'failed to access', source, () => files.stat(source, follow))) return;
    if (files.stat(source, follow).kind === 'directory') {
      return tool.fail(`${quoteIfNeeded(source)}: hard link not allowed for directory`);
    }
  }
  const note = yield* clear(tool, source, path, backup);
  if (note === undefined) return;
  let target = source;
  const error = attempt(() => {
    if (options.has('relative')) {
      target = relativePath(canonicalize(files, dirName(path), 'any'), canonicalize(files, source, 'any'));
    }
    if (symbolic) files.symlink(target, path);
    else files.link(follow ? files.realPath(source) : source, path);
  });
  const both = `${quoteName(path)} ${symbolic ? '->' : '=>'} ${quoteName(target)}`;
  if (error instanceof SystemError) {
    const names = (symbolic ? target === '' : error.code !== 'EEXIST') ? both : quoteName(path);
    tool.fail(`failed to create ${symbolic ? 'symbolic' : 'hard'} link ${names}: ${error.message}`);
  } else if (options.has('verbose')) tool.out.write(`${note}${both}\n`);
}

export const ln = defineTool({
  usage: '[OPTION]... TARGET... [NAME]',
  summary: 'Make NAME a link to TARGET, or link to each TARGET inside the directory NAME.',
  options: OPTIONS,
  unsupported: '-d -F --directory',
  run(tool: Ln): Task<void> {
    const { options, operands } = tool;
    const { files } = tool.process;
    if (options.has('relative') && !options.has('symbolic'))
      throw new ToolError('cannot do --relative without --symbolic');
    if (operands.length === 1 && !options.last('directory', 'noDirectory')) operands.push('.');
    const follow = !options.has('noFollow');
    const directory = options.value('directory');
    if (directory !== undefined) {
      if (!succeeds(tool, 'failed to access', directory, () => files.stat(directory, follow))) throw new ToolError('');
      if (files.stat(directory, follow).kind !== 'directory')
        throw new ToolError(`target ${quoteName(directory)} is not a directory`);
    }
    const { sources, destinationOf } = parseTargets(tool, follow);
    const backup = parseBackup(tool);
    return forEach(tool, sources, (source) => link(tool, source, destinationOf(source), backup));
  },
});
