import { HELP_TOPICS } from '../../builtins/help-topics.ts';
import { isExecutable } from '../../interpreter/path-search.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { RETURN, trapName } from '../../interpreter/traps.ts';
import { reservedWords } from '../../syntax/vocabulary.ts';
import { type Bytes, compareBytes } from '../../text/bytes.ts';
import { SET_NAMES, shoptNames } from '../../variables/options.ts';
import { ARRAY, DYNAMIC, EXPORT } from '../../variables/variable.ts';
import { COMMANDS } from '../editor/commands.ts';
import { directoriesFrom, filesFrom, isDirectory, namesIn, resolvePath } from './files.ts';
import type { Action } from './spec.ts';

type Lister = (shell: Shell, word: Bytes) => readonly Bytes[];

const sorted = (names: Iterable<Bytes>): Bytes[] => [...names].sort(compareBytes);

const variables =
  (flags: number): Lister =>
  (shell) => {
    const chosen = shell.variables
      .all()
      .filter((variable) => (variable.assigned || variable.flags & DYNAMIC) && (!flags || variable.flags & flags));
    return sorted(chosen.map((variable) => variable.name));
  };

const builtins =
  (disabled?: boolean): Lister =>
  (shell) =>
    sorted(shell.invocation.builtins.keys()).filter((name) => disabled !== !shell.disabledBuiltins.has(name));

const jobs =
  (state?: string): Lister =>
  (shell) =>
    shell.jobs.ranked().flatMap((job) => (state && job.state !== state ? [] : job.text.split(/\s/, 1)));

const column =
  (path: Bytes, pattern: RegExp): Lister =>
  (shell) => {
    const inode = shell.process.files.find(path);
    return (inode?.kind === 'file' && inode.content.match(pattern)) || [];
  };

const commands: Lister = (shell, word) => {
  const runs = (path: Bytes): boolean => isExecutable(shell, resolvePath(shell, path));
  if (word.includes('/')) return filesFrom(shell, word).filter((path) => runs(path) || isDirectory(shell, path));
  const programs = (shell.lookUp('PATH') ?? '')
    .split(':')
    .flatMap((directory) =>
      namesIn(shell, directory).filter((name) => name.startsWith(word) && runs(`${directory || '.'}/${name}`)),
    );
  return (['alias', 'keyword', 'function', 'enabled'] as const)
    .flatMap((action) => wordsOf(shell, action, word))
    .concat(programs);
};

const LISTERS: Record<Action, Lister> = {
  alias: (shell) => sorted(shell.aliases.keys()),
  arrayvar: variables(ARRAY),
  binding: () => sorted(COMMANDS.keys()),
  builtin: builtins(),
  command: commands,
  directory: directoriesFrom,
  disabled: builtins(true),
  enabled: builtins(false),
  export: variables(EXPORT),
  file: filesFrom,
  function: (shell) => sorted(shell.functions.keys()),
  group: column('/etc/group', /^[^:\n]+/gm),
  helptopic: () => [...HELP_TOPICS.keys()],
  hostname: column('/etc/hosts', /(?<=\t)\S+/g),
  job: jobs(),
  keyword: (shell) => reservedWords(shell.has),
  running: jobs('running'),
  service: column('/etc/services', /^[^#\s]+/gm),
  setopt: () => SET_NAMES,
  shopt: (shell) => shoptNames(shell.invocation.dialect.name),
  signal: () => Array.from({ length: RETURN + 1 }, (_, number) => trapName(number).replace(/^\d+$/, 'SIGJUNK($&)')),
  stopped: jobs('stopped'),
  user: column('/etc/passwd', /^[^:\n]+/gm),
  variable: variables(0),
};

/** The words of one kind that begin with `word`. */
export function wordsOf(shell: Shell, action: Action, word: Bytes): Bytes[] {
  const filtered = action === 'file' || action === 'directory' || action === 'command';
  return LISTERS[action](shell, word).filter((name) => filtered || name.startsWith(word));
}
