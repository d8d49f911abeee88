import type { ShellName } from './dialect/shells.ts';
import type { Bytes } from './text/bytes.ts';
import type { Observer } from './trace/events.ts';

/** What Run starts from. */
export interface PlaygroundSetup {
  /** Absent: `bash-5.2`. */
  shell?: ShellName;
  /** By path relative to the home. `main.sh` is the script. */
  files: ReadonlyMap<Bytes, Bytes>;
  /** The script's arguments as shell text, as they would be typed after `bash main.sh`. */
  argumentText: Bytes;
  /** Absent: the script reads the keyboard. */
  stdin: Bytes | undefined;
  /** False gives a prompt without running the script. */
  runScript: boolean;
  seed: number;
  startTime: number;
  columns: number;
  rows: number;
  /** Earlier command lines, oldest first. */
  history: readonly Bytes[];
}

/** `reading`: a command is waiting for the keyboard. */
export type Activity = 'running' | 'reading' | 'prompt';

export interface PlaygroundHost {
  observer: Observer | undefined;
  /** The prompt's code is not fetched until this resolves. */
  beforePrompt?: Promise<void>;
  /** Bytes for the terminal. Writers wait when too many have not been acknowledged. */
  screen(data: Bytes): void;
  activity(activity: Activity): void;
  /** The script has ended, by itself or by Stop. */
  scriptEnded(status: number): void;
  historyChanged(history: readonly Bytes[]): void;
  /** `edit FILE` asks for a file to be opened in the editor. The path is absolute. */
  edit(path: Bytes, content: Bytes): void;
  /** An error in the engine itself. */
  fault(error: unknown): void;
}

/** One machine with a terminal: it runs the script, then gives a prompt that has taken over the script's state. */
export interface Playground {
  type(keys: Bytes): void;
  acknowledge(size: number): void;
  resize(columns: number, rows: number): void;
  /** Brings an edit to the live machine. Without content, the file is removed. */
  setFile(path: Bytes, content: Bytes | undefined): void;
  /** Ends whatever is running, even if it traps or ignores signals, and returns to the prompt. */
  stop(): void;
  dispose(): void;
}
