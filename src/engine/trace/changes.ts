import type { Bytes } from '../text/bytes.ts';
import type { Integer } from '../text/integer.ts';

/** Applied in order to an empty machine, the changes give its state at any moment. No change is altered later. */
export type Change = VariableChange | ScopeChange | ProcessChange | FileChange;

/** The id of the global scope in every shell. */
export const GLOBAL_SCOPE = 0;

interface VariableAddress {
  pid: number;
  scope: number;
  name: Bytes;
}

/** `attributes` has the letters of `declare -p`, such as `ax`. With `a` or `A` the variable is an array. */
export type VariableChange = VariableAddress &
  (
    | {
        /** Makes or replaces a variable. An array starts empty; its `value` is '' once it counts as set. */
        type: 'variable';
        attributes: string;
        value: Bytes | Integer | undefined;
        /** The shell made it or took it from the environment; the script did not assign it. */
        own: boolean;
      }
    | { type: 'attributes'; attributes: string }
    | { type: 'append'; text: Bytes }
    /** An index is in decimal. Without a value, the element is removed. */
    | { type: 'element'; key: Bytes; value: Bytes | undefined }
    | { type: 'unset' }
  );

/** Stands for one `element` change for each value, from the index `start` on, which lies past the array's end. */
export interface ElementRun extends VariableAddress {
  start: number;
  values: readonly Bytes[];
}

export type ScopeChange =
  /** A `temporary` scope holds the prefix assignments of one command. `line` is where the call stands. */
  | { type: 'enter'; pid: number; scope: number; kind: 'function' | 'temporary'; name: Bytes; line: number }
  | { type: 'leave'; pid: number; scope: number }
  /** The positional parameters of a function's scope or the global one are now `values.slice(offset)`. */
  | { type: 'positional'; pid: number; scope: number; values: readonly Bytes[]; offset: number };

export type ProcessRole =
  | 'shell'
  | 'program'
  | 'subshell'
  | 'pipeline'
  | 'command-substitution'
  | 'process-substitution'
  | 'background'
  | 'coprocess';

/** `open` tells open file descriptions apart: descriptors with the same one share an offset. */
export type Target = { open: number; readable: boolean; writable: boolean } & (
  | { kind: 'file' | 'device'; path: Bytes }
  | { kind: 'pipe'; pipe: number }
  | { kind: 'terminal' | 'text' }
);

export type ProcessChange =
  /** The child starts with copies of its parent's descriptors and, unless it is a `program`, of its scopes. */
  | { type: 'fork'; pid: number; parent: number | undefined; role: ProcessRole; label: Bytes }
  /** The process becomes a program and loses its scopes. If the program is a shell, new variables follow. */
  | { type: 'exec'; pid: number; argv: readonly Bytes[] }
  /** Its descriptors close with it. */
  | { type: 'exit'; pid: number; status: number; signal: number | undefined }
  | { type: 'descriptor'; pid: number; descriptor: number; target: Target | undefined }
  | { type: 'directory'; pid: number; path: Bytes }
  /** Bytes written to a pipe, the terminal or captured output. A regular file reports `content` instead. */
  | { type: 'write'; pid: number; descriptor: number; target: Target; data: Bytes }
  | { type: 'read'; pid: number; target: Target; size: number };

export type FileKind = 'file' | 'directory' | 'symlink' | 'fifo' | 'device';

/** The inode of `/`. */
export const ROOT_INODE = 1;

export type FileChange =
  /** Names an inode in a directory. `system` marks what the machine came with. */
  | { type: 'link'; directory: number; name: Bytes; inode: number; kind: FileKind; mode: number; system: boolean }
  | { type: 'unlink'; directory: number; name: Bytes }
  /** A file's content, or a symbolic link's target, is now its first `keep` bytes and then `data`. */
  | { type: 'content'; inode: number; keep: number; data: Bytes }
  | { type: 'mode'; inode: number; mode: number };
