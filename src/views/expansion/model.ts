import type { Bytes } from '../../engine/text/bytes.ts';
import type { LossView } from '../losses.ts';
import type { Place } from '../places.ts';
import type { Sentence } from '../sentence.ts';
import type { StepView } from '../steps.ts';

export type Stage =
  'written' | 'brace' | 'tilde' | 'parameters' | 'substitution' | 'splitting' | 'files' | 'quotes' | 'result';

export interface PieceView {
  text: Bytes;
  /** `pending` is an expansion that has not happened yet, `made` its result, and `mark` a quotation mark. */
  kind: 'literal' | 'pending' | 'made' | 'file' | 'mark';
  quoted: boolean;
  /** Positions in the view's `origins`: what it came from. */
  origins: number[];
  /** A position in the view's `insides`. */
  inside?: number;
}

export interface WordView {
  pieces: PieceView[];
  /** This stage made or changed it. */
  changed: boolean;
  /** It is gone after this stage. */
  vanished?: boolean;
  /** An argument's number or an element's index. */
  label?: Bytes;
}

export interface StageRow {
  stage: Stage;
  label: string;
  /** False where the stage changed nothing and nobody would have expected it to. */
  notable: boolean;
  changed: boolean;
  words: WordView[];
  /** Words left out for want of room. */
  more: number;
  why: Sentence;
}

/** The way of some words through the stages. */
export interface WordTable {
  title: Sentence;
  rows: StageRow[];
}

export type Tone = 'kept' | 'removed' | 'cut' | 'failed';

/** A stretch of a text, with a caption under it. */
export interface Run {
  text: Bytes;
  tone?: Tone;
  caption?: Bytes;
}

export type Item =
  | { type: 'text'; runs: Run[] }
  | { type: 'cell'; key: Sentence; value: Bytes | undefined; tone?: Tone }
  | { type: 'arrow'; label: string }
  | { type: 'remark'; text: Sentence; tone?: Tone }
  | { type: 'step'; index: number; text: Bytes };

/** One labelled line of an explanation. */
export interface Fact {
  label: Sentence;
  items: Item[];
}

/** The inside of a piece, or what a command did with its words. */
export interface Explanation {
  title: Sentence;
  why: Sentence;
  facts: Fact[];
  /** Further facts, behind a click. */
  folded?: { label: string; facts: Fact[] } | undefined;
  /** The whole card is behind a click. */
  minor?: boolean;
  /** The expansions inside this one. */
  inner: Explanation[];
  failed?: boolean;
}

/** An earlier step that a value came from. */
export interface ValueSource {
  text: Sentence;
  index: number;
}

export interface ExpansionView {
  step: StepView;
  /** How the step came to run, where that is not plain from the editor. */
  context: { why: Sentence; index: number | undefined } | undefined;
  loss: LossView | undefined;
  /** What the command did with its words. */
  notes: Explanation[];
  tables: WordTable[];
  /** For `eval`: the first commands of its string. */
  secondRound: { index: number; tables: WordTable[] }[];
  origins: (Place | undefined)[];
  insides: Explanation[];
}
