import { traitsOf } from '../../engine/dialect/dialect.ts';
import { DEFAULT_SHELL } from '../../engine/dialect/shells.ts';
import type { SyntaxProblem } from '../../engine/dialect/syntax-problems.ts';
import { LimitError } from '../../engine/limits.ts';
import { ShellSyntaxError } from '../../engine/syntax/errors.ts';
import { Parser } from '../../engine/syntax/parser.ts';
import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import type { Sentence } from '../../views/sentence.ts';
import type { Fix } from '../rule.ts';
import type { Outline } from './outline.ts';

/** Where the parser gave up. */
export interface Failure extends Span {
  problem: SyntaxProblem;
  /** The start of the command that it was reading. */
  from: number;
  /** The start of the command before that, which may have been meant as part of it. */
  prior: number;
  /** More input could have completed the command. */
  incomplete: boolean;
}

/** A script that does not parse. */
export interface Broken extends Outline {
  failure: Failure;
}

/** A guess at the cause of a syntax error, which is believed if the script parses with its fix. */
export interface Repair {
  span: Span;
  message: Sentence;
  fix: Fix;
  /** The fix makes it parse, but would not make it do what was meant. */
  onlyProves?: boolean;
  /** It is believed only if all of the script then parses, and not if the error merely moves on. */
  wholly?: boolean;
}

/** Gives the likeliest first. */
export type Repairer = (broken: Broken) => Iterable<Repair>;

/** The first syntax error of a script. A here-document without its end counts, though Bash only warns of it. */
export function firstFailure(text: Bytes, start = 0, shell = DEFAULT_SHELL): Failure | undefined {
  const extglobAt = text.search(/\bshopt -\w*s\b.*\bextglob\b/);
  let from = start;
  let prior = start;
  let warning: Failure | undefined;
  const warn = (problem: SyntaxProblem): void => {
    warning ??= { from, prior, start: text.length, end: text.length, incomplete: true, problem };
  };
  const extglob = (): boolean => extglobAt >= 0 && extglobAt < from;
  const parser = new Parser(text.slice(start), { file: true, extglob, warn, has: () => traitsOf(shell) }, start);
  try {
    while (parser.next() && !warning) [prior, from] = [from, parser.offset];
    return warning;
  } catch (error) {
    // A run reports a limit itself.
    if (error instanceof LimitError) return undefined;
    if (!(error instanceof ShellSyntaxError)) throw error;
    const { span, incomplete, problem } = error;
    return { ...span, from, prior, incomplete, problem };
  }
}
