import type { Bytes } from '../engine/text/bytes.ts';
import type { Place } from '../views/places.ts';
import type { Advice } from './rule.ts';

export interface Hint extends Advice {
  id: string;
  /** Tells it from the other hints of its run. */
  key: string;
  /** The index of the first step that shows it. Absent for a command that could not be parsed. */
  step: number | undefined;
  /** The number of steps that came before it. */
  after: number;
  /** How often it happened. */
  count: number;
  line: number;
  /** Absent where it is in no file. */
  place: Place | undefined;
  /** For a command that was typed at the prompt, its text, which the edits of the fix then belong to. */
  typed: Bytes | undefined;
  /** Later trouble that this mistake caused. These have no fix, and none of their own. */
  consequences: Hint[];
}

/** What a script lacked, each with the line that first wanted it. */
export interface Needs {
  /** It read `parameter`, such as `$1`, and had no arguments. */
  arguments: { parameter: string; line: number } | undefined;
  /** By path relative to the home. */
  files: { name: string; line: number }[];
  /** Programs that the playground lacks. */
  commands: { name: string; line: number }[];
}

/** What a fix did when the script was run aside, with it and without it. */
export interface Trial {
  /** False: the mistake stayed, or the fix made another. Such a fix is not offered. */
  works: boolean;
  /** Absent where a run met the end of its budget, or waited for the keyboard. */
  change?: {
    /** The lines of output and of errors that would go, and those that would come, from where the two first differ. */
    removed: string[];
    added: string[];
    /** The script's status without the fix, and with it. */
    status: [before: number, after: number];
  };
}
