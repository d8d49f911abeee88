import { SystemError } from '../../kernel/errors.ts';
import type { Bytes } from '../../text/bytes.ts';
import { quoteValue } from '../support/quote-name.ts';
import { defineTool, ToolError, UsageError } from '../support/tool.ts';
import { attempt } from './shared/calls.ts';
import { joinPath } from './shared/paths.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const ATTEMPTS = 1000;

export const mktemp = defineTool({
  usage: '[OPTION]... [TEMPLATE]',
  summary: 'Make a private file with a new name, and print the name. Random letters replace the XXX in TEMPLATE.',
  options: {
    directory: ['-d --directory', 'make a directory'],
    dryRun: ['-u --dry-run', 'only print a name'],
    quiet: ['-q --quiet', 'fail without a message'],
    suffix: ['--suffix=SUFFIX', 'add SUFFIX to the name'],
    parent: ['-p=DIR', 'make it in DIR'],
    temporary: ['--tmpdir[=DIR]', 'make it in DIR, or else in $TMPDIR or /tmp'],
    legacy: ['-t', 'make it in $TMPDIR, or else in the directory of -p or /tmp'],
  },
  run(tool): number {
    const { options, operands, process } = tool;
    const { files, kernel } = process;
    const quote = (text: Bytes): Bytes => quoteValue(text, process.utf8);
    if (operands.length > 1) throw new UsageError('too many templates');
    const given = operands[0] ?? 'tmp.XXXXXXXXXX';
    if (options.has('suffix') && !given.endsWith('X')) {
      throw new ToolError(`with --suffix, template ${quote(given)} must end in X`);
    }
    const end = given.lastIndexOf('X') + 1 || given.length;
    const suffix = options.value('suffix') ?? given.slice(end);
    const template = given.slice(0, end) + suffix;
    if (suffix.includes('/')) throw new ToolError(`invalid suffix ${quote(suffix)}, contains directory separator`);
    let start = end;
    while (given[start - 1] === 'X') start--;
    if (end - start < 3) throw new ToolError(`too few X's in template ${quote(template)}`);

    let prefix = given.slice(0, start);
    const placing = options.last('parent', 'temporary');
    const [asked, usual] = [placing && options.value(placing), process.env.get('TMPDIR')];
    if (options.has('legacy')) {
      if (template.includes('/'))
        throw new ToolError(`invalid template, ${quote(template)}, contains directory separator`);
      prefix = joinPath(usual || asked || '/tmp', prefix);
    } else if (placing || operands.length === 0) {
      if (template.startsWith('/')) {
        throw new ToolError(`invalid template, ${quote(template)}; with --tmpdir, it may not be absolute`);
      }
      prefix = joinPath(asked || usual || '/tmp', prefix);
    }

    const crosses = given.slice(start, end);
    let error = new SystemError('EEXIST');
    for (let left = ATTEMPTS; left > 0 && error.code === 'EEXIST'; left--) {
      const path = prefix + crosses.replace(/X/g, () => LETTERS.charAt(kernel.random.below(LETTERS.length))) + suffix;
      if (files.find(path, false)) continue;
      const outcome = attempt(() => {
        if (options.has('dryRun')) return;
        if (options.has('directory')) files.makeDirectory(path, 0o700);
        else files.open(path, 'create', 0o600);
      });
      if (!outcome) {
        tool.out.write(`${path}\n`);
        return 0;
      }
      error = outcome;
    }
    if (options.has('quiet')) return 1;
    const kind = options.has('directory') ? 'directory' : 'file';
    throw new ToolError(`failed to create ${kind} via template ${quote(prefix + crosses + suffix)}: ${error.message}`);
  },
});
