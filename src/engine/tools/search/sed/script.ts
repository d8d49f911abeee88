import type { Regex } from '../../../pattern/regex.ts';
import type { Bytes } from '../../../text/bytes.ts';

export interface Address {
  /** `N`, `N~STEP`, `+STEP`, `~STEP`, `$` and `/REGEX/`. */
  kind: 'line' | 'every' | 'count' | 'multiple' | 'last' | 'regex';
  line: number;
  step: number;
  /** Absent for `//`, which means the one used last. */
  regex: Regex | undefined;
}

/** Text, the number of a group, or one of `\U`, `\L`, `\E`, `\u` and `\l`. */
export type ReplacementPart = Bytes | number | { conversion: string };

export interface Substitution {
  regex: Regex | undefined;
  replacement: ReplacementPart[];
  highestGroup: number;
  convertsCase: boolean;
  ignoresCase: boolean;
  global: boolean;
  occurrence: number;
  /** In the order given, since `p` before `e` prints the command and after it the result. */
  actions: ('print' | 'evaluate')[];
}

/** All commands have one shape, which keeps the main loop fast. */
export interface Command {
  name: string;
  first: Address | undefined;
  last: Address | undefined;
  negated: boolean;
  /** The text of `a`, `i`, `c` and `e`, a label, or the name of a file. */
  text: Bytes;
  /** The index of the command to jump to, the status of `q`, or the width of `l`. It is -1 if none was given. */
  number: number;
  substitution: Substitution | undefined;
  translation: Map<Bytes, Bytes> | undefined;
}

export interface Script {
  commands: Command[];
  /** It begins with the line `#n`. */
  quiet: boolean;
  /** How a message names the end of the script, for errors that show only when it runs. */
  place: Bytes;
}

/** The value of an `-e`, or the content of an `-f` with its name. */
export interface Piece {
  text: Bytes;
  file?: Bytes;
}

export interface ScriptOptions {
  extended: boolean;
  utf8: boolean;
  sandbox: boolean;
  /** Without GNU's extensions. */
  posix: boolean;
  delimiter: Bytes;
}

/** GNU sed's status for everything but a mistake in the script or a missing input. */
export const PANIC = 4;
