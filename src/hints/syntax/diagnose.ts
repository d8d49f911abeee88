import type { Span } from '../../engine/syntax/tree.ts';
import type { Bytes } from '../../engine/text/bytes.ts';
import { code, say } from '../../views/sentence.ts';
import { applyFix } from '../apply.ts';
import type { Advice } from '../rule.ts';
import {
  closersAtFailure,
  closersByIndent,
  earlyClosers,
  missingClauseEnds,
  missingMiddles,
  strayTokens,
} from './blocks.ts';
import { lineAt, outlineOf } from './outline.ts';
import { hereDocumentEnds, unclosedBrackets, unclosedQuotes } from './quotes.ts';
import { type Broken, firstFailure, type Repair, type Repairer } from './repair.ts';
import { slips } from './slips.ts';

/** The more a repair explains, the earlier it comes: almost any error goes away if enough is added or removed. */
const REPAIRERS: Repairer[] = [
  hereDocumentEnds,
  unclosedQuotes,
  slips,
  unclosedBrackets,
  missingClauseEnds,
  missingMiddles,
  closersByIndent,
  earlyClosers,
  closersAtFailure,
  strayTokens,
];

/** Bounds on the search, which runs while the reader types: the bytes that are parsed, and the text that is searched. */
const MOST_WORK = 1_000_000;
const LONGEST_COMMAND = 50_000;
const LONGEST_LINE = 500;

export interface Diagnosis extends Advice {
  span: Span;
}

/** `mended`: the command parses now. `further`: the parser gets past the error, and stops at another. */
function outcomeOf({ text, failure }: Broken, { fix }: Repair): 'mended' | 'further' | undefined {
  const next = firstFailure(applyFix(text, fix), failure.prior);
  if (!next) return 'mended';
  const growth = fix.edits.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), 0);
  if (failure.incomplete || !(next.incomplete || next.start > failure.end + growth)) return undefined;
  return next.from >= failure.end + growth ? 'mended' : 'further';
}

/** A block that is closed in the middle of a command leaves the rest of that line to fail. */
function isOnSameLine({ text, failure }: Broken, { fix }: Repair): boolean {
  const mended = applyFix(text, fix);
  const next = firstFailure(mended, failure.prior);
  return next !== undefined && !mended.slice(failure.end + mended.length - text.length, next.start).includes('\n');
}

function search(broken: Broken): Repair | undefined {
  let work = 0;
  let second: Repair | undefined;
  for (const repairer of REPAIRERS) {
    // One mistake among several is still a better answer than a word that is taken away.
    if (second && repairer === closersAtFailure) break;
    for (const repair of repairer(broken)) {
      work += broken.text.length - broken.failure.prior;
      if (work > MOST_WORK) return second;
      const outcome = outcomeOf(broken, repair);
      if (outcome === 'mended' && !(repair.wholly && isOnSameLine(broken, repair))) return repair;
      if (outcome && !repair.wholly) second ??= repair;
    }
  }
  return second;
}

/** Without a repair, only what is certain. */
function describe(broken: Broken): Diagnosis {
  const { text, failure, bare } = broken;
  if (failure.incomplete) {
    const start = failure.from + Math.max(bare.slice(failure.from).search(/\S/), 0);
    return {
      span: { start, end: Math.min(lineAt(broken, start).end, start + LONGEST_LINE) },
      message: say`This command is never finished, so none of it ran: a quote, a bracket or a block in it is not closed.`,
    };
  }
  const token = text.slice(failure.start, failure.end).trim();
  const line = lineAt(broken, failure.start);
  return token
    ? {
        span: failure,
        message: say`Bash cannot fit ${code(token)} into the command before it. If it is meant as text, quote it; otherwise something before it is missing or was not closed.`,
      }
    : {
        span: { start: line.start + line.indent.length, end: line.end },
        message: say`This line ends before its command is complete: a word has to follow ${code(line.text.trim().split(/\s/).at(-1) ?? '')}.`,
      };
}

/** The cause of the first syntax error from `start` on, found by trying small repairs. */
export function diagnose(text: Bytes, start = 0): Diagnosis | undefined {
  const failure = firstFailure(text, start);
  if (!failure) return undefined;
  const broken = {
    ...outlineOf(text.slice(0, failure.prior).replace(/[^\n]/g, ' ') + text.slice(failure.prior)),
    text,
    failure,
  };
  const searchable =
    text.length - failure.prior <= LONGEST_COMMAND &&
    broken.lines.every(
      (line) => line.bare.length <= LONGEST_LINE || line.end < failure.prior || line.bare.trim() === '',
    );
  const repair = searchable ? search(broken) : undefined;
  if (!repair) return describe(broken);
  return { span: repair.span, message: repair.message, fix: repair.onlyProves ? undefined : repair.fix };
}
