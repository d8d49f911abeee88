import { SystemError } from '../../../kernel/errors.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { choose } from '../../support/choice.ts';
import { quoteName } from '../../support/quote-name.ts';
import { type Tool, ToolError, UsageError } from '../../support/tool.ts';
import { attempt, succeeds } from './calls.ts';
import { baseName, dirName, joinPath } from './paths.ts';

/** The options that `cp`, `mv` and `ln` share. */
export const TARGET_OPTIONS = {
  backup: ['-b --backup[=METHOD]', 'keep what is replaced, as NAME~ (simple) or NAME.~1~ (numbered)'],
  suffix: ['-S --suffix=SUFFIX', 'end simple backups with SUFFIX'],
  directory: ['-t --target-directory=DIR', 'put every operand into DIR'],
  noDirectory: ['-T --no-target-directory', 'take the last operand as the new name, even if it is a directory'],
  interactive: ['-i --interactive', 'ask before replacing a file'],
  verbose: ['-v --verbose', 'say what is done'],
} as const;

/** A tool that has these options, and others. */
type TargetTool<Other extends string> = Tool<Other | keyof typeof TARGET_OPTIONS>;

export interface Targets {
  sources: Bytes[];
  /** Where the sources go, unless the last operand is the new name itself. */
  directory: Bytes | undefined;
  destinationOf(source: Bytes): Bytes;
}

/** Reads `SOURCE DEST`, `SOURCE... DIR` or `-t DIR SOURCE...`. `follow` lets DIR be a link to a directory. */
export function parseTargets<Other extends string>(tool: TargetTool<Other>, follow = true): Targets {
  const { options, operands } = tool;
  const whyNoDirectory = (path: Bytes): SystemError | undefined => {
    const inode = attempt(() => tool.process.files.stat(path, follow));
    if (inode instanceof SystemError) return inode;
    return inode.kind === 'directory' ? undefined : new SystemError('ENOTDIR');
  };
  const into = (directory: Bytes, sources: Bytes[], role: string): Targets => {
    const error = whyNoDirectory(directory);
    if (error) throw new ToolError(`${role} ${quoteName(directory)}: ${error.message}`);
    return {
      sources,
      directory,
      destinationOf: (source) => joinPath(directory, baseName(source).replace(/^(\.\.|\/)$/, '.')),
    };
  };
  const last = operands.at(-1);
  const directory = options.value('directory');
  if (last === undefined) throw new UsageError('missing file operand');
  if (directory !== undefined) {
    if (!options.has('noDirectory')) return into(directory, operands, 'target directory');
    throw new ToolError('cannot combine --target-directory (-t) and --no-target-directory (-T)');
  }
  if (operands.length === 1) throw new UsageError(`missing destination file operand after ${quoteName(last)}`);
  const sources = operands.slice(0, -1);
  if (options.has('noDirectory')) {
    if (operands[2] !== undefined) throw new UsageError(`extra operand ${quoteName(operands[2])}`);
  } else if (sources.length > 1 || !whyNoDirectory(last)) return into(last, sources, 'target');
  return { sources, directory: undefined, destinationOf: () => last };
}

/** Moves a file aside and gives its new name, or reports why it could not. */
export type Backup = (path: Bytes) => Bytes | undefined;

export function parseBackup<Other extends string>(tool: TargetTool<Other>): Backup | undefined {
  const { options, process } = tool;
  const { env, files } = process;
  if (!options.last('backup', 'suffix')) return undefined;
  const asked = options.values('backup').at(-1) || env.get('VERSION_CONTROL') || 'existing';
  const method = choose(tool, 'backup type', asked, ['none off', 'simple never', 'existing nil', 'numbered t']);
  if (method === 'none') return undefined;
  const written = options.value('suffix') ?? env.get('SIMPLE_BACKUP_SUFFIX') ?? '';
  // A suffix that would lead into another directory is not taken.
  const suffix = /^[^/]+\/*$/.test(written) ? written : '~';
  return (path) => {
    let backup: Bytes | undefined;
    succeeds(tool, 'cannot backup', path, () => {
      const prefix = `${baseName(path)}.~`;
      const others = method === 'simple' ? [] : files.list(dirName(path)).filter((name) => name.startsWith(prefix));
      const highest = others.reduce((most, name) => Math.max(most, Number(name.slice(prefix.length, -1)) || 0), 0);
      const name = method === 'numbered' || highest > 0 ? `${path}.~${highest + 1}~` : path + suffix;
      files.rename(path, name);
      backup = name;
    });
    return backup;
  };
}
