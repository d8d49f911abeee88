import { readFileSync } from 'node:fs';
import { CommandError } from './command-error.ts';

const REASONS = new Map([
  ['ENOENT', 'No such file or directory'],
  ['EISDIR', 'Is a directory'],
  ['EACCES', 'Permission denied'],
]);

/** The text of a script on the host. A failure has the status that Bash would exit with. */
export function readScript(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new CommandError(`${path}: ${REASONS.get(code) ?? message}`, code === 'ENOENT' ? 127 : 126);
  }
}
