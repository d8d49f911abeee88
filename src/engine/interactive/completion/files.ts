import { expandTilde } from '../../expansion/tilde.ts';
import type { Shell } from '../../interpreter/shell.ts';
import { systemError } from '../../kernel/errors.ts';
import type { Bytes } from '../../text/bytes.ts';
import { lowerCase } from '../../text/utf8.ts';
import { sessionOf } from '../session.ts';

const VARIABLE = /\$(?:([A-Za-z_]\w*)|\{([A-Za-z_]\w*)\})/g;

export const directoryOf = (path: Bytes): Bytes => path.slice(0, path.lastIndexOf('/') + 1);

/** What a path that begins `~/` or `$name/` stands for. A file that really has such a name comes first. */
export function resolvePath(shell: Shell, path: Bytes): Bytes {
  if (shell.process.files.find(path)) return path;
  const expanded = path.replace(/^~[^/]*/, (prefix) => expandTilde(shell, prefix) ?? prefix);
  return expanded.replace(VARIABLE, (_, plain, braced) => shell.lookUp(plain ?? braced) ?? '');
}

export function isDirectory(shell: Shell, path: Bytes): boolean {
  const directory = directoryOf(path);
  return shell.process.files.find(resolvePath(shell, directory) + path.slice(directory.length))?.kind === 'directory';
}

export function namesIn(shell: Shell, directory: Bytes): Bytes[] {
  try {
    return shell.process.files.list(directory || '.');
  } catch (error) {
    systemError(error);
    return [];
  }
}

/** The paths that begin with the word, which keep its directory as it was written. */
export function filesFrom(shell: Shell, word: Bytes): Bytes[] {
  const { readline } = sessionOf(shell);
  const fold = (text: Bytes): Bytes => (readline.enabled('completion-ignore-case') ? lowerCase(text, true) : text);
  const directory = directoryOf(word);
  const prefix = fold(word.slice(directory.length));
  const names = namesIn(shell, resolvePath(shell, directory));
  const shown =
    prefix === ''
      ? names.filter((name) => name[0] !== '.' || readline.enabled('match-hidden-files'))
      : ['.', '..', ...names];
  return shown.filter((name) => fold(name).startsWith(prefix)).map((name) => directory + name);
}

export function directoriesFrom(shell: Shell, word: Bytes): Bytes[] {
  return filesFrom(shell, word).filter((path) => isDirectory(shell, path));
}
