import type { Task } from '../../kernel/task.ts';
import type { Bytes } from '../../text/bytes.ts';

export interface Match {
  /** Without quoting. */
  text: Bytes;
  /** As a list shows it: a file without its directory. */
  label: Bytes;
  directory: boolean;
}

/** What the word before the point could become. */
export interface Matches {
  /** Where the word starts, with the quote that opens it. */
  start: number;
  /** Without quoting. */
  word: Bytes;
  matches: Match[];
  /** A list of files marks the directories. */
  areFiles?: boolean;
  /** The text that takes the word's place. Only a `whole` match gets its closing quote. */
  write(text: Bytes, whole: boolean): Bytes;
  /** What follows a whole match at the end of the line. */
  suffix: Bytes;
}

/** `any` goes by where the word stands. */
export type CompletionKind = 'any' | 'command' | 'file' | 'variable' | 'glob';

export type Completer = (text: Bytes, point: number, kind: CompletionKind) => Task<Matches>;
