import type { ShellName } from '../engine/dialect/shells.ts';
import type { Span } from '../engine/syntax/tree.ts';
import type { Bytes } from '../engine/text/bytes.ts';
import { HintFinder } from '../hints/finder.ts';
import type { Fix } from '../hints/rule.ts';
import { firstFailure } from '../hints/syntax/repair.ts';
import { Journal } from '../journal/journal.ts';
import { plainText, type Sentence } from '../views/sentence.ts';

/** The span and the line are those of the cause. */
export interface SyntaxProblem extends Span {
  line: number;
  /** `cause` as plain text. */
  message: Bytes;
  cause: Sentence;
  /** The script parses further with it. */
  fix: Fix | undefined;
}

/** The first syntax error of a script, found without running it. It gets the hint that a run would give. */
export function checkSyntax(text: Bytes, shell?: ShellName): SyntaxProblem | undefined {
  const failure = firstFailure(text, 0, shell);
  // Only a run can tell what aliases make of the text.
  if (!failure || text.slice(0, failure.from).includes('expand_aliases')) return undefined;
  const source = { kind: 'file', name: '', path: '', text } as const;
  const journal = new Journal();
  journal.reject({ source, start: failure.from, end: failure.end, problem: failure.problem });
  const finder = new HintFinder(journal, shell);
  finder.advance();
  const [{ place, message: cause, fix } = {}] = finder.hints;
  if (!place || !cause) return undefined;
  return { start: place.start, end: place.end, line: place.line, message: plainText(cause), cause, fix };
}
