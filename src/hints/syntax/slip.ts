import type { Bytes } from '../../engine/text/bytes.ts';
import type { Sentence } from '../../views/sentence.ts';

/** A way to mistype. `find` runs over the script without its quotes and comments; the groups are the real text. */
export interface Slip {
  /** `^^` stands for the start of a command. */
  find: RegExp;
  write(...groups: Bytes[]): Bytes;
  why(...groups: Bytes[]): Sentence;
  onlyProves?: boolean;
}
