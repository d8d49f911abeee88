import type { ShellName } from '../engine/dialect/shells.ts';

/** A paragraph or a list. Text between backticks is code. */
export type Block = string | readonly string[];

/** What an exercise's script is run on. */
export interface Input {
  /** Shell text, as it would be typed after `bash main.sh`. */
  readonly args: string;
  readonly stdin: string;
  readonly files: readonly { readonly name: string; readonly content: string }[];
}

export interface Question {
  readonly text: readonly Block[];
  readonly choices: readonly string[];
  /** The index of the right choice. */
  readonly answer: number;
  readonly explanation: readonly Block[];
}

export interface Exercise {
  readonly task: readonly Block[];
  readonly start: string;
  /** What it prints for an input is what is expected of the learner's script. */
  readonly solution: string;
  /** The learner sees the first, and another only on failing it. */
  readonly inputs: readonly [Input, ...Input[]];
  /** Names from `constructs.ts`. */
  readonly requires?: readonly string[];
  readonly forbids?: readonly string[];
  /** The shell of the whole lesson. Absent: Bash 5.2. */
  readonly shell?: ShellName;
}

export const LESSON_PANES = ['expansion', 'variables', 'processes', 'files', 'terminal'] as const;

export interface Lesson {
  /** Links and stored progress depend on it. */
  readonly id: string;
  readonly title: string;
  readonly topic: string;
  /** The ids of the hints that lead here. */
  readonly hints: readonly string[];
  readonly text: readonly Block[];
  readonly script: string;
  /** The step that matters is the `visit`th on this line. Both count from 1. */
  readonly step: { readonly line: number; readonly visit: number };
  readonly pane: (typeof LESSON_PANES)[number];
  readonly question: Question;
  readonly exercise: Exercise;
}
