import { closeSync, openSync, readSync } from 'node:fs';
import { checkFileSize, decodeFile, MAX_FILE_SIZE, RefusedFile } from '../snippet/decode-file.ts';
import { describeMends, findMends } from '../snippet/mend.ts';
import type { FileKind } from '../snippet/normalize-text.ts';
import { CommandError } from './command-error.ts';

const REASONS = new Map([
  ['ENOENT', 'No such file or directory'],
  ['EISDIR', 'Is a directory'],
  ['EACCES', 'Permission denied'],
]);

/** Stops one byte past the limit, since a pipe has no size to check first. */
function readBounded(path: string): Uint8Array {
  const buffer = Buffer.allocUnsafe(MAX_FILE_SIZE + 1);
  const descriptor = openSync(path, 'r');
  try {
    for (let size = 0; ; ) {
      const more = readSync(descriptor, buffer, size, buffer.length - size, null);
      size += more;
      if (more === 0 || size === buffer.length) return buffer.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The text of a file on the host. What was converted is said on stderr. A failure has the status that Bash would exit with. */
function readText(path: string, kind?: FileKind): string {
  try {
    const bytes = readBounded(path);
    checkFileSize(bytes.length);
    const { text, converted } = decodeFile(bytes, path, kind);
    if (converted) process.stderr.write(`shellscope: ${path}: ${converted}\n`);
    return text;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (code === '' && !(error instanceof RefusedFile)) throw error;
    throw new CommandError(`${path}: ${REASONS.get(code) ?? message}`, code === 'ENOENT' ? 127 : 126);
  }
}

export function readScript(path: string): string {
  return readText(path, 'script');
}

/** A file that goes with a script: data, unless it looks like a script itself. */
export function readCompanion(path: string): string {
  return readText(path);
}

/** For a script that failed: Bash's own message gives no sign of a character that only looks like a quote or a space. */
export function noteWebDamage(path: string, script: string): void {
  const mends = findMends(script);
  if (!mends[0]) return;
  const line = script.slice(0, mends[0].from).split('\n').length;
  const found = `from line ${line} on, it has ${describeMends(mends)}, which Bash takes as ordinary text`;
  process.stderr.write(`shellscope: ${path}: ${found}\n`);
}
