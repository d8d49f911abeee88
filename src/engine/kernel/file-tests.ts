import type { Bytes } from '../text/bytes.ts';
import type { TestNote } from '../trace/reasons.ts';
import { EXECUTE, type Inode, permits, READ, sizeOf, USER, WRITE } from './inode.ts';
import { SET_GROUP, SET_USER, STICKY } from './mode.ts';
import type { Process } from './process.ts';

const TESTS: Record<string, (inode: Inode) => boolean> = {
  a: () => true,
  e: () => true,
  f: (inode) => inode.kind === 'file',
  d: (inode) => inode.kind === 'directory',
  h: (inode) => inode.kind === 'symlink',
  L: (inode) => inode.kind === 'symlink',
  p: (inode) => inode.kind === 'fifo',
  c: (inode) => inode.kind === 'device',
  // The machine has neither block devices nor sockets.
  b: () => false,
  S: () => false,
  r: (inode) => permits(inode, READ),
  w: (inode) => permits(inode, WRITE),
  x: (inode) => permits(inode, EXECUTE),
  s: (inode) => sizeOf(inode) > 0,
  u: (inode) => (inode.mode & SET_USER) !== 0,
  g: (inode) => (inode.mode & SET_GROUP) !== 0,
  k: (inode) => (inode.mode & STICKY) !== 0,
  O: (inode) => inode.uid === USER.id,
  G: (inode) => inode.gid === USER.id,
  N: (inode) => inode.modified > inode.accessed,
};

/** Only `-h` and `-L` look at a symbolic link itself. */
function fileFor(process: Process, letter: string, path: Bytes): Inode | undefined {
  return process.files.find(path, letter !== 'h' && letter !== 'L');
}

/** For the trace: what each operand names, if the operator is about files. */
export function filesAskedAbout(
  process: Process,
  operator: Bytes | undefined,
  operands: readonly Bytes[],
): TestNote['files'] {
  if (operands.length !== 1 && operator !== '-nt' && operator !== '-ot' && operator !== '-ef') return undefined;
  const letter = operator?.slice(1) ?? '';
  if (operands.length === 1 && !Object.hasOwn(TESTS, letter)) return undefined;
  return operands.map((path) => fileFor(process, letter, path)?.kind);
}

/** `test -f path`, where `letter` is `f`. */
export function testFile(process: Process, letter: string, path: Bytes): boolean {
  const inode = fileFor(process, letter, path);
  return inode !== undefined && TESTS[letter]?.(inode) === true;
}

/** A file that exists is newer than one that does not. */
export function compareFiles(process: Process, operator: '-nt' | '-ot' | '-ef', left: Bytes, right: Bytes): boolean {
  const first = process.files.find(left);
  const second = process.files.find(right);
  if (operator === '-ef') return first !== undefined && first === second;
  const [newer, older] = operator === '-nt' ? [first, second] : [second, first];
  return newer !== undefined && (older === undefined || newer.modified > older.modified);
}
