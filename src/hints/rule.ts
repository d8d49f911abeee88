import type { ShellName } from '../engine/dialect/shells.ts';
import type { Span } from '../engine/syntax/tree.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import type { Decision } from '../engine/trace/decisions.ts';
import type { ArithmeticTrace, Note, ParameterTrace, Rejection, WordTrace } from '../engine/trace/events.ts';
import type { Entry } from '../journal/records.ts';
import type { Sentence } from '../views/sentence.ts';
import type { Replay } from './facts/replay.ts';

export interface Edit extends Span {
  text: Bytes;
}

export interface Fix {
  label: Sentence;
  /** They do not overlap. */
  edits: Edit[];
}

export interface Advice {
  message: Sentence;
  fix?: Fix | undefined;
  /** A shell to offer to run the script in. */
  shell?: ShellName;
}

/** A file, by its path from the home, or a program. */
export interface Lack {
  kind: 'file' | 'command';
  name: Bytes;
}

export interface Finding {
  /** The step that shows it, or the command that could not be parsed. */
  at: Entry | Rejection;
  /** What to underline. With `text`, a fix is only offered if the source has that text there, unlike in an alias. */
  span: Span & { text?: Bytes };
  /** Findings of a rule with the same cause make one hint. Absent: those at the same place do. */
  cause?: string;
  /** Variables and files that the step should have made. Later errors about them go under this hint. */
  spoils?: readonly Bytes[];
  /** Those that it found missing. */
  misses?: readonly Bytes[];
  lacks?: Lack | undefined;
  /** It is about the script as a whole, and its step is no cause of anything. */
  aside?: boolean;
  /** It only tells what the script lacked, and is no hint. */
  quiet?: boolean | undefined;
  /** Only called for the first of them. */
  advise(): Advice;
}

/** Gives a function that takes the finding back, for when a later step shows that it was meant. */
export type Report = (finding: Finding) => () => void;

/** What a rule hears as the run is replayed. For each step the calls come in the order of this list. */
export type Watcher = {
  /** A word with a substitution or a pattern in it. */
  word?(word: WordTrace, entry: Entry): void;
  /** At any depth. `word` is the innermost one around it. */
  parameter?(parameter: ParameterTrace, word: WordTrace, entry: Entry): void;
  /** Every expression, wherever it stands. */
  expression?(trace: ArithmeticTrace, entry: Entry): void;
} & {
  [Type in Note['type']]?: (note: Extract<Note, { type: Type }>, entry: Entry) => void;
} & {
  decision?(decision: Decision, entry: Entry): void;
  /** A step that ran a command which does not exist. */
  notFound?(entry: Entry): void;
  step?(entry: Entry): void;
  /** The end of a subshell that had changed variables. */
  loss?(entry: Entry): void;
  rejection?(rejection: Rejection): void;
};

/** Called once for each run, so a rule can remember things in local variables. */
export type Rule = (report: Report, run: Replay) => Watcher;

/** A finding whose advice costs little, so that it need not wait to be asked for. */
export function finding(at: Entry, span: Finding['span'], message: Sentence, fix?: Fix | false): Finding {
  return { at, span, advise: () => ({ message, fix: fix || undefined }) };
}
